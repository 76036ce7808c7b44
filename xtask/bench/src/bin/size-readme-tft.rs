//! The first example of the TFT's README.
#![no_std]
#![no_main]

include!(concat!(env!("OUT_DIR"), "/readme-tft.rs"));

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut FRAME: Frame = Frame::new();

    use bench::{board, host};

    board::init();
    let pins = |numbers: [u8; 10]| core::hint::black_box(numbers).map(board::FalliblePin);
    host::retry(|| {
        let [data @ .., a0, wr] = pins([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
        dot(data, a0, wr, board::Timer, FRAME)
    });
    host::exit()
}
