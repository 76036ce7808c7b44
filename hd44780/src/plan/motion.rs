//! Text that runs from right to left or scrolls, and shifts of the display.

use super::Plan;
use crate::text::Placed;
use crate::{Direction, EntryMode, OutOfRange, command};

/// The plan gets these pointers from the first call that sets an entry mode or shifts the display, so a
/// program that does neither leaves the code out.
#[derive(Debug)]
pub(super) struct Motion {
    /// Scrolls for a cell that the pen has placed, and returns the cell's index.
    pub scroll: fn(&mut Plan, Placed) -> usize,
    pub set_cursor_beyond_row: fn(&mut Plan, u8, u8) -> Result<(), OutOfRange>,
    /// Is given the first stale cell.
    pub send_cell: fn(&mut Plan, usize),
    pub send_shift: fn(&mut Plan),
}

const MOTION: Motion = Motion {
    scroll: Plan::scroll,
    set_cursor_beyond_row: Plan::set_cursor_beyond_row,
    send_cell: Plan::send_cell_in_entry_mode,
    send_shift: Plan::send_shift,
};

impl Plan {
    pub fn set_entry_mode(&mut self, mode: EntryMode) {
        self.motion = Some(&MOTION);
        self.change();
        if self.wanted.scrolled == 0 || !mode.scrolls() {
            self.previous_cursor = Some((self.wanted.pen, self.wanted.scrolled));
            self.settle_pen();
        }
        self.wanted.settings.entry = mode;
    }

    pub fn shift_display(&mut self, direction: Direction) {
        self.motion = Some(&MOTION);
        self.change().shift = self.shifted(self.wanted.settings.shift, direction);
    }

    fn scroll(&mut self, placed: Placed) -> usize {
        let (mode, mut scrolled) = (self.wanted.settings.entry, self.wanted.scrolled);
        if !placed.is_accent {
            self.wanted.scrolled = self.shift_after_character(scrolled, mode);
            let shift = self.wanted.settings.shift;
            self.wanted.settings.shift = self.shift_after_character(shift, mode);
        } else if mode.scrolls() {
            scrolled = self.shifted(scrolled, mode.direction());
        }
        let index = self.geometry.index(placed.column, placed.row);
        self.geometry.index_along(index, scrolled)
    }

    /// Scrolling text takes the cursor past the row's own cells, into the rest of the line.
    fn set_cursor_beyond_row(&mut self, column: u8, row: u8) -> Result<(), OutOfRange> {
        if !self.wanted.settings.entry.scrolls() || column >= self.geometry.line_length() {
            return Err(OutOfRange);
        }
        // The halves of a split row lie on different lines, so the pen stays in its half.
        let start = match self.pen_position() {
            Some((start, pen_row)) if pen_row == row => start,
            _ => 0,
        };
        self.set_cursor(start, row)?;
        self.wanted.scrolled = column - start;
        Ok(())
    }

    fn send_cell_in_entry_mode(&mut self, mut index: usize) {
        let mode = self.wanted.settings.entry;
        if mode.direction() == Direction::Left {
            index = self.wanted.cells.last_stale().unwrap_or(index);
        }
        if self.send_cell(index, mode) {
            self.sent.shift = self.shift_after_character(self.sent.shift, mode);
        }
    }

    /// Shifts by one cell, the shorter way round.
    fn send_shift(&mut self) {
        let (from, to) = (self.sent.shift, self.wanted.settings.shift);
        if from != to {
            let is_near = from.abs_diff(to) <= self.geometry.line_length() / 2;
            let direction = if (to > from) == is_near {
                Direction::Left
            } else {
                Direction::Right
            };
            self.sent.shift = self.shifted(from, direction);
            self.instruction(command::shift_display(direction));
        }
    }

    /// A shift after the text has moved by one more cell.
    pub(super) fn shifted(&self, shift: u8, direction: Direction) -> u8 {
        let last = self.geometry.line_length() - 1;
        match direction {
            Direction::Left if shift == last => 0,
            Direction::Left => shift + 1,
            Direction::Right => shift.checked_sub(1).unwrap_or(last),
        }
    }

    fn shift_after_character(&self, shift: u8, mode: EntryMode) -> u8 {
        if mode.scrolls() {
            self.shifted(shift, mode.direction().opposite())
        } else {
            shift
        }
    }
}
