//! Where the next character goes.

use core::marker::PhantomData;

use super::ConstModule;
use crate::Direction;
use crate::geometry::SECOND_LINE;

/// After a row's last cell it waits just outside the row and wraps only for the next character, so that a
/// newline after a full row skips nothing.
#[derive(Debug)]
pub(super) struct Cursor<M> {
    pub column: u8,
    pub row: u8,
    pub wraps: bool,
    module: PhantomData<M>,
}

impl<M: ConstModule> Cursor<M> {
    pub const COLUMNS: u8 = M::MODULE.geometry().columns();
    pub const ROWS: u8 = M::MODULE.geometry().rows();
    const ROW_ADDRESSES: [u8; 4] = M::MODULE.geometry().row_addresses();
    const SPLIT: Option<u8> = M::MODULE.geometry().split();

    pub const fn new(column: u8, row: u8, wraps: bool) -> Self {
        Self {
            column,
            row,
            wraps,
            module: PhantomData,
        }
    }

    pub const fn is_cell(column: u8, row: u8) -> bool {
        column < Self::COLUMNS && row < Self::ROWS
    }

    /// Where the next character goes, which may be off the display.
    const fn next(&self) -> (u8, u8) {
        match self.column == Self::COLUMNS && self.wraps {
            true => (0, self.row + 1),
            false => (self.column, self.row),
        }
    }

    /// The cell of the next character, if it has one.
    pub fn position(&self) -> Option<(u8, u8)> {
        let (column, row) = self.next();
        Self::is_cell(column, row).then_some((column, row))
    }

    /// Where the controller shows it: once text has run off, at the end of the last row that it reached.
    fn shown(&self) -> (u8, u8) {
        match self.next() {
            (column, row) if row < Self::ROWS => (column.min(Self::COLUMNS - 1), row),
            _ => (Self::COLUMNS - 1, Self::ROWS - 1),
        }
    }

    /// The address of that cell, with [`SECOND_CONTROLLER`](crate::geometry::SECOND_CONTROLLER).
    pub fn address(&self) -> u8 {
        let (column, row) = self.shown();
        match Self::SPLIT {
            Some(split) if column >= split => SECOND_LINE + column - split,
            _ => (Self::ROW_ADDRESSES.get(usize::from(row))).map_or(0, |first| first + column),
        }
    }

    /// Whether the last character took it where the controller's address counter does not follow.
    pub fn has_jumped(&self) -> bool {
        self.column == Self::COLUMNS || Some(self.column) == Self::SPLIT
    }

    /// Gives the next character its cell, and moves on.
    pub fn take_cell(&mut self) -> Option<(u8, u8)> {
        let (column, row) = self.position()?;
        (self.column, self.row) = (column + 1, row);
        Some((column, row))
    }

    /// Follows `\n` or `\r`, and says whether the character was one of them.
    pub const fn follow(&mut self, character: char) -> bool {
        match character {
            '\n' if self.row < Self::ROWS => (self.column, self.row) = (0, self.row + 1),
            '\n' | '\r' => self.column = 0,
            _ => return false,
        }
        true
    }

    /// The cell beside the cursor in reading order, but not beyond the first or the last.
    pub fn beside(&self, direction: Direction) -> (u8, u8) {
        let Some((column, row)) = self.position() else {
            return self.shown();
        };
        match direction {
            Direction::Left if column > 0 => (column - 1, row),
            Direction::Left if row > 0 => (Self::COLUMNS - 1, row - 1),
            Direction::Right if column + 1 < Self::COLUMNS => (column + 1, row),
            Direction::Right if row + 1 < Self::ROWS => (0, row + 1),
            _ => (column, row),
        }
    }
}
