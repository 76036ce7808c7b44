//! A thermostat in Polish on a 16x2, with the thin driver: a glyph, a number, a degree sign and a menu.

use embedded_hal::delay::DelayNs;
use hd44780::{
    ConstModule, Error, Geometry, Glyph, Hd44780Thin, Letters, Module, Rom, Wiring, letters,
};
use ufmt::uwrite;

const FLAME: Glyph = Glyph::new([0x04, 0x0C, 0x0E, 0x1E, 0x1F, 0x1B, 0x0E, 0]);
const HEATING: &str = ">Grzeję  Chłodzę";
const COOLING: &str = " Grzeję >Chłodzę";
const WANTED_CELSIUS: i8 = 21;

struct Display;

impl ConstModule for Display {
    const MODULE: Module = Module::new(Geometry::LCD_16X2);
    const LETTERS: Letters = letters!(Rom::A00, [HEATING, COOLING]);
}

/// Runs for ever, and starts the display again after an error.
pub fn run(wiring: impl Wiring, delay: impl DelayNs) -> ! {
    let mut lcd = Hd44780Thin::new(wiring, delay, Display);
    loop {
        let _ = regulate(&mut lcd);
    }
}

fn regulate<W: Wiring>(
    lcd: &mut Hd44780Thin<W, impl DelayNs, Display>,
) -> Result<(), Error<W::Error>> {
    lcd.init()?;
    lcd.define_glyph(0, FLAME)?;
    // There is no sensor: the room starts in frost, and follows the thermostat in large steps.
    let mut celsius: i8 = -12;
    loop {
        let is_heating = celsius < WANTED_CELSIUS;
        lcd.set_cursor(0, 0)?;
        uwrite!(lcd, "\x00 {}°C", celsius)?;
        lcd.clear_to_end_of_row()?;
        lcd.set_cursor(0, 1)?;
        lcd.write_str(if is_heating { HEATING } else { COOLING })?;
        lcd.delay_mut().delay_ms(500);
        celsius += if is_heating { 17 } else { -3 };
    }
}
