//! Writing a tile to a canvas, a word at a time and at any rotation.

use crate::canvas::Canvas;
use crate::packing::{PackedColor, RowBytes};
use crate::raster::{TILE_DOTS, Tile};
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
    /// Draws a tile, all of which is visible.
    #[inline(never)]
    pub fn write_tile<const XOR: bool>(&mut self, tile: &mut Tile, ink: u32, paper: Option<u32>) {
        let (x, y) = (tile.top_left.x as usize, tile.top_left.y as usize);
        let (mut xs, mut ys) = (Span::new(x, x + tile.width), Span::new(y, y + tile.height));
        if !self.orientation.is_upright() {
            (xs, ys) = self.to_panel(xs, ys);
            self.turn(&mut tile.rows, xs.len(), ys.len());
        }
        Self::each_column(xs, |word, mask| {
            // Rotating brings the word's dots to the top. What wraps round is outside the mask.
            let turn = (word * C::WORD_DOTS).wrapping_sub(xs.start) as u32;
            let mut rows = tile.rows.iter();
            let mut next_ink = || {
                let row = rows.next().map_or(0, |row| row.rotate_left(turn));
                widen::<C>(row >> (32 - C::WORD_DOTS))
            };
            match paper {
                None => self.put_column::<XOR>(word, ys, || (next_ink() & mask, ink)),
                Some(paper) => {
                    self.put_column::<XOR>(word, ys, || (mask, paper ^ next_ink() & (ink ^ paper)))
                }
            }
        });
    }

    /// Rearranges a tile's rows as they lie on the panel, where it is `width` by `height`.
    #[inline(never)]
    fn turn(&self, rows: &mut [u32; TILE_DOTS], width: usize, height: usize) {
        if self.orientation.swaps() {
            if self.orientation.flips_x() {
                reverse_first(rows, width);
            }
            transpose(rows);
        } else if self.orientation.flips_x() {
            for row in rows.iter_mut().take(height) {
                *row = row.reverse_bits() << (TILE_DOTS - width);
            }
        }
        if self.orientation.flips_y() {
            reverse_first(rows, height);
        }
    }
}

#[inline(never)]
fn reverse_first(rows: &mut [u32; TILE_DOTS], count: usize) {
    rows.get_mut(..count).unwrap_or_default().reverse();
}

/// Makes rows of the columns: swaps the top right and bottom left quarters of the square, then those
/// of each quarter, and so on down to single dots.
#[inline(always)]
fn transpose(rows: &mut [u32; TILE_DOTS]) {
    let (mut side, mut right_halves) = (TILE_DOTS / 2, 0x0000_ffff);
    while side != 0 {
        let mut rest = &mut rows[..];
        while let Some((upper, below)) = rest.split_at_mut_checked(side)
            && let Some((lower, below)) = below.split_at_mut_checked(side)
        {
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let difference = (*upper ^ *lower >> side) & right_halves;
                *upper ^= difference;
                *lower ^= difference << side;
            }
            rest = below;
        }
        side /= 2;
        right_halves ^= right_halves << side;
    }
}

/// Turns each bit into a dot at no or full level.
#[inline(always)]
fn widen<C: PackedColor>(bits: u32) -> u32 {
    if C::BITS == 1 {
        return bits;
    }
    let bits = (bits | bits << 12) & 0x000f_000f;
    let bits = (bits | bits << 6) & 0x0303_0303;
    ((bits | bits << 3) & 0x1111_1111) * C::FULL
}
