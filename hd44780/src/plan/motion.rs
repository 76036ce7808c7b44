//! Entry modes and shifts.

use super::{Controllers, Plan, Source, Step};
use crate::text::{Page, Pen};
use crate::{Direction, EntryMode, command};

impl Direction {
    const fn stride(self) -> u8 {
        match self {
            Self::Left => u8::MAX,
            Self::Right => 1,
        }
    }
}

impl Plan {
    pub fn set_entry_mode(&mut self, mode: EntryMode) {
        self.pen = self.pen.settled(self.page());
        self.begin_motion();
        self.target.entry = mode;
    }

    pub fn shift_display(&mut self, direction: Direction) {
        self.begin_motion();
        self.target.shift = self.turned(self.target.shift, direction.stride().wrapping_neg());
    }

    /// Moves one cell in reading order, and not beyond the first or the last.
    pub fn move_cursor(&mut self, direction: Direction) {
        let page = Page {
            stride: 1,
            ..self.page()
        };
        let (last_column, last_row) = (page.columns.wrapping_sub(1), page.rows.wrapping_sub(1));
        let (column, row) = match (self.cursor(), direction) {
            (None, _) => (last_column, last_row),
            (Some((0, 0)), Direction::Left) => (0, 0),
            (Some((0, row)), Direction::Left) => (last_column, row.wrapping_sub(1)),
            (Some((column, row)), _) => Pen::at(column.wrapping_add(direction.stride()), row)
                .position(page)
                .unwrap_or((column, row)),
        };
        self.pen = Pen::at(column, row);
        self.begin_motion();
        let neighbour = self.sent.address.wrapping_add(direction.stride());
        if self.geometry.has_ram_at(self.sent.address)
            && neighbour == self.geometry.address(column, row)
        {
            self.nudge = Some(direction);
        }
    }

    fn begin_motion(&mut self) {
        self.motion = Some(Self::motion_step);
        self.begin();
    }

    pub(super) fn shift_after_character(&self, shift: u8, entry: EntryMode) -> u8 {
        if entry.scrolls() {
            self.turned(shift, entry.stride())
        } else {
            shift
        }
    }

    /// Adds 1 or 255 to a shift, which runs round the line.
    fn turned(&self, shift: u8, stride: u8) -> u8 {
        let length = self.geometry.line_length();
        match shift.wrapping_add(stride) {
            u8::MAX => length - 1,
            shift if shift == length => 0,
            shift => shift,
        }
    }

    fn motion_step(&mut self) -> Option<Step> {
        if let Some(direction) = self.nudge.take() {
            self.sent.address = self.sent.address.wrapping_add(direction.stride());
            let controller = Controllers::at(self.sent.address);
            return Some(self.instruction(command::shift_cursor(direction), controller));
        }
        let writing = self.memory.first_stale().is_some();
        // Only text at the cursor goes in the user's mode. A glyph would load backwards, a repaint
        // would scroll, and of two controllers only one would shift.
        let plain = self.slots.any_stale()
            || writing && (self.source != Source::Cursor || self.geometry.controllers() > 1);
        let entry = if plain {
            EntryMode::LeftToRight
        } else {
            self.target.entry
        };
        let byte = if self.sent.entry != entry {
            self.sent.entry = entry;
            command::entry_mode(entry)
        } else if !writing && self.sent.shift != self.target.shift {
            let direction = self.shorter_way();
            self.sent.shift = self.turned(self.sent.shift, direction.stride().wrapping_neg());
            command::shift_display(direction)
        } else {
            return None;
        };
        Some(self.instruction(byte, self.all_controllers()))
    }

    fn shorter_way(&self) -> Direction {
        let (from, to) = (self.sent.shift, self.target.shift);
        let near = from.abs_diff(to) <= self.geometry.line_length() / 2;
        if (to > from) == near {
            Direction::Left
        } else {
            Direction::Right
        }
    }
}
