//! Where the cursor is.

use super::{CursorMove, Enable, Plan};
use crate::text::{Page, Pen};
use crate::{Direction, OutOfRange, command};

impl Plan {
    /// The cells that text at the cursor flows through.
    pub(super) fn page(&self) -> Page {
        let (geometry, mode) = (&self.geometry, self.wanted.settings.entry);
        Page::new(geometry.columns(), geometry.rows(), mode.direction())
    }

    pub(super) fn pen_position(&self) -> Option<(u8, u8)> {
        self.wanted.pen.position(&self.page())
    }

    pub fn cursor(&self) -> Option<(u8, u8)> {
        let (column, row) = self.pen_position()?;
        let column = (column + self.wanted.scrolled).checked_rem(self.geometry.line_length())?;
        Some((column, row))
    }

    pub fn dropped(&self) -> usize {
        self.wanted.pen.dropped()
    }

    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), OutOfRange> {
        if let Some(motion) = self.motion
            && column >= self.geometry.columns()
        {
            return (motion.set_cursor_beyond_row)(self, column, row);
        }
        self.check_cell(column, row)?;
        self.place_pen(Pen::at(column, row));
        Ok(())
    }

    /// Moves one cell in reading order, and not beyond the first or the last.
    pub fn move_cursor(&mut self, direction: Direction) {
        let page = Page::left_to_right(self.geometry.columns(), self.geometry.rows());
        let (cursor, from) = (self.cursor(), self.cursor_address());
        if cursor.is_some_and(|(column, _)| column >= page.columns) {
            // Scrolling text has taken it past the row's own cells, into the rest of the line.
            self.wanted.scrolled = self.shifted(self.wanted.scrolled, direction.opposite());
        } else {
            let (column, row) = match (cursor, direction) {
                (None, _) => self.last_cell(),
                (Some((0, row)), Direction::Left) if row > 0 => (page.columns - 1, row - 1),
                (Some((column, row)), Direction::Left) => (column.saturating_sub(1), row),
                (Some((column, row)), Direction::Right) => Pen::at(column + 1, row)
                    .position(&page)
                    .unwrap_or((column, row)),
            };
            self.place_pen(Pen::at(column, row));
        }
        let is_next = self.geometry.address_after(from, direction) == Some(self.cursor_address());
        let instruction = command::shift_cursor(direction);
        self.cursor_move = is_next.then_some(CursorMove { from, instruction });
    }

    pub(super) fn place_pen(&mut self, pen: Pen) {
        (self.wanted.pen, self.wanted.scrolled) = (pen, 0);
        self.wanted.line.end();
    }

    /// Puts the pen where the cursor is, wrapping now if that is outside its row.
    pub(super) fn settle_pen(&mut self) {
        let pen = match self.cursor() {
            Some((column, row)) => Pen::at(column, row),
            None => self.wanted.pen,
        };
        self.place_pen(pen.settled(&self.page()));
    }

    pub(super) fn check_cell(&self, column: u8, row: u8) -> Result<(), OutOfRange> {
        let is_inside = self.geometry.contains(column, row);
        is_inside.then_some(()).ok_or(OutOfRange)
    }

    fn last_cell(&self) -> (u8, u8) {
        (self.geometry.columns() - 1, self.geometry.rows() - 1)
    }

    /// Once text has passed the last cell, the cursor is shown at the bottom right.
    pub(super) fn cursor_address(&self) -> u8 {
        let (column, row) = self.pen_position().unwrap_or(self.last_cell());
        let index = self.geometry.index(column, row);
        self.geometry.address_along(index, self.wanted.scrolled)
    }

    pub fn cursor_enable(&self) -> Enable {
        Enable::of(self.cursor_address())
    }
}
