//! A TFT flush on display-interface-parallel-gpio, given the pins that `DataPins` gets.
#![no_std]
#![no_main]

use bench::flush;

#[cortex_m_rt::entry]
fn main() -> ! {
    flush::tft(flush::stock(flush::erased_pins()))
}
