//! u8g2-fonts.

use embedded_graphics::text::Text;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_frame::{Font, FontStyle, MonoFrame};
use u8g2_fonts::types::{FontColor, VerticalPosition};
use u8g2_fonts::{FontRenderer, U8g2TextStyle, fonts};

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

#[test]
fn a_packed_font_draws_the_same_dots_and_knows_what_it_lacks() {
    let on = BinaryColor::On;
    for (style, text) in [
        (
            U8g2TextStyle::new(fonts::u8g2_font_6x12_t_cyrillic, on),
            "Печь 2: jump",
        ),
        (
            U8g2TextStyle::new(fonts::u8g2_font_ncenB12_te, on),
            "fjÅŽ Größe?",
        ),
        (
            U8g2TextStyle::new(fonts::u8g2_font_logisoso46_tn, on),
            "-21.5",
        ),
    ] {
        let mut buffer = vec![0; 1 << 16];
        let font = Font::from_renderer(&style, (' '..='я').chain(['語']), &mut buffer).unwrap();
        assert!(font.missing(&format!("{text}語")).eq(['語']));

        let (mut drawn, mut expected) = (MonoFrame::<160, 64>::new(), MonoFrame::<160, 64>::new());
        let at = Point::new(6, 50);
        let end = Text::new(text, at, FontStyle::new(&font, on)).draw(&mut drawn);
        assert_eq!(end, Text::new(text, at, style).draw(&mut expected));
        for point in drawn.bounding_box().points() {
            assert_eq!(
                drawn.pixel(point),
                expected.pixel(point),
                "{text} at {point}"
            );
        }
    }
}
