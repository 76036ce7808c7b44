//! The program to which the others add.
#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    bench::board::init();
    bench::host::exit()
}
