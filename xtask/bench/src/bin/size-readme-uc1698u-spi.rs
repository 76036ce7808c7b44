//! The first example of the UC1698u's README.
#![no_std]
#![no_main]

include!(concat!(env!("OUT_DIR"), "/readme-uc1698u.rs"));

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut FRAME: Frame = Frame::new();

    use bench::{board, host};

    board::init();
    host::retry(|| dot(bench::spi::Spi, board::CD, board::Timer, FRAME));
    host::exit()
}
