//! The fast drawing calls, written once for frames, bands and views.

mod bitmap;
mod circle;
mod line;

use embedded_graphics::primitives::Circle;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use crate::area::Area;
use crate::bitmap::Bitmap;
use crate::font::FontStyle;
use crate::packing::PackedColor;
use crate::raster::{DRIVEN, HasRaster, Raster};
use crate::view::{Ink, PartView, ScaledView, View, XorView};

/// Anything that takes the fast drawing calls: a frame, a shadowed frame, a band, or a view of one.
///
/// The calls cannot fail, and clip any coordinates. Where embedded-graphics can draw the same thing,
/// they give the same dots. For everything else a surface is an ordinary `DrawTarget`, on which
/// rectangles are as quick as these calls.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
/// use lcd_frame::{Font, FontStyle, GrayFrame, MonoBand, MonoFrame, Shadowed, Surface};
///
/// fn status_bar(bar: &mut impl Surface<Color = BinaryColor>, text: &str) {
///     bar.draw_text(text, Point::new(2, 1), FontStyle::new(&Font::ASCII_6X10, BinaryColor::On));
///     bar.invert(&bar.bounding_box());
/// }
///
/// let bottom = Rectangle::new(Point::new(0, 148), Size::new(160, 12));
/// let mut frame = Shadowed::<MonoFrame<160, 160>>::new();
/// status_bar(&mut frame.part_view(&bottom), "Ready");
/// assert_eq!(frame.pixel(bottom.top_left), Some(BinaryColor::On));
///
/// status_bar(&mut MonoBand::<480, 272, 8>::new().part_view(&bottom), "Ready");
/// status_bar(&mut GrayFrame::<160, 160>::new().ink_view().part_view(&bottom), "Ready");
/// ```
///
/// A view changes all that is drawn through it, and views can be stacked:
///
/// | To | Draw on |
/// |---|---|
/// | clip | [`clipped_view`](Self::clipped_view) |
/// | clip, and move the origin | [`part_view`](Self::part_view) |
/// | enlarge text, bitmaps or shapes | [`scaled_view`](Self::scaled_view) |
/// | XOR them with what is there | [`xor_view`](Self::xor_view) |
/// | use other colours | [`picture_view`](Self::picture_view), [`ink_view`](Self::ink_view) |
///
/// The trait is sealed. A function that also flushes takes `impl Surface + AnyFrame`.
pub trait Surface: HasRaster + OriginDimensions + Sized {
    /// The colour at `point`, or `None` if no such dot is held.
    fn pixel(&self, point: Point) -> Option<Self::Color> {
        self.raster().get_dot(point).map(|dots| self.to_color(dots))
    }

    /// Draws text in a packed font, from the top left corner of its first line. Returns the top
    /// right end of the last line, where more text would follow.
    ///
    /// The result is that of a `Text` with `Baseline::Top`. It is opaque if the style has a
    /// background.
    fn draw_text(
        &mut self,
        text: &str,
        top_left: Point,
        style: FontStyle<'_, Self::Color>,
    ) -> Point {
        let style = style.in_dots(|color| self.to_dots(color));
        style.write(self.raster_mut(), text, top_left)
    }

    /// Draws an opaque bitmap: its set bits as `On` or black, and its clear bits as `Off` or white.
    ///
    /// The result is that of an `ImageRaw`.
    fn blit(&mut self, bitmap: Bitmap<'_>, top_left: Point) {
        let [ink, paper] =
            [Self::Color::FULL, 0].map(|level| self.to_dots(PackedColor::from_level(level)));
        let raster = self.raster_mut();
        if ink != DRIVEN || !raster.copy_bitmap(bitmap, top_left) {
            bitmap::write(raster, bitmap, top_left, ink, Some(paper));
        }
    }

    /// Draws a transparent bitmap: its set bits in `color`, and nothing for its clear bits.
    fn draw_bitmap(&mut self, bitmap: Bitmap<'_>, top_left: Point, color: Self::Color) {
        let dots = self.to_dots(color);
        bitmap::write(self.raster_mut(), bitmap, top_left, dots, None);
    }

    /// Draws a `Line` one dot wide, with both its ends. Parts that are off the surface take no time.
    fn draw_line(&mut self, from: Point, to: Point, color: Self::Color) {
        let dots = self.to_dots(color);
        line::write(self.raster_mut(), from, to, 0, dots);
    }

    /// Draws a `Polyline` one dot wide. Each corner is drawn once, and a single point not at all.
    fn draw_polyline(&mut self, points: impl IntoIterator<Item = Point>, color: Self::Color) {
        let (mut points, dots) = (points.into_iter(), self.to_dots(color));
        let Some(mut from) = points.next() else {
            return;
        };
        let mut skipped = 0;
        for to in points {
            line::write(self.raster_mut(), from, to, skipped, dots);
            (from, skipped) = (to, 1);
        }
    }

