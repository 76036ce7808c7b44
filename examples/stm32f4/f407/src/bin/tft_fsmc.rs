//! An AFA480272CT on an STM32F407's memory controller (FSMC), which makes the 8080 cycles itself.
//!
//! | Module | STM32F407 |
//! |---|---|
//! | D0 to D3 | PD14, PD15, PD0, PD1 |
//! | D4 to D7 | PE7 to PE10 |
//! | A0 | PD11 (A16) |
//! | /WR | PD5 (NWE) |
//! | /RD | PD4 (NOE) |
//! | /CS | PD7 (NE1) |
//! | /RST | PD6 |
//! | VDD, LED+ | 3.3 V |
//! | VSS | GND |
//!
//! This FSMC holds data for one clock cycle after a write, and has no setting for more. The module
//! needs 80 ns, so the bus clock, and the core with it, runs at 11 MHz. For a fast core use GPIO,
//! as the STM32F411's `tft_8080` does.
#![no_std]
#![no_main]

use ssd_tft480::{Module, ShadowFrame, Tft480, bus::Timing};
use static_cell::ConstStaticCell;
use stm32f4xx_hal::fsmc_lcd::{self, DataPins8, FsmcLcd, LcdPins};
use stm32f4xx_hal::gpio::alt::fsmc::{Address, ChipSelect1};
use stm32f4xx_hal::{pac, prelude::*, rcc::Config, time::Hertz, timer::Timer};
use {defmt_rtt as _, panic_probe as _};

const MODULE: Module = Module::AFA480272CT;

static FRAME: ConstStaticCell<ShadowFrame> = ConstStaticCell::new(ShadowFrame::new());

/// A datasheet figure, with 1% for the internal oscillator and 3 ns for skew between pins.
fn with_margin(ns: u16) -> u32 {
    (u32::from(ns) * 101).div_ceil(100) + 3
}

/// The fastest clock of which one cycle covers every hold time. SysTick's delay needs whole MHz.
fn bus_clock(timing: Timing) -> Hertz {
    let hold = timing
        .data_hold_ns()
        .max(timing.address_hold_ns())
        .max(timing.select_hold_ns());
    (1000 / with_margin(hold)).MHz()
}

/// The read and write timings. An access is the address phase and then the strobe; a write has one
/// more cycle after that.
fn fsmc_timings(timing: Timing, hclk: Hertz) -> (fsmc_lcd::Timing, fsmc_lcd::Timing) {
    let cycles = |ns| (with_margin(ns) * hclk.raw().div_ceil(1_000_000)).div_ceil(1000) as u8;
    let setup = cycles(timing.address_setup_ns().max(timing.select_setup_ns()));
    let access = |strobe_ns, idle_ns, cycle_ns, trailing| {
        let strobe = cycles(strobe_ns);
        let idle = cycles(idle_ns).max(cycles(cycle_ns).saturating_sub(strobe));
        fsmc_lcd::Timing::default()
            .address_setup(setup.max(idle.saturating_sub(trailing)))
            .data(strobe)
            .bus_turnaround(0)
    };
    let read_strobe = timing.read_active_ns().max(timing.access_ns());
    let write_strobe = timing.active_ns().max(timing.data_setup_ns());
    let (read_idle, read_cycle) = (timing.read_idle_ns(), timing.read_cycle_ns());
    let read = access(read_strobe, read_idle, read_cycle, 0);
    let write = access(write_strobe, timing.idle_ns(), timing.cycle_ns(), 1);
    let turnaround = cycles(timing.output_disable_ns());
    (read.bus_turnaround(turnaround), write)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let device = defmt::unwrap!(pac::Peripherals::take());
    let core = defmt::unwrap!(pac::CorePeripherals::take());
    // The PLL cannot go below 24 MHz, so it runs faster and the bus divides.
    let hclk = bus_clock(MODULE.timing());
    let mut rcc = device.RCC.freeze(Config::hsi().sysclk(hclk * 4).hclk(hclk));
    defmt::assert!(rcc.clocks.hclk() <= hclk);
    let (d, e) = (device.GPIOD.split(&mut rcc), device.GPIOE.split(&mut rcc));

    let reset = d.pd6.into_push_pull_output();
    let data = DataPins8::new(d.pd14, d.pd15, d.pd0, d.pd1, e.pe7, e.pe8, e.pe9, e.pe10);
    let (a0, cs) = (Address::from(d.pd11), ChipSelect1::from(d.pd7));
    let pins = LcdPins::new(data, a0, d.pd4, d.pd5, cs);
    let (read, write) = fsmc_timings(MODULE.timing(), rcc.clocks.hclk());
    let (_fsmc, bus) = FsmcLcd::new(device.FSMC, pins, &read, &write, &mut rcc);

    // `SYST.delay` would count at an eighth of the clock, rounded down to whole MHz, and end early.
    let delay = Timer::syst(core.SYST, &rcc.clocks).delay();
    let mut lcd = Tft480::new(bus, delay, MODULE).with_reset(reset);
    defmt::unwrap!(lcd.init());

    let mut pause = device.TIM2.delay_us(&mut rcc);
    let frame = FRAME.take();
    let mut tick = 0;
    loop {
        let Ok(()) = lcd_scenes::instrument(frame, tick);
        defmt::unwrap!(lcd.flush(frame));
        defmt::info!("frame {}", tick);
        tick = tick.wrapping_add(1);
        pause.delay_ms(250);
    }
}
