//! A moving ball on an AMG160160Q, from an nRF52840 over 4-wire SPI (S8) with DMA.
//!
//! | Module | nRF52840 |
//! |---|---|
//! | CS0 | P1.12 |
//! | D0 (SCK) | P1.15 |
//! | D8 (SDA) | P1.13 |
//! | CD | P1.11 |
//! | RST | P1.10 |
//! | VDD, D15 | VDD (3 to 3.3 V) |
//! | VSS, BM0, BM1, D13, WR0, WR1, D1 to D7 | GND |
//!
//! The module also needs its pump capacitors and a backlight supply: see `docs/modules.md`.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_nrf::gpio::{Level, Output, OutputDrive};
use embassy_nrf::spim::{self, Config, Frequency, MODE_3, Spim};
use embassy_nrf::{bind_interrupts, peripherals::SPI2};
use embassy_time::{Delay, Timer};
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal_bus::spi::ExclusiveDevice;
use panic_probe as _;
use uc1698u::{Module, SPIInterface, ShadowFrame, Switch, Uc1698uAsync};

const MODULE: Module = Module::AMG160160Q
    .with_voltage_guard(Switch::On)
    .with_transfer_cost(32);

bind_interrupts!(struct Irqs {
    SPI2 => spim::InterruptHandler<SPI2>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_nrf::init(Default::default());

    let reset = Output::new(p.P1_10, Level::Low, OutputDrive::Standard);
    let cs = Output::new(p.P1_12, Level::High, OutputDrive::Standard);
    let cd = Output::new(p.P1_11, Level::Low, OutputDrive::Standard);
    let mut config = Config::default();
    config.mode = MODE_3;
    // The controller takes 25 MHz. Jumper wires may not.
    config.frequency = Frequency::M8;
    let spi = Spim::new_txonly(p.SPI2, Irqs, p.P1_15, p.P1_13, config);
    let Ok(device) = ExclusiveDevice::new(spi, cs, Delay);
    let mut lcd = Uc1698uAsync::new(SPIInterface::new(device, cd), Delay, MODULE).with_reset(reset);
    lcd.init().await.unwrap();

    // Each picture is drawn from scratch. With a shadow copy, only the difference is sent.
    let mut frame = ShadowFrame::new();
    let style = PrimitiveStyle::with_fill(BinaryColor::On);
    for x in (0..120).cycle() {
        let ball = Circle::new(Point::new(x, 60), 40).into_styled(style);
        let Ok(()) = frame.clear(BinaryColor::Off);
        let Ok(()) = ball.draw(&mut frame);
        lcd.flush(&mut frame).await.unwrap();
        Timer::after_millis(100).await;
    }
}
