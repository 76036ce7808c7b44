//! The program of `size-hd44780-screen`, with a charset.

use hd44780::{Charset, Font, Glyph, Hd44780, Module, Pcf8574, PinMap, Screen};

use crate::board::{self, BACKPACK, I2C_HZ, I2c, Timer};
use crate::host::{self, retry};

/// A user's font.
pub const ONE_LETTER: Font = Font::new("own", |character| {
    const A_UMLAUT: Glyph = Glyph::new([0x0A, 0, 0x0E, 0x11, 0x1F, 0x11, 0x11, 0]);
    (character == 'Ä').then_some(A_UMLAUT)
});

/// Shows the greeting through a `Screen`.
#[inline(always)]
pub fn greet(screen: &mut Screen<20, 2>, charset: Charset) -> ! {
    board::init();
    let wiring = Pcf8574::new(I2c, BACKPACK, I2C_HZ, PinMap::COMMON);
    let mut lcd = Hd44780::new(wiring, Timer, Module::AMC2002FR).with_charset(charset);
    retry(|| lcd.init());
    screen.write_str(crate::greeting());
    retry(|| lcd.flush(screen));
    host::exit()
}
