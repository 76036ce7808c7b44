//! The least that puts a line of text on a character module, with the thin driver.
#![no_std]
#![no_main]

use bench::board::{self, BACKPACK, I2C_HZ, I2c, Timer};
use bench::host::{self, retry};
use hd44780::{Hd44780Thin, Lcd16x2, Pcf8574, PinMap};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::init();
    let wiring = Pcf8574::new(I2c, BACKPACK, I2C_HZ, PinMap::COMMON);
    let mut lcd = Hd44780Thin::new(wiring, Timer, Lcd16x2);
    retry(|| lcd.init().and_then(|()| lcd.write_str(bench::greeting())));
    host::exit()
}
