//! Characters that a font lacks.

use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::mono_font::mapping::StrGlyphMapping;
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle, ascii::FONT_4X6};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use lcd_frame::{Bitmap, Font, FontBuilder, FontStyle};

fn draw(font: &Font<'_>, text: &str) -> MockDisplay<BinaryColor> {
    let mut display = MockDisplay::new();
    let style = FontStyle::new(font, BinaryColor::On);
    let Ok(_) = Text::with_baseline(text, Point::zero(), style, Baseline::Top).draw(&mut display);
    display
}

#[test]
fn without_a_fallback_a_character_is_a_block_and_a_space_keeps_its_room() {
    let mut buffer = [0; 128];
    let font = Font::from_mono(&FONT_4X6, '0'..='9', &mut buffer).unwrap();
    draw(&font, "1E 1").assert_pattern(&[
        " #  ###      # ",
        "##  ###     ## ",
        " #  ###      # ",
        " #  ###      # ",
        "### ###     ###",
    ]);
    assert!(font.missing("1E 1\r\n°").eq(['E', ' ', '°']));
}

#[test]
fn a_missing_space_is_not_drawn_as_the_fallback() {
    let (mut few, mut all) = ([0; 128], [0; 1024]);
    let few = Font::from_mono(&FONT_4X6, "1?".chars(), &mut few).unwrap();
    let all = Font::from_mono(&FONT_4X6, ' '..='~', &mut all).unwrap();
    draw(&few, "1 E").assert_eq(&draw(&all, "1 ?"));
}

#[test]
fn in_a_proportional_font_a_space_is_as_wide_as_zero() {
    let (mut buffer, dot) = ([0; 64], Bitmap::new(&[0x80], 1).unwrap());
    let mut builder = FontBuilder::new(&mut buffer, 1, 0).unwrap();
    for (character, advance) in [('.', 2), ('0', 5), ('W', 9)] {
        builder.add(character, dot, Point::zero(), advance).unwrap();
    }
    assert_eq!(builder.build().unwrap().width("  "), 10);
}

#[test]
fn what_a_mono_font_lacks_is_reported_and_still_drawn_as_its_mark() {
    let (mut few, mut all) = ([0; 128], [0; 1024]);
    let few = Font::from_mono(&FONT_4X6, "1°".chars(), &mut few).unwrap();
    let all = Font::from_mono(&FONT_4X6, ' '..='~', &mut all).unwrap();
    assert!(few.missing("1°").eq(['°']));
    draw(&few, "1°").assert_eq(&draw(&all, "1?"));
}

#[test]
fn a_glyph_that_is_also_its_fonts_replacement_is_kept() {
    let digits = MonoFont {
        glyph_mapping: &StrGlyphMapping::new("0123456789", 0),
        ..FONT_4X6
    };
    let mut buffer = [0; 128];
    let font = Font::from_mono(&digits, '0'..='9', &mut buffer).unwrap();
    assert!(font.missing("10?").eq(['?']));
    let (style, mut buffer) = (MonoTextStyle::new(&digits, BinaryColor::On), [0; 256]);
    let font = Font::from_renderer(&style, '0'..='9', &mut buffer).unwrap();
    assert!(font.missing("10?").eq(['?']));
}
