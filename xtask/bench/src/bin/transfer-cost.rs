//! Flushes of scattered changes over a GPIO port, with and without a stated transfer cost.
#![no_std]
#![no_main]

use bench::board::{self, Timer};
use bench::host::{self, check};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_frame::{MonoDisplay, MonoFrame, Packed};
use ssd_tft480::Tft480;
use uc1698u::Uc1698u;

/// Whether a cell of eight dots changes, from its column, its row and a random number.
type Pattern = fn(u32, u32, u32) -> bool;

const PATTERNS: [(&str, Pattern); 5] = [
    ("every other byte", |x, y, _| (x + y) % 2 == 0),
    ("a quarter of the bytes", |_, _, random| random % 4 == 0),
    ("a grid and a trace", |x, y, _| {
        x % 4 == 0 || y % 32 == 0 || x == y / 8
    }),
    ("ragged rows", |x, y, _| x >= y % 2 * 6),
    ("two digits", |x, y, _| x % 16 == 2 && x < 20 && y / 16 == 3),
];

/// Reports each measurement as `PREFIX PATTERN`.
fn measure<D: MonoDisplay, const W: usize, const H: usize>(
    prefix: &str,
    lcd: &mut D,
    frame: &mut MonoFrame<W, H>,
) where
    BinaryColor: Packed<W>,
{
    check(lcd.flush(frame));
    for (name, changes) in PATTERNS {
        let cells = (0..H as u32).flat_map(|y| (0..W as u32 / 8).map(move |x| (x, y)));
        for ((x, y), random) in cells.zip(bench::noise()) {
            let dot = Point::new(8 * x as i32, y as i32);
            if let (true, Some(color)) = (changes(x, y, random), frame.pixel(dot)) {
                check(Pixel(dot, color.invert()).draw(frame));
            }
        }
        host::measure(lcd, |lcd| check(lcd.flush(frame)));
        let mut title = [0; 40];
        let bytes = prefix.bytes().chain([b' ']).chain(name.bytes());
        let len = title
            .iter_mut()
            .zip(bytes)
            .map(|(slot, byte)| *slot = byte)
            .count();
        host::report(check(core::str::from_utf8(&title[..len])), &[]);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    board::init();
    let mut frame = uc1698u::Frame::new();
    for (prefix, cost) in [("UC1698u free", 0), ("UC1698u", 32)] {
        let module = uc1698u::Module::AMG160160Q.with_transfer_cost(cost);
        let mut lcd = Uc1698u::new(board::bus_8080(board::Port, module.timing()), Timer, module);
        lcd.assume_init();
        measure(prefix, &mut lcd, &mut frame);
        host::measure(&mut lcd, |lcd| check(lcd.flush_all(&mut frame)));
        host::report(prefix, &[]);
    }
    let mut frame = ssd_tft480::Frame::new();
    for (prefix, cost) in [("TFT free", 0), ("TFT", 12)] {
        let module = ssd_tft480::Module::AFA480272CT.with_transfer_cost(cost);
        let mut lcd = Tft480::new(board::bus_8080(board::Port, module.timing()), Timer, module);
        lcd.assume_init();
        measure(prefix, &mut lcd, &mut frame);
        host::measure(&mut lcd, |lcd| check(lcd.flush_all(&mut frame)));
        host::report(prefix, &[]);
    }
    host::exit()
}
