//! The order in which the controller is brought in line with what is wanted.

use core::mem::take;

use lcd_bus::Switch;

use super::{Address, CursorMove, Enable, Health, Plan, Source, Step};
use crate::command::{self, SET_CGRAM_ADDRESS, SET_DDRAM_ADDRESS};
use crate::{CursorStyle, EntryMode};

/// The stages of a call, in order. Each queues one step at a time, until it has nothing left to send.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Phase {
    /// Follows a raw instruction, and lets more of them come before the repair.
    Raw,
    // Initialising by instruction.
    PowerUp,
    SetUpWiring,
    WakeUp,
    Configure,
    DisplayOff,
    Clear,
    Home,
    Increment,
    Display,
    Backlight,
    // The contents.
    RestoreShift,
    Glyphs,
    Cells,
    // What the user's next text needs.
    EntryMode,
    Shift,
    HideCursor,
    Address,
    ShowCursor,
    Done,
}

impl Phase {
    /// From here on a phase sends only what differs, so it is safe to go through them again.
    pub const FIRST_WHEN_AWAKE: Self = Self::Clear;

    const fn following(self) -> Self {
        match self {
            Self::Raw => Self::PowerUp,
            Self::PowerUp => Self::SetUpWiring,
            Self::SetUpWiring => Self::WakeUp,
            Self::WakeUp => Self::Configure,
            Self::Configure => Self::DisplayOff,
            Self::DisplayOff => Self::Clear,
            Self::Clear => Self::Home,
            Self::Home => Self::Increment,
            Self::Increment => Self::Display,
            Self::Display => Self::Backlight,
            Self::Backlight => Self::RestoreShift,
            Self::RestoreShift => Self::Glyphs,
            Self::Glyphs => Self::Cells,
            Self::Cells => Self::EntryMode,
            Self::EntryMode => Self::Shift,
            Self::Shift => Self::HideCursor,
            Self::HideCursor => Self::Address,
            Self::Address => Self::ShowCursor,
            Self::ShowCursor | Self::Done => Self::Done,
        }
    }
}

impl Iterator for Plan {
    type Item = Step;

    #[inline(never)]
    fn next(&mut self) -> Option<Step> {
        while self.queued.is_none() {
            if let Some(us) = self.sent.owed_wait_us.take() {
                return Some(Step::Wait(us));
            }
            if self.phase == Phase::Done {
                return None;
            }
            self.run_phase();
            if self.queued.is_none() && self.sent.owed_wait_us.is_none() {
                (self.phase, self.step_index) = (self.phase.following(), 0);
            } else {
                self.step_index += 1;
            }
        }
        self.queued.take()
    }
}

// The functions that are kept out of line each make the driver smaller on a Cortex-M0.
impl Plan {
    /// Queues the phase's next step or wait, if it has one.
    #[inline(never)]
    fn run_phase(&mut self) {
        match self.phase {
            Phase::PowerUp => self.power_up(),
            Phase::SetUpWiring => self.set_up_wiring(),
            Phase::WakeUp => self.run_list(self.wake_up_list()),
            Phase::Configure => self.run_list(self.controller.configuration),
            Phase::DisplayOff => self.display_off(),
            Phase::Clear => self.send_clear(),
            Phase::Home => self.send_home(),
            Phase::Increment => self.increment(),
            Phase::Display => self.send_display(),
            Phase::Backlight => self.send_backlight(),
            // A repair has undone the shift, and the text should not stay displaced while it is sent.
            Phase::RestoreShift if self.source == Source::Cursor => {}
            Phase::RestoreShift | Phase::Shift => {
                if let Some(motion) = self.motion {
                    (motion.send_shift)(self);
                }
            }
            Phase::Glyphs => self.send_glyph(),
            Phase::Cells => self.send_stale_cell(),
            Phase::EntryMode => self.send_entry(self.wanted.settings.entry),
            Phase::HideCursor | Phase::ShowCursor => {
                if let Some(send) = self.send_cursor_style {
                    send(self);
                }
            }
            Phase::Address => self.point_at_cursor(),
            Phase::Raw | Phase::Done => {}
        }
    }

    fn display_off(&mut self) {
        if self.sent.health == Health::Cold && self.step_index == 0 {
            self.instruction(command::display_control(Switch::Off, CursorStyle::Hidden));
        }
    }

    fn send_clear(&mut self) {
        if take(&mut self.sent.needs_clear) {
            self.sent.entry = self.sent.entry.map(EntryMode::after_clear);
            self.return_home(command::clear());
        }
    }

    fn send_home(&mut self) {
        if take(&mut self.sent.needs_home) {
            self.return_home(command::home());
        }
    }

    fn return_home(&mut self, byte: u8) {
        // Not every clone resets its address counter.
        (self.sent.shift, self.sent.address) = (0, Address::Unknown);
        self.instruction(byte);
        self.wait(self.profile.clear_us().into());
    }

    /// Whether stale cells go in the user's entry mode. A repaint would scroll in it, and of two
    /// controllers only one would shift.
    fn keeps_entry_mode(&self) -> bool {
        self.source == Source::Cursor && self.enables == Enable::First
    }

