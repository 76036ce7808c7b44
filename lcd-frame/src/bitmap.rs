//! Packed 1-bit pictures, the source of a blit.

use core::fmt;

use embedded_graphics_core::geometry::Size;

/// A packed 1-bit picture, laid out like the data of a binary PBM file or of embedded-graphics'
/// `ImageRaw<BinaryColor>`.
///
/// Rows run from the top and each starts on a byte. Bit 7 is the leftmost dot, and a set bit is
/// `BinaryColor::On`, or black on a grey frame.
///
/// ```
/// use lcd_frame::Bitmap;
///
/// // In a constant, a wrong length stops the build.
/// const ARROW: Bitmap = match Bitmap::new(&[0b0010_0000, 0b0111_0000, 0b1111_1000], 5) {
///     Ok(bitmap) => bitmap,
///     Err(_) => panic!("the arrow's rows are one byte each"),
/// };
/// assert_eq!(ARROW.size().height, 3);
/// ```
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bitmap<'a> {
    data: &'a [u8],
    width: u32,
    height: u32,
}

impl<'a> Bitmap<'a> {
    /// Reads `data` as rows of `width` dots. The height follows from its length.
    ///
    /// # Errors
    ///
    /// If `width` is zero, or `data` does not end with a whole row.
    #[inline]
    pub const fn new(data: &'a [u8], width: u32) -> Result<Self, BitmapError> {
        let row_bytes = width.div_ceil(8) as usize;
        if row_bytes == 0 {
            return Err(BitmapError::ZeroWidth);
        }
        if !data.len().is_multiple_of(row_bytes) {
            return Err(BitmapError::PartialRow {
                len: data.len(),
                row_bytes,
            });
        }
        let rows = data.len() / row_bytes;
        // No coordinate reaches a row beyond this.
        let height = if rows as u64 > u32::MAX as u64 {
            u32::MAX
        } else {
            rows as u32
        };
        Ok(Self {
            data,
            width,
            height,
        })
    }

    /// The width and height in dots.
    pub const fn size(&self) -> Size {
        Size::new(self.width, self.height)
    }

    /// The 32 columns from `x`, from row `y` down. The point must be inside the bitmap.
    #[inline(always)]
    pub(crate) fn strip(&self, x: usize, y: usize) -> Strip<'a> {
        let row_bytes = self.width.div_ceil(8) as usize;
        Strip {
            data: self.data,
            at: y * row_bytes + x / 8,
            row_bytes,
            shift: x % 8,
        }
    }
}

/// Reads down a bitmap, 32 columns wide.
pub(crate) struct Strip<'a> {
    data: &'a [u8],
    at: usize,
    row_bytes: usize,
    shift: usize,
}

impl Strip<'_> {
    /// The next row's dots, leftmost in the highest bit. Those past its end are arbitrary.
    #[inline(always)]
    pub fn next_row(&mut self) -> u32 {
        let rest = self.data.get(self.at..).unwrap_or_default();
        self.at += self.row_bytes;
        match *rest {
            [a, b, c, d, e, ..] => {
                u32::from_be_bytes([a, b, c, d]) << self.shift | u32::from(e) << self.shift >> 8
            }
            _ => last_bytes(rest) << self.shift,
        }
    }
}

#[cold]
fn last_bytes(bytes: &[u8]) -> u32 {
    bytes
        .iter()
        .rfold(0, |word, &byte| word >> 8 | u32::from(byte) << 24)
}

/// Why some bytes are not a [`Bitmap`].
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BitmapError {
    /// The width is zero.
    ZeroWidth,
    /// The data ends partway through a row.
    PartialRow {
        /// The length of the data, in bytes.
        len: usize,
        /// The length of one row, in bytes.
        row_bytes: usize,
    },
}

impl fmt::Display for BitmapError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ZeroWidth => f.write_str("a bitmap must be at least 1 dot wide"),
            Self::PartialRow { len, row_bytes } => write!(
                f,
                "{len} bytes are not whole rows of {row_bytes}: check the width, and pad each row to a byte"
            ),
        }
    }
}

impl core::error::Error for BitmapError {}
