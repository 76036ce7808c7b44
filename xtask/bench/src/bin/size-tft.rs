//! The least that puts a rectangle on the TFT.
#![no_std]
#![no_main]

use bench::board::{self, Timer};
use bench::host::{self, check};
use ssd_tft480::{Frame, Module, Tft480};

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut FRAME: Frame = Frame::new();

    board::init();
    let module = Module::AFA480272CT;
    let mut lcd = Tft480::new(board::bus_8080(module.timing()), Timer, module);
    check(lcd.init());
    bench::drawing::one_rectangle(FRAME);
    check(lcd.flush(FRAME));
    host::exit()
}
