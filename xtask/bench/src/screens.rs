//! Whole frames of three real screens, from clearing them to the pins.

use core::hint::black_box;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use lcd_frame::{AnyFrame, FontStyle, MonoDisplay, MonoFrame, Packed, Shadowed, Surface};

use crate::fonts::SMALL;
use crate::host::{self, check};

/// Early in the oven's run, and with half of its chart drawn.
const EARLY: u32 = 150;
const LATE: u32 = 246;

/// A log that scrolls. Nearly every row changes, in many short runs: the worst kind of screen for
/// a flush that follows the changes.
const LOG: [&str; 7] = [
    "12:04:31 heat  82%  184.5 C  rising by 1.4 C/s, soak ends in 12 s",
    "12:04:32 fan off",
    "12:04:35 door closed, latch ok, interlock armed",
    "12:04:40 T1 191.0  T2 189.5  T3 192.5  board 188.0  ambient 24.5  supply 229 V",
    "12:04:43 reflow: target 245 C",
    "12:04:51 warning: zone 2 lags the profile by 4 C",
    "12:05:02 above liquidus for 9 s",
];

/// Measures each step, and ends the run. A step's evidence is the picture that it leaves.
pub fn run<L: MonoDisplay, const W: usize, const H: usize, const BYTES: usize>(
    mut lcd: L,
    flush_all: impl FnOnce(&mut L, &mut MonoFrame<W, H>) -> Result<(), L::Error>,
    plain: &mut MonoFrame<W, H>,
    shadowed: &mut Shadowed<MonoFrame<W, H>>,
) -> !
where
    BinaryColor: Packed<W>,
{
    check(lcd.init());
    instrument(plain, 0);
    host::measure(&mut lcd, |lcd| check(flush_all(lcd, plain)));
    report::<BYTES>("flush_all", plain);

    for (tick, [draw, flush, clear]) in [
        (EARLY, ["early", "early flush", "early clear"]),
        (LATE, ["late", "late flush", "late clear"]),
    ] {
        instrument(plain, tick - 1);
        check(lcd.flush(plain));
        host::measure(plain, |frame| instrument(frame, tick));
        report::<BYTES>(draw, plain);
        host::measure(&mut lcd, |lcd| check(lcd.flush(plain)));
        report::<BYTES>(flush, plain);
        host::measure(plain, |frame| {
            check(frame.clear(black_box(BinaryColor::Off)))
        });
        report::<BYTES>(clear, plain);
    }

    log(plain, 0);
    check(lcd.flush(plain));
    host::measure(plain, |frame| log(frame, 1));
    report::<BYTES>("log", plain);
    host::measure(&mut lcd, |lcd| check(lcd.flush(plain)));
    report::<BYTES>("log flush", plain);

    chart(plain, 0);
    check(lcd.flush(plain));
    host::measure(plain, |frame| scroll_chart(frame, black_box(1)));
    report::<BYTES>("chart scrolled", plain);
    host::measure(&mut lcd, |lcd| check(lcd.flush(plain)));
    report::<BYTES>("chart flush", plain);
    host::measure(plain, |frame| chart(frame, black_box(1)));
    report::<BYTES>("chart redrawn", plain);

    instrument(shadowed, LATE - 1);
    check(lcd.flush(shadowed));
    instrument(shadowed, LATE);
    host::measure(&mut lcd, |lcd| check(lcd.flush(shadowed)));
    report::<BYTES>("shadowed flush", shadowed);
    host::measure(shadowed, |frame| {
        check(frame.clear(black_box(BinaryColor::Off)))
    });
    report::<BYTES>("shadowed clear", shadowed);
    host::exit()
}

fn instrument(frame: &mut impl Surface<Color = BinaryColor>, tick: u32) {
    lcd_scenes::fast::instrument(frame, black_box(tick));
}

/// Dots between the lines of the chart's grid.
const GRID: i32 = 16;

/// A chart that fills the screen, with `first` as its leftmost sample. The grid moves with the trace.
fn chart(frame: &mut impl Surface<Color = BinaryColor>, first: i32) {
    check(frame.clear(BinaryColor::Off));
    chart_columns(frame, first, 0);
}

/// Turns the chart of the sample before into that of `first`.
fn scroll_chart(frame: &mut impl Surface<Color = BinaryColor>, first: i32) {
    let whole = frame.bounding_box();
    frame.scroll(&whole, Point::new(-1, 0), BinaryColor::Off);
    chart_columns(frame, first, whole.size.width as i32 - 1);
}

/// Draws the chart from column `left` to its right edge.
fn chart_columns(frame: &mut impl Surface<Color = BinaryColor>, first: i32, left: i32) {
    let (Size { width, height }, on) = (frame.size(), BinaryColor::On);
    let (right, bottom) = (width as i32 - 1, height as i32 - 1);
    for y in (0..=bottom).step_by(GRID as usize) {
        frame.draw_line(Point::new(left, y), Point::new(right, y), on);
    }
    for x in (left..=right).filter(|x| (first + x) % GRID == 0) {
        frame.draw_line(Point::new(x, 0), Point::new(x, bottom), on);
    }
    // Two triangle waves. Each column joins its sample to the one before.
    let sample = |n: i32| 20 + ((n & 127) - 64).abs() + 3 * ((n & 15) - 8).abs();
    for x in left..=right {
        let [from, to] = [first + x - 1, first + x].map(|n| Point::new(x, sample(n)));
        frame.draw_line(from, to, on);
    }
}

fn log<const W: usize, const H: usize>(frame: &mut MonoFrame<W, H>, first_line: usize)
where
    BinaryColor: Packed<W>,
{
    check(frame.clear(BinaryColor::Off));
    let style = FontStyle::new(&SMALL, BinaryColor::On);
    let lines = black_box(&LOG).iter().cycle().skip(first_line);
    for (y, line) in (0..H as i32).step_by(10).zip(lines) {
        frame.draw_text(line, Point::new(0, y), style);
    }
}

fn report<const BYTES: usize>(name: &str, frame: &mut impl AnyFrame) {
    let rows = frame.rows();
    let mut bytes = rows.range().flat_map(|y| rows.bytes(y)).copied();
    let picture: [u8; BYTES] = core::array::from_fn(|_| bytes.next().unwrap_or_default());
    host::report(name, &picture);
}
