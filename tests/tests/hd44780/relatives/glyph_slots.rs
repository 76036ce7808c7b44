//! An ST7032 whose glass leaves it six glyph slots or none (its datasheet, page A2).

use hd44780::{Error, Module, Supply};
use lcd_sim::CharacterPanel as Panel;
use lcd_tests::character::{Call::*, Link, Rig, Setup};

use crate::{HEART, HEART_ROWS, codes, glass};

/// Eight letters that the ROM lacks.
const POLISH: &str = "ąćęłńśźż";

fn rigs(slots: u8) -> [Rig; 2] {
    let panel = Panel::AQM0802.with_glyph_slots(slots);
    let module = Module::aqm0802(Supply::V3_3).with_glyph_slots(slots);
    let setup = Setup::new(panel, module, Link::NativeI2c(400_000));
    setup.on_both_fronts().map(Setup::rig)
}

#[test]
fn letters_get_the_slots_that_there_are_and_then_their_stand_ins() {
    for slots in [8, 6, 0] {
        for call in [Write(POLISH.into()), Flush(POLISH.into())] {
            for mut rig in rigs(slots) {
                rig.run(&[call.clone(), RefreshText]);
                let shown = &glass(&rig.sim).lines()[0];
                let is_glyph = |cell: char| ('\u{E000}'..='\u{E007}').contains(&cell);
                let glyphs = shown.chars().filter(|&cell| is_glyph(cell)).count();
                assert_eq!(glyphs, slots.into(), "{shown}");
                let mut cells = shown.chars().zip("acelnszz".chars());
                assert!(cells.all(|(cell, plain)| is_glyph(cell) || cell == plain));
                rig.sim.assert_clean();
            }
        }
    }
}

#[test]
fn a_slot_that_the_glass_lacks_is_an_error_and_sends_nothing() {
    for slots in [6, 0] {
        for mut rig in rigs(slots) {
            for slot in slots..8 {
                assert_eq!(
                    rig.attempt(&DefineGlyph(slot, HEART)),
                    Err(Error::NoSuchSlot)
                );
            }
            assert_eq!(rig.sim.fault_points(), 0);
            rig.run(&[Write("\u{E006}\u{E007}".into())]);
            assert_eq!(codes(&rig.sim, 2), b"??");
        }
    }
}

#[test]
fn the_codes_above_six_slots_stay_characters_when_a_glyph_moves() {
    for mut rig in rigs(6) {
        // The letter takes slot 5, which code 0D would repeat on other glass.
        rig.run(&[Write("ł".into()), WriteCodes(vec![0x06, 0x07, 0x0D])]);
        let letter = glass(&rig.sim).dots(0, 0);
        rig.run(&[DefineGlyph(5, HEART), Write("\u{E005}".into())]);
        rig.sim.assert_text(&["\u{E004}↓→•\u{E005}", ""]);
        assert_eq!(glass(&rig.sim).dots(0, 0), letter);
        assert_eq!(glass(&rig.sim).dots(4, 0), HEART_ROWS);
    }
}
