//! Winstar's WS0010 OLED controller. Page numbers are those of its datasheet, revision A.

use crate::character::rom::ASCII_ONLY;
use crate::report::Report;
use crate::{CustomRom, Rom, Rule};

/// The registers that a WS0010 has beyond an HD44780's, from [`Sim::ws0010`].
///
/// It listens 500 ms after power-on. A clear keeps it busy for 6.2 ms, and nothing else takes any
/// time. Its lines have 64 cells. In 4-bit mode, five nibbles of 0 put it back in step, so that
/// the next nibble is the lower half of an instruction (page 43).
///
/// Where the datasheet is unclear, the model assumes this:
///
/// - With four data lines it never returns to 8-bit mode, so an HD44780's three nibbles of 3 do
///   not put it back in step.
/// - The address counter runs on from `27` to `28`, not to the second line.
/// - A function set works while the display is on, but a change of font table then is a warning.
///   Straight after the five nibbles, it is one only if text was written in the old table, and more
///   comes before the function set has been repeated with the display off.
/// - Graphic mode is not drawn: the glass is blank in it, and data is dropped.
///
/// [`Sim::ws0010`]: crate::Sim::ws0010
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ws0010State {
    /// `FT`: 0 is [`Rom::A00`], 2 is [`Rom::Cyrillic`] and 3 is [`Rom::St7066_0B`]. Of table 1 the
    /// model knows only the ASCII. Tables 1 and 3 are forbidden in 4-bit mode.
    pub font_table: u8,
    /// `G/C`.
    pub graphic_mode: bool,
    /// `PWR`: the converter that lights the dots is on.
    pub power_on: bool,
}

impl Ws0010State {
    pub(in crate::character) const AFTER_RESET: Self = Ws0010State {
        font_table: 0,
        graphic_mode: false,
        power_on: true,
    };

    pub(super) fn rom(&self) -> CustomRom {
        match self.font_table {
            0 => CustomRom::new(Rom::A00, &[]),
            1 => ASCII_ONLY,
            2 => CustomRom::new(Rom::Cyrillic, &[]),
            _ => CustomRom::new(Rom::St7066_0B, &[]),
        }
    }

    /// Runs and lists an instruction that an HD44780 would take otherwise (pages 24 and 30).
    /// Returns false for any other.
    pub(in crate::character) fn execute(&mut self, byte: u8, report: &mut Report) -> bool {
        match (byte, byte & 3) {
            (0x00, _) => report.command(&[byte], "no operation"),
            (0x03, _) => {
                report.command(&[byte], "reserved for tests");
                report.violation(Rule::ReservedCommand, "03", "02 to return home");
            }
            (0x10..=0x1F, 1 | 2) => report.undefined_command(byte),
            (0x10..=0x1F, 3) => {
                (self.graphic_mode, self.power_on) = (byte & 8 != 0, byte & 4 != 0);
                let mode = if self.graphic_mode {
                    "graphic"
                } else {
                    "character"
                };
                let power = if self.power_on { "on" } else { "off" };
                report.command(&[byte], format_args!("{mode} mode, power {power}"));
            }
            _ => return false,
        }
        true
    }

    pub(super) fn check_data(&self, eight_bit: bool, report: &mut Report) {
        if self.font_table % 2 == 1 && !eight_bit {
            let seen = format!("font table {} in 4-bit mode", self.font_table);
            report.violation(Rule::Setting, seen, "table 0 or 2");
        }
        if self.graphic_mode {
            let seen = "graphic mode, which the model does not draw";
            report.warning(Rule::Unspecified, seen, "a check on a real module");
        }
    }

    pub(super) fn scramble(&mut self, random: &mut fastrand::Rng) {
        *self = Ws0010State {
            font_table: random.u8(..4),
            graphic_mode: random.bool(),
            power_on: random.bool(),
        };
    }
}
