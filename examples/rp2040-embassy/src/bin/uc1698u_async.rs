//! A live instrument screen on an AMG160160Q, over 4-wire SPI (S8) with DMA. While a frame goes
//! out, another task keeps a 500 Hz square wave going on GP15.
//!
//! | Module | Pico |
//! |---|---|
//! | CS0 | GP17 |
//! | D0 (SCK) | GP18 |
//! | D8 (SDA) | GP19 |
//! | CD | GP20 |
//! | RST | GP21 |
//! | VDD, D15 | 3V3 |
//! | VSS, BM0, BM1, D13, WR0, WR1, D1 to D7 | GND |
//!
//! The module also needs its pump capacitors and a backlight supply: see `docs/modules.md`.
#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embassy_futures::yield_now;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::spi::{Config, Phase, Polarity, Spi};
use embassy_rp::{bind_interrupts, dma, peripherals::DMA_CH0};
use embassy_time::{Delay, Duration, Ticker, Timer};
use embedded_hal_bus::spi::ExclusiveDevice;
use uc1698u::bus::display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError};
use uc1698u::{Module, SPIInterface, ShadowFrame, Switch, Uc1698uAsync};
use {defmt_rtt as _, panic_probe as _};

const MODULE: Module = Module::AMG160160Q
    .with_voltage_guard(Switch::On)
    .with_transfer_cost(32);

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

/// Gives other tasks a turn before each transfer. embassy-rp sends one that fits the SPI's FIFO
/// without yielding, and small changes to a picture make long runs of those.
struct Yielding<B>(B);

impl<B: AsyncWriteOnlyDataCommand> AsyncWriteOnlyDataCommand for Yielding<B> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        yield_now().await;
        self.0.send_commands(commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        yield_now().await;
        self.0.send_data(data).await
    }
}

#[embassy_executor::task]
async fn heartbeat(mut pin: Output<'static>) {
    let mut ticker = Ticker::every(Duration::from_millis(1));
    loop {
        pin.toggle();
        ticker.next().await;
    }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    spawner.spawn(unwrap!(heartbeat(Output::new(p.PIN_15, Level::Low)).ok()));

    let cs = Output::new(p.PIN_17, Level::High);
    let mut mode_3 = Config::default();
    mode_3.polarity = Polarity::IdleHigh;
    mode_3.phase = Phase::CaptureOnSecondTransition;
    // The controller takes 25 MHz. Jumper wires may not.
    mode_3.frequency = 8_000_000;
    let spi = Spi::new_txonly(p.SPI0, p.PIN_18, p.PIN_19, p.DMA_CH0, Irqs, mode_3);
    let Ok(device) = ExclusiveDevice::new(spi, cs, Delay);
    let bus = Yielding(SPIInterface::new(device, Output::new(p.PIN_20, Level::Low)));
    let reset = Output::new(p.PIN_21, Level::Low);
    let mut lcd = Uc1698uAsync::new(bus, Delay, MODULE).with_reset(reset);
    unwrap!(lcd.init().await);

    let mut frame = ShadowFrame::new();
    let mut tick = 0;
    loop {
        // Drawing never awaits. Run a task that cannot wait for it on an `InterruptExecutor`.
        let Ok(()) = lcd_scenes::instrument(&mut frame, tick);
        unwrap!(lcd.flush(&mut frame).await);
        info!("frame {}", tick);
        tick = tick.wrapping_add(1);
        Timer::after_millis(250).await;
    }
}
