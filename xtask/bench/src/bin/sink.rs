//! Flushes into a bus that takes no time.
#![no_std]
#![no_main]

use core::cell::Cell;

use bench::board::Timer;
use bench::flush::Sink;
use bench::host::{self, check};
use bench::random_bytes;
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use lcd_frame::Bitmap;
use ssd_tft480::Tft480;
use uc1698u::Uc1698u;

const DOT: Pixel<BinaryColor> = Pixel(Point::new(80, 80), BinaryColor::On);

#[cortex_m_rt::entry]
fn main() -> ! {
    let count = Cell::new(0);
    let sink = Sink(&count);
    let picture = random_bytes::<{ 480 * 272 / 8 }>();

    let mut lcd = Uc1698u::new(Sink(&count), Timer, uc1698u::Module::AMG160160Q);
    let mut frame = uc1698u::Frame::new();
    check(lcd.flush(&mut frame));
    sink.measure("uc1698u nothing", &mut lcd, |lcd| lcd.flush(&mut frame));
    check(DOT.draw(&mut frame));
    sink.measure("uc1698u dot", &mut lcd, |lcd| lcd.flush(&mut frame));
    frame.blit(check(Bitmap::new(&picture, 160)), Point::zero());
    sink.measure("uc1698u picture", &mut lcd, |lcd| lcd.flush(&mut frame));
    sink.measure("uc1698u all", &mut lcd, |lcd| lcd.flush_all(&mut frame));

    let mut shadowed = uc1698u::ShadowFrame::new();
    let bitmap = check(Bitmap::new(&picture, 160));
    shadowed.blit(bitmap, Point::zero());
    check(lcd.flush_all(&mut shadowed));
    check(shadowed.clear(BinaryColor::Off));
    shadowed.blit(bitmap, Point::zero());
    sink.measure("uc1698u redrawn", &mut lcd, |lcd| lcd.flush(&mut shadowed));

    let mut gray = uc1698u::GrayFrame::new();
    check(lcd.flush(&mut gray));
    let shades = bench::noise().map(|word| Gray4::new(word as u8 & 15));
    check(gray.fill_contiguous(&gray.bounding_box(), shades));
    sink.measure("uc1698u gray", &mut lcd, |lcd| lcd.flush_all(&mut gray));

    // Its dots start in the middle of a byte on the wire.
    let odd = check(uc1698u::Module::PCOG160160P.with_first_segment(113));
    let mut lcd = Uc1698u::new(Sink(&count), Timer, odd);
    check(lcd.init());
    sink.measure("uc1698u odd", &mut lcd, |lcd| lcd.flush_all(&mut frame));

    let wide = check(uc1698u::Module::PCOG160160P.with_bus_width(uc1698u::BusWidth::Sixteen));
    let mut lcd = Uc1698u::new(Sink(&count), Timer, wide);
    check(lcd.init());
    sink.measure("uc1698u wide", &mut lcd, |lcd| lcd.flush_all(&mut frame));

    let mut lcd = Tft480::new(Sink(&count), Timer, ssd_tft480::Module::AFA480272CT);
    let mut frame = ssd_tft480::Frame::new();
    check(lcd.flush(&mut frame));
    sink.measure("tft nothing", &mut lcd, |lcd| lcd.flush(&mut frame));
    check(DOT.draw(&mut frame));
    sink.measure("tft dot", &mut lcd, |lcd| lcd.flush(&mut frame));
    frame.blit(check(Bitmap::new(&picture, 480)), Point::zero());
    sink.measure("tft picture", &mut lcd, |lcd| lcd.flush(&mut frame));
    host::exit()
}
