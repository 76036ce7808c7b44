//! A TFT flush on display-interface-parallel-gpio, as it comes.
#![no_std]
#![no_main]

use bench::flush;

#[cortex_m_rt::entry]
fn main() -> ! {
    flush::tft(flush::stock(flush::single_pins()))
}
