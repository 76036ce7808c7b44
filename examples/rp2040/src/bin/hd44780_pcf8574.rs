//! Live readings and a bar graph on an AMC2002FR, through a PCF8574 backpack.
//!
//! | Backpack | Pico |
//! |---|---|
//! | SDA | GP4, through a level shifter |
//! | SCL | GP5, through a level shifter |
//! | VCC | VBUS (5 V) |
//! | GND | GND |
//!
//! **Use the level shifter.** The backpack pulls both lines up to 5 V, and the Pico's take 3.3 V.
#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_hal::delay::DelayNs;
use hd44780::{Hd44780, Module, Pcf8574, PinMap, Screen};
use rp2040_examples::Pico;
use rp2040_hal::{I2C, fugit::RateExtU32};

const MODULE: Module = Module::AMC2002FR;
/// A PCF8574A is usually at 0x3f.
const ADDRESS: u8 = 0x27;
const I2C_HZ: u32 = 100_000;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut pico = Pico::take();
    let pins = pico.pins;

    let (sda, scl) = (pins.gpio4.reconfigure(), pins.gpio5.reconfigure());
    let i2c = I2C::i2c0(
        pico.i2c0,
        sda,
        scl,
        I2C_HZ.Hz(),
        &mut pico.resets,
        pico.clock,
    );
    let wiring = Pcf8574::new(i2c, ADDRESS, I2C_HZ, PinMap::COMMON);
    let mut lcd = Hd44780::new(wiring, pico.timer, MODULE);
    unwrap!(lcd.init(), "check ADDRESS and the wiring");

    let mut screen = Screen::<20, 2>::new();
    let mut tick = 0;
    loop {
        lcd_scenes::text::instrument(&mut screen, tick);
        unwrap!(lcd.flush(&mut screen));
        info!("frame {}", tick);
        tick = tick.wrapping_add(1);
        pico.timer.delay_ms(250);
    }
}
