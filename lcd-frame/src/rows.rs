//! What a driver sees of a frame or a band.

use core::fmt;
use core::ops::Range;

use crate::packing::CELL_DOTS;

/// The rows of a frame or band in panel order, and which parts of them changed.
///
/// A *cell* is 8 dots of one row: one byte of a 1-bit frame, or four of a grey one. The type is
/// not generic, so a driver's code exists once for all frames. Rows that are not held are empty,
/// and no method panics.
pub struct Rows<'a> {
    pub(crate) storage: &'a mut [u8],
    /// The drawn half of a shadowed frame, laid out like `storage`; otherwise empty.
    pub(crate) twin: &'a mut [u8],
    pub(crate) stride: u16,
    pub(crate) dot_bytes: u16,
    pub(crate) width: u16,
    pub(crate) height: u16,
    pub(crate) top: u16,
    pub(crate) bottom: u16,
    pub(crate) tracked: bool,
}

impl Rows<'_> {
    /// The panel's width in dots.
    #[inline]
    pub fn width(&self) -> u16 {
        self.width
    }

    /// The whole panel's height in dots.
    #[inline]
    pub fn height(&self) -> u16 {
        self.height
    }

    /// The panel rows held: all of them in a frame, a few in a band.
    #[inline]
    pub fn range(&self) -> Range<u16> {
        self.top..self.bottom
    }

    /// The dots of panel row `y`, leftmost in the highest bits of the first byte.
    ///
    /// A 1-bit dot is 1 for `On`. A grey dot is its darkness, from 0 for white to 15 for black.
    #[inline]
    pub fn bytes(&self, y: u16) -> &[u8] {
        let start = self.offset(y);
        self.storage
            .get(start..start + usize::from(self.dot_bytes))
            .unwrap_or_default()
    }

    /// The changed cells of panel row `y`: bit n stands for dots `8 * n..8 * n + 8`.
    ///
    /// In a band every cell counts as changed.
    #[inline]
    pub fn changes(&self, y: u16) -> u64 {
        if !self.tracked {
            let cells = if self.range().contains(&y) {
                self.cells()
            } else {
                0
            };
            return (0..cells).fold(0, |mask, _| mask << 1 | 1);
        }
        let bytes = self.storage.get(self.change_bytes(y)).unwrap_or_default();
        bytes
            .iter()
            .rfold(0, |mask, &byte| mask << 8 | u64::from(byte))
    }

    /// Counts the cells in `mask` of panel row `y` as changed. Bits past the row's end are ignored.
    pub fn add_changes(&mut self, y: u16, mut mask: u64) {
        let mut cells = self.cells();
        for byte in self.changes_mut(y) {
            let here = cells.min(8);
            *byte |= mask as u8 & !(u32::MAX << here) as u8;
            cells -= here;
            mask >>= 8;
        }
    }

    /// Counts whole rows as changed, whatever a shadow copy holds.
    pub fn mark(&mut self, rows: Range<u16>) {
        for y in rows.start..rows.end.min(self.bottom) {
            self.add_changes(y, u64::MAX);
        }
    }

    /// For a panel known to be blank: exactly the cells that are not blank now count as changed.
    pub fn mark_drawn(&mut self) {
        self.forget();
        let gray = usize::from(self.dot_bytes) > self.cells();
        for y in self.range() {
            let mut drawn = 0;
            for (index, &byte) in self.bytes(y).iter().enumerate().rev() {
                if !gray || index % 4 == 3 {
                    drawn <<= 1;
                }
                drawn |= u64::from(byte != 0);
            }
            self.add_changes(y, drawn);
        }
    }

    /// Forgets all changes. Call it once they have reached the panel, and no sooner.
    pub fn forget(&mut self) {
        for y in self.range() {
            // The test keeps the compiler from calling `memset`, which is slower and larger.
            for byte in self.changes_mut(y).iter_mut().filter(|byte| **byte != 0) {
                *byte = 0;
            }
        }
    }

    /// Moves `rows` up by `by`, as a hardware scroll does: those that leave at the top come back at
    /// the bottom. Change bits and any shadow copy move with them, and nothing is marked.
    ///
    /// `rows` is first cut to the rows held.
    pub fn roll_up(&mut self, rows: Range<u16>, mut by: u16) {
        let (top, bottom) = (rows.start.max(self.top), rows.end.min(self.bottom));
        if top >= bottom {
            return;
        }
        // Not `%`: a Cortex-M0 would link a division routine for it.
        while by >= bottom - top {
            by -= bottom - top;
        }
        let stride = usize::from(self.stride);
        let start = self.offset(top);
        let end = start + usize::from(bottom - top) * stride;
        for storage in [&mut *self.storage, &mut *self.twin] {
            if let Some(bytes) = storage.get_mut(start..end) {
                rotate_left(bytes, usize::from(by) * stride);
            }
        }
    }

    #[inline]
    fn cells(&self) -> usize {
        usize::from(self.width) / CELL_DOTS
    }

    /// Where row `y` starts in the storage, or the storage's end if it is not held.
    #[inline]
    fn offset(&self, y: u16) -> usize {
        if self.range().contains(&y) {
            usize::from(y - self.top) * usize::from(self.stride)
        } else {
            self.storage.len()
        }
    }

    #[inline]
    fn change_bytes(&self, y: u16) -> Range<usize> {
        let start = self.offset(y) + usize::from(self.dot_bytes);
        start
            ..start
                + if self.tracked {
                    self.cells().div_ceil(8)
                } else {
                    0
                }
    }

    #[inline]
    fn changes_mut(&mut self, y: u16) -> &mut [u8] {
        let range = self.change_bytes(y);
        self.storage.get_mut(range).unwrap_or_default()
    }
}

/// Unlike the slice method, this needs no buffer on the stack and cannot panic.
fn rotate_left(bytes: &mut [u8], by: usize) {
    if let Some((head, tail)) = bytes.split_at_mut_checked(by) {
        head.reverse();
        tail.reverse();
        bytes.reverse();
    }
}

impl fmt::Debug for Rows<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rows")
            .field("width", &self.width)
            .field("height", &self.height)
            .field("range", &self.range())
            .finish_non_exhaustive()
    }
}
