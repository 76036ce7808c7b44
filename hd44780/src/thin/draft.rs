//! Formatted text for the async driver, which cannot wait inside a formatter.

use core::fmt;

use super::ConstModule;
use super::codes::Codes;
use super::cursor::Cursor;
use crate::Rom;

const COLUMNS: usize = 40;
const ROWS: usize = 4;

/// The cells that some text writes, and where it leaves the cursor.
pub(super) struct Draft<M> {
    cells: [[Option<u8>; COLUMNS]; ROWS],
    pub cursor: Cursor<M>,
    rom: Rom,
}

impl<M: ConstModule> Draft<M> {
    pub const fn new(cursor: &Cursor<M>, rom: Rom) -> Self {
        Self {
            cells: [[None; COLUMNS]; ROWS],
            cursor: Cursor::new(cursor.column, cursor.row, cursor.wraps),
            rom,
        }
    }

    pub fn write(&mut self, text: &str) {
        for character in text.chars() {
            if !self.cursor.follow(character)
                && let Some(code) = Codes::<M>::of(character, self.rom)
                && let Some((column, row)) = self.cursor.take_cell()
                && let Some(cells) = self.cells.get_mut(usize::from(row))
                && let Some(cell) = cells.get_mut(usize::from(column))
            {
                *cell = Some(code);
            }
        }
    }

    /// The code that was written to a cell, if any.
    pub fn code(&self, column: u8, row: u8) -> Option<u8> {
        *self.cells.get(usize::from(row))?.get(usize::from(column))?
    }
}

impl<M: ConstModule> fmt::Write for Draft<M> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write(text);
        Ok(())
    }
}

#[cfg(feature = "ufmt")]
impl<M: ConstModule> ufmt_write::uWrite for Draft<M> {
    type Error = core::convert::Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        self.write(text);
        Ok(())
    }
}
