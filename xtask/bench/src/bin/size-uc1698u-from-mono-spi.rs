//! A line of text on the UC1698u, in a font that the program packs when it starts.
#![no_std]
#![no_main]

use bench::board::{self, Timer};
use bench::host::{self, check, retry};
use embedded_graphics::{mono_font::ascii::FONT_6X10, pixelcolor::BinaryColor, prelude::*};
use uc1698u::frame::{Font, FontStyle};
use uc1698u::{Frame, Module, SPIInterface, Uc1698u};

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut FRAME: Frame = Frame::new();

    board::init();
    let bus = SPIInterface::new(bench::spi::Spi, board::CD);
    let mut lcd = Uc1698u::new(bus, Timer, Module::AMG160160Q);
    retry(|| lcd.init());
    let mut buffer = [0; 1024];
    let font = check(Font::from_mono(&FONT_6X10, ' '..='~', &mut buffer));
    let style = FontStyle::new(&font, BinaryColor::On);
    FRAME.draw_text(bench::greeting(), Point::new(3, 5), style);
    retry(|| lcd.flush(FRAME));
    host::exit()
}
