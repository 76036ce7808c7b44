//! A stand-in of several cells never pushes out the user's own characters.

use hd44780::{Align, Charset, EntryMode, Font, Screen};
use lcd_sim::Sim;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::{HEART, glass, lcd_16x4, lcd_20x2};

#[test]
fn a_full_field_shortens_its_stand_ins() {
    for (charset, text, shown) in [
        (Charset::LOOKALIKES, "€1250", "E1250"),
        (Charset::FULL, "≥100", "?100"),
    ] {
        for align in [Align::Left, Align::Center, Align::Right] {
            let (sim, mut lcd) = lcd_20x2(charset);
            let (mut screen, cells) = (Screen::<20, 2>::new(), shown.len() as u8);
            screen.field(0, 0, cells, align).unwrap().write_str(text);
            screen.draw_marquee(0, 1, cells, text, 3).unwrap();
            lcd.flush(&mut screen).unwrap();
            sim.assert_text(&[shown, shown]);
        }
    }
}

#[test]
fn an_exponent_that_starts_a_row_is_no_power_of_the_digit_before_it() {
    let (sim, mut lcd) = lcd_20x2(Charset::LOOKALIKES);
    let mut screen = Screen::<20, 2>::new();
    screen.write_str("Oven             215\n² see note");
    lcd.flush(&mut screen).unwrap();
    sim.assert_text(&["Oven             215", "2 see note"]);
}

#[test]
fn a_line_at_the_cursor_stays_in_its_rows() {
    let padded = format!("{:20}\n{:20}", "5 €", "6 €");
    for (text, rows) in [
        (
            "Blåbærsyltetøy  12kr\nTotal           12kr",
            ["Blabarsyltetoy  12kr", "Total           12kr"],
        ),
        // Only as many are shortened as have to be, the last first.
        ("cœur et sœur 1234 €\nx", ["coeur et sour 1234 E", "x"]),
        ("€1234567890123456 7\nx", ["E1234567890123456 7", "x"]),
        // Padding makes way.
        (&padded, ["5 EUR", "6 EUR"]),
    ] {
        let (sim, mut lcd) = lcd_20x2(Charset::LOOKALIKES);
        lcd.write_str(text).unwrap();
        sim.assert_text(&rows);
        lcd.clear().unwrap();
        text.chars().for_each(|one| write!(lcd, "{one}").unwrap());
        sim.assert_text(&rows);
        assert_eq!(lcd.dropped(), 0);
    }
}

#[test]
fn a_line_that_runs_on_anyway_keeps_its_stand_ins() {
    let (sim, mut lcd) = lcd_20x2(Charset::LOOKALIKES);
    lcd.write_str("Le cœur a ses raisons que").unwrap();
    sim.assert_text(&["Le coeur a ses raiso", "ns que"]);
    lcd.write_codes(b" la raison igno").unwrap();
    sim.assert_text(&["Le cour a ses raison", "s que la raison igno"]);
}

#[test]
fn narrow_stand_ins_cover_only_the_cells_that_were_counted() {
    for charset in [
        Charset::LOOKALIKES,
        Charset::new(&[Font::PUNCTUATION, Font::LATIN]),
    ] {
        let (sim, mut lcd) = lcd_20x2(charset.with_narrow_stand_ins());
        (0..8).for_each(|slot| lcd.define_glyph(slot, HEART).unwrap());
        lcd.set_cursor(12, 0).unwrap();
        lcd.write_str("12kr\rBlåbær €1½  ").unwrap();
        sim.assert_text(&["Blabar E1?  12kr", ""]);
        let mut screen = Screen::<20, 2>::new();
        screen.write_str("cœur 10²");
        lcd.flush(&mut screen).unwrap();
        sim.assert_text(&["cour 10?", ""]);
    }
}

/// Characters on A00 with their stand-ins, whole and shortened. None of the others is in a stand-in.
const WIDE: [(char, &str, &str); 5] = [
    ('€', "EUR", "E"),
    ('œ', "oe", "o"),
    ('≥', ">=", "?"),
    ('ы', "bI", "y"),
    ('㎯', "rad/s2", "?"),
];

