use core::fmt;

/// The characters that stand for glyph slots 0 to 7 in text: U+E000 to U+E007.
///
/// One whose slot you have not defined is shown as the replacement mark.
pub const SLOT_CHARS: [char; 8] = [
    '\u{E000}', '\u{E001}', '\u{E002}', '\u{E003}', '\u{E004}', '\u{E005}', '\u{E006}', '\u{E007}',
];

/// The dots of one character: a byte a row from the top, with bit 4 on the left.
///
/// ```
/// const HEART: hd44780::Glyph = hd44780::Glyph::new([
///     0b00000,
///     0b01010,
///     0b11111,
///     0b11111,
///     0b01110,
///     0b00100,
///     0b00000,
///     0b00000,
/// ]);
/// ```
///
/// # How the slots are shared
///
/// A controller holds eight glyphs at a time, or four in the 5x10 font. The two controllers of a 40x4 get
/// the same ones. Your glyphs, [`Font`](crate::Font)s, bars and big digits all need them.
///
/// - A slot that you fill with [`define_glyph`](crate::Hd44780::define_glyph) is yours until you free it,
///   on the display or not. Count yours from 0, since the driver fills from the top.
/// - The driver takes one slot for each different shape, however many cells show it. It prefers a slot that
///   was never used, so a glyph that comes and goes is usually loaded once.
/// - It reuses a slot as soon as no cell needs it. A flush looks at the whole [`Screen`](crate::Screen)
///   first, so eight glyphs can replace eight others. Direct writes go in order, and a slot comes free when
///   its last cell is written over.
/// - When the slots run out, cells that have one keep it, and the others get the rest in reading order.
///   Those that find none show a stand-in, until a flush finds a slot free. Text that was written directly
///   keeps its stand-ins until it is written again.
/// - A cell that is about to change can show the new glyph of its old slot while the flush is under way.
/// - If you define a slot that the driver is using, it first moves its glyph to a free one. If there is
///   none, the call fails. Defining your glyphs before writing text avoids that.
/// - A raw code from 0 to 15 keeps its slot from reuse while it is on the display.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
// Five bits a row, the top row lowest. Unlike an array, numbers are copied and compared without a call.
// A `u64` would align the whole driver to eight bytes.
pub struct Glyph {
    low: u32,
    high: u32,
}

const ROW_BITS: u32 = 5;
const ROW_MASK: u8 = 0b11111;

impl Glyph {
    pub(crate) const BLANK: Self = Self::from_bits(0);

    const fn from_bits(bits: u64) -> Self {
        Self {
            low: bits as u32,
            high: (bits >> 32) as u32,
        }
    }

    const fn bits(self) -> u64 {
        (self.high as u64) << 32 | self.low as u64
    }

    /// A glyph for the 5x8 font. The last row is shared with the cursor.
    pub const fn new(rows: [u8; 8]) -> Self {
        Self::from_rows(&rows)
    }

    /// A glyph for the 5x10 font and its cursor row. The 5x8 font shows the first eight rows.
    pub const fn tall(rows: [u8; 11]) -> Self {
        Self::from_rows(&rows)
    }

    const fn from_rows(mut rows: &[u8]) -> Self {
        let mut glyph = Self::BLANK;
        while let [above @ .., row] = rows {
            glyph = glyph.under(*row);
            rows = above;
        }
        glyph
    }

    /// The rows, with only the five bits that are shown. A 5x8 glyph ends in three blank ones.
    pub const fn rows(&self) -> [u8; 11] {
        let mut rows = [0; 11];
        let mut rest: &mut [u8] = &mut rows;
        while let [above @ .., row] = rest {
            *row = self.row(above.len() as u8);
            rest = above;
        }
        rows
    }

    pub(crate) const fn row(self, row: u8) -> u8 {
        self.bits().wrapping_shr(ROW_BITS * row as u32) as u8 & ROW_MASK
    }

    /// This glyph moved down, under a new top row.
    pub(crate) const fn under(self, row: u8) -> Self {
        Self::from_bits(self.bits() << ROW_BITS | (row & ROW_MASK) as u64)
    }

    /// Dots in the last of eight rows.
    pub(crate) const fn bottom_row(row: u8) -> Self {
        Self::from_bits((row as u64) << (7 * ROW_BITS))
    }

    /// `==` for a `const fn`.
    pub(crate) const fn is(self, other: Self) -> bool {
        self.bits() == other.bits()
    }

    /// The dots of both.
    pub(crate) const fn overlaid(self, other: Self) -> Self {
        Self::from_bits(self.bits() | other.bits())
    }
}

impl fmt::Debug for Glyph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Glyph").field(&self.rows()).finish()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Glyph {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Glyph({})", self.rows());
    }
}