    /// Draws a circle's outline, one dot wide.
    fn draw_circle(&mut self, circle: &Circle, color: Self::Color) {
        let dots = self.to_dots(color);
        circle::write_outline(self.raster_mut(), circle, dots);
    }

    /// Draws a filled circle.
    fn fill_circle(&mut self, circle: &Circle, color: Self::Color) {
        let dots = self.to_dots(color);
        circle::write_disc(self.raster_mut(), circle, dots);
    }

    /// Turns an area into its negative.
    fn invert(&mut self, area: &Rectangle) {
        self.raster_mut().put_area::<true>(area, DRIVEN);
    }

    /// Moves what is in `area` right and down `by` some dots, which may be negative. What leaves the
    /// area is lost, and the gap is filled with `background`. An area that reaches off the surface is
    /// first cut to it.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
    /// use lcd_frame::{MonoFrame, Surface};
    ///
    /// let mut frame = MonoFrame::<160, 160>::new();
    /// let chart = Rectangle::new(Point::new(10, 10), Size::new(100, 50));
    /// for [old, new] in [[40, 35], [35, 38]] {
    ///     frame.scroll(&chart, Point::new(-1, 0), BinaryColor::Off);
    ///     frame.draw_line(Point::new(108, old), Point::new(109, new), BinaryColor::On);
    /// }
    /// assert_eq!(frame.pixel(Point::new(107, 40)), Some(BinaryColor::On));
    /// ```
    ///
    /// A band keeps no picture to move, so a program that scrolls one does not build:
    ///
    /// ```compile_fail
    /// # use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    /// # use lcd_frame::{MonoBand, Surface};
    /// let mut band = MonoBand::<160, 160, 8>::new();
    /// band.scroll(&band.bounding_box(), Point::new(0, -1), BinaryColor::Off);
    /// ```
    fn scroll(&mut self, area: &Rectangle, by: Point, background: Self::Color) {
        const { assert!(Self::Raster::IS_WHOLE, "a band cannot scroll: use a frame") };
        let dots = self.to_dots(background);
        let raster = self.raster_mut();
        raster.move_area(Area::of(area).within(raster.visible()), by, dots);
    }

    /// Draws all that the surface holds on another target, such as a desktop window's.
    ///
    /// # Errors
    ///
    /// Those of `target`.
    fn copy_to<D>(&self, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color: From<Self::Color>>,
    {
        let area = self.raster().visible().rectangle();
        let colors = area.points().filter_map(|point| self.pixel(point));
        target.fill_contiguous(&area, colors.map(Into::into))
    }

    /// A view with the same size and coordinates, on which nothing outside `area` is drawn.
    fn clipped_view(&mut self, area: &Rectangle) -> PartView<'_, Self> {
        let whole = self.bounding_box();
        PartView::new(self, &whole, area)
    }

    /// A view of `area` alone, with its origin at the area's top left corner.
    ///
    /// The area may reach off the surface. So a part of a part, with a corner above the first one's,
    /// shifts a long list behind a window.
    fn part_view(&mut self, area: &Rectangle) -> PartView<'_, Self> {
        PartView::new(self, area, area)
    }

    /// A view on which each dot is a square of `factor` dots a side. Its coordinates count squares,
    /// so to start between them scale a [`part_view`](Self::part_view). A factor of 0 draws nothing.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    /// use lcd_frame::{Font, FontStyle, MonoFrame, Surface};
    ///
    /// let mut frame = MonoFrame::<160, 160>::new();
    /// let style = FontStyle::new(&Font::ASCII_6X10, BinaryColor::On);
    /// let end = frame.scaled_view(4).draw_text("21.5", Point::new(2, 5), style);
    /// assert_eq!(end * 4, Point::new(104, 20));
    /// ```
    fn scaled_view(&mut self, factor: u8) -> ScaledView<'_, Self> {
        ScaledView::new(self, factor)
    }

    /// A view on which `On`, or black, inverts a dot, and `Off`, or white, leaves it. Drawing the same
    /// again takes it away, as suits a cursor.
    fn xor_view(&mut self) -> XorView<'_, Self> {
        XorView::new(self)
    }

    /// A draw target for grey or colour pictures, on which black looks dark and white looks light.
    /// `ink` is how a driven dot looks on the panel.
    ///
    /// Each colour becomes the nearest shade in brightness, unless the view is
    /// [`dithered`](View::dithered).
    fn picture_view<S: PixelColor>(&mut self, ink: Ink) -> View<'_, Self, S> {
        View::new(self, ink)
    }

    /// A view for two-colour text and shapes, on which `On` is a fully driven dot and `Off` a blank
    /// one, in greys too.
    fn ink_view(&mut self) -> View<'_, Self, BinaryColor> {
        View::of_ink(self)
    }
}
