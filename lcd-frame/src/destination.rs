//! What a driver knows of the picture in a display.

use core::ops::Range;

use crate::rows::Rows;
use crate::stamp::Stamp;

/// A driver's record of what one display, or one layer of it, holds.
///
/// A frame's changes are only enough for the display that it was last sent to, and only if nothing
/// else was sent there since. So each flush gives the frame and the destination the same new
/// [`Stamp`], and the next flush trusts the changes only if the two still agree. Frames and drivers
/// may be cloned, moved, swapped and made again. If the stamps differ, the whole frame counts as
/// changed.
///
/// A flush calls [`begin`](Self::begin), sends the changed cells and reports them as
/// [`sent`](Self::sent). It may stop anywhere in between, and the next one carries on.
///
/// ```
/// use lcd_frame::{AnyFrame, Destination, MonoFrame};
///
/// /// Returns how many rows it would have sent.
/// fn flush(display: &mut Destination, frame: &mut impl AnyFrame) -> usize {
///     let mut rows = frame.rows();
///     display.begin(&mut rows);
///     let all = rows.range();
///     let changed = all.clone().filter(|&y| rows.changes(y) != 0).count();
///     display.sent(&mut rows, all, u64::MAX);
///     changed
/// }
///
/// let mut display = Destination::new();
/// let (mut page, mut menu) = (MonoFrame::<64, 32>::new(), MonoFrame::<64, 32>::new());
/// assert_eq!(flush(&mut display, &mut page), 32);
/// assert_eq!(flush(&mut display, &mut page), 0);
/// assert_eq!(flush(&mut display, &mut menu), 32);
/// assert_eq!(flush(&mut display, &mut page), 32); // unchanged, but the menu replaced it
/// ```
///
/// It is not `Clone`, since two copies would give out the same stamps. A stamp has 32 bits, so one
/// in four thousand million stale frames agrees by chance. On a target with no atomic types,
/// send a whole frame after making a driver again in the place of an earlier one.
#[derive(Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Destination {
    /// The last stamp given out.
    stamp: Stamp,
    content: Content,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Content {
    #[default]
    Unknown,
    Blank,
    /// Any frame that has the stamp, apart from that frame's changed cells.
    Stamped,
}

impl Destination {
    /// A destination that may hold anything. All its bytes are zero.
    pub const fn new() -> Self {
        Self {
            stamp: Stamp::NONE,
            content: Content::Unknown,
        }
    }

    /// Records that it may hold anything: after a bus error, or after dots that are no frame's.
    #[inline]
    pub const fn set_unknown(&mut self) {
        self.content = Content::Unknown;
    }

    /// Records that it was cleared.
    #[inline]
    pub const fn set_blank(&mut self) {
        self.content = Content::Blank;
    }

    /// Whether it was cleared, and no flush has begun since.
    #[inline]
    pub const fn is_blank(&self) -> bool {
        matches!(self.content, Content::Blank)
    }

    /// The stamp of what it holds, unless that is blank or unknown.
    #[inline]
    pub fn stamp(&self) -> Option<Stamp> {
        (self.content == Content::Stamped).then_some(self.stamp)
    }

    /// Whether it holds this frame, apart from the frame's changed cells. It never holds a band.
    #[inline]
    pub fn holds(&self, rows: &Rows<'_>) -> bool {
        self.stamp() == Some(rows.store.stamp())
    }

    /// Starts a flush, or a further part of one: makes the frame's changes cover all that the
    /// destination lacks. Call it before sending any dot.
    pub fn begin(&mut self, rows: &mut Rows<'_>) {
        if self.is_blank() {
            rows.mark_drawn();
        } else if !self.holds(rows) {
            rows.mark(rows.range());
        }
        self.adopt(rows);
    }

    /// Records that the `cells` of the panel rows `ys` have arrived, and forgets their changes. The
    /// frame's other changes must cover all that is still lacking, as they do after
    /// [`begin`](Self::begin).
    pub fn sent(&mut self, rows: &mut Rows<'_>, ys: Range<u16>, cells: u64) {
        self.adopt(rows);
        rows.store.set_changes(ys, cells, false);
    }

    /// Takes the driver's word that the frame's changes cover all that the destination lacks.
    ///
    /// Call it after a hardware scroll and its [`Rows::roll_up`], if [`holds`](Self::holds) was
    /// true before them.
    pub fn adopt(&mut self, rows: &mut Rows<'_>) {
        if self.stamp == Stamp::NONE {
            self.stamp = Stamp::first(core::ptr::from_ref(self).addr());
        }
        // A new stamp every time, since a clone of the frame has the old one and other changes.
        self.stamp = self.stamp.next();
        self.content = Content::Stamped;
        if rows.store.stamp() == Stamp::NONE {
            rows.mark(rows.range());
        }
        rows.store.set_stamp(self.stamp);
    }
}
