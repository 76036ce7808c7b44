//! What a driver sees of a frame or a band.

use core::fmt;
use core::ops::Range;

use crate::stamp::Stamp;

/// A frame or band, whatever its size and colour.
///
/// Rows count from the top of the panel. One that is not held is empty.
pub(crate) trait RowStore: Send + Sync {
    fn bytes(&self, y: usize) -> &[u8];
    fn changes(&self, y: usize) -> u64;
    fn next_changed(&self, from: usize) -> Option<usize>;
    /// Sets or clears the change bits of some cells.
    fn set_changes(&mut self, ys: Range<u16>, cells: u64, changed: bool);
    /// Sets the change bit of each cell that is not blank.
    fn mark_drawn(&mut self);
    fn stamp(&self) -> Stamp;
    fn set_stamp(&mut self, stamp: Stamp);
    fn storage(&mut self) -> Storage<'_>;
}

/// The storage, for rarer work. That stays out of the trait, since all of a trait object is linked.
pub(crate) struct Storage<'a> {
    pub bytes: &'a mut [u8],
    pub stride: u16,
}

/// The rows of a frame or band in panel order, and which parts of them changed.
///
/// A *cell* is 8 dots of one row: one byte of a 1-bit frame, or four of a grey one. The type is
/// not generic, so a driver's code exists once for all frames. Rows that are not held are empty,
/// and no method panics.
pub struct Rows<'a> {
    pub(crate) store: &'a mut dyn RowStore,
    /// The drawn half of a shadowed frame, laid out like the store; otherwise empty.
    pub(crate) drawn: &'a mut [u8],
    pub(crate) width: u16,
    pub(crate) height: u16,
    pub(crate) top: u16,
    pub(crate) bottom: u16,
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
        self.store.bytes(y.into())
    }

    /// The changed cells of panel row `y`: bit n stands for dots `8 * n..8 * n + 8`.
    ///
    /// A band keeps no record of changes, and has none.
    #[inline]
    pub fn changes(&self, y: u16) -> u64 {
        self.store.changes(y.into())
    }

    /// The first panel row from `from` down that has changes. It is much quicker than asking each
    /// row for its [`changes`](Self::changes).
    #[inline]
    pub fn next_changed(&self, from: u16) -> Option<u16> {
        self.store.next_changed(from.into()).map(|y| y as u16)
    }

    /// Counts the cells in `mask` of panel row `y` as changed. Bits past the row's end are ignored.
    #[inline]
    pub fn add_changes(&mut self, y: u16, mask: u64) {
        self.store.set_changes(y..y.saturating_add(1), mask, true);
    }

    /// Counts whole rows as changed, whatever a shadow copy holds.
    #[inline]
    pub fn mark(&mut self, rows: Range<u16>) {
        self.store.set_changes(rows, u64::MAX, true);
    }

    /// For a panel known to be blank: exactly the cells that are not blank now count as changed.
    #[inline]
    pub fn mark_drawn(&mut self) {
        self.forget();
        self.store.mark_drawn();
    }

    /// Forgets all changes. Call it once they have reached the panel, and no sooner.
    ///
    /// Afterwards no [`Destination`](crate::driver::Destination) holds the frame, so a driver that uses one
    /// will send all of it.
    #[inline]
    pub fn forget(&mut self) {
        self.store.set_changes(self.range(), u64::MAX, false);
        self.store.set_stamp(Stamp::NO_DESTINATION);
    }

    /// Moves `rows` up by `by`, as a hardware scroll does: those that leave at the top come back at
    /// the bottom. Change bits and any shadow copy move with them, and nothing is marked.
    ///
    /// `rows` is first cut to the rows held. Afterwards no [`Destination`](crate::driver::Destination) holds
    /// the frame, until the one that scrolled [adopts](crate::driver::Destination::adopt) it.
    pub fn roll_up(&mut self, rows: Range<u16>, mut by: u16) {
        if self.store.stamp() != Stamp::NONE {
            self.store.set_stamp(Stamp::NO_DESTINATION);
        }
        let (top, bottom) = (rows.start.max(self.top), rows.end.min(self.bottom));
        if top >= bottom {
            return;
        }
        // Not `%`: a Cortex-M0 would link a division routine for it.
        while by >= bottom - top {
            by -= bottom - top;
        }
        let storage = self.store.storage();
        let stride = usize::from(storage.stride);
        let start = usize::from(top - self.top) * stride;
        let end = start + usize::from(bottom - top) * stride;
        for half in [storage.bytes, &mut *self.drawn] {
            if let Some(bytes) = half.get_mut(start..end) {
                rotate_left(bytes, usize::from(by) * stride);
            }
        }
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
