//! Drawing pictures as they look, and ink as ink, whatever the panel.

use core::convert::Infallible;
use core::marker::PhantomData;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{OriginDimensions, Size};
use embedded_graphics_core::pixelcolor::{BinaryColor, Gray4, Gray8, GrayColor, PixelColor};
use embedded_graphics_core::primitives::Rectangle;

use crate::packing::PackedColor;
use crate::raster::HasRaster;
use crate::surface::Surface;

/// How a driven dot looks on a panel. On a 1-bit frame that dot is `BinaryColor::On`.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Ink {
    /// Dark on a light ground, as on the UC1698u's modules.
    Dark,
    /// Lit on a dark ground, as on the TFT.
    Light,
}

/// A [`Surface`] that takes the colours `S`, from its [`picture_view`](Surface::picture_view) or
/// [`ink_view`](Surface::ink_view). In two colours it is a surface itself.
///
/// The [crate's front page](crate#pictures-and-ink) shows both in use.
#[derive(Debug)]
pub struct View<'a, T, S> {
    pub(super) target: &'a mut T,
    /// The colour of `S` that drives a dot fully: black or white.
    pub(super) ink: Ink,
    source: PhantomData<S>,
}

impl<'a, T, S> View<'a, T, S> {
    pub(crate) const fn new(target: &'a mut T, ink: Ink) -> Self {
        Self {
            target,
            ink,
            source: PhantomData,
        }
    }
}

impl<'a, T> View<'a, T, BinaryColor> {
    pub(crate) const fn of_ink(target: &'a mut T) -> Self {
        // embedded-graphics takes `On` for white.
        Self::new(target, Ink::Light)
    }
}

/// How strongly a dot must be driven to look like `color`.
#[inline]
pub(super) fn drive(color: impl Into<Gray8>, ink: Ink) -> Gray8 {
    let luma = color.into().luma();
    Gray8::new(match ink {
        Ink::Dark => !luma,
        Ink::Light => luma,
    })
}

/// The level of `C` that comes nearest to `color` in brightness.
#[inline]
fn convert<C: PackedColor>(color: impl Into<Gray8>, ink: Ink) -> C {
    let drive = drive(color, ink);
    C::from_level(if C::BITS == 1 {
        BinaryColor::from(drive).is_on().into()
    } else {
        Gray4::from(drive).luma().into()
    })
}

impl<T, S> DrawTarget for View<'_, T, S>
where
    T: DrawTarget<Color: PackedColor, Error = Infallible> + OriginDimensions,
    S: PixelColor + Into<Gray8>,
{
    type Color = S;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<S>>,
    {
        let converted = |Pixel(point, color)| Pixel(point, convert(color, self.ink));
        self.target.draw_iter(pixels.into_iter().map(converted))
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = S>,
    {
        let colors = colors.into_iter().map(|color| convert(color, self.ink));
        self.target.fill_contiguous(area, colors)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: S) -> Result<(), Infallible> {
        self.target.fill_solid(area, convert(color, self.ink))
    }

    fn clear(&mut self, color: S) -> Result<(), Infallible> {
        self.target.clear(convert(color, self.ink))
    }
}

impl<T: OriginDimensions, S> OriginDimensions for View<'_, T, S> {
    fn size(&self) -> Size {
        self.target.size()
    }
}

impl<T: Surface> Surface for View<'_, T, BinaryColor> {}

impl<T: Surface> HasRaster for View<'_, T, BinaryColor> {
    type Raster = T::Raster;

    fn raster(&self) -> &T::Raster {
        self.target.raster()
    }

    fn raster_mut(&mut self) -> &mut T::Raster {
        self.target.raster_mut()
    }

    fn to_dots(&self, color: BinaryColor) -> u32 {
        self.target.to_dots(convert(color, self.ink))
    }

    fn to_color(&self, dots: u32) -> BinaryColor {
        let is_driven = self.target.to_color(dots).level() > T::Color::FULL / 2;
        BinaryColor::from(is_driven == (self.ink == Ink::Light))
    }
}
