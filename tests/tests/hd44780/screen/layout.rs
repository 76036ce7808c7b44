//! Fields, marquees, logs and big digits on a display, and stand-ins of several cells among them.

use hd44780::{Align, Charset, CursorStyle, Geometry, Hd44780, Module, Pcf8574, PinMap, Screen};
use lcd_sim::Word::{Command, Data};
use lcd_sim::{Bus, CharacterPanel, Sim};
use lcd_tests::character::bytes_sent;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::text::{Bench, ROMS};
use crate::{HEART, glass, lcd_16x4, lcd_20x2};

#[track_caller]
fn assert_spelled(draw: impl FnOnce(&mut Screen<20, 2>), rows: [&str; 2]) {
    let (sim, mut lcd) = lcd_20x2(Charset::LOOKALIKES);
    let mut screen = Screen::new();
    draw(&mut screen);
    lcd.flush(&mut screen).unwrap();
    sim.assert_text(&rows);
    assert_eq!(sim.record(|| lcd.flush(&mut screen).unwrap()), []);
}

#[test]
fn a_wide_stand_in_takes_spare_blanks() {
    for (text, rows) in [
        (
            "«cœur»… 25℃\n1½ 10² m²",
            ["\"coeur\"... 25°C", "1 1/2 10^2 m2"],
        ),
        (
            "cœur      12\n                 25℃",
            ["coeur     12", "                25°C"],
        ),
        (
            "Le cœur a ses raisons que",
            ["Le coeur a ses raiso", "ns que"],
        ),
        (
            "cœur ½ ℉ 10² 456789x\nbelow",
            ["cour ? F 10? 456789x", "below"],
        ),
    ] {
        assert_spelled(|screen| screen.write_str(text), rows);
    }
}

#[test]
fn a_wide_stand_in_is_spelled_out_in_the_last_cells_of_a_40x4() {
    let module = Module::new(Geometry::LCD_40X4);
    let sim = Sim::new(CharacterPanel::hd44780(40, 4), Bus::Pcf8574).unwrap();
    let wiring = Pcf8574::new(sim.i2c(100_000), 0x27, 100_000, PinMap::COMMON_40X4);
    let mut lcd = Hd44780::new(wiring, sim.delay(), module).with_charset(Charset::LOOKALIKES);
    let mut screen = Screen::<40, 4>::new();
    write!(screen.field(0, 3, 40, Align::Right).unwrap(), "25℃").unwrap();
    lcd.flush(&mut screen).unwrap();
    sim.assert_text(&["", "", "", &format!("{:>40}", "25°C")]);
}

#[test]
fn a_field_is_aligned_by_the_cells_of_its_stand_ins() {
    let draw = |screen: &mut Screen<20, 2>| {
        screen.write_str("|     |       |    |\n|    |   |");
        for (column, row, cells, align, text) in [
            (1, 0, 5, Align::Right, "25℃"),
            (7, 0, 7, Align::Center, "æ…"),
            (15, 0, 4, Align::Left, "ﬁ"),
            (1, 1, 4, Align::Right, "cœur"),
            (6, 1, 3, Align::Left, "25℃"),
        ] {
            screen
                .field(column, row, cells, align)
                .unwrap()
                .write_str(text);
        }
    };
    assert_spelled(draw, ["| 25°C| ae... |fi  |", "|cour|25C|"]);
}

#[test]
fn a_field_over_part_of_another_moves_none_of_the_rest() {
    let draw = |screen: &mut Screen<20, 2>| {
        write!(screen.field(0, 0, 20, Align::Left).unwrap(), "0123456789").unwrap();
        write!(screen.field(2, 0, 4, Align::Left).unwrap(), "ﬁ").unwrap();
    };
    assert_spelled(draw, ["01fi  6789", ""]);
}

