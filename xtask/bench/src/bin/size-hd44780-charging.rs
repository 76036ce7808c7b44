//! A field and a bar on a 20x4, with the `Screen` on the stack.
#![no_std]
#![no_main]

use bench::board::{self, BACKPACK, I2C_HZ, I2c, Timer};
use bench::host::{self, check, retry};
use hd44780::{Align, Geometry, Hd44780, Module, Pcf8574, PinMap, Screen};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::init();
    let wiring = Pcf8574::new(I2c, BACKPACK, I2C_HZ, PinMap::COMMON);
    let mut lcd = Hd44780::new(wiring, Timer, Module::new(Geometry::LCD_20X4));
    let mut screen = Screen::<20, 4>::new();
    screen.write_str(core::hint::black_box("Charging"));
    for percent in core::hint::black_box(97..=100) {
        check(write!(
            check(screen.field(15, 0, 5, Align::Right)),
            "{percent} %"
        ));
        check(screen.draw_bar(0, 1, 20, percent));
        retry(|| lcd.flush(&mut screen));
    }
    host::exit()
}
