//! Clipping and shifting.

use embedded_graphics_core::geometry::{OriginDimensions, Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::target::raster_view;
use crate::area::Area;
use crate::raster::{Raster, Tile, Walk};
use crate::surface::Surface;

/// A clipped or shifted part of a [`Surface`], from its [`part_view`](Surface::part_view) or
/// [`clipped_view`](Surface::clipped_view).
#[derive(Debug)]
pub struct PartView<'a, S> {
    surface: &'a mut S,
    /// Where the view's origin is on the surface.
    origin: Point,
    size: Size,
    visible: Area,
}

impl<'a, S: Surface> PartView<'a, S> {
    /// The view lies at `place`, and shows only `clip`. Both are in the surface's coordinates.
    pub(crate) fn new(surface: &'a mut S, place: &Rectangle, clip: &Rectangle) -> Self {
        let visible = Area::of(clip).within(surface.raster().visible());
        Self {
            surface,
            origin: place.top_left,
            size: place.size,
            visible: visible.map(place.top_left, i32::saturating_sub),
        }
    }

    /// Where the visible part of `area` is on the surface.
    fn shift(&self, area: Area) -> Area {
        area.within(self.visible)
            .map(self.origin, i32::saturating_add)
    }
}

impl<S: Surface> Raster for PartView<'_, S> {
    const IS_WHOLE: bool = S::Raster::IS_WHOLE;

    fn visible(&self) -> Area {
        self.visible
    }

    fn get_dot(&self, point: Point) -> Option<u32> {
        let point = self.visible.contains(point).then(|| point + self.origin)?;
        self.surface.raster().get_dot(point)
    }

    #[inline]
    fn put_dot<const XOR: bool>(&mut self, point: Point, dots: u32) {
        if self.visible.contains(point) {
            self.surface
                .raster_mut()
                .put_dot::<XOR>(point + self.origin, dots);
        }
    }

    fn put_area<const XOR: bool>(&mut self, area: &Rectangle, dots: u32) {
        let area = self.shift(Area::of(area)).rectangle();
        self.surface.raster_mut().put_area::<XOR>(&area, dots);
    }

    fn put_tile<const XOR: bool>(&mut self, tile: &mut Tile, ink: u32, paper: Option<u32>) {
        tile.top_left += self.origin;
        self.surface.raster_mut().put_tile::<XOR>(tile, ink, paper);
    }

    fn put_walk<const XOR: bool>(&mut self, mut walk: Walk, dots: u32) {
        walk.point += self.origin;
        self.surface.raster_mut().put_walk::<XOR>(walk, dots);
    }

    fn move_area(&mut self, area: Area, by: Point, dots: u32) {
        let area = self.shift(area);
        self.surface.raster_mut().move_area(area, by, dots);
    }
}

impl<S> OriginDimensions for PartView<'_, S> {
    fn size(&self) -> Size {
        self.size
    }
}

raster_view!(PartView);
