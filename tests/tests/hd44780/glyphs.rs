//! The font, and how its glyphs share the slots.

use std::collections::HashMap;

use hd44780::{Charset, Error, Glyph, Screen};
use lcd_sim::Sim;
use lcd_tests::character::{Call, Link, Plain, Setup, bytes_sent};

use crate::{HEART, HEART_ROWS, codes, european_20x2, glass, lcd_20x2};

fn dots_of(text: &str) -> Vec<u8> {
    let (sim, mut lcd) = lcd_20x2(Charset::FULL);
    lcd.write_str(text).unwrap();
    glass(&sim).dots(0, 0)
}

#[track_caller]
fn assert_drawn(sim: &Sim, text: &str) {
    let glass = glass(sim);
    for (column, character) in (0..).zip(text.chars()) {
        assert_eq!(
            glass.dots(column, 0),
            dots_of(&character.to_string()),
            "{character} at {column}"
        );
    }
}

fn flush(lcd: &mut Plain, screen: &mut Screen<20, 2>, text: &str) {
    screen.clear();
    screen.write_str(text);
    lcd.flush(screen).unwrap();
}

#[test]
fn every_promised_character_has_a_shape_of_its_own() {
    let latin = ('À'..='ſ').filter(|c| c.is_alphabetic());
    let promised: Vec<char> = latin.chain('А'..='я').chain("Ёё\\~€ªºµ".chars()).collect();
    // Letters that are the same in any font.
    let twins = ["ÐĐ", "ËЁ", "ëё", "ĸк"];
    for (sim, mut lcd) in [lcd_20x2(Charset::FULL), european_20x2(Charset::FULL)] {
        let mut shapes = HashMap::new();
        for &character in &promised {
            write!(lcd, "\r{character}").unwrap();
            let (code, dots) = (codes(&sim, 1)[0], glass(&sim).dots(0, 0));
            let is_twin = "АВЕКМНОРСТХаеорсух".contains(character);
            assert!(
                !(8..0x80).contains(&code) || is_twin || code == character as u32 as u8,
                "{character}: {code:02X}"
            );
            assert!(
                dots.iter().map(|row| row.count_ones()).sum::<u32>() >= 5,
                "{character}"
            );
            if let Some(other) = shapes.insert(dots, character).filter(|_| code < 8) {
                assert!(
                    twins.contains(&format!("{other}{character}").as_str()),
                    "{other} is {character}"
                );
            }
        }
        sim.assert_clean();
    }
}

#[test]
fn glyphs_look_right() {
    let (sim, mut lcd) = lcd_20x2(Charset::FULL);
    lcd.write_str("\\€éÇŠЖ").unwrap();
    sim.picture().region(0, 0, 35, 8).assert_art(&[
        "........###....#...###...#.#..#.#.#",
        "#......#......#...#...#...#...#.#.#",
        ".#....####...###..#......####..###.",
        "..#....#....#...#.#.....#.......#..",
        "...#..####..#####.#......###...###.",
        "....#..#....#.....#...#.....#.#.#.#",
        "........###..###...###..####..#.#.#",
        "...................##..............",
    ]);
}

#[test]
fn a_circumflex_does_not_close_an_open_letter_into_an_a() {
    for letter in ["Ĥ", "Ŵ"] {
        assert_eq!(dots_of(letter)[..3], [0b00100, 0b01010, 0], "{letter}");
    }
}

#[test]
fn a_combining_accent_gives_the_same_glyph() {
    for (apart, whole) in [
        ("e\u{301}", "é"),
        ("Z\u{30C}", "Ž"),
        ("и\u{306}", "й"),
        ("е\u{308}", "ё"),
        ("s\u{326}", "ș"),
    ] {
        assert_eq!(dots_of(apart), dots_of(whole), "{whole}");
    }
}

#[test]
fn a_glyph_is_loaded_once() {
    let (sim, mut lcd) = lcd_20x2(Charset::FULL);
    lcd.write_str("é").unwrap();
    assert_eq!(bytes_sent(&sim, || lcd.write_str("éé").unwrap()).len(), 2);
    // It also stays loaded while there are empty slots.
    lcd.clear().unwrap();
    lcd.write_str("è").unwrap();
    assert_eq!(bytes_sent(&sim, || lcd.write_str("é").unwrap()).len(), 1);
}

#[test]
fn past_eight_a_character_falls_back_to_its_stand_in() {
    let (sim, mut lcd) = lcd_20x2(Charset::FULL);
    lcd.write_str("àáâãåçèéêŁ€Жà").unwrap();
    assert_drawn(&sim, "àáâãåçèéeLEURZhà");
    assert_eq!(glass(&sim).visible_glyph_changes(), 0);
}

