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
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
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

    pub(crate) fn is_set(&self, x: u32, y: u32) -> bool {
        self.strip(x as isize, y as usize).next_row() >> 31 == 1
    }

    /// The 32 columns from `x`, which may be negative, from row `y` down.
    #[inline(always)]
    pub(crate) fn strip(&self, x: isize, y: usize) -> Strip<'a> {
        let row_bytes = self.width.div_ceil(8) as usize;
        let at = (y * row_bytes).wrapping_add_signed(x >> 3);
        Strip {
            data: self.data,
            at,
            row_bytes,
            shift: x as u32 % 8,
        }
    }
}

/// Reads down a bitmap, 32 columns wide.
pub(crate) struct Strip<'a> {
    data: &'a [u8],
    at: usize,
    row_bytes: usize,
    shift: u32,
}

impl Strip<'_> {
    /// The next row's dots, leftmost in the highest bit. Those outside the bitmap are arbitrary.
    #[inline(always)]
    pub fn next_row(&mut self) -> u32 {
        let at = self.at;
        self.at = at.wrapping_add(self.row_bytes);
        // Tested in this form, the five bounds checks fold into one.
        if self.data.len() >= 5
            && at <= self.data.len() - 5
            && let Some(&bytes) = self.data.get(at..).and_then(<[u8]>::first_chunk)
        {
            return window(bytes, self.shift);
        }
        window_at_an_end(self.data, at, self.shift)
    }
}

/// The 32 bits that start `shift` bits into `bytes`.
#[inline(always)]
fn window([a, b, c, d, e]: [u8; 5], shift: u32) -> u32 {
    let word = u32::from(a) << 24 | u32::from(b) << 16 | u32::from(c) << 8 | u32::from(d);
    word << shift | u32::from(e) << shift >> 8
}

#[cold]
#[inline(never)]
fn window_at_an_end(data: &[u8], at: usize, shift: u32) -> u32 {
    let byte = |offset| data.get(at.wrapping_add(offset)).copied().unwrap_or(0);
    window(core::array::from_fn(byte), shift)
}

/// Why some bytes are not a [`Bitmap`].
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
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
