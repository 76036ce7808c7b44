//! A module's look as an embedded-graphics drawable.

use std::fmt;

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;

use super::canvas::Canvas;

/// How a module looked at one moment, from [`Sim::look`](crate::Sim::look). It draws from the origin.
pub struct Look(pub(super) Canvas);

impl OriginDimensions for Look {
    fn size(&self) -> Size {
        Size::new(self.0.area.width, self.0.area.height)
    }
}

impl Drawable for Look {
    type Color = Rgb888;
    type Output = ();

    fn draw<D: DrawTarget<Color = Rgb888>>(&self, target: &mut D) -> Result<(), D::Error> {
        let pixels = self.bounding_box().points().zip(self.0.rgba(self.0.area));
        target.draw_iter(pixels.filter_map(|(point, [red, green, blue, alpha])| {
            (alpha != 0).then_some(Pixel(point, Rgb888::new(red, green, blue)))
        }))
    }
}

impl fmt::Debug for Look {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Look")
            .field("size", &self.size())
            .finish_non_exhaustive()
    }
}
