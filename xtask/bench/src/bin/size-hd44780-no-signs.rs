//! The thermostat, with stand-ins of one cell from every font but `SIGNS`.
#![no_std]
#![no_main]

use bench::board::{self, BACKPACK, I2C_HZ, I2c, Timer};
use bench::host::{self, retry};
use hd44780::{Charset, Font, Geometry, Hd44780, Module, Pcf8574, PinMap};

const CHARSET: Charset = Charset::new(&[
    Font::PUNCTUATION.without_glyphs(),
    Font::LATIN.without_glyphs(),
    Font::GREEK.without_glyphs(),
    Font::CYRILLIC.without_glyphs(),
    Font::KANA,
])
.with_narrow_stand_ins();

#[cortex_m_rt::entry]
fn main() -> ! {
    board::init();
    let wiring = Pcf8574::new(I2c, BACKPACK, I2C_HZ, PinMap::COMMON);
    let mut lcd =
        Hd44780::new(wiring, Timer, Module::new(Geometry::LCD_16X2)).with_charset(CHARSET);
    retry(|| bench::thermostat::show(&mut lcd));
    host::exit()
}
