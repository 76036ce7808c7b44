//! Ordered dithering, which gives each dot the same answer however a picture is drawn.

use core::convert::Infallible;
use core::marker::PhantomData;

use embedded_graphics_core::pixelcolor::Gray8;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::color::{Ink, View, drive};
use super::target::each_visible;
use crate::area::Area;
use crate::packing::PackedColor;
use crate::raster::{REPLACE, Raster, Tile};
use crate::surface::Surface;

/// Bayer's matrix: the order in which the dots of an 8x8 square are driven.
const ORDER: [[u8; 8]; 8] = [
    [0, 32, 8, 40, 2, 34, 10, 42],
    [48, 16, 56, 24, 50, 18, 58, 26],
    [12, 44, 4, 36, 14, 46, 6, 38],
    [60, 28, 52, 20, 62, 30, 54, 22],
    [3, 35, 11, 43, 1, 33, 9, 41],
    [51, 19, 59, 27, 49, 17, 57, 25],
    [15, 47, 7, 39, 13, 45, 5, 37],
    [63, 31, 55, 23, 61, 29, 53, 21],
];

/// A [`View`] that shows the shades that a surface lacks as patterns, from [`View::dithered`].
#[derive(Debug)]
pub struct DitheredView<'a, T, S> {
    surface: &'a mut T,
    ink: Ink,
    source: PhantomData<S>,
}

impl<'a, T: Surface, S> View<'a, T, S> {
    /// Shows each colour as a pattern of the two shades nearest to it, so that a grey bar on white
    /// does not vanish. The pattern is fixed to the coordinates, so redrawing changes no dot.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::{BinaryColor, Rgb888}, prelude::*};
    /// use lcd_frame::{Ink, MonoFrame};
    ///
    /// let mut frame = MonoFrame::<8, 8>::new();
    /// frame.picture_view(Ink::Dark).dithered().clear(Rgb888::new(192, 192, 192))?;
    /// let is_dark = |&dot: &Point| frame.pixel(dot) == Some(BinaryColor::On);
    /// assert_eq!(frame.bounding_box().points().filter(is_dark).count(), 16);
    /// # Ok::<(), core::convert::Infallible>(())
    /// ```
    pub fn dithered(self) -> DitheredView<'a, T, S> {
        DitheredView {
            surface: self.target,
            ink: self.ink,
            source: PhantomData,
        }
    }
}

/// A colour as a mix of two neighbouring levels.
struct Mix {
    lower: u32,
    higher: u32,
    /// In 256ths.
    share_of_higher: u8,
}

impl Mix {
    #[inline]
    fn is_higher(&self, x: i32, y: i32) -> bool {
        let rank = ORDER
            .get(y as usize % 8)
            .and_then(|row| row.get(x as usize % 8));
        rank.is_some_and(|rank| rank * 4 + 2 <= self.share_of_higher)
    }
}

impl<T: Surface, S: Into<Gray8>> DitheredView<'_, T, S> {
    #[inline]
    fn mix(&self, color: S) -> Mix {
        let full = T::Color::FULL;
        // In 256ths of a level. The sum stands for a division by 255, which a Cortex-M0 cannot do.
        let scaled = u32::from(drive(color, self.ink).luma()) * full;
        let scaled = scaled + ((scaled + 128 + (scaled >> 8)) >> 8);
        let dots = |level: u32| self.surface.to_dots(T::Color::from_level(level.min(full)));
        Mix {
            lower: dots(scaled >> 8),
            higher: dots((scaled >> 8) + 1),
            share_of_higher: scaled as u8,
        }
    }

    #[inline]
    fn put(&mut self, point: Point, color: S) {
        let mix = self.mix(color);
        let dots = if mix.is_higher(point.x, point.y) {
            mix.higher
        } else {
            mix.lower
        };
        self.surface.raster_mut().put_dot::<REPLACE>(point, dots);
    }
}

impl<T: Surface, S: PixelColor + Into<Gray8>> DrawTarget for DitheredView<'_, T, S> {
    type Color = S;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<S>>,
    {
        pixels
            .into_iter()
            .for_each(|Pixel(point, color)| self.put(point, color));
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = S>,
    {
        let visible = self.surface.raster().visible();
        each_visible(area, visible, colors, |point, color| self.put(point, color));
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: S) -> Result<(), Infallible> {
        let mix = self.mix(color);
        let raster = self.surface.raster_mut();
        if mix.share_of_higher == 0 {
            raster.put_area::<REPLACE>(area, mix.lower);
            return Ok(());
        }
        Tile::each(Area::of(area).within(raster.visible()), |tile| {
            let Point { x: left, y: top } = tile.top_left;
            for (row, y) in tile.used_rows().iter_mut().zip(top % 8..) {
                let byte = (0..8).fold(0, |byte, x| {
                    byte << 1 | u32::from(mix.is_higher(left % 8 + x, y))
                });
                *row = byte * 0x0101_0101;
            }
            raster.put_tile::<REPLACE>(tile, mix.higher, Some(mix.lower));
        });
        Ok(())
    }
}

impl<T: OriginDimensions, S> OriginDimensions for DitheredView<'_, T, S> {
    fn size(&self) -> Size {
        self.surface.size()
    }
}
