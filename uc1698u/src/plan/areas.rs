//! Covers the changed cells of a frame (8 dots of a row each) with rectangles of RAM.

use core::ops::Range;

use lcd_frame::Rows;

use super::settings::Settings;
use crate::Module;
use crate::module::SEGMENTS;

/// The bus words that it takes to set a window and an address.
const ADDRESS_WORDS: u32 = 8;
/// The same in cells, which take 4 bytes each.
const ADDRESS_CELLS: u32 = ADDRESS_WORDS / 4;

/// Columns of RAM, on rows of the panel that follow each other in RAM too.
#[derive(Clone, Debug)]
pub(super) struct Area {
    pub columns: Range<u8>,
    pub rows: Range<u8>,
}

impl Area {
    /// Covers some cells with an even number of columns. Two columns are three whole bytes, so no
    /// half byte is ever left over, whose fate the datasheet does not tell.
    pub fn covering(module: &Module, cells: Range<u16>, rows: Range<u8>) -> Self {
        let first_dot = module.first_dot();
        let first = third(first_dot + cells.start * 8);
        let count = (third(first_dot + cells.end * 8 + 2) - first + 1) & !1;
        let end = (first + count).min(SEGMENTS / 3);
        Self {
            columns: (end - count) as u8..end as u8,
            rows,
        }
    }
}

/// Divides a number of dots by three. A Cortex-M0 has no divide instruction.
fn third(dots: u16) -> u16 {
    ((u32::from(dots) * 683) >> 11) as u16
}

#[derive(Clone, Debug)]
pub(super) struct Areas {
    /// The rows that no stripe has taken yet.
    rows: Range<u8>,
    /// Cells to send on every row, in place of the changed ones.
    solid: Option<u64>,
    /// The rows of the current stripe, and its cells that no area has covered yet.
    stripe: Range<u8>,
    cells: u64,
}

impl Areas {
    pub const fn solid(cells: u64, rows: Range<u8>) -> Self {
        Self {
            rows,
            solid: Some(cells),
            stripe: 0..0,
            cells: 0,
        }
    }

    /// Areas that follow the changes, or their bounding box if that is cheaper. So no flush costs more
    /// than a full frame.
    pub fn cheapest(frame: &Rows<'_>, module: &Module, settings: &Settings, wide: bool) -> Self {
        let (mut rows, mut any, mut all) = (0..0, 0, u64::MAX);
        for y in frame.range() {
            let cells = frame.changes(y);
            all &= cells;
            if cells != 0 {
                rows = if any == 0 { y as u8 } else { rows.start }..y as u8 + 1;
                any |= cells;
            }
        }
        let bounds = Self::solid(span(any), rows);
        if bounds.solid == Some(all) {
            return bounds;
        }
        let pieces = Self {
            solid: None,
            ..bounds.clone()
        };
        let cost = |mut areas: Self| {
            let mut words = 0;
            while let Some(area) = areas.next(Some(frame), module, settings) {
                let pairs = (area.columns.len() / 2 * area.rows.len()) as u32;
                words += ADDRESS_WORDS + pairs * if wide { 2 } else { 3 };
            }
            words
        };
        if cost(pieces.clone()) < cost(bounds.clone()) {
            pieces
        } else {
            bounds
        }
    }

    pub fn next(
        &mut self,
        frame: Option<&Rows<'_>>,
        module: &Module,
        settings: &Settings,
    ) -> Option<Area> {
        while self.cells == 0 {
            self.take_stripe(frame, settings)?;
        }
        // Adding the lowest bit carries through the lowest run of cells.
        let lowest = self.cells & self.cells.wrapping_neg();
        let rest = self.cells & self.cells.wrapping_add(lowest);
        let first = count(lowest - 1) as u16;
        let cells = first..first + count(self.cells ^ rest) as u16;
        self.cells = rest;
        Some(Area::covering(module, cells, self.stripe.clone()))
    }

    /// Takes rows until the unchanged cells that they drag along cost more than fresh addresses.
    fn take_stripe(&mut self, frame: Option<&Rows<'_>>, settings: &Settings) -> Option<()> {
        let solid = self.solid;
        let changes =
            |y: u8| solid.unwrap_or_else(|| frame.map_or(0, |frame| frame.changes(y.into())));
        let top = self.rows.next()?;
        let ram_top = settings.ram_row(top);
        let (mut cells, mut waste) = (changes(top), 0);
        for y in self.rows.clone() {
            let more = changes(y);
            if more != cells {
                waste += count(cells & !more) + count(more & !cells) * u32::from(y - top);
                let runs = count(more & !(more << 1));
                if cells == 0 || waste > runs * ADDRESS_CELLS {
                    break;
                }
            }
            if settings.scroll != 0 && settings.ram_row(y).wrapping_sub(ram_top) != y - top {
                break;
            }
            cells |= more;
            self.rows.start = y + 1;
        }
        (self.cells, self.stripe) = (cells, top..self.rows.start);
        Some(())
    }
}

/// `count_ones` is long on an MCU with no instruction for it, so it is kept in one place.
#[inline(never)]
fn count(cells: u64) -> u32 {
    cells.count_ones()
}

/// Every cell from the first of `cells` to the last.
fn span(cells: u64) -> u64 {
    let mut span = cells;
    let mut next = cells & cells.wrapping_neg();
    while next != 0 && next <= cells {
        span |= next;
        next <<= 1;
    }
    span
}

#[cfg(test)]
mod tests {
    #[test]
    fn third_divides_every_dot_number() {
        for dots in 0..=super::SEGMENTS + 2 {
            assert_eq!(super::third(dots), dots / 3);
        }
    }
}
