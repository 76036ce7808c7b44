//! Cuts areas of RAM into transfers.

use core::ops::Range;

use lcd_frame::driver::Rows;

use super::areas::{Areas, Layout};
use super::settings::Settings;
use crate::command::{Column, Row};

/// One transfer.
pub(super) enum Write {
    /// Sets the columns of an area, and the address to its first corner.
    Window {
        first: Column,
        last: Column,
        row: Row,
    },
    RowAddress(Row),
    /// Some dots of row `y` of the panel. `first` counts from a cell before the row.
    Dots {
        y: u16,
        first: usize,
        count: usize,
    },
}

pub(super) struct Writes<'a> {
    /// Whether areas are only addressed.
    is_read: bool,
    /// The rest of the area being sent, and the column that its first row has reached.
    rows: Range<usize>,
    column: usize,
    /// The row at which that area starts, on the panel and in RAM.
    top: usize,
    ram_top: Row,
    /// The words of dots in all areas so far.
    words: usize,
    pub areas: Areas<'a>,
}

impl<'a> Writes<'a> {
    pub fn none(layout: &'a Layout, settings: &'a Settings) -> Self {
        Self {
            is_read: false,
            rows: 0..0,
            column: 0,
            top: 0,
            ram_top: Row(0),
            words: 0,
            areas: Areas::none(layout, settings),
        }
    }

    /// Starts on whole rows of the panel.
    pub fn start(&mut self, rows: Range<u16>) {
        self.areas.start(rows.start.into()..rows.end.into());
    }

    /// Starts on the address of a row, with no dots to follow it.
    pub fn start_address(&mut self, y: u16) {
        self.start(y..y + 1);
        self.is_read = true;
    }

    pub fn next(&mut self, frame: Option<&Rows<'_>>) -> Option<Write> {
        if !self.rows.is_empty() {
            Some(self.dots())
        } else if self.areas.advance(frame) {
            Some(self.window())
        } else if self.words % 2 == 1 {
            Some(self.padding())
        } else {
            None
        }
    }

    fn window(&mut self) -> Write {
        let Areas { columns, rows, .. } = &self.areas;
        let (ram_top, _) = self.areas.settings.locate(rows.start);
        (self.top, self.ram_top) = (rows.start, Row(ram_top as u8));
        if !self.is_read {
            (self.rows, self.column) = (rows.clone(), columns.start);
            self.words += self.areas.words;
        }
        Write::Window {
            first: Column(columns.start as u8),
            last: Column(columns.end as u8 - 1),
            row: self.ram_top,
        }
    }

    /// Sends the first three bytes of the last area again, so that the call's data bytes are even. A
    /// controller that was reset unnoticed takes two to a column, and on S8 and S9 no command drops
    /// half of one. The column address has wrapped, so only the row's is needed.
    fn padding(&mut self) -> Write {
        self.rows = self.top..self.top + 1;
        self.areas.columns.end = self.column + 2;
        self.words = 0;
        Write::RowAddress(self.ram_top)
    }

    /// The next piece of the current area: a row, or as much of one as the buffer holds.
    fn dots(&mut self) -> Write {
        let (y, column) = (self.rows.start, self.column);
        let mut columns = self.areas.columns.end - column;
        let max_columns = self.areas.layout.max_columns.into();
        if columns <= max_columns {
            (self.rows.start, self.column) = (y + 1, self.areas.columns.start);
        } else {
            columns = max_columns;
            self.column += columns;
        }
        Write::Dots {
            y: y as u16,
            first: column * 3 + 8 - usize::from(self.areas.layout.first_dot),
            count: columns * 3,
        }
    }
}
