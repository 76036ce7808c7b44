//! embedded-text.

use embedded_graphics::mono_font::{MonoTextStyleBuilder, iso_8859_1::FONT_7X13};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_text::{TextBox, alignment::HorizontalAlignment};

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
