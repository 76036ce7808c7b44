//! `convert --font`.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_frame::{Font, FontStyle, MonoFrame};

use crate::convert::{art, assert_same_source};
use crate::desk::Desk;

include!("converted/tiny.rs");

const BDF: &str = include_str!("converted/tiny.bdf");
const LINE: &str = "convert --font tiny.bdf --out tiny.rs";

fn desk_with(bdf: &str) -> Desk {
    let desk = Desk::new();
    desk.write("tiny.bdf", bdf);
    desk
}

/// The bytes in the source that the tool writes.
fn bytes_of(bdf: &str, options: &str) -> Vec<u8> {
    let desk = desk_with(bdf);
    desk.succeed(&format!("{LINE} {options}"));
    let source = desk.read_text("tiny.rs");
    let numbers = source.split(" 0x").skip(1);
    numbers
        .map(|hex| u8::from_str_radix(&hex[..2], 16).unwrap())
        .collect()
}

fn draw(font: &Font<'_>, text: &str) -> [String; 5] {
    let mut frame = MonoFrame::<24, 5>::new();
    frame.draw_text(text, Point::zero(), FontStyle::new(font, BinaryColor::On));
    art::<20, 5>(|point| frame.pixel(point))
}

#[test]
fn the_source_compiles_and_draws_the_glyphs() {
    const FONT: Font<'_> = match Font::new(TINY) {
        Ok(font) => font,
        Err(_) => panic!("not a font"),
    };
    let desk = desk_with(BDF);
    desk.succeed(LINE);
    assert_same_source(desk.read("tiny.rs"), include_str!("converted/tiny.rs"));
    assert_eq!((FONT.height(), FONT.baseline()), (5, 3));
    assert_eq!(
        draw(&FONT, "Wj Íx"),
        [
            "...............#....",
            "#...#...#.#...#..##.",
            ".#.#.#.#......#...#.",
            "..#...#...#...#..#..",
            ".........#..........",
        ]
    );
}

#[test]
fn chars_keeps_those_and_the_fallback_in_the_fonts_own_line() {
    let bytes = bytes_of(BDF, "--chars jj\n");
    let font = Font::new(&bytes).unwrap();
    assert_eq!((font.height(), font.baseline()), (4, 2));
    assert_eq!((font.width("j"), draw(&font, "W")), (2, draw(&font, "?")));
    assert!(draw(&font, "?")[0].starts_with("##."));
}

#[test]
fn a_blank_default_character_does_not_hide_a_missing_one() {
    let bdf = (BDF.replace("ENCODING 63", "ENCODING 64"))
        .replace("ENDPROPERTIES", "DEFAULT_CHAR 32\nENDPROPERTIES");
    let bytes = bytes_of(&bdf, "");
    assert!(draw(&Font::new(&bytes).unwrap(), "x")[0].starts_with("###"));
}

#[test]
fn codes_are_mapped_from_the_fonts_character_set() {
    for (registry, encoding, code, character) in [
        ("ISO8859", "1", "205", "Í"),
        ("ISO8859", "5", "205", "Э"),
        ("KOI8", "R", "205", "м"),
        ("microsoft", "cp1253", "205", "Ν"),
        ("JISX0208.1983", "0", "9250", "あ"),
    ] {
        let bdf = (BDF.replace("ISO10646", registry).replace("205", code))
            .replace("\"1\"", &format!("\"{encoding}\""));
        let (bytes, unicode) = (bytes_of(&bdf, ""), Font::new(TINY).unwrap());
        assert_eq!(
            draw(&Font::new(&bytes).unwrap(), character),
            draw(&unicode, "Í"),
            "{registry}"
        );
    }
    desk_with(&BDF.replace("ISO10646", "Adobe")).note(LINE, "Adobe-1 is unknown");
}

#[test]
fn other_writers_habits_change_nothing() {
    let bdf = BDF.replace('\r', "");
    for other in [
        format!("\u{FEFF}{}", bdf.replace('\n', " \r\n\r\n")),
        bdf.replace("\nC0\n", "\nc000\n"),
        bdf.replace("ENCODING -1", "ENCODING -1 87"),
        (bdf.replace("DWIDTH 3 0\n", "")).replace("CHARS 6", "DWIDTH 3 0\nCHARS 6"),
    ] {
        assert_eq!(bytes_of(&other, ""), TINY, "{other}");
    }
}

#[test]
fn a_bad_font_gets_one_line_and_nothing_is_written() {
    for (bdf, options, words) in [
        ("\u{1}fcp".to_owned(), "", "not a BDF file"),
        (BDF[..400].to_owned(), "", "ends before ENDFONT"),
        (
            BDF.replace("5500", "55"),
            "",
            "line 34: this is not a row of 9 dots",
        ),
        (
            BDF.replace("BBX 9 3", "BBX 9 4"),
            "",
            "line 28: the glyph has 3 rows",
        ),
        (
            BDF.replace("BBX 9 3", "BBX 9 x"),
            "",
            "line 31: BBX needs whole numbers",
        ),
        (
            BDF.replace("DWIDTH 10", "DWIDTH 300"),
            "",
            "leave out 'W' with --chars",
        ),
        (BDF.replace("75 75", "75 75 4"), "", "it has greys"),
        (BDF.to_owned(), "--chars Wxy", "such as ['x', 'y']"),
    ] {
        let desk = desk_with(&bdf);
        desk.refuse(&format!("{LINE} {options}"), words);
        assert!(!desk.path("tiny.rs").exists());
    }
}
