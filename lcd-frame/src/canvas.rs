//! The storage behind frames and bands, and the writes that keep its change bits exact.
//!
//! Everything is generic over the sizes so that strides and limits become constants. Rows are
//! reached by index, not by iterator: that is what lets the compiler see that words are aligned,
//! which a Cortex-M0 needs in order to load them whole.

use core::marker::PhantomData;

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use crate::orientation::Orientation;
use crate::packing::{CELL_DOTS, PackedColor, RowBytes};
use crate::raster::REPLACE;
use crate::span::Span;
use crate::stamp::Stamp;

/// `ROWS` rows of a `W` by `H` panel: all of them, with change bits, if `TRACKED`.
#[derive(Clone)]
#[repr(C)] // The small fields first, where a short offset reaches them.
pub struct Canvas<C, R, const W: usize, const H: usize, const ROWS: usize, const TRACKED: bool> {
    pub(crate) orientation: Orientation,
    top: u16,
    /// The picture that the changes count from.
    pub stamp: Stamp,
    pub(crate) rows: Aligned<[R; ROWS]>,
    color: PhantomData<C>,
}

#[derive(Clone)]
#[repr(align(4))]
pub(crate) struct Aligned<T>(pub T);

impl<
    C: PackedColor,
    R: RowBytes,
    const W: usize,
    const H: usize,
    const ROWS: usize,
    const TRACKED: bool,
