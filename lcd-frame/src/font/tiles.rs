//! Setting a line of text in tiles of up to 32 by 32 dots.
//!
//! Glyphs are merged before anything is drawn. So a word of a frame is written once for several
//! glyphs, and each dot only once, even where glyphs overlap, which keeps changes exact.

use core::ops::Range;

use embedded_graphics_core::geometry::Point;

use super::Font;
use crate::area::Area;
use crate::raster::{TILE_DOTS, Tile};

const SIDE: i32 = TILE_DOTS as i32;

/// The place in a line from which tiles further right still need glyphs.
#[derive(Clone)]
struct Cursor<'a> {
    text: core::str::Chars<'a>,
    /// Where the next glyph starts, counted from the left of the tile.
    pen: i32,
}

/// A range of glyphs as one row of tiles sees it. It is kept until a character falls outside it,
/// which in a fixed font saves nearly all of this arithmetic.
#[derive(Default)]
struct Glyphs<'a> {
    first: u32,
    count: u32,
    /// From the first visible row of the first glyph. Empty for the block of a missing character.
    dots: &'a [u8],
    glyph_bytes: usize,
    strip_bytes: usize,
    /// The rows of the tile that they cover.
    rows: Range<usize>,
    left: i32,
    width: i32,
    advance: i32,
}

impl<'a> Font<'a> {
    /// Visits the tiles of the `visible` part of `line`, each with whether it lies inside the line,
    /// where any background is drawn. Returns the column at which the line ends.
    #[inline(always)]
    pub(crate) fn each_tile<E>(
        &self,
        line: &str,
        top_left: Point,
        visible: Area,
        mut visit: impl FnMut(&mut Tile, bool) -> Result<(), E>,
    ) -> Result<i32, E> {
        let (start, end) = (
            top_left.x,
            top_left.x.saturating_add_unsigned(self.width(line)),
        );
        let left = visible.left.max(start.saturating_sub(self.overhang.into()));
        let right = visible.right.min(end.saturating_add(self.overhang.into()));
        let rows = top_left.y..top_left.y.saturating_add(self.height.into());
        let top = rows.start.saturating_sub(self.above.into());
        let bottom = (visible.bottom).min(rows.end.saturating_add(self.below.into()));
        let mut tile = Tile::EMPTY;
        let mut y = visible.top.max(top);
        while y < bottom {
            let (mut x, mut height) = (left, SIDE.min(bottom - y));
            // Tiles end at the line's top and bottom too.
            if y < rows.end {
                height = height.min(if y < rows.start { rows.start } else { rows.end } - y);
            }
            let mut cursor = Cursor {
                text: line.chars(),
                // No line is long enough to notice the limit, which leaves room to add to it.
                pen: start.saturating_sub(left).max(i32::MIN / 2),
            };
            let mut glyphs = Glyphs::default();
            while x < right {
                // Tiles end with the words of an upright frame, and at both ends of the line.
                let mut last = (x | (SIDE - 1)).min(right - 1);
                if x < end {
                    last = last.min(if x < start { start } else { end } - 1);
                }
                tile.top_left = Point::new(x, y);
                (tile.width, tile.height) = ((last - x) as usize + 1, height as usize);
                self.fill_tile(&mut tile, y - top, &mut cursor, &mut glyphs);
                visit(&mut tile, (start..end).contains(&x) && rows.contains(&y))?;
                x = last + 1;
            }
            y += height;
        }
        Ok(end)
    }

    /// Sets the ink of a tile that starts `above` rows below the margin's top, and moves the cursor on to
    /// the next tile.
    #[inline(never)]
    fn fill_tile(
        &self,
        tile: &mut Tile,
        above: i32,
        cursor: &mut Cursor<'_>,
        glyphs: &mut Glyphs<'a>,
    ) {
        let width = tile.width as i32;
        tile.used_rows().fill(0);
        let mut first_unfinished = None;
        while cursor.pen < width + i32::from(self.overhang) {
            let before = cursor.clone();
            let Some(character) = cursor.text.next() else {
                break;
            };
            if u32::from(character).wrapping_sub(glyphs.first) >= glyphs.count {
                *glyphs = self.glyphs(character, above, tile.height as i32);
            }
            let index = (u32::from(character) - glyphs.first) as usize;
            let (mut x, mut start) = (cursor.pen + glyphs.left, index * glyphs.glyph_bytes);
            let mut right = x + glyphs.width;
            cursor.pen += glyphs.advance;
            if right > width {
                right = width;
                first_unfinished.get_or_insert(before);
            }
            if glyphs.dots.is_empty() {
                glyphs.add_block(&mut tile.rows, x, right);
                continue;
            }
            while x < right {
                if x > -8 {
                    glyphs.add_strip(&mut tile.rows, start, x);
                }
                (x, start) = (x + 8, start + glyphs.strip_bytes);
            }
        }
        if let Some(place) = first_unfinished {
            *cursor = place;
        }
        cursor.pen -= width;
    }

    /// The range that holds `character`, as seen by tiles `height` rows high that start `above` rows
    /// below the margin's top.
    #[inline(always)]
    fn glyphs(&self, character: char, above: i32, height: i32) -> Glyphs<'a> {
        let range = self.find(character);
        let top = i32::from(range.top) - above;
        let bottom = height.min(top + i32::from(range.height));
        let start = range.dots_start as usize + (-top).max(0) as usize;
        Glyphs {
            first: range.first,
            count: range.count.into(),
            dots: self.data.get(start..).unwrap_or_default(),
            glyph_bytes: range.glyph_bytes() as usize,
            strip_bytes: range.height.into(),
            rows: top.max(0) as usize..bottom.max(0) as usize,
            left: range.left.into(),
            width: range.width.into(),
            advance: range.advance.into(),
        }
    }
}

impl Glyphs<'_> {
    /// Fills the columns from `left` up to `right` of a tile's rows.
    fn add_block(&self, rows: &mut [u32; TILE_DOTS], left: i32, right: i32) {
        let from = |x: i32| u32::MAX.unbounded_shr(x.max(0) as u32);
        for row in rows.get_mut(self.rows.clone()).unwrap_or_default() {
            *row |= from(left) & !from(right);
        }
    }

    /// Adds the strip at `start` to a tile's rows, from column `x`, which is from -7 to 31.
    ///
    /// Out of line, so that the loop has the few registers to itself.
    #[inline(never)]
    fn add_strip(&self, rows: &mut [u32; TILE_DOTS], start: usize, x: i32) {
        let Some(rows) = rows.get_mut(self.rows.clone()) else {
            return;
        };
        let Some(strip) = self.dots.get(start..) else {
            return;
        };
        let rows = rows.iter_mut().zip(strip);
        if x <= 24 {
            rows.for_each(|(row, &dots)| *row |= u32::from(dots) << (24 - x));
        } else {
            rows.for_each(|(row, &dots)| *row |= u32::from(dots) >> (x - 24));
        }
    }
}