fn text(most: usize, more: &str) -> impl Strategy<Value = String> + use<> {
    let plain = select(Vec::from_iter("xwz345   ".chars().chain(more.chars())));
    let wide = select(WIDE.map(|(character, ..)| character).to_vec());
    vec(prop_oneof![3 => plain, 1 => wide], 0..=most).prop_map(String::from_iter)
}

/// Whether `shown` has each character of `text` in turn, and nothing else but blanks.
fn spells(shown: &str, text: &str) -> bool {
    let (shown, mut text) = (shown.trim_start(), text.trim_start().chars());
    let Some(first) = text.next() else {
        return shown.is_empty();
    };
    let plain = first.to_string();
    let wide = WIDE.iter().find(|wide| wide.0 == first);
    let forms = wide.map_or([&*plain; 2], |&(_, whole, short)| [whole, short]);
    let mut rests = forms.iter().filter_map(|form| shown.strip_prefix(form));
    rests.any(|rest| spells(rest, text.as_str()))
}

#[track_caller]
fn assert_spells(sim: &Sim, text: &str) {
    let shown = glass(sim).lines().concat();
    assert!(spells(&shown, text), "{shown:?} is not {text:?}");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, failure_persistence: None, ..Default::default() })]

    #[test]
    fn text_that_fits_a_field_shows_whole(
        (text, spare) in (text(12, ""), 0..4usize),
        align in select(vec![Align::Left, Align::Center, Align::Right]),
    ) {
        let (sim, mut lcd) = lcd_16x4(Charset::LOOKALIKES);
        let mut screen = Screen::<16, 4>::new();
        let cells = text.chars().count() + spare;
        screen.field(1, 1, cells as u8, align).unwrap().write_str(&text);
        lcd.flush(&mut screen).unwrap();
        assert_spells(&sim, &text);
    }

    #[test]
    fn what_a_screen_holds_shows_whole_however_it_flowed(text in text(90, "\n"), flow in 0..4) {
        let (sim, mut lcd) = lcd_16x4(Charset::LOOKALIKES);
        let mut screen = Screen::<16, 4>::new();
        match flow {
            0 => screen.write_str(&text),
            1 => screen.word_wrap().write_str(&text),
            2 => screen.log().write_str(&text),
            _ => screen.log().word_wrap().write_str(&text),
        }
        lcd.flush(&mut screen).unwrap();
        assert_spells(&sim, &screen.to_string());
    }

    #[test]
    fn text_at_the_cursor_shows_what_it_would_at_one_cell_a_character(
        pieces in vec(prop_oneof![8 => text(20, ""), 2 => text(1, ""), 1 => Just("\n".into())], 1..8),
        column in 0..16u8,
        is_reversed in any::<bool>(),
    ) {
        let (sim, mut lcd) = lcd_16x4(Charset::LOOKALIKES);
        let mut screen = Screen::<16, 4>::new();
        screen.set_cursor(column, 0).unwrap();
        if is_reversed {
            lcd.set_entry_mode(EntryMode::RightToLeft).unwrap();
        }
        lcd.set_cursor(if is_reversed { 15 - column } else { column }, 0).unwrap();
        for piece in &pieces {
            screen.write_str(piece);
            lcd.write_str(piece).unwrap();
            let mut rows = glass(&sim).lines();
            if is_reversed {
                rows = rows.iter().map(|row| row.chars().rev().collect()).collect();
            }
            // No row is reached early, so a later line starts where the screen's does.
            let used = screen.cursor().map_or(4, |(column, row)| row + u8::from(column > 0));
            assert!(spells(&rows[..used.into()].concat(), &screen.to_string()), "{rows:?} is not {screen:?}");
            assert_eq!(rows[used.into()..].concat().trim(), "");
            assert_eq!(lcd.dropped(), screen.dropped());
        }
    }
}
