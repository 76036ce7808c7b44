//! `convert --font`.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_frame::{Font, FontStyle, MonoFrame};

use crate::convert::{art, assert_same_source};
use crate::desk::Desk;

include!("converted/tiny.rs");

const BDF: &str = include_str!("converted/tiny.bdf");
/// Made for these tests, with an em of 1000 units and no hints. `L`, `O` and `П` are 400 high, in
/// strokes of 100. `|` is only 30 wide.
const OUTLINES: [&[u8]; 2] = [
    include_bytes!("converted/blocks.ttf"),
    include_bytes!("converted/blocks.otf"),
];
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
    bytes_in(&desk.read_text("tiny.rs"))
}

fn bytes_in(source: &str) -> Vec<u8> {
    let numbers = source.split(" 0x").skip(1);
    numbers
        .map(|hex| u8::from_str_radix(&hex[..2], 16).unwrap())
        .collect()
}

fn draw(font: &Font<'_>, text: &str) -> [String; 5] {
    let mut frame = MonoFrame::<24, 5>::new();
    // The baseline is the fourth row.
    let corner = Point::new(0, 3 - font.baseline() as i32);
    frame.draw_text(text, corner, FontStyle::new(font, BinaryColor::On));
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
    assert_eq!((FONT.height(), FONT.baseline()), (4, 2));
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
    assert!(draw(&font, "?")[1].starts_with("##."));
}

#[test]
fn a_blank_default_character_does_not_hide_a_missing_one() {
    let bdf = (BDF.replace("ENCODING 63", "ENCODING 64"))
        .replace("ENDPROPERTIES", "DEFAULT_CHAR 32\nENDPROPERTIES");
    let bytes = bytes_of(&bdf, "");
    assert!(draw(&Font::new(&bytes).unwrap(), "x")[1].starts_with("###"));
}

#[test]
fn codes_are_mapped_from_the_fonts_character_set() {
    for (registry, encoding, code, character) in [
        ("ISO8859", "1", "205", "Í"),
        ("ISO8859", "5", "205", "Э"),
        ("KOI8", "R", "205", "м"),
        ("microsoft", "cp1253", "205", "Ν"),
        ("IBM", "437", "130", "é"),
        ("ibm", "cp850", "157", "Ø"),
        ("Windows", "1251", "198", "Ж"),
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
        bdf.replace('\n', "\r"),
        format!("{bdf}\x1A"),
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
        ("\x36\x04\x02\x10".to_owned(), "", "psf2bdf"),
        (
            "const GFXfont Sans PROGMEM = {".to_owned(),
            "",
            "Adafruit GFX header: convert the TTF",
        ),
        (BDF.to_owned(), "--encoding klingon", "such as cp437"),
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
        (
            BDF.to_owned(),
            "--range 0-9",
            "no character from '0' to '9'",
        ),
        (BDF.to_owned(), "--range Z-A", "in order"),
        (BDF.to_owned(), "--range U+D800-U+E000", "in order"),
        (BDF.to_owned(), "--size 12", "leave out --size"),
    ] {
        let desk = desk_with(&bdf);
        desk.refuse(&format!("{LINE} {options}"), words);
        assert!(!desk.path("tiny.rs").exists());
    }
}

#[test]
fn ranges_add_to_chars_in_any_spelling() {
    let expected = bytes_of(BDF, "--chars WjÍ");
    for options in [
        "--range W-W --range j --chars Í",
        "--range U+57-u+0057 --range 0x6A-106 --range Í-Í",
    ] {
        assert_eq!(bytes_of(BDF, options), expected, "{options}");
    }
    let desk = desk_with(BDF);
    desk.note(
        &format!("{LINE} --range V-X"),
        "lacks 2 of the characters of --range, such as ['V', 'X']",
    );
    assert_eq!(
        bytes_in(&desk.read_text("tiny.rs")),
        bytes_of(BDF, "--chars W")
    );
}

