//! What display RAM should hold.

/// Codes are stored XOR this, so that blank memory is all zeros and cheap to make.
const SPACE: u8 = b' ';
const STALE: u16 = 0x100;

/// The code of each cell, by its [index](crate::Geometry::index), and whether the controller lacks it.
#[derive(Clone, Debug)]
#[repr(align(4))]
pub(super) struct Memory([u16; 160]);

impl Memory {
    pub const BLANK: Self = Self([0; 160]);

    pub fn clear(&mut self) {
        *self = Self::BLANK;
    }

    fn cell(&self, index: usize) -> u16 {
        self.0.get(index).copied().unwrap_or(0)
    }

    pub fn code(&self, index: usize) -> u8 {
        self.cell(index) as u8 ^ SPACE
    }

    pub fn codes(&self) -> impl Iterator<Item = u8> {
        self.0.iter().map(|&cell| cell as u8 ^ SPACE)
    }

    pub fn is_stale(&self, index: usize) -> bool {
        self.cell(index) & STALE != 0
    }

    /// Sets a cell, to be sent whether or not it changed.
    pub fn write(&mut self, index: usize, code: u8) {
        if let Some(cell) = self.0.get_mut(index) {
            *cell = STALE | u16::from(code ^ SPACE);
        }
    }

    pub fn mark(&mut self, index: usize) {
        if let Some(cell) = self.0.get_mut(index) {
            *cell |= STALE;
        }
    }

    pub fn next_stale(&self, from: usize) -> Option<usize> {
        (from..self.0.len()).find(|&index| self.is_stale(index))
    }

    pub fn last_stale(&self) -> Option<usize> {
        self.0.iter().rposition(|cell| cell & STALE != 0)
    }

    /// The code of a stale cell, which from now on counts as sent.
    pub fn take_stale(&mut self, index: usize) -> Option<u8> {
        let cell = self.0.get_mut(index).filter(|cell| **cell & STALE != 0)?;
        *cell ^= STALE;
        Some(*cell as u8 ^ SPACE)
    }
}
