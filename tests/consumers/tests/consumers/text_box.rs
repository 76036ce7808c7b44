//! embedded-text.

use embedded_graphics::mono_font::{MonoTextStyleBuilder, iso_8859_1::FONT_7X13};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_text::{TextBox, alignment::HorizontalAlignment};
use lcd_frame::{Font, FontStyle};

use crate::compare::{Drawing, Target, assert_shown_in_black_and_white};

const TEXT: &str = "The oven holds 217 °C for a minute, then cools at three degrees a second.\n\
                    Keep the door shut until the fan stops: an un\u{ad}even\u{ad}ly cooled board \
                    warps, and its joints crack.";

/// Scrolls, so that the box cuts glyphs off at its top edge.
struct ScrolledParagraphs;

impl Drawing<BinaryColor> for ScrolledParagraphs {
    fn draw<D: Target<BinaryColor>>(&self, target: &mut D, mut flush: impl FnMut(&mut D)) {
        let style = MonoTextStyleBuilder::new()
            .font(&FONT_7X13)
            .text_color(BinaryColor::On)
            .background_color(BinaryColor::Off)
            .build();
        let bounds = target.bounding_box().offset(-3);
        let mut text = TextBox::with_alignment(TEXT, bounds, style, HorizontalAlignment::Justified);
        for offset in [0, -5] {
            target.clear(BinaryColor::Off).unwrap();
            text.set_vertical_offset(offset).draw(target).unwrap();
            flush(target);
        }
    }
}

#[test]
fn a_justified_text_box_scrolls() {
    assert_shown_in_black_and_white(&ScrolledParagraphs);
}

#[test]
fn a_packed_font_is_laid_out_like_its_mono_font() {
    let mut buffer = [0; 4096];
    let font = Font::from_mono(&FONT_7X13, (' '..='~').chain(['°']), &mut buffer).unwrap();
    let packed = FontStyle::new(&font, BinaryColor::Off).with_background(BinaryColor::On);
    let mono = MonoTextStyleBuilder::new()
        .font(&FONT_7X13)
        .text_color(BinaryColor::Off)
        .background_color(BinaryColor::On)
        .build();
    let (mut drawn, mut expected) = (uc1698u::Frame::new(), uc1698u::Frame::new());
    let (bounds, alignment) = (
        drawn.bounding_box().offset(-3),
        HorizontalAlignment::Justified,
    );
    let Ok(_) = TextBox::with_alignment(TEXT, bounds, packed, alignment).draw(&mut drawn);
    let Ok(_) = TextBox::with_alignment(TEXT, bounds, mono, alignment).draw(&mut expected);
    assert_eq!(drawn.pixel(bounds.top_left), Some(BinaryColor::On));
    for point in drawn.bounding_box().points() {
        assert_eq!(drawn.pixel(point), expected.pixel(point), "at {point}");
    }
}
