//! Letters that are worked out at compile time, against the fonts at run time.

use embassy_futures::block_on;
use hd44780::{Charset, Hd44780Async, Letters, Module, Rom, SLOT_CHARS, Screen, letters};

use super::Bench;
use crate::{HEART, HEART_ROWS, glass};

fn bench<const SLOTS: usize>(rom: Rom, charset: Charset, letters: Letters<SLOTS>) -> Bench {
    let Bench { sim, lcd } = Bench::new(rom, charset);
    let lcd = lcd.with_letters(letters);
    Bench { sim, lcd }
}

/// The code that each character has in a row of a screen that has no room and no slot.
fn narrow_codes(Bench { sim, mut lcd }: Bench, text: &str) -> Vec<(char, Option<u8>)> {
    lcd.clear().unwrap();
    (0..8).for_each(|slot| lcd.define_glyph(slot, HEART).unwrap());
    let mut code = |character: char| {
        let mut screen = Screen::<20, 2>::new();
        write!(screen, "{character:x<20}").unwrap();
        lcd.flush(&mut screen).unwrap();
        (character, glass(&sim).code(0, 0))
    };
    text.chars().map(&mut code).collect()
}

fn assert_as_full(rom: Rom, letters: Letters<80>, text: &str) {
    let mut listed = bench(rom, Charset::ROM, letters);
    let mut full = Bench::new(rom, Charset::FULL);
    for one in text.chars().map(String::from) {
        assert_eq!(listed.shapes(&one), full.shapes(&one), "{one} on {rom:?}");
    }
    assert_eq!(
        narrow_codes(listed, text),
        narrow_codes(full, text),
        "{rom:?}"
    );
}

#[test]
fn letters_show_as_the_full_charset_shows_them() {
    macro_rules! check {
        ($($text:literal),+) => {$(
            assert_as_full(Rom::A00, letters!(Rom::A00, [$text]), $text);
            assert_as_full(Rom::A02, letters!(Rom::A02, [$text]), $text);
            assert_as_full(Rom::CYRILLIC, letters!(Rom::CYRILLIC, [$text]), $text);
        )+};
    }
    check!(
        "ÀÅÆÇÐÑÖØÞßàäåæçéðñöøüÿĄąĆčďĐđĘęěĞğĢģĦıİĲĶĽŁłŊŐőŒœŘŚŞșȚťůŰųŵŽžƏəǯǟȭḃḍṣệướỹ",
        "ΑΓΔΘΛΞΠΣΦΨΩαβγδεζηθικλμνξοπρςστυφχψωάέΐΏἄῷ",
        "АБГДЁЖЙЛУФЦЩЪЫЮЯабвгдеёжзийклмнптфцчшщъыьэюяґєіїўђљћџѓқңүҷӂӹ",
        "\\~«»“”’–…€£°±ª←↑█\u{A0}Ａ₂"
    );
}

#[test]
fn only_shapes_that_the_rom_lacks_take_a_slot() {
    // A00 has ä, ß and °. The Cyrillic С and а are its C and a, and Ð and Đ are one shape.
    const MENU: &str = "Ä ä ß 20°\n\tСа ÄÄ ÐĐ \u{E000}\u{FE0F}";
    const TWO: Letters<2> = letters!(Rom::A00, [MENU, "Ä"]);
    let mut bench = bench(Rom::A00, Charset::ROM, TWO);
    assert_eq!(bench.codes("ÄäßСаÐĐé"), *b"\x07\xE1\xE2Ca\x06\x06?");
}

#[test]
fn a_glyph_of_ones_own_comes_before_the_rom_and_the_fonts() {
    const OWN: Letters = letters!(Rom::A00, ["é"], [('♥', HEART), ('0', HEART), ('é', HEART)]);
    for charset in [Charset::ROM, Charset::LOOKALIKES, Charset::FULL] {
        let shapes = bench(Rom::A00, charset, OWN).shapes("♥0é");
        assert_eq!(shapes, [HEART_ROWS; 3], "{charset:?}");
    }
}

#[test]
fn a_power_without_a_slot_does_not_join_the_number_before_it() {
    const POWER: Letters = letters!(Rom::A00, ["²"]);
    let mut bench = bench(Rom::A00, Charset::ROM, POWER);
    (0..8).for_each(|slot| bench.lcd.define_glyph(slot, HEART).unwrap());
    assert_eq!(bench.codes("10²"), *b"10?");
}

#[test]
fn letters_go_with_a_charset_in_either_order_and_on_the_async_driver() {
    const POLISH: Letters = letters!(Rom::A00, ["Łź"]);
    let Bench { sim, lcd } = Bench::new(Rom::A00, Charset::ROM);
    let (wiring, delay) = lcd.release();
    let lcd = Hd44780Async::new(wiring, delay, Module::AMC2002FR).with_letters(POLISH);
    block_on(lcd.with_charset(Charset::LOOKALIKES).write_str("Łódź 5 €")).unwrap();
    sim.assert_text(&[&format!("{}od{} 5 EUR", SLOT_CHARS[7], SLOT_CHARS[6]), ""]);
}