    fn increment(&mut self) {
        if self.sent.entry.is_none()
            // In another mode a glyph would load backwards.
            || self.wanted.glyphs.stale_slot().is_some()
            || !self.keeps_entry_mode() && self.wanted.cells.first_stale().is_some()
        {
            self.send_entry(EntryMode::LeftToRight);
        }
    }

    fn send_entry(&mut self, mode: EntryMode) {
        if self.sent.entry.replace(mode) != Some(mode) {
            self.instruction(command::entry_mode(mode));
        }
    }

    fn send_display(&mut self) {
        if take(&mut self.sent.needs_display) {
            self.display_control(CursorStyle::Hidden, self.enables);
        }
    }

    fn send_backlight(&mut self) {
        if take(&mut self.sent.needs_backlight) {
            self.queued = Some(Step::Backlight(self.backlight()));
            self.wait(self.profile.instruction_us().into());
        }
    }

    fn send_glyph(&mut self) {
        let glyphs = &mut self.wanted.glyphs;
        if let Address::Glyph { slot, row } = self.sent.address {
            if row < glyphs.height() {
                let dots = glyphs.row(slot, row);
                self.sent.address = Address::Glyph { slot, row: row + 1 };
                return self.data(dots, self.enables);
            }
            // Only now has the last row arrived.
            glyphs.mark_sent(slot);
            self.sent.address = Address::Unknown;
        }
        if let Some(slot) = glyphs.stale_slot() {
            self.sent.address = Address::Glyph { slot, row: 0 };
            self.instruction(self.set_glyph_address(slot));
        }
    }

    fn send_stale_cell(&mut self) {
        match (self.wanted.cells.first_stale(), self.motion) {
            (Some(index), Some(motion)) if self.keeps_entry_mode() => {
                (motion.send_cell)(self, index)
            }
            (Some(index), _) => _ = self.send_cell(index, EntryMode::LeftToRight),
            (None, _) => {}
        }
    }

    /// Queues the next step towards a cell, and returns whether that is the cell itself.
    pub(super) fn send_cell(&mut self, index: usize, mode: EntryMode) -> bool {
        let address = self.geometry.address(index);
        if self.sent.entry != Some(mode) {
            self.send_entry(mode);
        } else if self.sent.address != Address::Cell(address) {
            self.point_at(address);
        } else {
            let following = self.geometry.address_after(address, mode.direction());
            self.sent.address = following.map_or(Address::Unknown, Address::Cell);
            let code = self.wanted.cells.take(index);
            self.data(code, Enable::of(address));
            return true;
        }
        false
    }

    /// Hides the cursor before it moves, and shows it after. Of two controllers, only the one that holds the
    /// cursor shows it.
    pub(super) fn send_cursor_style(&mut self) {
        let (sent, wanted, enable) = (self.sent, self.wanted.settings.cursor, self.cursor_enable());
        if self.phase == Phase::ShowCursor {
            if sent.cursor != wanted {
                self.display_control(wanted, enable);
            }
        } else if sent.cursor != CursorStyle::Hidden
            && (wanted == CursorStyle::Hidden || sent.cursor_enable != enable)
        {
            self.display_control(CursorStyle::Hidden, sent.cursor_enable);
        }
    }

    fn point_at_cursor(&mut self) {
        let is_hidden = self.wanted.settings.cursor == CursorStyle::Hidden;
        if is_hidden && (self.source == Source::Screen || self.pen_position().is_none()) {
            return;
        }
        let address = self.cursor_address();
        match self.cursor_move {
            _ if self.sent.address == Address::Cell(address) => {}
            Some(CursorMove { from, instruction }) if self.sent.address == Address::Cell(from) => {
                self.sent.address = Address::Cell(address);
                self.instruction_to(instruction, Enable::of(address));
            }
            _ => self.point_at(address),
        }
    }

    fn point_at(&mut self, address: u8) {
        self.sent.address = Address::Cell(address);
        self.instruction_to(SET_DDRAM_ADDRESS | address, Enable::of(address));
    }

    /// The instruction that points at a slot's first row.
    pub(super) fn set_glyph_address(&self, slot: u8) -> u8 {
        SET_CGRAM_ADDRESS | self.wanted.glyphs.code(slot) << 3
    }

    #[inline(never)]
    fn display_control(&mut self, style: CursorStyle, enable: Enable) {
        (self.sent.cursor, self.sent.cursor_enable) = (style, enable);
        let byte = command::display_control(self.wanted.settings.display, style);
        self.instruction_to(byte, enable);
    }

    #[inline(never)]
    pub(super) fn instruction(&mut self, byte: u8) {
        self.instruction_to(byte, self.enables);
    }

    #[inline(never)]
    fn instruction_to(&mut self, byte: u8, enable: Enable) {
        self.queued = Some(Step::Instruction(byte, enable));
        self.wait(self.profile.instruction_us().into());
    }

    #[inline(never)]
    pub(super) fn data(&mut self, byte: u8, enable: Enable) {
        self.queued = Some(Step::Data(byte, enable));
        self.wait(self.profile.data_us().into());
    }

    /// Sets the wait that follows the queued step.
    #[inline(never)]
    pub(super) fn wait(&mut self, us: u32) {
        self.sent.owed_wait_us = Some(self.with_margin(us));
    }

    pub(super) fn with_margin(&self, us: u32) -> u32 {
        us + u32::from(self.profile.margin_us())
    }
}
