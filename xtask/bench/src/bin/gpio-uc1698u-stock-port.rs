//! A UC1698u flush on display-interface-parallel-gpio, given our port.
#![no_std]
#![no_main]

use bench::{board, flush};

#[cortex_m_rt::entry]
fn main() -> ! {
    flush::uc1698u(flush::stock(board::Port))
}