#[test]
fn an_outline_font_is_drawn_at_its_size_and_keeps_a_hairline() {
    for file in OUTLINES {
        let desk = Desk::new();
        desk.write("in", file);
        let convert = |options| {
            desk.succeed(&format!("convert --font in {options} --out out.rs"));
            bytes_in(&desk.read_text("out.rs"))
        };
        assert_eq!(
            draw(&Font::new(&convert("--size 10")).unwrap(), "LOП|"),
            [
                ".#....####..####..#.",
                ".#....#..#..#..#..#.",
                ".#....#..#..#..#..#.",
                ".###..####..#..#..#.",
                "..................#.",
            ]
        );
        let large = convert("--size 40 --range L-L");
        let large = Font::new(&large).unwrap();
        assert_eq!((large.height(), large.baseline()), (20, 15));
        assert!(large.missing("LO").eq(['O']));

        desk.refuse("convert --font in --out out.rs", "such as --size 16");
        desk.refuse(
            "convert --font in --size 9 --chars Lx --out out.rs",
            "such as ['x']",
        );
        desk.write("in", &file[..file.len() / 3]);
        desk.refuse("convert --font in --size 9 --out out.rs", "cut short");
    }
}

#[test]
fn utf_16_is_read_with_or_without_its_mark() {
    let units = |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    for text in [BDF, &format!("\u{FEFF}{BDF}")] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let desk = Desk::new();
            desk.write("tiny.bdf", units(text, order));
            desk.succeed(LINE);
            assert_eq!(bytes_in(&desk.read_text("tiny.rs")), TINY);
        }
    }
}

#[test]
fn what_is_odd_about_a_font_gets_a_note_and_the_same_glyphs() {
    let unnamed = BDF.replace("CHARSET_", "X_");
    for (bdf, words) in [
        (BDF.replace("ENDFONT", ""), "without ENDFONT; it is read"),
        (
            BDF.replace("ENDFONT", "").replace("CHARS 6", "CHARS 9"),
            "after 6 of its 9 glyphs",
        ),
        (
            BDF.replace("5500", "5540"),
            "cut off in 1 of the glyphs, such as 'W'",
        ),
        (BDF.replace("5500", "550010"), "cut off in 1 of the glyphs"),
        (unnamed, "names no character set"),
    ] {
        let desk = desk_with(&bdf);
        desk.note(LINE, words);
        assert_eq!(bytes_in(&desk.read_text("tiny.rs")), TINY, "{words}");
    }
}

#[test]
fn an_encoding_overrides_what_the_font_says_or_leaves_unsaid() {
    let unnamed = BDF.replace("CHARSET_", "X_");
    desk_with(&unnamed).refuse(&format!("{LINE} --chars Н"), "give --encoding");
    let with_x11_name = unnamed.replacen(
        "SIZE",
        "FONT -a-b-c-r-normal--4-40-75-75-p-30-koi8-r\nSIZE",
        1,
    );
    for (bdf, options, character) in [
        (BDF, "--encoding cp437", "═"),
        (&unnamed, "--encoding windows-1251", "Н"),
        (&unnamed, "--encoding CP1251", "Н"),
        (&unnamed, "--encoding koi8-r", "м"),
        (&with_x11_name, "", "м"),
    ] {
        let bytes = bytes_of(bdf, &format!("{options} --chars {character}"));
        let expected = draw(&Font::new(TINY).unwrap(), "Í");
        assert_eq!(
            draw(&Font::new(&bytes).unwrap(), character),
            expected,
            "{options}"
        );
    }
}

#[test]
fn bare_bytes_need_the_option_whatever_the_name() {
    let desk = desk_with(BDF);
    desk.succeed("convert --font tiny.bdf --raw --out a");
    assert_eq!(desk.read("a"), TINY);
    desk.succeed("convert --font tiny.bdf --out a.bin");
    assert_eq!(bytes_in(&desk.read_text("a.bin")), TINY);
}

#[test]
fn a_huge_font_is_refused_before_its_end_unless_characters_are_picked() {
    // 8,000 bytes of dots each, so that 525 of them pass 4 MiB.
    let rows = format!("{}\n", "00".repeat(32)).repeat(250);
    let glyph = |code| {
        format!(
            "STARTCHAR g\nENCODING {code}\nDWIDTH 9 0\nBBX 250 250 0 0\nBITMAP\n{rows}ENDCHAR\n"
        )
    };
    let glyphs: String = (300..830).map(glyph).collect();
    let start = format!("STARTFONT 2.1\nFONT_ASCENT 250\n{glyphs}");
    let advice = "4 MiB for Rust source: pick characters with --chars or --range, or give --raw";
    desk_with(&format!("{start}damage")).refuse(LINE, advice);
    assert!(bytes_of(&format!("{start}ENDFONT"), "--range 300-301").len() < 17_000);
}
