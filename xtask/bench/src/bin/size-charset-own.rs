//! The flash that a font of one letter takes.
#![no_std]
#![no_main]

use hd44780::{Charset, Screen};

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut SCREEN: Screen<20, 2> = Screen::new();

    bench::charsets::greet(SCREEN, Charset::new(&[bench::charsets::ONE_LETTER]))
}
