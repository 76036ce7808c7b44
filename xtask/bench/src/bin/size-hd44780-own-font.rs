//! The thermostat, with a font of one letter.
#![no_std]
#![no_main]

use bench::board::{self, BACKPACK, I2C_HZ, I2c, Timer};
use bench::host::{self, retry};
use hd44780::{Charset, Geometry, Hd44780, Module, Pcf8574, PinMap};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::init();
    let wiring = Pcf8574::new(I2c, BACKPACK, I2C_HZ, PinMap::COMMON);
    let mut lcd = Hd44780::new(wiring, Timer, Module::new(Geometry::LCD_16X2))
        .with_charset(Charset::new(&[bench::charsets::ONE_LETTER]));
    retry(|| bench::thermostat::show(&mut lcd));
    retry(|| lcd.write_str(core::hint::black_box(" Ä")));
    host::exit()
}
