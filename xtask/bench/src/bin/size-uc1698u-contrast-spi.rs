//! A rectangle on the UC1698u, at a contrast that is known only at run time.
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
    retry(|| lcd.set_contrast_mv(core::hint::black_box(16_600)));
    bench::drawing::one_rectangle(FRAME);
    retry(|| lcd.flush(FRAME));
    host::exit()
}
