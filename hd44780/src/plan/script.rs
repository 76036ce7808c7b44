//! The fixed sequences: waking the controller from any state, clear and home.

use lcd_bus::Switch;

use super::steps::Wait;
use super::{Action, Plan, Step};
use crate::command::{self, Lines, Width};
use crate::{CursorStyle, EntryMode};

// The module's own lines and font are added to these as they are sent.
const EIGHT_BITS: u8 = command::function_set(Width::Eight, Lines::One);
const FOUR_BITS: u8 = command::function_set(Width::Four, Lines::One);

const DISPLAY_OFF: u8 = command::display_control(Switch::Off, CursorStyle::Hidden);
const INCREMENT: u8 = command::entry_mode(EntryMode::LeftToRight);

/// Every fixed step in the order it runs. An [`Agenda`] picks some.
const SCRIPT: [(Action, u8, Wait); 15] = [
    (Action::Pause, 0, Wait::PowerUp),
    // A reset of the MCU can land in a clear, or with E high so that this latches half a byte.
    (Action::Rest, 0, Wait::WakeLong),
    // If half a byte is pending, this completes it, at worst as the slow Return Home.
    (Action::Strobe, EIGHT_BITS, Wait::WakeLong),
    // A repair adds these two. A healthy 4-bit controller then takes 0x38, where the usual 0x33 would
    // switch its second line off for a moment. One that is out of step takes a harmless 0x83.
    (Action::Strobe, 0x80, Wait::WakeShort),
    (Action::Strobe, EIGHT_BITS, Wait::WakeShort),
    // After two more the controller is in 8-bit mode, whatever it was in.
    (Action::Strobe, EIGHT_BITS, Wait::WakeShort),
    (Action::Strobe, EIGHT_BITS, Wait::WakeShort),
    (Action::Strobe, FOUR_BITS, Wait::WakeShort),
    (Action::Instruction, FOUR_BITS, Wait::Instruction),
    (Action::Instruction, EIGHT_BITS, Wait::Instruction),
    (Action::Instruction, DISPLAY_OFF, Wait::Instruction),
    (Action::Instruction, command::clear(), Wait::Clear),
    (Action::Instruction, command::home(), Wait::Clear),
    (Action::Instruction, INCREMENT, Wait::Instruction),
    (Action::Backlight, 0, Wait::None),
];

/// The lines of [`SCRIPT`] still to run, one bit each.
#[derive(Clone, Copy, Debug)]
pub(super) struct Agenda(u16);

impl Agenda {
    pub const NOTHING: Self = Self(0);
    pub const CLEAR: Self = Self::lines(&[11]);
    pub const HOME: Self = Self::lines(&[12]);
    pub const BACKLIGHT: Self = Self::lines(&[14]);
    const INIT: Self = Self::lines(&[0, 1, 2, 5, 6, 7, 8, 9, 10, 11, 13]);
    /// Neither clears nor switches the display off, so a healthy one does not blink.
    const REPAIR: Self = Self::lines(&[1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 13]);
    const FOUR_BIT_ONLY: Self = Self::lines(&[3, 4, 7, 8]);
    const EIGHT_BIT_ONLY: Self = Self::lines(&[9]);

    const fn lines(lines: &[u8]) -> Self {
        match lines {
            [line, rest @ ..] => Self(1 << *line | Self::lines(rest).0),
            [] => Self::NOTHING,
        }
    }

    pub const fn waking(initialised: bool, width: Width) -> Self {
        let wanted = if initialised {
            Self::REPAIR
        } else {
            Self::INIT
        };
        let unwanted = match width {
            Width::Four => Self::EIGHT_BIT_ONLY,
            Width::Eight => Self::FOUR_BIT_ONLY,
        };
        Self(wanted.0 & !unwanted.0)
    }
}

impl Plan {
    pub(super) fn script_step(&mut self) -> Option<Step> {
        let mut line = 0;
        let mut pending = self.agenda.0;
        while pending & 1 == 0 {
            pending = Some(pending >> 1).filter(|&rest| rest != 0)?;
            line += 1;
        }
        self.agenda.0 ^= 1 << line;
        let &(action, byte, wait) = SCRIPT.get(line)?;
        let byte = match byte {
            0 => self.target.backlight as u8,
            FOUR_BITS | EIGHT_BITS => {
                byte | command::function_set(Width::Four, self.geometry.lines())
            }
            _ => byte,
        };
        Some(self.step(action, byte, self.all_controllers(), wait))
    }
}
