//! A live instrument screen on an AMG160160Q, over 4-wire SPI (S8).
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
use embedded_hal::{delay::DelayNs, spi::MODE_3};
use embedded_hal_bus::spi::ExclusiveDevice;
use rp2040_examples::{Pico, high, low};
use rp2040_hal::{Spi, fugit::RateExtU32, gpio::FunctionSpi};
use uc1698u::{Module, SPIInterface, ShadowFrame, Switch, Uc1698u};

const MODULE: Module = Module::AMG160160Q.with_voltage_guard(Switch::On);

#[rp2040_hal::entry]
fn main() -> ! {
    let mut pico = Pico::take();
    let pins = pico.pins;

    let cs = high(pins.gpio17);
    let sck = pins.gpio18.into_function::<FunctionSpi>();
    let sda = pins.gpio19.into_function::<FunctionSpi>();
    let spi = Spi::<_, _, _, 8>::new(pico.spi0, (sda, sck));
    // The controller takes 25 MHz. Jumper wires may not.
    let spi = spi.init(&mut pico.resets, pico.clock, 8.MHz(), MODE_3);
    let Ok(device) = ExclusiveDevice::new(spi, cs, pico.timer);
    let bus = SPIInterface::new(device, low(pins.gpio20));
    let mut lcd = Uc1698u::new(bus, pico.timer, MODULE).with_reset(low(pins.gpio21));
    unwrap!(lcd.init());

    // The scene redraws everything. With a shadow copy, only the difference is sent.
    let mut frame = ShadowFrame::new();
    let mut tick = 0;
    loop {
        let Ok(()) = lcd_scenes::instrument(&mut frame, tick);
        unwrap!(lcd.flush(&mut frame));
        info!("frame {}", tick);
        tick = tick.wrapping_add(1);
        pico.timer.delay_ms(250);
    }
}
