//! The third example of the HD44780's README.
#![no_std]
#![no_main]

include!(concat!(env!("OUT_DIR"), "/readme-hd44780-screen.rs"));

#[cortex_m_rt::entry]
fn main() -> ! {
    use bench::{board, host};
    use hd44780::{Pcf8574, PinMap};

    board::init();
    let wiring = || Pcf8574::new(board::I2c, board::BACKPACK, board::I2C_HZ, PinMap::COMMON);
    host::retry(|| charge(wiring(), board::Timer, core::hint::black_box(100)));
    host::exit()
}
