//! Drawing on embedded-graphics' `Framebuffer`.
#![no_std]
#![no_main]

use bench::drawing::{Subject, picture};
use embedded_graphics::framebuffer::Framebuffer;
use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::pixelcolor::raw::{BigEndian, RawU1};

#[cortex_m_rt::entry]
fn main() -> ! {
    let subject = Subject {
        blank: Framebuffer::<BinaryColor, RawU1, BigEndian, 128, 64, 1024>::new,
        read: |frame| picture(|point| frame.pixel(point)),
    };
    subject.shapes_and_text();
    subject.image();
    bench::host::exit()
}
