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
        for n in 0..words.len() {
            let word = if ahead >= 0 {
                words.start + n
            } else {
                words.end - 1 - n
            };
            let from_bit =
                |bit: usize| u32::MAX.unbounded_shr(bit.saturating_sub(word * 32) as u32);
            let mask = from_bit(bits.start) & !from_bit(bits.end);
            // A word that lies off the row gives only bits that the mask leaves out.
            let sources = [0, 1].map(|next| word.wrapping_add_signed((ahead >> 5) + next));
            self.copy_column(
                (word, ys),
                (sources, from_ys.start),
                ahead as u32 % 32,
                mask,
            );
        }
    }

    /// Fills `word` of the rows `ys` from `shift` bits into two words of the rows from `from_y`.
    ///
    /// Out of line, so that the loop has the few registers to itself.
    #[inline(never)]
    fn copy_column(
        &mut self,
        (word, ys): (usize, Span),
        (sources, from_y): ([usize; 2], usize),
        shift: u32,
        mask: u32,
    ) {
        let [word, first, second] =
            [word, sources[0], sources[1]].map(|word| word.min(Self::WORDS - 1));
        let below = from_y.wrapping_sub(ys.start);
        let (mut y, step) = if from_y >= ys.start {
            (ys.start, 1)
        } else {
            (ys.end - 1, -1)
        };
        for _ in 0..ys.len() {
            let read = |word| self.word(y.wrapping_add(below), word).swap_bytes();
            let dots = read(first) << shift | read(second) >> 1 >> (31 - shift);
            self.put_word::<REPLACE>(word, y, mask, dots);
            y = y.wrapping_add_signed(step);
        }
    }
}
