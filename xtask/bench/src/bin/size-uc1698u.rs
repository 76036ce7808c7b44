//! The least that puts a rectangle on the UC1698u.
#![no_std]
#![no_main]

use bench::board::{self, Timer};
use bench::host::{self, check};
use uc1698u::{Frame, Module, Uc1698u};

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut FRAME: Frame = Frame::new();

    board::init();
    let module = Module::AMG160160Q;
    let mut lcd = Uc1698u::new(board::bus_8080(module.timing()), Timer, module);
    check(lcd.init());
    bench::drawing::one_rectangle(FRAME);
    check(lcd.flush(FRAME));
    host::exit()
}
