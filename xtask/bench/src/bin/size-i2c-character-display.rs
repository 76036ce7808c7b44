//! The least that writes a line of text with i2c-character-display.
#![no_std]
#![no_main]

use bench::board::{self, I2c, Timer};
use bench::host::{self, check};
use i2c_character_display::{CharacterDisplayPCF8574T, LcdDisplayType};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::init();
    let mut lcd = CharacterDisplayPCF8574T::new(I2c, LcdDisplayType::Lcd20x2, Timer);
    check(lcd.init());
    check(lcd.print(bench::GREETING));
    host::exit()
}
