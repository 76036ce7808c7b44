//! u8g2-fonts.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use u8g2_fonts::types::{FontColor, VerticalPosition};
use u8g2_fonts::{FontRenderer, fonts};

use crate::compare::{Drawing, Target, assert_shown_in_black_and_white};

struct Readout;

impl Drawing<BinaryColor> for Readout {
    fn draw<D: Target<BinaryColor>>(&self, target: &mut D, mut flush: impl FnMut(&mut D)) {
        let large = FontRenderer::new::<fonts::u8g2_font_logisoso42_tf>();
        let small = FontRenderer::new::<fonts::u8g2_font_9x15_mf>();
        let transparent = FontColor::Transparent(BinaryColor::On);
        let inverse = FontColor::WithBackground {
            fg: BinaryColor::Off,
            bg: BinaryColor::On,
        };
        let past_the_corner = Point::new(-30, -20) + target.bounding_box().size;
        for (font, text, position, color) in [
            (&large, "217°C", Point::new(-7, -9), transparent),
            (&small, "Größe\nReflow", Point::new(13, 29), inverse),
            (&large, "88", past_the_corner, transparent),
        ] {
            font.render(text, position, VerticalPosition::Top, color, target)
                .unwrap();
            flush(target);
        }
    }
}

#[test]
fn transparent_and_opaque_glyphs_are_clipped_at_every_edge() {
    assert_shown_in_black_and_white(&Readout);
}
