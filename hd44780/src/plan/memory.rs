//! What display RAM should hold.

use arrayvec::ArrayVec;

const BLANK: u16 = b' ' as u16;
/// The top bit in use, so a stale cell is one that is at least this.
const STALE: u16 = 0x100;

/// The code of each cell, by its [index](crate::Geometry::index), and whether the controller lacks it.
///
/// A blank memory is an empty vector, which the first write fills. An array would link `memset` and
/// `memcpy`, half the size of the driver on a Cortex-M0.
#[derive(Clone, Debug, Default)]
pub(super) struct Memory(ArrayVec<u16, 160>);

impl Memory {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn code(&self, index: usize) -> u8 {
        self.0.get(index).copied().unwrap_or(BLANK) as u8
    }

    /// Every code, or none if all are blank.
    pub fn codes(&self) -> impl Iterator<Item = u8> {
        self.0.iter().map(|&cell| cell as u8)
    }

    /// Sets a cell, to be sent whether or not it changed.
    #[inline(never)]
    pub fn write(&mut self, index: usize, code: u8) {
        while self.0.try_push(BLANK).is_ok() {}
        if let Some(cell) = self.0.get_mut(index) {
            *cell = STALE | u16::from(code);
        }
    }

    pub fn mark(&mut self, index: usize) {
        self.write(index, self.code(index));
    }

    /// Marks the cell before this one, if the one before that is stale.
    pub fn bridge_to(&mut self, index: usize) {
        if let Some([.., before, between]) = self.0.get_mut(..index) {
            *between |= *before & STALE;
        }
    }

    pub fn next_stale(&self, from: usize) -> Option<usize> {
        let mut index = from;
        while *self.0.get(index)? < STALE {
            index += 1;
        }
        Some(index)
    }

    pub fn last_stale(&self) -> Option<usize> {
        self.0.iter().rposition(|&cell| cell >= STALE)
    }

    /// The code of a stale cell, which from now on counts as sent.
    pub fn take_stale(&mut self, index: usize) -> Option<u8> {
        let cell = self.0.get_mut(index).filter(|cell| **cell >= STALE)?;
        *cell %= STALE;
        Some(*cell as u8)
    }
}
