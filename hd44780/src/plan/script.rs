//! The fixed sequences: waking the controller from any state, clear and home.

use lcd_bus::Switch;

use super::{Action, Plan, Step, Wait};
use crate::command::{self, Lines, Width};
use crate::{CursorStyle, EntryMode};

const EIGHT_BITS: u8 = command::function_set(Width::Eight, Lines::One);
const FOUR_BITS: u8 = command::function_set(Width::Four, Lines::One);
const DISPLAY_OFF: u8 = command::display_control(Switch::Off, CursorStyle::Hidden);
const INCREMENT: u8 = command::entry_mode(EntryMode::LeftToRight);

/// The setting that is added to a line's byte as it is sent.
#[derive(Clone, Copy)]
enum With {
    Nothing,
    Lines,
    Display,
    Backlight,
}

/// Every fixed step in the order it runs. An [`Agenda`] picks some.
#[rustfmt::skip]
const SCRIPT: [(Action, u8, With, Wait); 16] = [
    (Action::Pause, 0, With::Nothing, Wait::PowerUp),
    // A reset of the MCU can land in a clear, or with E high so that this latches half a byte.
    (Action::Rest, 0, With::Backlight, Wait::WakeLong),
    // If half a byte is pending, this completes it, at worst as the slow Return Home.
    (Action::Strobe, EIGHT_BITS, With::Lines, Wait::WakeLong),
    // A repair adds these two. A healthy 4-bit controller then takes 0x38, where the usual 0x33 would
    // switch its second line off for a moment. One that is out of step takes a harmless 0x83.
    (Action::Strobe, 0x80, With::Nothing, Wait::WakeShort),
    (Action::Strobe, EIGHT_BITS, With::Lines, Wait::WakeShort),
    // After two more the controller is in 8-bit mode, whatever it was in.
    (Action::Strobe, EIGHT_BITS, With::Lines, Wait::WakeShort),
    (Action::Strobe, EIGHT_BITS, With::Lines, Wait::WakeShort),
    (Action::Strobe, FOUR_BITS, With::Lines, Wait::WakeShort),
    (Action::Instruction, FOUR_BITS, With::Lines, Wait::Instruction),
    (Action::Instruction, EIGHT_BITS, With::Lines, Wait::Instruction),
    (Action::Instruction, DISPLAY_OFF, With::Nothing, Wait::Instruction),
    (Action::Instruction, command::clear(), With::Nothing, Wait::Clear),
    (Action::Instruction, command::home(), With::Nothing, Wait::Clear),
    (Action::Instruction, INCREMENT, With::Nothing, Wait::Instruction),
    (Action::Instruction, DISPLAY_OFF, With::Display, Wait::Instruction),
    (Action::Backlight, 0, With::Backlight, Wait::Instruction),
];

/// The lines of [`SCRIPT`] still to run, one bit each.
#[derive(Clone, Copy, Debug)]
pub(super) struct Agenda(u32);

impl Agenda {
    pub const CLEAR: Self = Self::lines(&[11]);
    pub const HOME: Self = Self::lines(&[12]);
    pub const DISPLAY: Self = Self::lines(&[14]);
    pub const BACKLIGHT: Self = Self::lines(&[15]);
    pub const INIT: Self = Self::lines(&[0, 1, 2, 5, 6, 7, 8, 9, 10, 11, 13, 14]);
    /// Neither clears nor switches the display off, so a healthy one does not blink.
    pub const REPAIR: Self = Self::lines(&[1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 13, 14]);
    const FOUR_BIT_ONLY: Self = Self::lines(&[3, 4, 7, 8]);
    const EIGHT_BIT_ONLY: Self = Self::lines(&[9]);

    const fn lines(lines: &[u8]) -> Self {
        match lines {
            [line, rest @ ..] => Self(1 << *line | Self::lines(rest).0),
            [] => Self(0),
        }
    }

    pub const fn for_width(self, width: Width) -> Self {
        let unwanted = match width {
            Width::Four => Self::EIGHT_BIT_ONLY,
            Width::Eight => Self::FOUR_BIT_ONLY,
        };
        Self(self.0 & !unwanted.0)
    }

    pub fn add(&mut self, more: Self) {
        self.0 |= more.0;
    }

    fn take_first(&mut self) -> Option<usize> {
        let line = (0..SCRIPT.len()).find(|line| self.0 & 1 << line != 0)?;
        self.0 &= self.0 - 1;
        Some(line)
    }
}

impl Plan {
    pub(super) fn script_step(&mut self) -> Option<Step> {
        let &(action, byte, with, wait) = SCRIPT.get(self.agenda.take_first()?)?;
        let setting = match with {
            With::Nothing => 0,
            With::Lines => (self.geometry.lines() as u8) << 2,
            With::Display => (self.settings.display as u8) << 2,
            With::Backlight => self.settings.backlight as u8,
        };
        Some(self.step(action, byte | setting, self.all_controllers(), wait))
    }
}
