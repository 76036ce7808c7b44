//! The first example of the HD44780's README.
#![no_std]
#![no_main]

include!(concat!(env!("OUT_DIR"), "/readme-hd44780.rs"));

#[cortex_m_rt::entry]
fn main() -> ! {
    use bench::{board, host};

    board::init();
    host::retry(|| show(board::I2c, board::Timer, core::hint::black_box(21)));
    host::exit()
}
