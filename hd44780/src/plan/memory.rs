use crate::Geometry;

const SPACE: u8 = b' ';

/// What display RAM should hold, by address, and which cells the controller still lacks.
///
/// An entry for every `u8` wastes the gaps between lines, but needs no arithmetic and no bounds check.
#[derive(Clone, Debug)]
pub(super) struct Memory {
    /// Each code XOR a space, so that blank memory is all zeros and cheap to make.
    codes: [u8; 256],
    stale: [u8; 32],
}

#[expect(clippy::indexing_slicing, reason = "every u8 is in range")]
impl Memory {
    pub const BLANK: Self = Self {
        codes: [0; 256],
        stale: [0; 32],
    };

    pub fn code(&self, address: u8) -> u8 {
        self.codes[usize::from(address)] ^ SPACE
    }

    /// Sets a cell, to be sent whether or not it changed.
    pub fn write(&mut self, address: u8, code: u8) {
        self.codes[usize::from(address)] = code ^ SPACE;
        self.mark(address);
    }

    /// Sets a cell, to be sent only if it changed.
    pub fn update(&mut self, address: u8, code: u8) {
        if self.code(address) != code {
            self.write(address, code);
            // To skip one cell takes an instruction: as many bytes as sending it, and more time on an
            // expander, where RS has to turn twice.
            if self.is_stale(address.wrapping_sub(2)) {
                self.mark(address.wrapping_sub(1));
            }
        }
    }

    fn mark(&mut self, address: u8) {
        self.stale[usize::from(address / 8)] |= 1 << (address % 8);
    }

    /// Marks every cell that has RAM behind it, shown or not, since a shift can bring any into view.
    pub fn mark_all(&mut self, geometry: &Geometry) {
        for address in 0..u8::MAX {
            if geometry.has_ram_at(address) {
                self.mark(address);
            }
        }
    }

    pub fn is_stale(&self, address: u8) -> bool {
        self.stale[usize::from(address / 8)] >> (address % 8) & 1 != 0
    }

    pub fn first_stale(&self) -> Option<u8> {
        let group = self.stale.iter().position(|&bits| bits != 0)?;
        let mut address = (group * 8) as u8;
        while !self.is_stale(address) {
            address = address.wrapping_add(1);
        }
        Some(address)
    }

    /// The code of a cell, which from now on counts as sent.
    pub fn take(&mut self, address: u8) -> u8 {
        self.stale[usize::from(address / 8)] &= !(1 << (address % 8));
        self.code(address)
    }
}
