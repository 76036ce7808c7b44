//! The least that puts a rectangle on the UC1698u, on SPI.
#![no_std]
#![no_main]

use bench::board::{self, Timer};
use bench::host::{self, retry};
use uc1698u::{Frame, Module, SPIInterface, Uc1698u};

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut FRAME: Frame = Frame::new();

    board::init();
    let bus = SPIInterface::new(bench::spi::Spi, board::CD);
    let mut lcd = Uc1698u::new(bus, Timer, Module::AMG160160Q);
    retry(|| lcd.init());
    bench::drawing::one_rectangle(FRAME);
    retry(|| lcd.flush(FRAME));
    host::exit()
}
