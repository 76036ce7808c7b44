//! Covers the changed cells of a frame (8 dots of a row each) with rectangles of RAM.

use core::ops::Range;

use lcd_frame::driver::{Rows, Runs};
use lcd_plan::{MAX_WORDS, TransferCost};

use super::buffer::MAX_COLUMNS;
use super::settings::Settings;
use crate::module::SEGMENTS;
use crate::{BusWidth, Module};

const RAM_COLUMNS: usize = SEGMENTS as usize / 3;
/// The bus words that it takes to set a window and an address.
const ADDRESS_WORDS: usize = 8;
/// The same in cells, which take 4 bytes each.
const ADDRESS_CELLS: usize = ADDRESS_WORDS / 4;
/// A row address and two columns, which may follow the last area to make the data bytes even.
const PADDING_WORDS: usize = 5;

/// Where the dots of a frame go, and what they cost.
#[derive(Debug)]
pub(super) struct Layout {
    pub first_dot: u16,
    /// The cells in a row of the panel.
    row_cells: u8,
    /// Bus words for two columns.
    pair_words: u8,
    /// The most columns in one transfer.
    pub max_columns: u8,
    transfer_cost: TransferCost,
}

impl Layout {
    pub const fn new(module: &Module) -> Self {
        let (pair_words, max_columns) = match module.bus_width() {
            BusWidth::Eight => (3, MAX_COLUMNS),
            BusWidth::Sixteen => (2, MAX_WORDS),
        };
        Self {
            first_dot: module.first_dot(),
            row_cells: (module.width() / 8) as u8,
            pair_words,
            max_columns: max_columns as u8,
            transfer_cost: module.transfer_cost,
        }
    }
}

/// Covers some cells with an even number of columns. Two columns are three whole bytes, so no half
/// byte is ever left over, whose fate the datasheet does not tell.
const fn columns(first_dot: usize, cells: &Range<usize>) -> Range<usize> {
    let first = third(first_dot + cells.start * 8);
    let count = (third(first_dot + cells.end * 8 + 2) - first + 1) & !1;
    let end = if first + count < RAM_COLUMNS {
        first + count
    } else {
        RAM_COLUMNS
    };
    end - count..end
}

/// The columns that cover a whole row of the glass.
pub(super) const fn row_columns(module: &Module) -> Range<usize> {
    columns(
        module.first_dot() as usize,
        &(0..module.width() as usize / 8),
    )
}

/// How many dots lie between the start of an addressed row and the left edge of the glass.
pub(crate) fn dots_before_glass(module: &Module) -> usize {
    usize::from(module.first_dot()) - row_columns(module).start * 3
}

/// Divides a number of dots by three. A Cortex-M0 has no divide instruction.
const fn third(dots: usize) -> usize {
    ((dots as u32 * 683) >> 11) as usize
}

/// Steps from one area to the next. An area's rows of the panel follow each other in RAM too.
pub(super) struct Areas<'a> {
    pub layout: &'a Layout,
    pub settings: &'a Settings,
    /// The current area, and the bus words that its dots take.
    pub columns: Range<usize>,
    pub rows: Range<usize>,
    pub words: usize,
    /// What it costs in words, with its address and a transfer for that and for each row.
    cost: usize,
    cells: Range<usize>,
    /// The rest of the changes on the current rows.
    runs: Runs,
    /// Where the last area may end.
    bottom: usize,
    /// Whether every area has the same cells, changed or not.
    solid: bool,
}

impl<'a> Areas<'a> {
    pub const fn none(layout: &'a Layout, settings: &'a Settings) -> Self {
        Self {
            layout,
            settings,
            columns: 0..0,
            rows: 0..0,
            words: 0,
            cost: 0,
            cells: 0..0,
            runs: Runs::new(0),
            bottom: 0,
            solid: true,
        }
    }

