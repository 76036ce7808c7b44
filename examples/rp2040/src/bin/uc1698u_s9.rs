//! A live instrument screen on a PCOG160160P, over 3-wire SPI (S9).
//!
//! | Module | Pico |
//! |---|---|
//! | CS0 | GP17 |
//! | D0 (SCK) | GP18 |
//! | D8 (SDA) | GP19 |
//! | RST | GP21 |
//! | VDD, BM0, D15 | 3V3 |
//! | VSS, BM1, D13, CD, WR0, WR1, the other data pins | GND |
//!
//! The module also needs its pump capacitors and a backlight supply: see `docs/modules.md`.
#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_hal::{delay::DelayNs, spi::MODE_3};
use embedded_hal_bus::spi::ExclusiveDevice;
use rp2040_examples::{Pico, high, low};
use rp2040_hal::{Spi, fugit::RateExtU32, gpio::FunctionSpi};
use uc1698u::{Module, ShadowFrame, Uc1698u, bus::Spi9};

const MODULE: Module = Module::PCOG160160P;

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
    // `Spi9` packs the 9-bit words into bytes, so the SPI block stays at 8 bits.
    let bus = Spi9::new(device);
    let mut lcd = Uc1698u::new(bus, pico.timer, MODULE).with_reset(low(pins.gpio21));
    unwrap!(lcd.init());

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
