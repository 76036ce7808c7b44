//! Layout: where each character goes.

use super::Cell;

/// The cells that text flows through.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Page {
    pub columns: u8,
    pub rows: u8,
    /// Added, wrapping, to go to the next column: 1 or 255.
    pub stride: u8,
}

impl Page {
    pub const fn left_to_right(columns: u8, rows: u8) -> Self {
        Self {
            columns,
            rows,
            stride: 1,
        }
    }

    const fn first_column(self) -> u8 {
        if self.stride == 1 {
            0
        } else {
            self.columns.wrapping_sub(1)
        }
    }
}

/// A cursor. After a row's last cell it waits just outside the page and wraps only for the next
/// character, so that a newline after a full row skips nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pen {
    column: u8,
    row: u8,
    /// The character just behind the pen if it can still take an accent, or blank.
    last: Cell,
    dropped: usize,
}

impl Pen {
    pub const fn at(column: u8, row: u8) -> Self {
        Self {
            column,
            row,
            last: Cell::BLANK,
            dropped: 0,
        }
    }

    pub const fn dropped(&self) -> usize {
        self.dropped
    }

    /// Where the next character goes, if on the page.
    pub fn position(&self, page: Page) -> Option<(u8, u8)> {
        let (column, row) = if self.column < page.columns {
            (self.column, self.row)
        } else {
            (page.first_column(), self.row.wrapping_add(1))
        };
        (row < page.rows).then_some((column, row))
    }

    /// A pen at the same position that does not depend on the direction of `page`.
    pub fn settled(&self, page: Page) -> Self {
        let (column, row) = self.position(page).unwrap_or((0, page.rows));
        Self::at(column, row)
    }

    /// Takes one character, and says which column and row now show what.
    pub fn place(&mut self, cell: Cell, page: Page) -> Option<(u8, u8, Cell)> {
        const LINE_FEED: u32 = '\n' as u32;
        const CARRIAGE_RETURN: u32 = '\r' as u32;
        const TAB: u32 = '\t' as u32;
        let last = core::mem::replace(&mut self.last, Cell::BLANK);
        let cell = match cell.point() {
            point @ (LINE_FEED | CARRIAGE_RETURN) => {
                self.column = page.first_column();
                if point == LINE_FEED && self.row < page.rows {
                    self.row += 1;
                }
                return None;
            }
            TAB => Cell::BLANK,
            accent @ 0x300..=0x36F => {
                let column = self.column.wrapping_sub(page.stride);
                return (last != Cell::BLANK).then_some((
                    column,
                    self.row,
                    last.with_accent(accent),
                ));
            }
            // Controls, the soft hyphen, joiners and direction marks, variation selectors, and the
            // byte-order mark take no cell.
            0..=0x1F | 0x7F..=0x9F | 0xAD | 0x200B..=0x200F | 0xFE00..=0xFE0F | 0xFEFF => {
                return None;
            }
            _ => cell,
        };
        let Some((column, row)) = self.position(page) else {
            self.dropped = self.dropped.saturating_add(1);
            return None;
        };
        (self.column, self.row, self.last) = (column.wrapping_add(page.stride), row, cell);
        Some((column, row, cell))
    }
}