#[test]
fn a_character_that_finds_no_slot_keeps_its_one_cell() {
    let (sim, mut lcd) = lcd_20x2(Charset::FULL);
    let mut screen = Screen::<20, 2>::new();
    screen.write_str("àáâãåçèé\ncœur 5€ Жψ m² 10²");
    lcd.flush(&mut screen).unwrap();
    // `102` would be another number.
    assert_eq!(glass(&sim).lines()[1], "cour 5E Zy m2 10?   ");
}

#[test]
fn a_wide_stand_in_moves_the_cursor_and_not_a_bar() {
    let (sim, mut lcd) = lcd_20x2(Charset::LOOKALIKES);
    lcd.set_cursor_style(CursorStyle::Blink).unwrap();
    let mut screen = Screen::<20, 2>::new();
    screen.write_str("œœ \nNom: Lætitia");
    screen.draw_bar(3, 0, 2, 10).unwrap();
    lcd.flush(&mut screen).unwrap();
    sim.assert_text(&["oeo██", "Nom: Laetitia"]);
    assert_eq!(glass(&sim).cursor(), Some((13, 1)));
}

#[test]
fn with_every_slot_the_users_a_screen_falls_back_to_lookalikes() {
    let (sim, mut lcd) = lcd_20x2(Charset::FULL);
    (0..8).for_each(|slot| lcd.define_glyph(slot, HEART).unwrap());
    let mut screen = Screen::<20, 2>::new();
    screen.write_str("«cœur» 5 €");
    lcd.flush(&mut screen).unwrap();
    sim.assert_text(&["\"coeur\" 5 EUR", ""]);
}

#[test]
fn layout_costs_only_the_cells_that_change() {
    let (sim, mut lcd) = lcd_16x4(Charset::ROM);
    let mut screen = Screen::<16, 4>::new();
    let mut cost = |draw: &dyn Fn(&mut Screen<16, 4>)| {
        draw(&mut screen);
        bytes_sent(&sim, || lcd.flush(&mut screen).unwrap())
    };
    cost(&|screen| {
        screen
            .field(8, 1, 8, Align::Right)
            .unwrap()
            .write_str("Vol 12")
    });
    let sent = cost(&|screen| {
        screen
            .field(8, 1, 8, Align::Right)
            .unwrap()
            .write_str("Vol 13")
    });
    assert_eq!(sent, [Command(0xCF), Data(b'3'.into())]);

    cost(&|screen| screen.draw_marquee(0, 0, 6, "aaaabbbb", 0).unwrap());
    let sent = cost(&|screen| screen.draw_marquee(0, 0, 6, "aaaabbbb", 1).unwrap());
    assert_eq!(sent, [Command(0x83), Data(b'b'.into())]);

    // From 8 to 9, only the bottom left cell changes: to the bar in slot 6.
    cost(&|screen| {
        screen
            .big_digits(0, 2, 7, Align::Left)
            .unwrap()
            .write_str("88")
    });
    let sent = cost(&|screen| {
        screen
            .big_digits(0, 2, 7, Align::Left)
            .unwrap()
            .write_str("89")
    });
    assert_eq!(sent, [Command(0xD4), Data(6)]);

    cost(&|screen| {
        screen.clear();
        screen.log().write_str("Try 1\nTry 2\nTry 3\nTry 4\n");
    });
    assert_eq!(
        cost(&|screen| screen.log().write_str("Try 5\n")).len(),
        4 * 2
    );
    sim.assert_text(&["Try 2", "Try 3", "Try 4", "Try 5"]);
}

#[test]
fn big_digits_have_their_dots_on_every_rom() {
    for (rom, _) in ROMS {
        let Bench { sim, mut lcd } = Bench::new(rom, Charset::ROM);
        let mut screen = Screen::<20, 2>::new();
        screen
            .big_digits(0, 0, 7, Align::Left)
            .unwrap()
            .write_str("2:7");
        lcd.flush(&mut screen).unwrap();
        let glass = glass(&sim);
        let line = |row, y: usize| Vec::from_iter((0..7).map(|column| glass.dots(column, row)[y]));
        assert_eq!(line(0, 0), [31, 31, 31, 0, 31, 31, 31], "{rom:?}");
        assert_eq!(line(0, 3), [0, 0, 31, 14, 0, 0, 31], "{rom:?}");
        assert_eq!(line(0, 6), [31, 31, 31, 0, 0, 0, 31], "{rom:?}");
        assert_eq!(line(1, 3), [31, 0, 0, 14, 0, 0, 31], "{rom:?}");
        assert_eq!(line(1, 6), [31, 31, 31, 0, 0, 0, 31], "{rom:?}");
    }
}

