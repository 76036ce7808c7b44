//! How to wire a character module.

use core::fmt::{self, Write};

use super::{Character, Contrast};
use crate::Line;
use crate::bus::{Bus, Wire};

pub(super) fn wires(bus: Bus, tolerates_5v: bool, is_dual: bool) -> &'static [Wire] {
    const RS: Wire = (Line::Cd, "RS");
    const RW: Wire = (Line::Rw, "R/W");
    const E: Wire = (Line::E, "E");
    const E2: Wire = (Line::E2, "E2");
    match (bus, tolerates_5v, is_dual) {
        (bus, ..) if bus.is_i2c() => &[(Line::Scl, "SCL"), (Line::Sda, "SDA")],
        (Bus::Hc595, ..) => &[(Line::Sck, "CLK"), (Line::Mosi, "DAT"), (Line::Cs, "LAT")],
        (Bus::S8, ..) => &[
            (Line::Sck, "CLK"),
            (Line::Mosi, "SI"),
            (Line::Cs, "CSB"),
            RS,
        ],
        (_, true, false) => &[RS, RW, E],
        (_, true, true) => &[RS, RW, E, E2],
        (_, false, false) => &[RS, E],
        (_, false, true) => &[RS, E, E2],
    }
}

pub(super) fn explain(
    character: &Character,
    tolerates_5v: bool,
    out: &mut dyn Write,
) -> fmt::Result {
    let (bus, supply_mv) = (character.bus, character.module().ratings().supply_mv());
    // A WS0010 takes either supply. At 5 V its high is 0.9 VDD (page 41), and an ST7036's 0.7 (page 59).
    let is_5v = !supply_mv.contains(&3_300);
    let takes_either = !is_5v && supply_mv.contains(&5_000);
    let is_st7036 = character.contrast_by == Contrast::Command && !bus.is_i2c();
    let must_shift = is_5v && !tolerates_5v;
    let must_tie_rw = !tolerates_5v && !bus.data_lines().is_empty();
    let sentences = [
        (is_5v, "VDD goes to 5 V, and VSS to ground."),
        (!is_5v, "VDD goes to 3.3 V, and VSS to ground."),
        (
            !is_5v && !takes_either,
            "5 V would destroy it with this choice.",
        ),
        (
            takes_either,
            "On 5 V it needs 4.5 V for a high, and so a level shifter in every line.",
        ),
        (
            is_5v && is_st7036,
            "Put a level shifter in every line: on 5 V it needs 3.5 V for a high.\n\
             Its -3v3 twin in `modules` needs none.",
        ),
        (
            is_5v && bus == Bus::Hc595,
            "A 74HC595 on 5 V needs a level shifter to see 3.3 V as high.",
        ),
        (
            bus.is_i2c() && must_shift,
            "Put a level shifter in SCL and SDA, which are pulled up to 5 V.",
        ),
        (
            must_tie_rw,
            "Tie R/W to ground: this board never reads, since that can put 5 V on its pins.",
        ),
        (
            character.contrast_by == Contrast::Pot && !bus.data_lines().is_empty(),
            "V0 goes to the wiper of a 10 kohm pot between VDD and VSS.",
        ),
        (
            character.contrast_by == Contrast::Command,
            "Tie the reset pin high. The module's datasheet has its straps and capacitors.",
        ),
    ];
    let mut wanted = sentences.iter().filter(|(applies, _)| *applies);
    wanted.try_for_each(|(_, sentence)| writeln!(out, "{sentence}"))
}