#[test]
fn writing_over_a_glyph_frees_its_slot() {
    let (sim, mut lcd) = lcd_20x2(Charset::FULL);
    lcd.write_str("àáâãåçèé\rŽ").unwrap();
    assert_drawn(&sim, "Žáâãåçèé");
}

#[test]
fn one_flush_reuses_every_slot() {
    let (sim, mut lcd) = lcd_20x2(Charset::FULL);
    let mut screen = Screen::new();
    flush(&mut lcd, &mut screen, "        àáâãåçèé");
    flush(&mut lcd, &mut screen, "бгджзилп");
    assert_drawn(&sim, "бгджзилп        ");
    sim.assert_clean();
}

#[test]
fn a_cell_that_stays_keeps_its_slot_against_newcomers() {
    let (sim, mut lcd) = lcd_20x2(Charset::FULL);
    let mut screen = Screen::new();
    flush(&mut lcd, &mut screen, "   àáâãåçè");
    flush(&mut lcd, &mut screen, "ŽŠČàáâãåçè");
    assert_drawn(&sim, "ŽSCàáâãåçè");
    assert_eq!(glass(&sim).visible_glyph_changes(), 0);
}

#[test]
fn a_stand_in_lasts_only_until_a_slot_is_free() {
    let (sim, mut lcd) = lcd_20x2(Charset::FULL);
    let mut screen = Screen::new();
    flush(&mut lcd, &mut screen, "àáâãåçèéêë");
    assert_eq!(
        bytes_sent(&sim, || flush(&mut lcd, &mut screen, "àáâãåçèéêë")),
        []
    );
    flush(&mut lcd, &mut screen, "xáâãåçèéêë");
    assert_drawn(&sim, "xáâãåçèéêe");

    flush(&mut lcd, &mut screen, "бджзийлпф\nСигнал");
    flush(&mut lcd, &mut screen, "Сигнал\nСигнал");
    assert_drawn(&sim, "Сигнал");
    let rows = glass(&sim).lines();
    assert_eq!(rows[0], rows[1]);
}

#[test]
fn the_users_slots_are_not_taken_until_freed_and_off_screen() {
    let (sim, mut lcd) = lcd_20x2(Charset::FULL);
    (0..7).for_each(|slot| lcd.define_glyph(slot, HEART).unwrap());
    lcd.write_str("éè").unwrap();
    assert_drawn(&sim, "ée");

    lcd.write_str("\u{E000}").unwrap();
    lcd.free_glyph(0).unwrap();
    lcd.write_str("ê").unwrap();
    assert_eq!(
        (glass(&sim).dots(2, 0), glass(&sim).code(3, 0)),
        (HEART_ROWS.to_vec(), Some(b'e'))
    );
    lcd.write_str("\ré  ê").unwrap();
    assert_drawn(&sim, "é  ê");
    assert_eq!(lcd.free_glyph(8), Err(Error::NoSuchSlot));
}

#[test]
fn defining_a_slot_moves_the_drivers_glyph_out_unseen() {
    for asynchronous in [false, true] {
        let mut rig = Setup {
            asynchronous,
            ..Setup::amc2002fr(Link::Gpio4)
        }
        .rig();
        let sim = rig.sim.clone();
        rig.run(&[Call::Write("éxé".into())]);
        let slot = codes(&sim, 1)[0];
        rig.run(&[Call::DefineGlyph(slot, HEART)]);
        assert_drawn(&sim, "éxé");
        assert_eq!(glass(&sim).chip().glyph(slot), HEART_ROWS);
        assert_eq!(glass(&sim).visible_glyph_changes(), 0);

        rig.run(&[Call::Write("àáâãåç".into())]);
        let taken = Call::DefineGlyph(codes(&sim, 1)[0], HEART);
        let sent = sim.record(|| assert_eq!(rig.attempt(&taken), Err(Error::SlotInUse)));
        assert_eq!(sent, []);
    }
}

#[test]
fn the_font_does_not_borrow_a_users_glyph_which_may_change() {
    let (sim, mut lcd) = lcd_20x2(Charset::FULL);
    lcd.define_glyph(0, Glyph::new([0, 16, 8, 4, 2, 1, 0, 0]))
        .unwrap();
    lcd.write_str("\\\u{E000}").unwrap();
    lcd.define_glyph(0, HEART).unwrap();
    assert_drawn(&sim, "\\");
    assert_eq!(glass(&sim).dots(1, 0), HEART_ROWS);
}

#[test]
fn a_raw_code_pins_its_slot_even_through_the_mirror() {
    let (sim, mut lcd) = lcd_20x2(Charset::FULL);
    lcd.write_codes(&[8, 9, 10, 11, 12, 13, 14, 15]).unwrap();
    lcd.write_str("é").unwrap();
    assert_eq!(glass(&sim).code(8, 0), Some(b'e'));
}
