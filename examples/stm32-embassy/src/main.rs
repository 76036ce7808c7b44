//! A moving ball on an AMG160160Q, from an STM32F411 over 4-wire SPI (S8) with DMA.
//!
//! | Module | STM32F411 |
//! |---|---|
//! | CS0 | PB12 |
//! | D0 (SCK) | PB13 |
//! | D8 (SDA) | PB15 |
//! | CD | PB0 |
//! | RST | PB1 |
//! | VDD, D15 | 3.3 V |
//! | VSS, BM0, BM1, D13, WR0, WR1, D1 to D7 | GND |
//!
//! The module also needs its pump capacitors and a backlight supply: see `docs/modules.md`.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_stm32::gpio::{Level, Output, Speed};
use embassy_stm32::spi::{Config, MODE_3, Spi};
use embassy_stm32::{bind_interrupts, dma, peripherals::DMA1_CH4, time::mhz};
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
    DMA1_STREAM4 => dma::InterruptHandler<DMA1_CH4>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    // This runs from the 16 MHz internal oscillator, so the board's crystal does not matter.
    let p = embassy_stm32::init(Default::default());

    // At the lowest speed an edge can take 100 ns.
    let reset = Output::new(p.PB1, Level::Low, Speed::Medium);
    let cs = Output::new(p.PB12, Level::High, Speed::Medium);
    let cd = Output::new(p.PB0, Level::Low, Speed::Medium);
    let mut config = Config::default();
    config.mode = MODE_3;
    config.gpio_speed = Speed::Medium;
    // The controller takes 25 MHz. Jumper wires may not.
    config.frequency = mhz(8);
    // SPI1's usual pins go to a Black Pill's flash chip, if it has one.
    let spi = Spi::new_txonly(p.SPI2, p.PB13, p.PB15, p.DMA1_CH4, Irqs, config);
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
