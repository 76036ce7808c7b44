//! A TFT flush on display-interface-parallel-gpio, given our port.
#![no_std]
#![no_main]

use bench::{board, flush};

#[cortex_m_rt::entry]
fn main() -> ! {
    flush::tft(flush::stock(board::Port))
}
