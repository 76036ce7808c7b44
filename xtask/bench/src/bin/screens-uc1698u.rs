//! Three real screens on the UC1698u, over our 8080 bus on a port.
#![no_std]
#![no_main]

use bench::board::{self, Port, Timer};
use uc1698u::{Frame, Module, ShadowFrame, Uc1698u};

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut PLAIN: Frame = Frame::new();
    static mut SHADOWED: ShadowFrame = ShadowFrame::new();

    board::init();
    let module = Module::AMG160160Q;
    let lcd = Uc1698u::new(board::bus_8080(Port, module.timing()), Timer, module);
    bench::screens::run::<_, 160, 160, { 160 * 160 / 8 }>(lcd, Uc1698u::flush_all, PLAIN, SHADOWED)
}
