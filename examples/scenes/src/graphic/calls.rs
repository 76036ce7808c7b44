//! The two ways to draw a scene's text, icons and thin shapes. Both give the same dots.

use core::convert::Infallible;

use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle, StyledDrawable},
    text::{Baseline, Text},
};
use lcd_frame::{Bitmap, FontStyle, Surface};

/// The side of an icon, in dots.
const ICON_SIDE: u32 = 9;

/// Each row's leftmost dot is bit 8.
pub(super) type Icon = [u16; ICON_SIDE as usize];

type Style<'a> = FontStyle<'a, BinaryColor>;

pub(super) trait Calls<D: DrawTarget<Color = BinaryColor>>: Copy {
    fn text(target: &mut D, text: &str, top_left: Point, style: Style<'_>) -> Result<(), D::Error>;
    fn line(target: &mut D, line: Line, color: BinaryColor) -> Result<(), D::Error>;
    fn circle(target: &mut D, circle: Circle, color: BinaryColor) -> Result<(), D::Error>;
    /// Enlarges the icon to fill `area`, which is a whole number of times its size.
    fn icon(
        target: &mut D,
        icon: &Icon,
        area: Rectangle,
        color: BinaryColor,
    ) -> Result<(), D::Error>;
}

/// embedded-graphics' own drawing, for any target.
#[derive(Clone, Copy)]
pub(super) struct Plain;

impl<D: DrawTarget<Color = BinaryColor>> Calls<D> for Plain {
    fn text(target: &mut D, text: &str, top_left: Point, style: Style<'_>) -> Result<(), D::Error> {
        Text::with_baseline(text, top_left, style, Baseline::Top)
            .draw(target)
            .map(drop)
    }

    fn line(target: &mut D, line: Line, color: BinaryColor) -> Result<(), D::Error> {
        line.draw_styled(&PrimitiveStyle::with_stroke(color, 1), target)
    }

    fn circle(target: &mut D, circle: Circle, color: BinaryColor) -> Result<(), D::Error> {
        circle.draw_styled(&PrimitiveStyle::with_stroke(color, 1), target)
    }

    fn icon(
        target: &mut D,
        icon: &Icon,
        area: Rectangle,
        color: BinaryColor,
    ) -> Result<(), D::Error> {
        let dots = area.points().filter(|&dot| {
            let Point { x, y } = (dot - area.top_left) / (area.size.width / ICON_SIDE) as i32;
            icon.get(y as usize)
                .is_some_and(|bits| bits << x & 0x100 != 0)
        });
        target.draw_iter(dots.map(|dot| Pixel(dot, color)))
    }
}

/// The calls of a `Surface`.
#[derive(Clone, Copy)]
pub(super) struct Fast;

impl<S: Surface<Color = BinaryColor>> Calls<S> for Fast {
    fn text(
        target: &mut S,
        text: &str,
        top_left: Point,
        style: Style<'_>,
    ) -> Result<(), Infallible> {
        target.draw_text(text, top_left, style);
        Ok(())
    }

    fn line(target: &mut S, line: Line, color: BinaryColor) -> Result<(), Infallible> {
        target.draw_line(line.start, line.end, color);
        Ok(())
    }

    fn circle(target: &mut S, circle: Circle, color: BinaryColor) -> Result<(), Infallible> {
        target.draw_circle(&circle, color);
        Ok(())
    }

    fn icon(
        target: &mut S,
        icon: &Icon,
        area: Rectangle,
        color: BinaryColor,
    ) -> Result<(), Infallible> {
        let rows = icon.map(|bits| (bits << 7).to_be_bytes());
        if let Ok(bitmap) = Bitmap::new(rows.as_flattened(), ICON_SIDE) {
            let factor = (area.size.width / ICON_SIDE) as u8;
            target
                .part_view(&area)
                .scaled_view(factor)
                .draw_bitmap(bitmap, Point::zero(), color);
        }
        Ok(())
    }
}
