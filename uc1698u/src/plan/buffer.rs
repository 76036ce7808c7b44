//! The RAM in which one transfer is put together.

/// The most columns in one transfer: a whole row of the 160x160 modules.
pub(super) const MAX_COLUMNS: u8 = 54;

/// Turns a row of a frame, from a dot on, into 4 bits a dot. Dots outside the row are blank.
pub(super) type Packer = fn(row: &[u8], first_dot: i16, out: &mut [[u8; 4]]);

/// Aligned, so that eight dots are stored at once.
#[repr(C, align(4))]
pub(crate) struct Buffer {
    quads: [[u8; 4]; (MAX_COLUMNS as usize * 3).div_ceil(8)],
    words: [u16; MAX_COLUMNS as usize],
}

impl Buffer {
    pub const fn new() -> Self {
        Self {
            quads: [[0; 4]; (MAX_COLUMNS as usize * 3).div_ceil(8)],
            words: [0; MAX_COLUMNS as usize],
        }
    }

    pub(super) fn script(&mut self) -> Script<'_> {
        Script {
            bytes: self.quads.as_flattened_mut(),
            len: 0,
        }
    }

    /// Packs an even number of columns, three bytes for two.
    pub(super) fn pack(
        &mut self,
        packer: Packer,
        row: &[u8],
        first_dot: i16,
        columns: u8,
    ) -> &[u8] {
        let len = usize::from(columns / 2) * 3;
        if let Some(quads) = self.quads.get_mut(..len.div_ceil(4)) {
            packer(row, first_dot, quads);
        }
        self.quads.as_flattened().get(..len).unwrap_or_default()
    }

    /// The columns last packed, one to a word.
    pub(super) fn widen(&mut self, columns: u8) -> &[u16] {
        let (bytes, _) = self.quads.as_flattened().as_chunks();
        let (pairs, _) = self.words.as_chunks_mut();
        for (&[high, middle, low], pair) in bytes.iter().zip(pairs) {
            let dots = u32::from_be_bytes([0, high, middle, low]);
            *pair = [(dots >> 12) as u16, dots as u16 & 0x0FFF];
        }
        self.words.get(..columns.into()).unwrap_or_default()
    }
}

/// Commands that go out in one transfer. The longest script takes half the buffer.
pub(super) struct Script<'a> {
    bytes: &'a mut [u8],
    len: usize,
}

impl<'a> Script<'a> {
    #[inline(never)]
    pub fn push(&mut self, command: &[u8]) {
        for &byte in command {
            if let Some(slot) = self.bytes.get_mut(self.len) {
                *slot = byte;
                self.len += 1;
            }
        }
    }

    pub fn finish(self) -> &'a [u8] {
        self.bytes.get(..self.len).unwrap_or_default()
    }
}

/// The byte of `row` that holds a dot, which may lie before the row, and the bytes after it.
#[inline(always)]
fn split_at_byte(row: &[u8], index: i16) -> (u8, core::slice::Iter<'_, u8>) {
    let from = usize::try_from(index).map(|index| row.get(index..).unwrap_or_default());
    let mut rest = from.unwrap_or(row).iter();
    let first = from.ok().and_then(|_| rest.next().copied()).unwrap_or(0);
    (first, rest)
}

/// The [`Packer`] for 1 bit a dot. `first_dot` is at least -8.
pub(super) fn pack_mono(row: &[u8], first_dot: i16, out: &mut [[u8; 4]]) {
    let (first, mut rest) = split_at_byte(row, first_dot >> 3);
    let shift = 8 - (first_dot & 7);
    let mut window = u32::from(first);
    for quad in out {
        window = window << 8 | u32::from(rest.next().copied().unwrap_or(0));
        // Four copies, ten bits apart, bring each pair of dots to the top of a byte of its own.
        let copies = (window >> shift & 0xFF).wrapping_mul(0x4010_0401);
        let low_bits = copies >> 3 & 0x1010_1010 | copies >> 6 & 0x0101_0101;
        *quad = (low_bits * 0x0F).to_le_bytes();
    }
}

/// The [`Packer`] for 4 bits a dot.
pub(super) fn pack_gray(row: &[u8], first_dot: i16, out: &mut [[u8; 4]]) {
    let byte_at = |index: i16| usize::try_from(index).ok().and_then(|index| row.get(index));
    let shift = if first_dot & 1 == 0 { 8 } else { 4 };
    let start = first_dot >> 1;
    let mut window = u32::from(byte_at(start).copied().unwrap_or(0));
    for (byte, next) in out.as_flattened_mut().iter_mut().zip(start + 1..) {
        window = window << 8 | u32::from(byte_at(next).copied().unwrap_or(0));
        *byte = (window >> shift) as u8;
    }
}
