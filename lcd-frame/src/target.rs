//! The drawing API that frames, shadowed frames and bands share.

/// Implements it for a type, given its const parameters after `W`, the path to its canvas, and the
/// canvas's type and way of clearing.
macro_rules! draw_target {
    ($name:literal, $target:ty, [$($size:ident),*], $($canvas:ident).+: $raster:ty, $clear:ident) => { const _: () = {
        use core::convert::Infallible;
        use core::fmt;

        use embedded_graphics_core::pixelcolor::BinaryColor;
        use embedded_graphics_core::prelude::*;
        use embedded_graphics_core::primitives::Rectangle;

        use crate::bitmap::Bitmap;
        use crate::font::FontStyle;
        use crate::orientation::{Mirror, Orientation, Rotation};
        use crate::raster::{HasRaster, REPLACE, Raster};
        use crate::surface::Surface;
        use crate::view::{Ink, View};

        impl<C: Packed<W>, const W: usize, $(const $size: usize),*> $target {
            /// Turns what is drawn from now on. What is already drawn stays where it is on the
            /// panel.
            pub const fn set_rotation(&mut self, rotation: Rotation) {
                self.$($canvas).+.orientation = Orientation::new(rotation, self.mirror());
            }

            /// Flips what is drawn from now on. What is already drawn stays where it is on the
            /// panel.
            pub const fn set_mirror(&mut self, mirror: Mirror) {
                self.$($canvas).+.orientation = Orientation::new(self.rotation(), mirror);
            }

            /// The rotation in force.
            pub const fn rotation(&self) -> Rotation {
                self.$($canvas).+.orientation.rotation
            }

            /// The mirroring in force.
            pub const fn mirror(&self) -> Mirror {
                self.$($canvas).+.orientation.mirror()
            }

            /// [`Surface::pixel`], with no trait to import.
            pub fn pixel(&self, point: Point) -> Option<C> {
                self.$($canvas).+.level(point).map(C::from_level)
            }

            /// [`Surface::blit`], with no trait to import.
            pub fn blit(&mut self, bitmap: Bitmap<'_>, top_left: Point) {
                Surface::blit(self, bitmap, top_left);
            }

            /// [`Surface::draw_text`], with no trait to import.
            pub fn draw_text(&mut self, text: &str, top_left: Point, style: FontStyle<'_, C>) -> Point {
                Surface::draw_text(self, text, top_left, style)
            }

            /// [`Surface::picture_view`], with no trait to import.
            pub const fn picture_view<S: PixelColor>(&mut self, ink: Ink) -> View<'_, Self, S> {
                View::new(self, ink)
            }

            /// [`Surface::ink_view`], with no trait to import.
            pub const fn ink_view(&mut self) -> View<'_, Self, BinaryColor> {
                View::of_ink(self)
            }
        }

        impl<C: Packed<W>, const W: usize, $(const $size: usize),*> Surface for $target {}

        impl<C: Packed<W>, const W: usize, $(const $size: usize),*> HasRaster for $target {
            type Raster = $raster;

            fn raster(&self) -> &$raster {
                &self.$($canvas).+
            }

            fn raster_mut(&mut self) -> &mut $raster {
                &mut self.$($canvas).+
            }

            fn to_dots(&self, color: C) -> u32 {
                color.repeated()
            }

            fn to_color(&self, dots: u32) -> C {
                C::from_level(dots & C::FULL)
            }
        }

        impl<C: Packed<W>, const W: usize, $(const $size: usize),*> DrawTarget for $target {
            type Color = C;
            type Error = Infallible;

            #[inline]
            fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
            where
                I: IntoIterator<Item = Pixel<C>>,
            {
                self.$($canvas).+.draw_pixels(pixels.into_iter());
                Ok(())
            }

            #[inline]
            fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
            where
                I: IntoIterator<Item = C>,
            {
                self.$($canvas).+.fill_with(area, colors.into_iter());
                Ok(())
            }

            #[inline]
            fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
                self.$($canvas).+.put_area::<REPLACE>(area, color.repeated());
                Ok(())
            }

            #[inline]
            fn clear(&mut self, color: C) -> Result<(), Infallible> {
                self.$($canvas).+.$clear(color);
                Ok(())
            }
        }

        impl<C: Packed<W>, const W: usize, $(const $size: usize),*> OriginDimensions for $target {
            fn size(&self) -> Size {
                self.$($canvas).+.size()
            }
        }

        impl<C: Packed<W>, const W: usize, $(const $size: usize),*> Default for $target {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<C: Packed<W>, const W: usize, $(const $size: usize),*> fmt::Debug for $target {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct($name)
                    .field("size", &self.size())
                    .field("rotation", &self.rotation())
                    .field("mirror", &self.mirror())
                    .finish_non_exhaustive()
            }
        }

        impl<C: Packed<W>, const W: usize, $(const $size: usize),*> crate::target::Sealed for $target {}
    }; };
}

pub(crate) use draw_target;

pub trait Sealed {}
