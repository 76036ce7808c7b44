//! What a wiring is asked to do, and in which order.

use super::{Plan, Source, UNKNOWN};
use crate::command::{self, SET_DDRAM_ADDRESS};
use crate::{CursorStyle, Profile};

/// One thing for a wiring to do, and how long the controller then needs.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub(crate) action: Action,
    pub(crate) byte: u8,
    pub(crate) controllers: Controllers,
    pub(crate) wait_us: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Only wait.
    Pause,
    /// Lower E and R/W from any state, and switch the backlight on if the byte is 1.
    Rest,
    /// Switch the backlight on if the byte is 1.
    Backlight,
    /// One strobe with RS low. A 4-bit bus sends only the high half.
    Strobe,
    Instruction,
    Data,
}

/// Which enable lines to strobe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Controllers {
    First = 0b01,
    Second = 0b10,
    Both = 0b11,
}

impl Controllers {
    pub(super) const fn at(address: u8) -> Self {
        if address & crate::geometry::SECOND_CONTROLLER == 0 {
            Self::First
        } else {
            Self::Second
        }
    }

    pub(crate) const fn include(self, one: Self) -> bool {
        self as u8 & one as u8 != 0
    }

    pub(crate) fn each(self) -> impl Iterator<Item = Self> {
        [Self::First, Self::Second]
            .into_iter()
            .filter(move |&one| self.include(one))
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Wait {
    None,
    Instruction,
    Data,
    Clear,
    WakeShort,
    WakeLong,
    PowerUp,
}

/// Microseconds for each [`Wait`], margin included.
#[derive(Clone, Copy, Debug)]
pub(super) struct Waits([u16; 7]);

impl Waits {
    #[inline(always)]
    pub fn new(profile: Profile) -> Self {
        let with_margin = |us: u16| us.saturating_add(profile.margin_us());
        Self([
            0,
            with_margin(profile.instruction_us()),
            with_margin(profile.data_us()),
            with_margin(profile.clear_us()),
            // Waking asks for more than 100 µs and 4.1 ms, whatever the oscillator.
            with_margin(profile.instruction_us().max(101)),
            with_margin(profile.clear_us().max(4101)),
            // 40 ms from 2.7 V, and 10 for the supply to get there after the MCU has started.
            with_margin(50_000),
        ])
    }
}

impl Iterator for Plan {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        self.script_step()
            .or_else(|| self.motion?(self))
            .or_else(|| self.upload?(self))
            .or_else(|| self.cell_step())
            .or_else(|| self.cursor_step())
    }
}

impl Plan {
    fn cell_step(&mut self) -> Option<Step> {
        let address = self.sent.address;
        if !self.memory.is_stale(address) {
            return self.memory.first_stale().map(|address| self.seek(address));
        }
        // Past the end of a line this has no RAM behind it, so the next cell gets its address set and
        // nothing depends on how the counter wraps.
        self.sent.address = address.wrapping_add(self.sent.entry.stride());
        self.sent.shift = self.shift_after_character(self.sent.shift, self.sent.entry);
        let code = self.memory.take(address);
        Some(self.step(Action::Data, code, Controllers::at(address), Wait::Data))
    }

    /// Puts the address counter on the cursor, then shows the cursor on that controller alone.
    fn cursor_step(&mut self) -> Option<Step> {
        let position = self.cursor();
        let address = self.cursor_address(position);
        let visible = self.target.cursor != CursorStyle::Hidden;
        let in_use = position.is_some() && self.source != Source::Screen;
        if (visible || in_use) && self.sent.address != address {
            return Some(self.seek(address));
        }
        for index in 0..self.geometry.controllers() {
            let controller = Controllers::at(index << 7);
            let holds_cursor = controller == Controllers::at(address);
            let style = if holds_cursor {
                self.target.cursor
            } else {
                CursorStyle::Hidden
            };
            let control = command::display_control(self.target.display, style);
            let sent = self.sent.control.get_mut(usize::from(index))?;
            if core::mem::replace(sent, control) != control {
                return Some(self.instruction(control, controller));
            }
        }
        None
    }

    /// Once text has passed the last cell, the cursor is shown at the bottom right.
    fn cursor_address(&self, position: Option<(u8, u8)>) -> u8 {
        let (column, row) = position.unwrap_or((
            self.geometry.columns().wrapping_sub(1),
            self.geometry.rows().wrapping_sub(1),
        ));
        self.geometry.address(column, row)
    }

    pub(crate) fn cursor_controller(&self) -> Controllers {
        Controllers::at(self.cursor_address(self.cursor()))
    }

    fn seek(&mut self, address: u8) -> Step {
        self.sent.address = address;
        self.instruction(SET_DDRAM_ADDRESS | address, Controllers::at(address))
    }

    /// The step that a read of this cell starts with.
    pub(crate) fn seek_to_read(&self, address: u8) -> Step {
        self.instruction(SET_DDRAM_ADDRESS | address, Controllers::at(address))
    }

    /// Starts a read, which the front carries out, and returns the wait after a byte of data.
    pub(crate) fn begin_read(&mut self) -> u16 {
        self.begin();
        self.sent.address = UNKNOWN;
        self.wait_us(Wait::Data)
    }

    pub(super) fn all_controllers(&self) -> Controllers {
        if self.geometry.controllers() == 1 {
            Controllers::First
        } else {
            Controllers::Both
        }
    }

    pub(super) fn instruction(&self, byte: u8, controllers: Controllers) -> Step {
        self.step(Action::Instruction, byte, controllers, Wait::Instruction)
    }

    pub(super) fn step(
        &self,
        action: Action,
        byte: u8,
        controllers: Controllers,
        wait: Wait,
    ) -> Step {
        Step {
            action,
            byte,
            controllers,
            wait_us: self.wait_us(wait),
        }
    }

    fn wait_us(&self, wait: Wait) -> u16 {
        self.waits.0.get(wait as usize).copied().unwrap_or(0)
    }
}
