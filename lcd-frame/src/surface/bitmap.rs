//! Bitmaps, cut into tiles.

use embedded_graphics_core::geometry::Point;
use embedded_graphics_core::primitives::Rectangle;

use crate::area::Area;
use crate::bitmap::{Bitmap, Strip};
use crate::raster::{REPLACE, Raster, Tile};

/// Writes `ink` for the set bits, and any `paper` for the others.
pub fn write(
    raster: &mut impl Raster,
    bitmap: Bitmap<'_>,
    top_left: Point,
    ink: u32,
    paper: Option<u32>,
) {
    let area = Area::of(&Rectangle::new(top_left, bitmap.size()));
    Tile::each(area.within(raster.visible()), |tile| {
        let (x, y) = (
            tile.top_left.x.abs_diff(top_left.x),
            tile.top_left.y.abs_diff(top_left.y),
        );
        read(bitmap.strip(x as isize, y as usize), tile.used_rows());
        raster.put_tile::<REPLACE>(tile, ink, paper);
    });
}

/// Out of line, so that the loop has the few registers to itself.
#[inline(never)]
fn read(mut strip: Strip<'_>, rows: &mut [u32]) {
    rows.fill_with(|| strip.next_row());
}
