//! Drawing on a canvas, in picture coordinates.

use embedded_graphics_core::Pixel;
use embedded_graphics_core::geometry::Point;
use embedded_graphics_core::primitives::Rectangle;

use crate::area::Area;
use crate::bitmap::{Bitmap, Strip};
use crate::canvas::Canvas;
use crate::packing::{PackedColor, RowBytes};
use crate::raster::{REPLACE, Raster, Tile, Walk};
use crate::span::Span;
use crate::stamp::Stamp;

impl<
    C: PackedColor,
    R: RowBytes,
    const W: usize,
    const H: usize,
    const ROWS: usize,
    const TRACKED: bool,
> Raster for Canvas<C, R, W, H, ROWS, TRACKED>
{
    const IS_WHOLE: bool = TRACKED;

    #[inline(always)]
    fn visible(&self) -> Area {
        let (xs, ys) = self.visible_spans();
        Area {
            left: xs.start as i32,
            top: ys.start as i32,
            right: xs.end as i32,
            bottom: ys.end as i32,
        }
    }

    fn get_dot(&self, point: Point) -> Option<u32> {
        self.level(point)
            .map(|level| C::from_level(level).repeated())
    }

    #[inline(always)]
    fn put_dot<const XOR: bool>(&mut self, point: Point, dots: u32) {
        // A negative coordinate becomes a huge one, so one comparison clips both ends.
        let (x, y) = self.locate(coordinate(point.x), coordinate(point.y));
        self.put_panel_dot::<XOR>(x, y, dots);
    }

    /// Works down one column of words at a time, so that the inner loop has a constant mask.
    #[inline(never)]
    fn put_area<const XOR: bool>(&mut self, area: &Rectangle, dots: u32) {
        let Some((mut xs, mut ys)) = self.clip(area) else {
            return;
        };
        if !self.orientation.is_upright() {
            (xs, ys) = self.to_panel(xs, ys);
        }
        if ys.len() == 1 {
            // Filled shapes arrive as single rows, too short to repay setting up a loop.
            Self::each_column(xs, |word, mask| {
                self.put_word::<XOR>(word, ys.start, mask, dots)
            });
        } else if xs.len() == 1 {
            // On a turned frame they arrive as single columns.
            self.fill_dot_column::<XOR>(xs.start, ys.start, ys.end, dots);
        } else {
            Self::each_column(xs, |word, mask| {
                self.put_column::<XOR>(word, ys, || (mask, dots))
            });
        }
    }

    #[inline]
    fn put_tile<const XOR: bool>(&mut self, tile: &mut Tile, ink: u32, paper: Option<u32>) {
        self.write_tile::<XOR>(tile, ink, paper);
    }

    /// Turns the start and the steps, which saves turning each dot.
    #[inline(never)]
    fn put_walk<const XOR: bool>(&mut self, mut walk: Walk, dots: u32) {
        let (x, y) = self.locate(walk.point.x as usize, walk.point.y as usize);
        walk.point = Point::new(x as i32, y as i32);
        walk.ahead = self.orientation.turn_step(walk.ahead);
        walk.aside = self.orientation.turn_step(walk.aside);
        for Point { x, y } in walk {
            self.put_panel_dot::<XOR>(x as usize, y as usize, dots);
        }
    }

    fn copy_bitmap(&mut self, bitmap: Bitmap<'_>, top_left: Point) -> bool {
        let is_alike = C::BITS == 1 && self.orientation.is_upright();
        if is_alike && let Some((xs, ys)) = self.clip(&Rectangle::new(top_left, bitmap.size())) {
            let (left, above) = (xs.cut_from(top_left.x), ys.cut_from(top_left.y));
            Self::each_column(xs, |word, mask| {
                let x = left as isize + (word * 32) as isize - xs.start as isize;
                self.blit_column(word, ys, mask, bitmap.strip(x, above as usize));
            });
        }
        is_alike
    }

    fn move_area(&mut self, area: Area, by: Point, dots: u32) {
        let to = area.map(by, i32::saturating_add).within(area);
        self.copy_area(to.map(by, i32::saturating_sub), to);
        let gaps = [
            Area {
                bottom: to.top,
                ..area
            },
            Area {
                top: to.bottom,
                ..area
            },
            Area {
                right: to.left,
                ..area
            },
            Area {
                left: to.right,
                ..area
            },
        ];
        for gap in gaps {
            self.put_area::<REPLACE>(&gap.within(area).rectangle(), dots);
        }
    }
}

impl<
    C: PackedColor,
    R: RowBytes,
    const W: usize,
    const H: usize,
    const ROWS: usize,
    const TRACKED: bool,
