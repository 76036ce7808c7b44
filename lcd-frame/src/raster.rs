//! The few writes that every drawing call comes down to.
//!
//! A canvas carries them out, and a view passes them on in another form. They know no colours: `dots`
//! is a word filled with one level, from 0 for blank to all ones for fully driven.

use core::convert::Infallible;

use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use crate::area::Area;
use crate::bitmap::Bitmap;
use crate::packing::PackedColor;

/// For the parameter `XOR`, which is a constant so that a program links only the kind that it uses.
pub(crate) const REPLACE: bool = false;

/// Fully driven dots.
pub(crate) const DRIVEN: u32 = u32::MAX;

/// Something that holds dots, in picture coordinates. With `XOR` a write is combined with the dots
/// that are there, and otherwise it replaces them.
pub trait Raster {
    /// Whether it holds the whole picture, as a band does not.
    const IS_WHOLE: bool;

    /// Where a write has an effect. Unless it is empty, no edge is negative.
    fn visible(&self) -> Area;

    /// The `dots` of a visible point's level.
    fn get_dot(&self, point: Point) -> Option<u32>;

    /// The point may be anywhere.
    fn put_dot<const XOR: bool>(&mut self, point: Point, dots: u32);

    /// The area may be anywhere.
    fn put_area<const XOR: bool>(&mut self, area: &Rectangle, dots: u32);

    /// Writes `ink` for the tile's set bits, and any `paper` for the others. All of the tile must be
    /// visible. Its place and rows may be spoilt.
    fn put_tile<const XOR: bool>(&mut self, tile: &mut Tile, ink: u32, paper: Option<u32>);

    /// All of the walk must be visible.
    fn put_walk<const XOR: bool>(&mut self, walk: Walk, dots: u32) {
        walk.for_each(|point| self.put_dot::<XOR>(point, dots));
    }

    /// Copies a bitmap's bits as they are, if it can do so without tiles. Returns whether it did.
    fn copy_bitmap(&mut self, _bitmap: Bitmap<'_>, _top_left: Point) -> bool {
        false
    }

    /// Moves the dots of a visible area inside it. The gap is replaced with `dots`.
    fn move_area(&mut self, area: Area, by: Point, dots: u32);
}

/// The private half of a [`Surface`](crate::Surface): its raster, and what its colours are there.
pub trait HasRaster: DrawTarget<Color: PackedColor, Error = Infallible> {
    type Raster: Raster;

    fn raster(&self) -> &Self::Raster;
    fn raster_mut(&mut self) -> &mut Self::Raster;
    fn to_dots(&self, color: Self::Color) -> u32;
    fn to_color(&self, dots: u32) -> Self::Color;
}

/// The dots of a slanted line, by Bresenham's method.
#[derive(Clone)]
pub struct Walk {
    pub point: Point,
    pub count: u32,
    /// Each dot is a step ahead of the last, and `minor` of every `major` are a step aside too.
    pub ahead: Point,
    pub aside: Point,
    pub major: u32,
    pub minor: u32,
    /// How far the true line may yet drift before the next step aside, in `major`ths of a dot.
    pub room: u32,
}

impl Iterator for Walk {
    type Item = Point;

    #[inline(always)]
    fn next(&mut self) -> Option<Point> {
        // The step after the last dot may pass the limit of an `i32`.
        let add = |a: Point, b: Point| Point::new(a.x.wrapping_add(b.x), a.y.wrapping_add(b.y));
        let point = self.point;
        self.count = self.count.checked_sub(1)?;
        self.point = add(point, self.ahead);
        if self.room < self.minor {
            self.point = add(self.point, self.aside);
            self.room = self.room.wrapping_add(self.major);
        }
        self.room = self.room.wrapping_sub(self.minor);
        Some(point)
    }
}

/// The most dots along either side of a tile.
pub(crate) const TILE_DOTS: usize = 32;

/// One rectangle of a text, a bitmap or a pattern.
#[repr(C)] // The small fields first, where a short offset reaches them.
pub struct Tile {
    pub top_left: Point,
    /// Neither is zero.
    pub width: usize,
    pub height: usize,
    /// The ink, leftmost in the highest bit. Bits and rows outside the tile are arbitrary.
    pub rows: [u32; TILE_DOTS],
}

impl Tile {
    pub const EMPTY: Self = Self {
        top_left: Point::zero(),
        width: 0,
        height: 0,
        rows: [0; TILE_DOTS],
    };

    /// Covers `area` with tiles, whose rows `visit` has to set. They end with the words of an upright
    /// frame.
    #[inline]
    pub fn each(area: Area, mut visit: impl FnMut(&mut Self)) {
        const SIDE: i32 = TILE_DOTS as i32;
        let (mut tile, mut y) = (Self::EMPTY, area.top);
        while y < area.bottom {
            let (mut x, height) = (area.left, SIDE.min(area.bottom - y));
            while x < area.right {
                let last = (x | (SIDE - 1)).min(area.right - 1);
                tile.top_left = Point::new(x, y);
                (tile.width, tile.height) = ((last - x) as usize + 1, height as usize);
                visit(&mut tile);
                x = last + 1;
            }
            y += height;
        }
    }

    pub fn area(&self) -> Rectangle {
        Rectangle::new(
            self.top_left,
            Size::new(self.width as u32, self.height as u32),
        )
    }

    #[inline]
    pub fn used_rows(&mut self) -> &mut [u32] {
        self.rows.get_mut(..self.height).unwrap_or_default()
    }
}
