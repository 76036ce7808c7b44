//! A temperature with one decimal, which links all of the formatting of floats.
#![no_std]
#![no_main]

use bench::board::{self, BACKPACK, I2C_HZ, I2c, Timer};
use bench::host::{self, retry};
use hd44780::{Geometry, Hd44780, Module, Pcf8574, PinMap};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::init();
    let wiring = Pcf8574::new(I2c, BACKPACK, I2C_HZ, PinMap::COMMON);
    let mut lcd = Hd44780::new(wiring, Timer, Module::new(Geometry::LCD_16X2));
    let celsius = core::hint::black_box(21.5_f32);
    retry(|| lcd.init());
    retry(|| write!(lcd, "Outside\n{celsius:.1} °C"));
    host::exit()
}