> Canvas<C, R, W, H, ROWS, TRACKED>
{
    /// Bytes of dots in a row.
    pub const BYTES: usize = W * C::BITS / 8;
    /// Words that hold a row's dots.
    pub const WORDS: usize = Self::BYTES.div_ceil(4);

    pub const fn new() -> Self {
        const {
            assert!(H >= 1 && H <= 512, "the height must be from 1 to 512 dots");
            assert!(
                ROWS >= 1 && ROWS <= H,
                "a band must have from 1 row to the panel's height"
            );
        }
        Self {
            orientation: Orientation::UPRIGHT,
            top: 0,
            stamp: Stamp::NONE,
            rows: Aligned([R::ZERO; ROWS]),
            color: PhantomData,
        }
    }

    /// Blanks the rows and moves them to panel row `top`.
    pub fn restart(&mut self, top: u16) {
        self.top = top.min(H as u16);
        R::flatten(&mut self.rows.0).fill(0);
    }

    /// The panel rows held.
    #[inline(always)]
    pub fn held(&self) -> Span {
        let top = if TRACKED { 0 } else { usize::from(self.top) };
        Span::new(top, H.min(top + ROWS))
    }

    pub fn size(&self) -> Size {
        let (width, height) = self.orientation.swap(W, H);
        Size::new(width as u32, height as u32)
    }

    /// The columns and rows of the picture that are held.
    #[inline(always)]
    pub fn visible_spans(&self) -> (Span, Span) {
        let held = self.held().flipped(self.orientation.flips_y(), H);
        self.orientation.swap(Span::new(0, W), held)
    }

    /// Where some visible columns and rows of the picture lie on the panel.
    #[inline(always)]
    pub fn to_panel(&self, xs: Span, ys: Span) -> (Span, Span) {
        let (xs, ys) = self.orientation.swap(xs, ys);
        (
            xs.flipped(self.orientation.flips_x(), W),
            ys.flipped(self.orientation.flips_y(), H),
        )
    }

    /// The columns and rows of the picture that are both in `area` and held.
    #[inline(always)]
    pub fn clip(&self, area: &Rectangle) -> Option<(Span, Span)> {
        let (xs, ys) = self.visible_spans();
        Some((
            xs.clip(area.top_left.x, area.size.width)?,
            ys.clip(area.top_left.y, area.size.height)?,
        ))
    }

    /// Where a point of the picture lies on the panel. One off the picture is off the panel.
    #[inline(always)]
    pub fn locate(&self, x: usize, y: usize) -> (usize, usize) {
        if self.orientation.is_upright() {
            return (x, y);
        }
        let (x, y) = self.orientation.swap(x, y);
        (
            if self.orientation.flips_x() {
                (W - 1).wrapping_sub(x)
            } else {
                x
            },
            if self.orientation.flips_y() {
                (H - 1).wrapping_sub(y)
            } else {
                y
            },
        )
    }

    #[inline(always)]
    fn row(&mut self, y: usize) -> Option<&mut [u8]> {
        let index = y.wrapping_sub(self.held().start);
        self.rows.0.get_mut(index).map(R::as_mut)
    }

    /// The level of the dot at a point of the picture, if it is held.
    pub fn level(&self, point: Point) -> Option<u32> {
        let (xs, ys) = self.clip(&Rectangle::new(point, Size::new(1, 1)))?;
        let (x, y) = self.locate(xs.start, ys.start);
        let row = self.rows.0.get(y - self.held().start)?.as_ref();
        let byte = row.get(x * C::BITS / 8)? << (x * C::BITS % 8);
        Some(u32::from(byte) >> (8 - C::BITS))
    }

    /// Sets one dot of the panel, if it is held, to the colour that fills `dots`.
    #[inline(always)]
    pub fn put_panel_dot<const XOR: bool>(&mut self, x: usize, y: usize, dots: u32) {
        if x >= W {
            return;
        }
        let Some(row) = self.row(y) else { return };
        let Some(byte) = row.get_mut(x * C::BITS / 8) else {
            return;
        };
        // Rotating a pattern that repeats every byte saves reducing the shift to 0..8.
        let mask = ((C::FULL << (8 - C::BITS)) * 0x0101_0101).rotate_right((x * C::BITS) as u32);
        let difference = (if XOR { dots as u8 } else { *byte ^ dots as u8 }) & mask as u8;
        if difference != 0 {
            *byte ^= difference;
            let cell = x / CELL_DOTS;
            Self::mark_changed(row, cell, 0x0101_0101_u32.rotate_left(cell as u32));
        }
    }

    /// Replaces the bits in `mask` of one word of panel row `y`. The highest bit is the leftmost.
    #[inline(always)]
    pub fn put_word<const XOR: bool>(&mut self, word: usize, y: usize, mask: u32, dots: u32) {
        if let Some(row) = self.row(y) {
            Self::put_in_row::<XOR>(row, word, mask, dots);
        }
    }

    /// Does [`put_word`](Self::put_word) down the panel rows `ys`, which must be held. `next` gives
    /// each row's mask and dots.
    #[inline(always)]
    pub fn put_column<const XOR: bool>(
        &mut self,
        word: usize,
        ys: Span,
        mut next: impl FnMut() -> (u32, u32),
    ) {
        let top = self.held().start;
        for index in ys.start - top..ROWS.min(ys.end - top) {
            if let Some(row) = self.rows.0.get_mut(index) {
                let (mask, dots) = next();
                Self::put_in_row::<XOR>(row.as_mut(), word, mask, dots);
            }
        }
    }

    /// Whether the row at `index` differs from `words`, which come in the order of memory.
    #[inline(always)]
    pub fn row_differs(&self, index: usize, words: impl Fn(usize) -> u32) -> bool {
        (0..Self::WORDS).any(|word| {
            (self.word(index, word) ^ words(word)) & Self::dots_of(word).swap_bytes() != 0
        })
    }

    /// Makes the row at `index` equal to `words`, which come in the order of memory.
    #[inline(always)]
    pub fn put_row(&mut self, index: usize, words: impl Fn(usize) -> u32) {
        if let Some(row) = self.rows.0.get_mut(index) {
            for word in 0..Self::WORDS {
                Self::put_in_row::<REPLACE>(
                    row.as_mut(),
                    word,
                    Self::dots_of(word),
                    words(word).swap_bytes(),
                );
            }
        }
    }

    /// The bits of a row's word that are dots: all, unless the row ends inside it.
    #[inline(always)]
    const fn dots_of(word: usize) -> u32 {
        u32::MAX << ((word + 1) * 32).saturating_sub(W * C::BITS)
    }

    /// One word of the row at `index`, in the order of memory.
    #[inline(always)]
    pub fn word(&self, index: usize, word: usize) -> u32 {
        let row = self.rows.0.get(index);
        let bytes = row.and_then(|row| row.as_ref().as_chunks().0.get(word));
        bytes.map_or(0, |&bytes| u32::from_le_bytes(bytes))
    }

    #[inline(always)]
    fn put_in_row<const XOR: bool>(row: &mut [u8], word: usize, mask: u32, dots: u32) {
        let Some(bytes) = row.as_chunks_mut().0.get_mut(word) else {
            return;
        };
        let old = u32::from_le_bytes(*bytes);
        let dots = dots.swap_bytes();
        let difference = (if XOR { dots } else { old ^ dots }) & mask.swap_bytes();
        if difference != 0 {
            *bytes = (old ^ difference).to_le_bytes();
            let cell = word * (C::WORD_DOTS / CELL_DOTS);
            let first = 1 << (cell % 8);
            let changed = if C::BITS == 1 {
                nonzero_bytes(difference, first)
            } else {
                first
            };
            Self::mark_changed(row, cell, changed);
        }
    }

    /// Adds `bits` to the byte of change bits that covers `cell`.
    #[inline(always)]
    pub fn mark_changed(row: &mut [u8], cell: usize, bits: u32) {
        if let Some(changes) = row.get_mut(Self::BYTES + cell / 8).filter(|_| TRACKED) {
            *changes |= bits as u8;
        }
    }
}

/// Four bits, from bit `first` (1 or 16) up: one for each byte of `word` that is not zero.
#[inline(always)]
const fn nonzero_bytes(mut word: u32, first: u32) -> u32 {
    word |= word >> 4;
    word |= word >> 2;
    word |= word >> 1;
    // The product gathers each byte's lowest bit into the top byte.
    let gather = if first == 1 { 0x0102_0408 } else { 0x1020_4080 };
    (word & 0x0101_0101).wrapping_mul(gather) >> 24
}

#[cfg(test)]
mod tests {
    #[test]
    fn nonzero_bytes_agrees_with_a_look_at_each_byte() {
        let samples = [0, 1, 0x40, 0x7f, 0x80, 0xff];
        for n in 0..6_usize.pow(4) {
            let bytes = [1, 6, 36, 216].map(|step| samples.get(n / step % 6).copied().unwrap_or(0));
            let bits = bytes.iter().zip(0..);
            let bits: u32 = bits.map(|(&byte, at)| u32::from(byte != 0) << at).sum();
            let word = u32::from_le_bytes(bytes);
            assert_eq!(super::nonzero_bytes(word, 1), bits);
            assert_eq!(super::nonzero_bytes(word, 16), bits << 4);
        }
    }
}
