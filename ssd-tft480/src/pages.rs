use core::ops::Range;

use lcd_frame::driver::{Destination, Rows, Stamp};

use crate::command::{HEIGHT, WHOLE_ROW};

/// Marks a row of the record that is still the hidden layer's. No row has a cell there.
const UNSENT: u64 = 1 << 63;

/// The memory that [`Tft480::flip`](crate::Tft480::flip) needs: what the hidden layer lacks.
///
/// It takes 2,184 bytes and starts all zero, so it can sit in a `static`. Use the same one for every
/// flip of a display. With any other the picture is right too, but the flip may send a whole layer.
#[derive(Clone)]
pub struct PageFlip {
    /// The cells that the layer lacks of the frame that was flipped over it.
    lacking: [u64; HEIGHT as usize],
    /// Which layer that is, and in what state.
    stamp: Option<Stamp>,
}

impl PageFlip {
    /// An empty record.
    pub const fn new() -> Self {
        Self {
            lacking: [0; HEIGHT as usize],
            stamp: None,
        }
    }

    fn describes(&self, layer: &Destination) -> bool {
        self.stamp.is_some() && self.stamp == layer.stamp()
    }

    /// Starts a flip. From here on the record is for the shown layer, which the next flip writes.
    pub(crate) fn start(
        &mut self,
        frame: &mut Rows<'_>,
        hidden: &mut Destination,
        shown: &mut Destination,
        in_slices: bool,
    ) {
        let lacking = if self.describes(hidden) { 0 } else { WHOLE_ROW };
        self.lacking
            .iter_mut()
            .for_each(|cells| *cells |= UNSENT | lacking);
        shown.begin(frame);
        self.stamp = shown.stamp();
        if !in_slices || hidden.is_blank() {
            self.exchange(frame, frame.range());
        }
        match hidden.is_blank() {
            true => hidden.begin(frame),
            false => hidden.adopt(frame),
        }
    }

    /// Whether a flip that did not end began with this frame and this record. If so, it leaves any
    /// clone of either behind.
    pub(crate) fn carry_on(
        &mut self,
        frame: &mut Rows<'_>,
        hidden: &mut Destination,
        shown: &mut Destination,
    ) -> bool {
        let is_same = hidden.holds(frame) && self.describes(shown);
        if is_same {
            shown.adopt(frame);
            self.stamp = shown.stamp();
            hidden.adopt(frame);
        }
        is_same
    }

    /// Makes the frame's changes to some rows cover what the hidden layer lacks, and records what the
    /// shown one lacks.
    ///
    /// Slices do this only for the rows that they are about to send. Were the rest among the frame's
    /// changes too, they would pass for newly drawn, and each flip would leave as many for the next.
    pub(crate) fn exchange(&mut self, frame: &mut Rows<'_>, rows: Range<u16>) {
        for (y, lacking) in rows
            .clone()
            .zip(self.lacking.iter_mut().skip(rows.start.into()))
        {
            let changes = frame.changes(y);
            if *lacking & UNSENT != 0 {
                frame.add_changes(y, core::mem::take(lacking));
            }
            *lacking |= changes;
        }
    }

    /// The cells of a row that the hidden layer lacks, and that are not exchanged yet.
    pub(crate) fn still_lacking(&self, y: u16) -> u64 {
        let unsent = self
            .lacking
            .get(usize::from(y))
            .filter(|&it| it & UNSENT != 0);
        unsent.map_or(0, |cells| cells & !UNSENT)
    }
}

impl Default for PageFlip {
    fn default() -> Self {
        Self::new()
    }
}

impl core::fmt::Debug for PageFlip {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("PageFlip").finish_non_exhaustive()
    }
}
