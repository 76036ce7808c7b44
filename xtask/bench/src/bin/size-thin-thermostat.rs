//! The thermostat with the thin driver, and a menu with two Polish letters.
#![no_std]
#![no_main]

use core::hint::black_box;

use bench::board::{self, BACKPACK, I2C_HZ, I2c, Timer};
use bench::host::{self, retry};
use bench::thermostat::FLAME;
use hd44780::{ConstModule, Geometry, Hd44780Thin, Letters, Module, Pcf8574, PinMap, Rom, letters};

const HEATING: &str = ">Grzeję  Chłodzę";
const COOLING: &str = " Grzeję >Chłodzę";

struct Display;

impl ConstModule for Display {
    const MODULE: Module = Module::new(Geometry::LCD_16X2);
    const LETTERS: Letters = letters!(Rom::A00, [HEATING, COOLING]);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    board::init();
    let wiring = Pcf8574::new(I2c, BACKPACK, I2C_HZ, PinMap::COMMON);
    let mut lcd = Hd44780Thin::new(wiring, Timer, Display);
    retry(|| {
        let (celsius, is_heating) = black_box((21_u8, true));
        lcd.init()?;
        lcd.define_glyph(0, FLAME)?;
        lcd.write_codes(&[0, b' ', b'0' + celsius / 10, b'0' + celsius % 10])?;
        lcd.write_str(black_box("°C"))?;
        lcd.set_cursor(0, 1)?;
        lcd.write_str(black_box(if is_heating { HEATING } else { COOLING }))
    });
    host::exit()
}