    /// The most words that a plan sends for the box round some cells of some rows.
    pub fn most_words(&self, cells: u64, rows: usize) -> usize {
        let end = usize::from(self.layout.row_cells).min(64 - cells.leading_zeros() as usize);
        let columns = columns(
            self.layout.first_dot.into(),
            &(cells.trailing_zeros() as usize..end),
        );
        // On a scrolled panel the rows may lie in four places in RAM. Each address may have a guard.
        let addresses = if self.settings.scroll == 0 { 1 } else { 4 };
        let dots = rows * (columns.len() / 2) * usize::from(self.layout.pair_words);
        1 + addresses * (ADDRESS_WORDS + 1) + dots + PADDING_WORDS
    }

    /// Starts on whole rows.
    pub fn start(&mut self, rows: Range<usize>) {
        self.cells = 0..self.layout.row_cells.into();
        (self.rows.end, self.bottom) = (rows.start, rows.end);
        self.solid = true;
    }

    /// Narrows that to areas that follow the changes, or to their bounding box if that is cheaper. So no
    /// flush costs more than a full frame.
    pub fn narrow(&mut self, frame: &Rows<'_>) {
        self.solid = false;
        let (mut left, mut right, mut top, mut bottom) = (usize::MAX, 0, usize::MAX, 0);
        let mut words = PADDING_WORDS;
        while self.advance(Some(frame)) {
            words += self.cost;
            (left, right) = (left.min(self.cells.start), right.max(self.cells.end));
            (top, bottom) = (top.min(self.rows.start), self.rows.end);
        }
        if bottom != 0 {
            (self.cells, self.rows) = (left..right, top..bottom);
            self.measure();
            self.solid = self.cost < words;
            (self.rows.end, self.bottom) = (top, bottom);
        }
    }

    /// Moves to the next area, if there is one.
    pub fn advance(&mut self, frame: Option<&Rows<'_>>) -> bool {
        loop {
            if let Some(run) = self.runs.next() {
                self.cells = run;
                break;
            }
            let changes = frame.filter(|_| !self.solid);
            let mut top = self.rows.end;
            if let Some(frame) = changes.filter(|_| top < self.bottom) {
                top = frame
                    .next_changed(top as u16)
                    .map_or(usize::MAX, Into::into);
            }
            if top >= self.bottom {
                return false;
            }
            self.rows = top..self.settings.locate(top).1.min(self.bottom);
            match changes {
                Some(frame) => self.take_stripe(frame),
                None => break,
            }
        }
        self.measure();
        true
    }

    fn measure(&mut self) {
        self.columns = columns(self.layout.first_dot.into(), &self.cells);
        let pairs = (self.columns.end - self.columns.start) / 2;
        let rows = self.rows.end - self.rows.start;
        self.words = pairs * rows * usize::from(self.layout.pair_words);
        self.cost = ADDRESS_WORDS + self.words + (1 + rows) * self.layout.transfer_cost.words();
    }

    /// Keeps rows until the unchanged cells that they drag along cost more than fresh addresses.
    fn take_stripe(&mut self, frame: &Rows<'_>) {
        let cost = &self.layout.transfer_cost;
        let (mut cells, mut waste) = (frame.changes(self.rows.start as u16), 0);
        for y in self.rows.start + 1..self.rows.end {
            let more = frame.changes(y as u16);
            if cost.words() != 0 && more != 0 {
                // Weighing each row would cost more than it saves.
                cells |= more;
            } else if more != cells {
                waste += count(cells & !more) + count(more & !cells) * (y - self.rows.start);
                if waste > count(more & !(more << 1)) * ADDRESS_CELLS {
                    self.rows.end = y;
                    break;
                }
                cells |= more;
            }
        }
        self.runs = Runs::new(cost.join(cells, ADDRESS_CELLS + cost.words() / 4));
    }
}

/// Shorter than `count_ones` on an MCU with no instruction for it, and quicker for a few cells.
fn count(cells: u64) -> usize {
    let mut count = 0;
    for mut half in [cells as u32, (cells >> 32) as u32] {
        while half != 0 {
            half &= half - 1;
            count += 1;
        }
    }
    count
}

#[cfg(test)]
mod tests {
    #[test]
    fn third_divides_every_dot_number() {
        for dots in 0..=usize::from(super::SEGMENTS) + 2 {
            assert_eq!(super::third(dots), dots / 3);
        }
    }
}
