//! A rectangle on the UC1698u, from a function that is handed the driver.
#![no_std]
#![no_main]

use bench::board::{self, Pin, Timer};
use bench::host::{self, retry};
use bench::spi::Spi;
use uc1698u::{Frame, Module, SPIInterface, Uc1698u};

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut FRAME: Frame = Frame::new();

    board::init();
    let bus = SPIInterface::new(Spi, board::CD);
    let lcd = Uc1698u::new(bus, Timer, Module::AMG160160Q);
    show(core::hint::black_box(lcd), FRAME)
}

#[inline(never)]
fn show(mut lcd: Uc1698u<SPIInterface<Spi, Pin<8>>, Timer>, frame: &mut Frame) -> ! {
    retry(|| lcd.init());
    bench::drawing::one_rectangle(frame);
    retry(|| lcd.flush(frame));
    host::exit()
}
