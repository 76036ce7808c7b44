//! A UC1698u flush on display-interface-parallel-gpio, as it comes.
#![no_std]
#![no_main]

use bench::flush;

#[cortex_m_rt::entry]
fn main() -> ! {
    flush::uc1698u(flush::stock(flush::single_pins()))
}
