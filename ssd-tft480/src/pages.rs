use lcd_frame::Rows;

use crate::module::HEIGHT;

/// The memory that [`Tft480::flip`](crate::Tft480::flip) needs: what the hidden layer lacks.
///
/// It takes 2,176 bytes and starts all zero, so it can sit in a `static`. Use the same one for every
/// flip of a display; with a new one, a flip sends the whole frame.
#[derive(Clone)]
pub struct PageFlip {
    /// The cells that it has, so that a new record lacks everything.
    current: [u64; HEIGHT as usize],
}

impl PageFlip {
    /// An empty record.
    pub const fn new() -> Self {
        Self {
            current: [0; HEIGHT as usize],
        }
    }

    /// Adds to the frame's changes what the hidden layer lacks, and records the frame's own, which
    /// the other layer will lack after the swap.
    pub(crate) fn exchange(&mut self, frame: &mut Rows<'_>) {
        for (y, current) in frame.range().zip(&mut self.current) {
            let lacking = !core::mem::replace(current, !frame.changes(y));
            frame.add_changes(y, lacking);
        }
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
