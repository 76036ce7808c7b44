//! The RAM in which one transfer is put together.

use lcd_plan::{MAX_WORDS, Step};

use crate::BusWidth;

/// The most columns in one transfer: a whole row of the 160x160 modules.
pub(super) const MAX_COLUMNS: usize = 54;
/// Enough for the most columns, however they lie across the cells of a frame.
const CELLS: usize = (MAX_COLUMNS * 3 + 7).div_ceil(8);

/// Cells of eight dots at 4 bits each, between two blank ones that stand for dots beside the glass.
/// Aligned, so that several dots are stored at once.
#[repr(align(4))]
pub(super) struct Cells([[u8; 4]; 1 + CELLS + 1]);

/// Turns some cells of a row of a frame into 4 bits a dot, as far as the row goes.
pub(super) type Packer = fn(out: &mut Cells, row: &[u8], first: usize, count: usize);

/// Opens every call, since a cut transfer or noise may have left a command waiting for its parameter.
/// Zero is harmless as any parameter, and as a command it only sets a column. A NOP would not do: as
/// the potentiometer's value it gives 20 V.
pub(super) const FILLER: u8 = 0x00;
/// The filler, and the longest commands that follow it: those that set a window.
const COMMAND_BYTES: usize = 10;

pub(crate) struct Buffer {
    cells: Cells,
    /// The filler, and room for commands.
    commands: [u8; COMMAND_BYTES],
}

impl Default for Buffer {
    fn default() -> Self {
        Self {
            cells: Cells::BLANK,
            commands: [FILLER; COMMAND_BYTES],
        }
    }
}

impl Buffer {
    /// Room for the commands of one transfer.
    pub fn room(&mut self) -> &mut [u8; COMMAND_BYTES - 1] {
        let [_, room @ ..] = &mut self.commands;
        room
    }

    /// The first few of those, behind the filler if they are the first of a call.
    pub fn commands(&self, len: usize, are_first: bool) -> &[u8] {
        let start = usize::from(!are_first);
        self.commands.get(start..1 + len).unwrap_or_default()
    }

    /// Room for a script, which takes the place of dots.
    pub fn large_room(&mut self) -> &mut [u8] {
        self.cells.0.as_flattened_mut()
    }

    /// Packs an even number of dots of a row, or without a packer blank ones. `first` counts from a
    /// cell before the row.
    pub(super) fn pack(
        &mut self,
        row: Option<(Packer, &[u8])>,
        first: usize,
        dots: usize,
        width: BusWidth,
    ) -> Step<'_> {
        let cell = (first / 8).saturating_sub(1);
        let start = first - cell * 8;
        let last_cell = (start + dots - 1) / 8;
        match row {
            Some((packer, row)) => packer(&mut self.cells, row, cell, last_cell),
            None => self.cells = Cells::BLANK,
        }
        if start % 2 == 1 {
            self.cells.drop_a_dot(last_cell);
        }
        let bytes = self.cells.0.as_flattened();
        let bytes = bytes
            .get(start / 2..start / 2 + dots / 2)
            .unwrap_or_default();
        match width {
            BusWidth::Eight => Step::Data(bytes),
            BusWidth::Sixteen => Step::WideData(bytes, unpack),
        }
    }
}

impl Cells {
    const BLANK: Self = Self([[0; 4]; 1 + CELLS + 1]);

    /// Moves the dots up to the end of a cell one to the left.
    fn drop_a_dot(&mut self, last_cell: usize) {
        let (mut index, mut next) = (last_cell, 0);
        while let Some(cell) = self.0.get_mut(index) {
            let dots = u32::from_be_bytes(*cell);
            *cell = (dots << 4 | next >> 28).to_be_bytes();
            (index, next) = (index.wrapping_sub(1), dots);
        }
    }

    #[inline(always)]
    fn fill<T>(&mut self, row: &[T], first: usize, count: usize, put: impl Fn(&mut [u8; 4], &T)) {
        let row = row.get(first..).unwrap_or_default();
        let len = row.len().min(count).min(CELLS);
        // By index, which lets the compiler see the alignment.
        for index in 0..len {
            if let (Some(cell), Some(dots)) = (self.0.get_mut(1 + index), row.get(index)) {
                put(cell, dots);
            }
        }
        for index in [0, 1 + len] {
            if let Some(cell) = self.0.get_mut(index) {
                *cell = [0; 4];
            }
        }
    }
}

/// Four dots of 1 bit as four of 4 bits.
static SPREAD: [u16; 16] = {
    let mut table = [0; 16];
    let (mut rest, mut bits): (&mut [u16], u16) = (&mut table, 0);
    while let [entry, others @ ..] = rest {
        let low_bits = (bits & 8) << 9 | (bits & 4) << 6 | (bits & 2) << 3 | bits & 1;
        *entry = (low_bits * 0x0F).to_be();
        (rest, bits) = (others, bits + 1);
    }
    table
};

/// The [`Packer`] for 1 bit a dot.
pub(super) fn pack_mono(out: &mut Cells, row: &[u8], first: usize, count: usize) {
    let spread = |bits: u8| {
        SPREAD
            .get(usize::from(bits))
            .map_or([0; 2], |dots| dots.to_ne_bytes())
    };
    out.fill(row, first, count, |cell, &dots| {
        if let ([left, right], _) = cell.as_chunks_mut() {
            (*left, *right) = (spread(dots >> 4), spread(dots & 0x0F));
        }
    });
}

/// The [`Packer`] for 4 bits a dot.
pub(super) fn pack_gray(out: &mut Cells, row: &[u8], first: usize, count: usize) {
    out.fill(row.as_chunks().0, first, count, |cell, dots| *cell = *dots);
}

/// Puts packed columns one to a word.
fn unpack<'a>(mut bytes: &[u8], words: &'a mut [u16; MAX_WORDS]) -> &'a [u16] {
    let mut len = 0;
    while let ([high, middle, low, rest @ ..], Some([left, right])) =
        (bytes, words.get_mut(len..len + 2))
    {
        *left = u16::from(*high) << 4 | u16::from(*middle >> 4);
        *right = u16::from(*middle & 0x0F) << 8 | u16::from(*low);
        (bytes, len) = (rest, len + 2);
    }
    words.get(..len).unwrap_or_default()
}
