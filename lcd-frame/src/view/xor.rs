//! Drawing that inverts.

use embedded_graphics_core::geometry::{OriginDimensions, Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::target::raster_view;
use crate::area::Area;
use crate::raster::{Raster, Tile, Walk};
use crate::surface::Surface;

/// A [`Surface`] on which drawing inverts dots, from its [`xor_view`](Surface::xor_view).
#[derive(Debug)]
pub struct XorView<'a, S> {
    surface: &'a mut S,
}

impl<'a, S> XorView<'a, S> {
    pub(crate) fn new(surface: &'a mut S) -> Self {
        Self { surface }
    }
}

impl<S: Surface> Raster for XorView<'_, S> {
    const IS_WHOLE: bool = S::Raster::IS_WHOLE;

    fn visible(&self) -> Area {
        self.surface.raster().visible()
    }

    fn get_dot(&self, point: Point) -> Option<u32> {
        self.surface.raster().get_dot(point)
    }

    #[inline]
    fn put_dot<const XOR: bool>(&mut self, point: Point, dots: u32) {
        self.surface.raster_mut().put_dot::<true>(point, dots);
    }

    fn put_area<const XOR: bool>(&mut self, area: &Rectangle, dots: u32) {
        self.surface.raster_mut().put_area::<true>(area, dots);
    }

    fn put_tile<const XOR: bool>(&mut self, tile: &mut Tile, ink: u32, paper: Option<u32>) {
        self.surface.raster_mut().put_tile::<true>(tile, ink, paper);
    }

    fn put_walk<const XOR: bool>(&mut self, walk: Walk, dots: u32) {
        self.surface.raster_mut().put_walk::<true>(walk, dots);
    }

    fn move_area(&mut self, area: Area, by: Point, dots: u32) {
        self.surface.raster_mut().move_area(area, by, dots);
    }
}

impl<S: Surface> OriginDimensions for XorView<'_, S> {
    fn size(&self) -> Size {
        self.surface.size()
    }
}

raster_view!(XorView);