> Canvas<C, R, W, H, ROWS, TRACKED>
{
    #[inline]
    pub fn draw_pixels(&mut self, pixels: impl Iterator<Item = Pixel<C>>) {
        pixels.for_each(|Pixel(point, color)| self.put_dot::<REPLACE>(point, color.repeated()));
    }

    /// Out of line, so that the loop has the few registers to itself.
    #[inline(never)]
    fn fill_dot_column<const XOR: bool>(&mut self, x: usize, top: usize, bottom: usize, dots: u32) {
        for y in top..bottom.min(H) {
            self.put_panel_dot::<XOR>(x, y, dots);
        }
    }

    /// Out of line, so that the loop has the few registers to itself.
    #[inline(never)]
    fn blit_column(&mut self, word: usize, ys: Span, mask: u32, mut strip: Strip<'_>) {
        if word < Self::WORDS {
            self.put_column::<REPLACE>(word, ys, || (mask, strip.next_row()));
        }
    }

    #[inline(never)]
    pub fn clear(&mut self, color: C) {
        let dots = color.repeated();
        for index in 0..ROWS {
            self.put_row(index, |_| dots);
        }
    }

    /// Clears the drawn half of a shadowed frame. It keeps no record of what changed, so the next
    /// comparison with the copy takes every row.
    #[inline(never)]
    pub fn clear_unrecorded(&mut self, color: C) {
        self.stamp = Stamp::NONE;
        R::flatten(&mut self.rows.0).fill(color.repeated() as u8);
    }

    /// Visits each word that the panel columns `xs` touch, with the mask of their bits in it.
    #[inline(always)]
    pub fn each_column(xs: Span, mut visit: impl FnMut(usize, u32)) {
        let (start, end) = (xs.start * C::BITS, xs.end * C::BITS);
        let mut mask = u32::MAX >> (start % 32);
        for word in start / 32..Self::WORDS {
            let beyond = ((word + 1) * 32).checked_sub(end);
            visit(word, mask & u32::MAX << beyond.unwrap_or(0));
            if beyond.is_some() {
                return;
            }
            mask = u32::MAX;
        }
    }

    /// Packs up to a word of colours at a time, and stops after the last visible one.
    #[inline]
    pub fn fill_with(&mut self, area: &Rectangle, mut colors: impl Iterator<Item = C>) {
        let Some((xs, ys)) = self.clip(area) else {
            return;
        };
        let (left, above) = (xs.cut_from(area.top_left.x), ys.cut_from(area.top_left.y));
        let between_rows = area.size.width - xs.len() as u32;
        let mut hidden = u64::from(left);
        if above != 0 {
            hidden += u64::from(above) * u64::from(area.size.width);
        }
        for y in ys.start..ys.end {
            if skip(&mut colors, hidden).is_none() {
                return;
            }
            hidden = u64::from(between_rows);
            let mut x = xs.start;
            while x < xs.end {
                let wanted = C::WORD_DOTS.min(xs.end - x);
                let (mut dots, mut missing) = (0, wanted);
                while missing != 0 {
                    let Some(color) = colors.next() else { break };
                    dots = dots << C::BITS | color.level();
                    missing -= 1;
                }
                self.put_run(x, y, dots, wanted - missing);
                if missing != 0 {
                    return;
                }
                x += wanted;
            }
        }
    }

    /// Draws the lowest `count` dots of `dots`, all visible, from `x` rightwards.
    #[inline(never)]
    fn put_run(&mut self, x: usize, y: usize, mut dots: u32, count: usize) {
        let Some(last) = count.checked_sub(1) else {
            return;
        };
        let (mut x, mut y) = self.locate(x + last, y);
        if self.orientation.swaps() {
            let step = if self.orientation.flips_y() { 1 } else { -1 };
            for _ in 0..count {
                self.put_panel_dot::<REPLACE>(x, y, C::from_level(dots & C::FULL).repeated());
                dots >>= C::BITS;
                y = y.wrapping_add_signed(step);
            }
            return;
        }
        let unused = 32 - count * C::BITS;
        if self.orientation.flips_x() {
            dots = reverse_dots::<C>(dots);
        } else {
            dots <<= unused;
            x -= last;
        }
        let (word, shift) = (x / C::WORD_DOTS, x % C::WORD_DOTS * C::BITS);
        let mask = u32::MAX << unused;
        self.put_word::<REPLACE>(word, y, mask >> shift, dots >> shift);
        if shift > unused {
            self.put_word::<REPLACE>(word + 1, y, mask << (32 - shift), dots << (32 - shift));
        }
    }
}

/// Passes over the colours of clipped dots. `None` if they run out.
#[inline(always)]
pub(crate) fn skip(colors: &mut impl Iterator, mut count: u64) -> Option<()> {
    while count != 0 {
        let step = usize::try_from(count).unwrap_or(usize::MAX);
        colors.nth(step - 1)?;
        count -= step as u64;
    }
    Some(())
}

/// Keeps a coordinate that is off the panel off it, even where `usize` has 16 bits.
#[inline(always)]
fn coordinate(value: i32) -> usize {
    usize::try_from(value as u32).unwrap_or(usize::MAX)
}

#[inline(always)]
fn reverse_dots<C: PackedColor>(dots: u32) -> u32 {
    if C::BITS == 1 {
        return dots.reverse_bits();
    }
    let bytes = dots.swap_bytes();
    (bytes & 0x0f0f_0f0f) << 4 | (bytes >> 4) & 0x0f0f_0f0f
}
