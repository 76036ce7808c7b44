//! The first example of the project's README.
#![no_std]
#![no_main]

include!(concat!(env!("OUT_DIR"), "/readme.rs"));

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut FRAME: ShadowFrame = ShadowFrame::new();

    use bench::{board, host};

    board::init();
    host::retry(|| hello(bench::spi::Spi, board::CD, board::Timer, FRAME));
    host::exit()
}
