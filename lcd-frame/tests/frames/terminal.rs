//! The terminal, against the lines that it should leave.

use std::fmt::Write;

use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcd_frame::*;

type Frame = MonoFrame<64, 40>;

/// Eight columns and three lines, with a few dots to spare.
const AREA: Rectangle = Rectangle::new(Point::new(5, 3), Size::new(50, 30));

fn dots(frame: &Frame) -> Vec<Option<BinaryColor>> {
    frame
        .bounding_box()
        .points()
        .map(|dot| frame.pixel(dot))
        .collect()
}

/// The text is written whole, and a character at a time.
#[track_caller]
fn assert_shows(font: &Font<'_>, text: &str, lines: &str) {
    let mut blank = Frame::new();
    let Ok(()) = blank.fill_solid(&AREA, On);
    let mut expected = blank.clone();
    expected
        .part_view(&AREA)
        .draw_text(lines, Point::zero(), FontStyle::new(font, Off));
    for pieces in [vec![text], text.split_inclusive(|_| true).collect()] {
        let (mut frame, mut terminal) = (blank.clone(), Terminal::new(font, Off, On));
        for piece in pieces {
            write!(terminal.on(&mut frame.part_view(&AREA)), "{piece}").unwrap();
        }
        assert!(
            dots(&frame) == dots(&expected),
            "{text:?} is not shown as {lines:?}"
        );
    }
}

#[test]
fn it_wraps_and_scrolls_only_when_there_is_more_to_show() {
    for (text, lines) in [
        ("0123456789", "01234567\n89"),
        ("01234567\nab", "01234567\nab"),
        ("a\r\nb\r\nc\r\n", "a\nb\nc"),
        ("a\nb\nc\nd", "b\nc\nd"),
        ("a\nb\nc\n\n\nd", "\n\nd"),
        ("a\nb\n0123456789", "b\n01234567\n89"),
        ("wait 10\rgo", "goit 10"),
        ("a\tb\n\tc", "a   b\n    c"),
        ("é", "?"),
    ] {
        assert_shows(&Font::ASCII_6X10, text, lines);
    }
}

#[test]
fn a_slanted_glyph_keeps_its_overhang_and_wraps_whole() {
    let (mut buffer, slash) = ([0; 64], [0x00, 0x3f, 0xfc, 0x00]);
    let mut builder = FontBuilder::new(&mut buffer, 10, 7).unwrap();
    builder
        .add('/', Bitmap::new(&slash, 16).unwrap(), Point::zero(), 10)
        .unwrap();
    assert_shows(&builder.build().unwrap(), "/////", "////\n/");
}

#[test]
fn a_surface_smaller_than_a_glyph_shows_the_last_one() {
    let (mut frame, mut expected) = (Frame::new(), Frame::new());
    let tiny = Rectangle::new(Point::zero(), Size::new(4, 6));
    let mut terminal = Terminal::new(&Font::ASCII_6X10, On, Off);
    write!(terminal.on(&mut frame.part_view(&tiny)), "AB").unwrap();
    let style = FontStyle::new(&Font::ASCII_6X10, On);
    expected
        .part_view(&tiny)
        .draw_text("B", Point::zero(), style);
    assert!(dots(&frame) == dots(&expected));
}
