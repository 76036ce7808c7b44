//! Where a relative of the HD44780 takes the traffic in its own way.

use super::{Hd44780, Transfer};
use crate::Rule;
use crate::character::instruction::Instruction;
use crate::character::relative::Relative;
use crate::model::Access;
use crate::report::Report;

/// From switching an ST703x's follower on until its voltage is stable.
const FOLLOWER_WAIT: u32 = 200_000_000;
/// This many nibbles of 0 put a WS0010 back in step.
const SYNC_NIBBLES: u8 = 5;

/// What a relative remembers of the traffic. A module with one has only one controller.
#[derive(Default)]
pub(super) struct History {
    /// False after an upset, of which the driver cannot know.
    owes_follower_wait: bool,
    follower_started: Option<u64>,
    voltage_unchecked: bool,
    zero_nibbles: u8,
    /// Whether only function sets have come since a WS0010 was put back in step.
    is_just_in_step: bool,
    /// The font table that data last met, until a function set with the display off or a warning.
    table_in_use: Option<u8>,
}

impl History {
    pub fn at_power_on() -> Self {
        History {
            owes_follower_wait: true,
            ..Self::default()
        }
    }
}

impl Hd44780 {
    /// Returns false if `byte` is an instruction that an HD44780 has too.
    pub(super) fn execute_own_instruction(&mut self, byte: u8, report: &mut Report) -> bool {
        let (chip, history) = (&mut self.glass.chips[0], &mut self.history);
        let was_showing = chip.shows_text();
        let is_own = match &mut chip.relative {
            Relative::None => false,
            Relative::Ws0010(state) => state.execute(byte, report),
            Relative::St703x(state) => {
                let is_own = state.execute(byte, report);
                history.voltage_unchecked |= is_own;
                if state.follower_on && std::mem::take(&mut history.owes_follower_wait) {
                    history.follower_started = Some(report.now());
                }
                if let Some(address) = state.icon_address(byte) {
                    chip.set_icon_address(address);
                }
                is_own
            }
        };
        report.blankings += u64::from(was_showing && !chip.shows_text());
        is_own
    }

    /// Gives the relative its own bits of a common instruction. Returns what is left of it.
    pub(super) fn as_relative_takes_it(
        &mut self,
        mut instruction: Instruction,
        byte: u8,
        report: &mut Report,
    ) -> Instruction {
        let (chip, history) = (&mut self.glass.chips[0], &mut self.history);
        let (is_on, is_eight_bit) = (chip.is_display_on(), chip.is_eight_bit());
        match (&mut chip.relative, &mut instruction) {
            (Relative::St703x(state), Instruction::Function { tall_font, .. }) => {
                state.take_function_set(byte);
                *tall_font = false;
            }
            (Relative::St703x(_), Instruction::Display { on: true, .. }) => {
                report.require(
                    Rule::InitWait,
                    history.follower_started.take(),
                    FOLLOWER_WAIT,
                );
                history.voltage_unchecked |= !is_on;
            }
            (Relative::Ws0010(state), Instruction::Function { eight_bit, .. }) => {
                if !is_on {
                    history.table_in_use = None;
                } else if state.font_table != byte & 3 && !history.is_just_in_step {
                    history.table_in_use = None;
                    warn_of_font_table(report);
                }
                state.font_table = byte & 3;
                *eight_bit &= is_eight_bit || self.pulled_up == 0;
            }
            (_, Instruction::Home) => {}
            _ => history.is_just_in_step = false,
        }
        instruction
    }

    /// Looks at each strobe that is written, once it has had its usual effect.
    pub(super) fn count_zero_nibbles(&mut self, strobe: Transfer, report: &mut Report) {
        let (chip, history) = (&self.glass.chips[0], &mut self.history);
        let is_nibble = self.pulled_up != 0 || !chip.is_eight_bit();
        let is_zero = is_nibble && !strobe.is_data && strobe.byte >> 4 == 0;
        if !is_zero || !matches!(chip.relative, Relative::Ws0010(_)) {
            history.zero_nibbles = 0;
            return;
        }
        history.zero_nibbles = history.zero_nibbles.saturating_add(1);
        if history.zero_nibbles < SYNC_NIBBLES {
            return;
        }
        history.is_just_in_step = true;
        if !chip.is_eight_bit() {
            report.command(&[], "five nibbles of 0: a lower half comes next");
            self.ports[0].half = Some(Transfer {
                access: Access::Write,
                byte: 0,
                ..strobe
            });
        }
    }

    /// Page 43 puts a function set straight after a WS0010's five nibbles, with the display on or off.
    /// If that changes the table, it is blamed only when data comes before it has been repeated.
    pub(super) fn check_font_table(&mut self, report: &mut Report) {
        if let Relative::Ws0010(state) = self.glass.chip().relative
            && let Some(before) = self.history.table_in_use.replace(state.font_table)
            && before != state.font_table
        {
            warn_of_font_table(report);
        }
    }

    pub(super) fn check_lcd_voltage(&mut self, report: &mut Report) {
        let chip = self.glass.chip();
        if let (Relative::St703x(state), true) = (&chip.relative, chip.is_display_on())
            && std::mem::take(&mut self.history.voltage_unchecked)
        {
            state.check_lcd_voltage(report);
        }
    }

    /// Switches on what a relative needs to show text, for a capture that missed its start.
    pub(super) fn assume_relative_initialised(&mut self) {
        if let Relative::St703x(state) = &mut self.glass.chips[0].relative {
            state.assume_initialised();
        }
        self.history = History::default();
    }
}

/// Page 31 of the WS0010's datasheet.
fn warn_of_font_table(report: &mut Report) {
    let seen = "a change of font table while the display is on";
    report.warning(Rule::Unspecified, seen, "it switched off first");
}
