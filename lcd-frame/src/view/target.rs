//! What the views that are rasters have in common.

use embedded_graphics_core::geometry::Point;
use embedded_graphics_core::primitives::Rectangle;

use crate::area::Area;
use crate::draw::skip;

/// Makes a surface of a view that is a `Raster`, and has the colours of its field `surface`.
macro_rules! raster_view {
    ($view:ident) => {
        const _: () = {
            use core::convert::Infallible;

            use embedded_graphics_core::prelude::*;

            use crate::raster::{HasRaster, REPLACE};

            impl<S: Surface> Surface for $view<'_, S> {}

            impl<S: Surface> HasRaster for $view<'_, S> {
                type Raster = Self;

                fn raster(&self) -> &Self {
                    self
                }

                fn raster_mut(&mut self) -> &mut Self {
                    self
                }

                fn to_dots(&self, color: S::Color) -> u32 {
                    self.surface.to_dots(color)
                }

                fn to_color(&self, dots: u32) -> S::Color {
                    self.surface.to_color(dots)
                }
            }

            impl<S: Surface> DrawTarget for $view<'_, S> {
                type Color = S::Color;
                type Error = Infallible;

                fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
                where
                    I: IntoIterator<Item = Pixel<S::Color>>,
                {
                    for Pixel(point, color) in pixels {
                        self.put_dot::<REPLACE>(point, self.to_dots(color));
                    }
                    Ok(())
                }

                fn fill_contiguous<I>(
                    &mut self,
                    area: &Rectangle,
                    colors: I,
                ) -> Result<(), Infallible>
                where
                    I: IntoIterator<Item = S::Color>,
                {
                    super::target::each_visible(area, self.visible(), colors, |point, color| {
                        self.put_dot::<REPLACE>(point, self.to_dots(color));
                    });
                    Ok(())
                }

                fn fill_solid(
                    &mut self,
                    area: &Rectangle,
                    color: S::Color,
                ) -> Result<(), Infallible> {
                    self.put_area::<REPLACE>(area, self.to_dots(color));
                    Ok(())
                }
            }
        };
    };
}

pub(super) use raster_view;

/// Visits the `visible` points of `area` with their colours, and skips the colours of the others.
pub(super) fn each_visible<C>(
    area: &Rectangle,
    visible: Area,
    colors: impl IntoIterator<Item = C>,
    mut visit: impl FnMut(Point, C),
) -> Option<()> {
    let part = Some(Area::of(area).within(visible)).filter(|part| !part.is_empty())?;
    let (mut colors, Point { x, y }) = (colors.into_iter(), area.top_left);
    let above = u64::from(part.top.abs_diff(y)) * u64::from(area.size.width);
    let mut hidden = above + u64::from(part.left.abs_diff(x));
    for y in part.top..part.bottom {
        skip(&mut colors, hidden)?;
        for x in part.left..part.right {
            visit(Point::new(x, y), colors.next()?);
        }
        hidden = (area.size.width - part.right.abs_diff(part.left)).into();
    }
    Some(())
}
