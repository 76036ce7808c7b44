//! A UC1698u flush on display-interface-parallel-gpio, given the pins that `DataPins` gets.
#![no_std]
#![no_main]

use bench::flush;

#[cortex_m_rt::entry]
fn main() -> ! {
    flush::uc1698u(flush::stock(flush::erased_pins()))
}
