//! Enlarging by a whole number.

use embedded_graphics_core::geometry::{OriginDimensions, Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::target::raster_view;
use crate::area::Area;
use crate::raster::{Raster, Tile};
use crate::surface::Surface;

/// A [`Surface`] whose dots are squares, from its [`scaled_view`](Surface::scaled_view).
#[derive(Debug)]
pub struct ScaledView<'a, S> {
    surface: &'a mut S,
    /// At least 1.
    factor: i32,
    size: Size,
    /// It includes the squares that are visible only in part.
    visible: Area,
}

impl<'a, S: Surface> ScaledView<'a, S> {
    pub(crate) fn new(surface: &'a mut S, factor: u8) -> Self {
        let is_empty = factor == 0 || surface.raster().visible().is_empty();
        let divisor = u32::from(factor.max(1));
        let (Size { width, height }, visible) = (surface.size(), surface.raster().visible());
        let [left, top] = [visible.left, visible.top].map(|edge| (edge as u32 / divisor) as i32);
        let [right, bottom] =
            [visible.right, visible.bottom].map(|edge| (edge as u32).div_ceil(divisor) as i32);
        Self {
            surface,
            factor: divisor as i32,
            size: Size::new(width.div_ceil(divisor), height.div_ceil(divisor)),
            visible: if is_empty {
                Area::of(&Rectangle::zero())
            } else {
                Area {
                    left,
                    top,
                    right,
                    bottom,
                }
            },
        }
    }

    /// The visible dots of the surface that `area` covers.
    fn enlarge(&self, area: Area) -> Area {
        let area = area.within(self.visible);
        let area = area.map(Point::new_equal(self.factor), i32::saturating_mul);
        area.within(self.surface.raster().visible())
    }
}

impl<S: Surface> Raster for ScaledView<'_, S> {
    const IS_WHOLE: bool = S::Raster::IS_WHOLE;

    fn visible(&self) -> Area {
        self.visible
    }

    fn get_dot(&self, point: Point) -> Option<u32> {
        let square = self.enlarge(Area::of(&Rectangle::new(point, Size::new(1, 1))));
        let corner = (!square.is_empty()).then_some(Point::new(square.left, square.top))?;
        self.surface.raster().get_dot(corner)
    }

    fn put_dot<const XOR: bool>(&mut self, point: Point, dots: u32) {
        self.put_area::<XOR>(&Rectangle::new(point, Size::new(1, 1)), dots);
    }

    fn put_area<const XOR: bool>(&mut self, area: &Rectangle, dots: u32) {
        let area = self.enlarge(Area::of(area)).rectangle();
        self.surface.raster_mut().put_area::<XOR>(&area, dots);
    }

    fn put_tile<const XOR: bool>(&mut self, small: &mut Tile, ink: u32, paper: Option<u32>) {
        let (origin, factor) = (small.top_left * self.factor, self.factor as u32);
        Tile::each(self.enlarge(Area::of(&small.area())), |large| {
            let Point { x, y } = large.top_left - origin;
            let (x, y) = (x as u32, y as u32);
            let mut sources = small.rows.iter().skip((y / factor) as usize);
            let (mut rest, mut copies) = (large.used_rows(), factor - y % factor);
            while let Some(source) = sources.next().filter(|_| !rest.is_empty()) {
                let (rows, below) = rest.split_at_mut(rest.len().min(copies as usize));
                rows.fill(stretch(source << (x / factor), factor - x % factor, factor));
                (rest, copies) = (below, factor);
            }
            self.surface.raster_mut().put_tile::<XOR>(large, ink, paper);
        });
    }

    fn move_area(&mut self, area: Area, by: Point, dots: u32) {
        let [x, y] = [by.x, by.y].map(|squares| squares.saturating_mul(self.factor));
        let area = self.enlarge(area);
        self.surface
            .raster_mut()
            .move_area(area, Point::new(x, y), dots);
    }
}

/// Repeats the highest bit `first` times, and each later one `factor` times, until a word is full.
fn stretch(mut bits: u32, first: u32, factor: u32) -> u32 {
    let (mut stretched, mut rest, mut copies) = (0, u32::MAX, first);
    while rest != 0 && bits != 0 {
        let after = rest.unbounded_shr(copies);
        if bits >> 31 == 1 {
            stretched |= rest ^ after;
        }
        (bits, rest, copies) = (bits << 1, after, factor);
    }
    stretched
}

impl<S> OriginDimensions for ScaledView<'_, S> {
    fn size(&self) -> Size {
        self.size
    }
}

raster_view!(ScaledView);
