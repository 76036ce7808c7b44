//! What every program here needs from the STM32F411.
//!
//! **Use a Black Pill that has no flash chip on its underside.** That chip is on PA4 to PA7. It would
//! take a graphic module's traffic as commands, and could drive PA6.
#![no_std]

mod line;
mod port;

use lcd_bus::{CounterDelay, StrobeDelay};
pub use line::{Line, readable};
pub use port::Port;
use stm32f4xx_hal::gpio::{Output, Pin, PinState, gpioa, gpiob};
use stm32f4xx_hal::rcc::{Config, Rcc};
use stm32f4xx_hal::timer::{DelayUs, SysDelay};
use stm32f4xx_hal::{pac, prelude::*};
use {defmt_rtt as _, panic_probe as _};

/// The regulator allows 84 MHz as it comes out of reset, and the HAL leaves it so. The HAL's SysTick
/// delay is too short unless this is a multiple of 8 MHz.
pub const CLOCK_HZ: u32 = 80_000_000;

/// An STM32F411 that runs from its internal oscillator, so that the board's crystal does not matter.
pub struct Board {
    pub a: gpioa::Parts,
    pub b: gpiob::Parts,
    /// For the driver's long waits. It counts microseconds, which is too coarse for strobes.
    pub delay: SysDelay,
    /// For the program's own waits.
    pub timer: DelayUs<pac::TIM2>,
    pub dma2: pac::DMA2,
    pub spi1: pac::SPI1,
    pub tim1: pac::TIM1,
    pub usart1: pac::USART1,
    pub rcc: Rcc,
}

impl Board {
    /// Starts the clocks. Call it once.
    pub fn take() -> Self {
        let device = defmt::unwrap!(pac::Peripherals::take());
        let mut core = defmt::unwrap!(pac::CorePeripherals::take());
        core.DCB.enable_trace();
        core.DWT.enable_cycle_counter();
        let mut rcc = device.RCC.freeze(Config::hsi().sysclk(CLOCK_HZ.Hz()));
        let (a, b) = (device.GPIOA.split(&mut rcc), device.GPIOB.split(&mut rcc));
        speed_up_pins();
        Self {
            a,
            b,
            delay: core.SYST.delay(&rcc.clocks),
            timer: device.TIM2.delay_us(&mut rcc),
            dma2: device.DMA2,
            spi1: device.SPI1,
            tim1: device.TIM1,
            usart1: device.USART1,
            rcc,
        }
    }
}

/// Gives ports A and B at least `Speed::Medium`. At the lowest speed an edge can take 100 ns, where a
/// character module's E must rise in 20. The HAL cannot set the speed of a `DynamicPin`.
fn speed_up_pins() {
    const ALL_MEDIUM: u32 = 0x5555_5555;
    // SAFETY: no pin has been handed out yet, and every value of these registers is valid.
    unsafe {
        let (a, b) = (pac::GPIOA::steal(), pac::GPIOB::steal());
        a.ospeedr().modify(|r, w| w.bits(r.bits() | ALL_MEDIUM));
        b.ospeedr().modify(|r, w| w.bits(r.bits() | ALL_MEDIUM));
    }
}

/// Lends a blocking delay to an async driver, since the HAL has no async one. Other tasks wait too.
pub struct Blocking<D>(pub D);

impl<D: embedded_hal::delay::DelayNs> embedded_hal_async::delay::DelayNs for Blocking<D> {
    async fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }
}

/// Times strobes by the cycle counter, which [`Board::take`] starts.
pub fn strobe_delay() -> impl StrobeDelay {
    CounterDelay::new(CLOCK_HZ, pac::DWT::cycle_count)
}

/// Makes a pin an output that starts high.
pub fn high<const P: char, const N: u8>(pin: Pin<P, N>) -> Pin<P, N, Output> {
    pin.into_push_pull_output_in_state(PinState::High)
}

/// Makes a pin an output that starts low.
pub fn low<const P: char, const N: u8>(pin: Pin<P, N>) -> Pin<P, N, Output> {
    pin.into_push_pull_output_in_state(PinState::Low)
}