#[test]
fn without_slots_big_digits_are_made_of_ascii() {
    let (sim, mut lcd) = lcd_20x2(Charset::ROM);
    (0..8).for_each(|slot| lcd.define_glyph(slot, HEART).unwrap());
    let mut screen = Screen::<20, 2>::new();
    screen
        .big_digits(0, 0, 20, Align::Left)
        .unwrap()
        .write_str("2:0");
    lcd.flush(&mut screen).unwrap();
    sim.assert_text(&["==█.█^█", "█__.█_█"]);
}

fn any_text() -> impl Strategy<Value = String> {
    let awkward = Vec::from_iter("a1  \n\r\t\u{301}\u{323}\u{338}がœ…℃½㎯ыЖΞệ€\u{E000}".chars());
    vec(prop_oneof![3 => select(awkward), 1 => any::<char>()], 0..50).prop_map(String::from_iter)
}

fn any_charset() -> impl Strategy<Value = Charset> {
    select(vec![Charset::ROM, Charset::LOOKALIKES, Charset::FULL])
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, failure_persistence: None, ..Default::default() })]

    #[test]
    fn on_the_display_a_field_touches_no_cell_outside_itself(
        text in any_text(),
        (column, cells, row) in (0..20u8, 0..=20u8, 0..2u8),
        align in select(vec![Align::Left, Align::Center, Align::Right]),
        (step, is_over_a_field) in any::<(Option<u32>, bool)>(),
        charset in any_charset(),
    ) {
        let (sim, mut lcd) = lcd_20x2(charset);
        let mut screen = Screen::<20, 2>::new();
        let background = "ab  cd    e f  ghi  ".repeat(2);
        screen.write_str(&background);
        if is_over_a_field {
            screen.field(0, row, 20, Align::Left).unwrap().write_str(&background);
        }
        let cells = cells.min(20 - column);
        match step {
            Some(step) => screen.draw_marquee(column, row, cells, &text, step).unwrap(),
            None => screen.field(column, row, cells, align).unwrap().write_str(&text),
        }
        lcd.flush(&mut screen).unwrap();
        let glass = glass(&sim);
        for (index, code) in (0..).zip(background.bytes()) {
            if index / 20 != row || !(column..column + cells).contains(&(index % 20)) {
                assert_eq!(glass.code(index % 20, index / 20), Some(code));
            }
        }
    }

    #[test]
    fn any_text_leaves_driver_and_model_in_step(
        texts in vec(any_text(), 1..4),
        (rom, _) in select(ROMS.to_vec()),
        charset in any_charset(),
    ) {
        let Bench { sim, mut lcd } = Bench::new(rom, charset);
        lcd.set_cursor_style(CursorStyle::Blink).unwrap();
        let mut screen = Screen::<20, 2>::new();
        for text in texts {
            lcd.home().unwrap();
            lcd.write_str(&text).unwrap();
            assert_eq!(glass(&sim).cursor(), lcd.cursor().or(Some((19, 1))));
            screen.log().word_wrap().write_str(&text);
            lcd.flush(&mut screen).unwrap();
            assert_eq!(glass(&sim).cursor(), lcd.cursor().or(Some((19, 1))));
            assert_eq!(sim.record(|| lcd.flush(&mut screen).unwrap()), []);
            // The driver's copy of the cells and glyphs is what the model holds.
            let before = sim.picture();
            lcd.refresh_text().unwrap();
            assert_eq!(sim.picture(), before);
        }
        sim.assert_clean();
    }
}
