//! Layout: where each character goes.

use core::ops::Range;
use core::str::Chars;

use super::{Cell, Role, voicing_mark};
use crate::Direction;

pub(crate) const COMBINING_ACCENTS: Range<u32> = 0x300..0x370;

/// Code points that take no cell, as the first and how many follow it, in rising order.
const NO_CELL: [(u16, u16); 15] = [
    (0, 31),       // controls
    (0x7F, 32),    // more controls
    (0xAD, 0),     // the soft hyphen
    (0x300, 0x6F), // combining accents
    (0x483, 6),    // Cyrillic combining marks
    (0x591, 44),   // Hebrew points
    (0x5BF, 0),
    (0x5C1, 1),
    (0x64B, 20),  // Arabic vowel marks
    (0x200B, 4),  // joiners and direction marks
    (0x202A, 4),  // direction embeddings
    (0x2060, 15), // the word joiner and other formatting
    (0x20D0, 32), // combining marks for signs, such as the keycap
    (0xFE00, 15), // variation selectors
    (0xFEFF, 0),  // the byte-order mark
];

/// The code points of `text`, and after a voiced kana its mark, which takes its own cell.
pub(crate) fn points(text: &str) -> Points<'_> {
    Points {
        characters: text.chars(),
        previous: 0,
    }
}

#[derive(Clone)]
pub(crate) struct Points<'a> {
    characters: Chars<'a>,
    previous: u32,
}

impl Iterator for Points<'_> {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        let mark = voicing_mark(self.previous);
        self.previous = mark.or_else(|| self.characters.next().map(u32::from))?;
        Some(self.previous)
    }
}

pub(crate) fn ends_line(point: u32) -> bool {
    point == '\n'.into() || point == '\r'.into()
}

/// The cells that text flows through.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Page {
    pub columns: u8,
    pub rows: u8,
    /// Added, wrapping, to go to the next column: 1, 255 or 0.
    stride: u8,
    first_column: u8,
}

impl Page {
    pub const fn new(columns: u8, rows: u8, direction: Direction) -> Self {
        let (stride, first_column) = match direction {
            Direction::Right => (1, 0),
            Direction::Left => (u8::MAX, columns.wrapping_sub(1)),
        };
        Self {
            columns,
            rows,
            stride,
            first_column,
        }
    }

    pub const fn left_to_right(columns: u8, rows: u8) -> Self {
        Self::new(columns, rows, Direction::Right)
    }

    /// The place of a cell in reading order, if it is on the page.
    pub fn index(&self, column: u8, row: u8) -> Option<usize> {
        (column < self.columns && row < self.rows)
            .then(|| usize::from(row) * usize::from(self.columns) + usize::from(column))
    }

    /// The opposite of [`index`](Self::index), on a page without end. A Cortex-M0 cannot divide.
    pub fn column_and_row(&self, index: usize) -> (u8, u8) {
        let (mut column, mut row) = (index as u8, 0);
        while column >= self.columns {
            (column, row) = (column - self.columns, row + 1);
        }
        (column, row)
    }

    /// How many cells come before a column as text runs. That is its own opposite.
    pub const fn along_row(&self, column: u8) -> u8 {
        column.abs_diff(self.first_column)
    }

    /// The same page for text that scrolls, where only a new line moves the pen.
    pub const fn with_standing_pen(self) -> Self {
        Self { stride: 0, ..self }
    }
}

/// A cell of text, and where it goes.
#[derive(Clone, Copy)]
pub(crate) struct Placed {
    pub column: u8,
    pub row: u8,
    pub cell: Cell,
    /// What the pen wrote just before, or blank.
    pub previous: Cell,
    /// Whether this is the previous cell again, now with an accent.
    pub is_accent: bool,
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

    /// Where the next character goes, which may be below the page.
    fn wrapped(&self, page: &Page) -> (u8, u8) {
        if self.column < page.columns {
            (self.column, self.row)
        } else {
            (page.first_column, self.row.wrapping_add(1))
        }
    }

