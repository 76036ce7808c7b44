//! Every glyph of every font in embedded-graphics, packed and not.

use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::mono_font::mapping::{self, StrGlyphMapping};
use embedded_graphics::mono_font::{self, MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use lcd_frame::{AnyFrame, Font, FontStyle, MonoFrame};

fn check(name: &str, mono: &MonoFont<'_>, mapping: &StrGlyphMapping<'_>) {
    let mut buffer = vec![0; 12_000];
    let font = Font::from_mono(mono, mapping.chars(), &mut buffer).unwrap();
    assert_eq!(font.baseline(), mono.baseline, "{name}");

    // No font has the last character, so it is drawn as the fallback.
    let characters: Vec<_> = mapping.chars().chain(['語']).collect();
    let lines: Vec<String> = characters.chunks(25).map(String::from_iter).collect();
    let (text, at) = (lines.join("\n"), Point::new(3, 1));
    let (mut drawn, mut expected) = (MonoFrame::<256, 168>::new(), MonoFrame::<256, 168>::new());
    let end = drawn.draw_text(&text, at, FontStyle::new(&font, BinaryColor::On));
    let style = MonoTextStyle::new(mono, BinaryColor::On);
    let expected_end = Text::with_baseline(&text, at, style, Baseline::Top).draw(&mut expected);
    assert_eq!(Ok(end), expected_end, "{name}");

    let (drawn, expected) = (drawn.rows(), expected.rows());
    for y in expected.range() {
        assert_eq!(drawn.bytes(y), expected.bytes(y), "{name}, row {y}");
    }
}

macro_rules! check_fonts {
    ($($module:ident $mapping:ident),*) => {$(
        check_fonts!($module $mapping:
            FONT_4X6 FONT_5X7 FONT_5X8 FONT_6X9 FONT_6X10 FONT_6X12 FONT_6X13 FONT_6X13_BOLD
            FONT_6X13_ITALIC FONT_7X13 FONT_7X13_BOLD FONT_7X13_ITALIC FONT_7X14 FONT_7X14_BOLD
            FONT_8X13 FONT_8X13_BOLD FONT_8X13_ITALIC FONT_9X15 FONT_9X15_BOLD FONT_9X18
            FONT_9X18_BOLD FONT_10X20);
    )*};
    ($module:ident $mapping:ident: $($font:ident)*) => {$(
        check(stringify!($module::$font), &mono_font::$module::$font, &mapping::$mapping);
    )*};
}

#[test]
fn the_ready_font_is_font_6x10() {
    let mut buffer = [0; 1024];
    let font = Font::from_mono(&mono_font::ascii::FONT_6X10, ' '..='~', &mut buffer).unwrap();
    if std::env::var_os("LCD_SIM_BLESS").is_some() {
        return std::fs::write("src/font/ascii_6x10.font", font.as_bytes()).unwrap();
    }
    assert_eq!(Font::ASCII_6X10, font);
}

#[test]
fn a_font_packed_from_its_style_has_the_same_line_dots_and_gaps() {
    let mono = MonoFont {
        character_spacing: 2,
        ..mono_font::iso_8859_5::FONT_7X13_ITALIC
    };
    let mut style = MonoTextStyle::new(&mono, BinaryColor::On);
    style.background_color = Some(BinaryColor::Off);
    let (mut buffer, text) = ([0; 4096], "Жq j,°\n_Ё");
    let font = Font::from_renderer(&style, text.chars(), &mut buffer).unwrap();
    assert_eq!((font.height(), font.baseline()), (13, mono.baseline));
    assert!(font.missing(text).eq(['°']));

    let packed = FontStyle::new(&font, BinaryColor::On).with_background(BinaryColor::Off);
    let (mut drawn, mut expected, at) = (MockDisplay::new(), MockDisplay::new(), Point::new(1, 20));
    assert_eq!(
        Text::new(text, at, packed).draw(&mut drawn),
        Text::new(text, at, style).draw(&mut expected)
    );
    drawn.assert_eq(&expected);
}

#[test]
fn every_font_draws_the_same_dots_once_packed() {
    check_fonts!(
        ascii ASCII, iso_8859_1 ISO_8859_1, iso_8859_2 ISO_8859_2, iso_8859_3 ISO_8859_3,
        iso_8859_4 ISO_8859_4, iso_8859_5 ISO_8859_5, iso_8859_7 ISO_8859_7,
        iso_8859_9 ISO_8859_9, iso_8859_10 ISO_8859_10, iso_8859_13 ISO_8859_13,
        iso_8859_14 ISO_8859_14, iso_8859_15 ISO_8859_15, iso_8859_16 ISO_8859_16
    );
    check_fonts!(jis_x0201 JIS_X0201: FONT_6X13 FONT_7X14 FONT_8X13 FONT_9X15 FONT_9X18 FONT_10X20);
}
