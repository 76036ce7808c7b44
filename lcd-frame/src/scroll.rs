//! Moving dots inside a canvas, a word at a time.

use crate::area::Area;
use crate::canvas::Canvas;
use crate::packing::{PackedColor, RowBytes};
use crate::raster::REPLACE;
use crate::span::Span;

impl<
    C: PackedColor,
    R: RowBytes,
    const W: usize,
    const H: usize,
    const ROWS: usize,
    const TRACKED: bool,
> Canvas<C, R, W, H, ROWS, TRACKED>
{
    /// Copies between two visible areas of one size. It works from the side that the dots move
    /// towards, so that each is read before it is replaced.
    pub fn copy_area(&mut self, from: Area, to: Area) {
        let on_panel = |area: Area| {
            let (xs, ys) = self.clip(&area.rectangle())?;
            Some(self.to_panel(xs, ys))
        };
        let (Some((xs, ys)), Some((from_xs, from_ys))) = (on_panel(to), on_panel(from)) else {
            return;
        };
        let bits = Span::new(xs.start * C::BITS, xs.end * C::BITS);
        let ahead = (from_xs.start * C::BITS) as isize - bits.start as isize;
        let words = Span::new(bits.start / 32, bits.end.div_ceil(32));
        for word in in_order(words, ahead >= 0) {
            let from_bit =
                |bit: usize| u32::MAX.unbounded_shr(bit.saturating_sub(word * 32) as u32);
            let mask = from_bit(bits.start) & !from_bit(bits.end);
            let (source, shift) = (word.wrapping_add_signed(ahead >> 5), ahead as u32 % 32);
            for y in in_order(ys, from_ys.start >= ys.start) {
                let read = |word| self.word(y - ys.start + from_ys.start, word).swap_bytes();
                let dots =
                    read(source) << shift | read(source.wrapping_add(1)) >> 1 >> (31 - shift);
                self.put_word::<REPLACE>(word, y, mask, dots);
            }
        }
    }
}

#[inline]
fn in_order(span: Span, is_ascending: bool) -> impl Iterator<Item = usize> {
    (0..span.len()).map(move |n| {
        if is_ascending {
            span.start + n
        } else {
            span.end - 1 - n
        }
    })
}
