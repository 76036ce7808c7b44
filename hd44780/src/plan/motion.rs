//! Entry modes and shifts.

use super::{Action, Extension, Plan, Source, Step};
use crate::text::{Page, Pen};
use crate::{Direction, EntryMode, command};

impl Direction {
    /// What to add, wrapping, to a column or an address.
    const fn stride(self) -> u8 {
        match self {
            Self::Left => u8::MAX,
            Self::Right => 1,
        }
    }
}

impl Plan {
    pub fn set_entry_mode(&mut self, mode: EntryMode) {
        self.begin_motion();
        self.pen = self.pen.settled(&self.settings.page);
        self.settings.entry = mode;
        self.settings.page =
            Page::new(self.geometry.columns(), self.geometry.rows(), mode.stride());
        self.scroll = Some(|plan| plan.settings.shift = plan.after_character(plan.settings.shift));
    }

    pub fn shift_display(&mut self, direction: Direction) {
        self.begin_motion();
        self.settings.shift = self.shifted(self.settings.shift, direction);
    }

    /// Moves one cell in reading order, and not beyond the first or the last.
    pub fn move_cursor(&mut self, direction: Direction) {
        self.begin_motion();
        let page = Page::left_to_right(self.geometry.columns(), self.geometry.rows());
        let (column, row) = match (self.cursor(), direction) {
            (None, _) | (Some((0, 0)), Direction::Left) => self.visible_cursor(),
            (Some((0, row)), Direction::Left) => (page.columns - 1, row - 1),
            (Some((column, row)), _) => Pen::at(column.wrapping_add(direction.stride()), row)
                .position(&page)
                .unwrap_or((column, row)),
        };
        let was = self.cursor_address();
        self.pen = Pen::at(column, row);
        if self.sent.address == was && was.wrapping_add(direction.stride()) == self.cursor_address()
        {
            self.nudge = Some(direction);
        }
    }

    fn begin_motion(&mut self) {
        self.begin_setting();
        self.install(Extension::Motion, Self::motion_step);
    }

    fn after_character(&self, shift: u8) -> u8 {
        match self.settings.entry {
            EntryMode::ScrollLeft => self.shifted(shift, Direction::Left),
            EntryMode::ScrollRight => self.shifted(shift, Direction::Right),
            EntryMode::LeftToRight | EntryMode::RightToLeft => shift,
        }
    }

    fn shifted(&self, shift: u8, direction: Direction) -> u8 {
        let last = self.geometry.line_length() - 1;
        match direction {
            Direction::Left if shift == last => 0,
            Direction::Left => shift + 1,
            Direction::Right => shift.checked_sub(1).unwrap_or(last),
        }
    }

    fn motion_step(&mut self) -> Option<Step> {
        if let Some(direction) = self.nudge.take() {
            self.sent.address = self.cursor_address();
            return Some(
                self.instruction(command::shift_cursor(direction), self.cursor_controller()),
            );
        }
        let stale = self.memory.next_stale(self.scanned);
        // Only text at the cursor goes in the user's mode. A glyph would load backwards, a repaint
        // would scroll, and of two controllers only one would shift.
        let plain = self.slots.any_stale()
            || stale.is_some()
                && (self.source != Source::Cursor || self.geometry.controllers() > 1);
        let entry = if plain {
            EntryMode::LeftToRight
        } else {
            self.settings.entry
        };
        if self.sent.entry != entry {
            self.sent.entry = entry;
            Some(self.instruction(command::entry_mode(entry), self.all_controllers()))
        } else if plain && self.source == Source::Cursor {
            None
        } else if plain {
            // A repair has undone the shift, and the text should not stay displaced while it is sent.
            self.shift_step()
        } else if let Some(first) = stale {
            let index = if entry.stride() == 1 {
                first
            } else {
                self.memory.last_stale()?
            };
            let step = self.cell_step(index, entry.stride())?;
            if step.is(Action::Data) {
                self.sent.shift = self.after_character(self.sent.shift);
            }
            Some(step)
        } else {
            self.shift_step()
        }
    }

    fn shift_step(&mut self) -> Option<Step> {
        if self.sent.shift == self.settings.shift {
            return None;
        }
        let direction = self.shorter_way();
        self.sent.shift = self.shifted(self.sent.shift, direction);
        Some(self.instruction(command::shift_display(direction), self.all_controllers()))
    }

    fn shorter_way(&self) -> Direction {
        let (from, to) = (self.sent.shift, self.settings.shift);
        let near = from.abs_diff(to) <= self.geometry.line_length() / 2;
        if (to > from) == near {
            Direction::Left
        } else {
            Direction::Right
        }
    }
}
