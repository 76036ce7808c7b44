//! A thermostat on a 16x2: a glyph, a number, a degree sign and a menu of two items.

use core::hint::black_box;

use hd44780::{Error, Glyph, Hd44780, Wiring};

use crate::board::Timer;

/// Its glyph.
pub const FLAME: Glyph = Glyph::new([0x04, 0x0C, 0x0E, 0x1E, 0x1F, 0x1B, 0x0E, 0]);

/// Starts the display and draws the screen. The number is written without `core::fmt`.
pub fn show<W: Wiring>(lcd: &mut Hd44780<W, Timer>) -> Result<(), Error<W::Error>> {
    let (celsius, is_heating) = black_box((21_u8, true));
    lcd.init()?;
    lcd.define_glyph(0, FLAME)?;
    lcd.write_codes(&[0, b' ', b'0' + celsius / 10, b'0' + celsius % 10])?;
    lcd.write_str(black_box("°C"))?;
    lcd.set_cursor(0, 1)?;
    lcd.write_str(black_box(if is_heating {
        ">Heat  Cool"
    } else {
        " Heat >Cool"
    }))
}
