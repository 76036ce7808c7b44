//! Three real screens on the TFT, over our 8080 bus on a port.
#![no_std]
#![no_main]

use bench::board::{self, Port, Timer};
use ssd_tft480::{Frame, Module, ShadowFrame, Tft480};

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut PLAIN: Frame = Frame::new();
    static mut SHADOWED: ShadowFrame = ShadowFrame::new();

    board::init();
    let module = Module::AFA480272CT;
    let lcd = Tft480::new(board::bus_8080(Port, module.timing()), Timer, module);
    bench::screens::run::<_, 480, 272, { 480 * 272 / 8 }>(lcd, Tft480::flush_all, PLAIN, SHADOWED)
}