    /// Where the next character goes, if on the page.
    pub fn position(&self, page: &Page) -> Option<(u8, u8)> {
        let (column, row) = self.wrapped(page);
        (row < page.rows).then_some((column, row))
    }

    /// A pen at the same position that does not depend on the direction of `page`.
    pub fn settled(&self, page: &Page) -> Self {
        let (column, row) = self.wrapped(page);
        Self::at(column, row)
    }

    /// The place of the next character in reading order. Past the last cell, it is the number of cells.
    pub fn index(&self, page: &Page) -> usize {
        let on_page = self
            .position(page)
            .and_then(|(column, row)| page.index(column, row));
        on_page.unwrap_or(usize::from(page.columns) * usize::from(page.rows))
    }

    /// The opposite of [`index`](Self::index).
    pub fn at_index(index: usize, page: &Page) -> Self {
        let (column, row) = page.column_and_row(index);
        Self::at(column, row)
    }

    pub const fn row(&self) -> u8 {
        self.row
    }

    /// Whether the row is full, so that the next character wraps.
    pub const fn is_past_row(&self, page: &Page) -> bool {
        self.column >= page.columns
    }

    /// Whether the last thing written was a character other than a space.
    pub fn is_in_word(&self) -> bool {
        !self.last.is_space()
    }

    /// Takes a space that is given no cell.
    pub fn end_word(&mut self) {
        self.last = Cell::BLANK;
    }

    /// Moves, and unlike a new pen remembers what it has written and dropped.
    pub fn move_to(&mut self, column: u8, row: u8) {
        (self.column, self.row) = (column, row);
    }

    /// Goes back within the row.
    pub fn move_back(&mut self, cells: u8, page: &Page) {
        self.column = self.column.wrapping_sub(cells.wrapping_mul(page.stride));
    }

    /// Follows text that has scrolled up. From the top row it goes above the page, until it wraps.
    pub fn move_up(&mut self) {
        self.row = self.row.wrapping_sub(1);
    }

    /// The cell for a code point that takes one.
    pub const fn cell_for(point: u32) -> Option<Cell> {
        if point == '\t' as u32 {
            return Some(Cell::BLANK);
        }
        let mut ranges = NO_CELL.as_slice();
        while let [(first, more), rest @ ..] = ranges
            && let Some(offset) = point.checked_sub(*first as u32)
        {
            if offset <= *more as u32 {
                return None;
            }
            ranges = rest;
        }
        Some(Cell::character(point))
    }

    /// Takes one code point of text.
    pub fn write(&mut self, point: u32, page: &Page) -> Option<Placed> {
        const LINE_FEED: u32 = '\n' as u32;
        const CARRIAGE_RETURN: u32 = '\r' as u32;
        match point {
            LINE_FEED | CARRIAGE_RETURN => {
                (self.column, self.last) = (page.first_column, Cell::BLANK);
                if point == LINE_FEED && self.row < page.rows {
                    self.row += 1;
                }
                None
            }
            _ if COMBINING_ACCENTS.contains(&point) => {
                self.last = self.last.with_accent(point)?;
                Some(Placed {
                    column: self.column.wrapping_sub(page.stride),
                    row: self.row,
                    cell: self.last,
                    previous: Cell::BLANK,
                    is_accent: true,
                })
            }
            _ => self.place(Self::cell_for(point)?, page),
        }
    }

    pub fn place(&mut self, mut cell: Cell, page: &Page) -> Option<Placed> {
        let Some((column, row)) = self.position(page) else {
            (self.last, self.dropped) = (Cell::BLANK, self.dropped.saturating_add(1));
            return None;
        };
        if self.is_past_row(page) {
            cell = cell.with_role(Role::Wrapped);
        }
        (self.column, self.row) = (column.wrapping_add(page.stride), row);
        Some(Placed {
            column,
            row,
            cell,
            previous: core::mem::replace(&mut self.last, cell),
            is_accent: false,
        })
    }
}
