//! A packed font as an embedded-graphics text style.

use core::convert::Infallible;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::{CharacterStyle, TextMetrics, TextRenderer};

use super::Font;
use crate::area::Area;
use crate::raster::{REPLACE, Raster, Tile};

/// A [`Font`] and its colours.
///
/// [`draw_text`](crate::Surface::draw_text) is the quickest way to draw it.
/// It is also an ordinary embedded-graphics character style, which draws the same dots on any
/// target, and gives you `Text`'s alignments and baselines. It has no underline or strikethrough.
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::BinaryColor, prelude::*};
/// use embedded_graphics::text::{Alignment, Text};
/// use lcd_frame::{Font, FontStyle};
///
/// let style = FontStyle::new(&Font::ASCII_6X10, BinaryColor::On).with_background(BinaryColor::Off);
///
/// let mut display = MockDisplay::new();
/// Text::with_alignment("21.5", Point::new(63, 7), style, Alignment::Right).draw(&mut display)?;
/// assert_eq!(display.affected_area().top_left, Point::new(40, 0));
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FontStyle<'a, C> {
    font: &'a Font<'a>,
    color: Option<C>,
    background: Option<C>,
}

impl<'a, C: PixelColor> FontStyle<'a, C> {
    /// Transparent text: only the glyphs' own dots are drawn.
    pub const fn new(font: &'a Font<'a>, color: C) -> Self {
        Self {
            font,
            color: Some(color),
            background: None,
        }
    }

    /// Opaque text: the rest of each line is drawn in `color`, so new text replaces old.
    #[must_use]
    pub const fn with_background(mut self, color: C) -> Self {
        self.background = Some(color);
        self
    }

    /// The top left corner of a line that has `position` on its `baseline`.
    fn top_left(&self, position: Point, baseline: Baseline) -> Point {
        let bottom = self.font.height.saturating_sub(1);
        let above = match baseline {
            Baseline::Top => 0,
            Baseline::Middle => bottom / 2,
            Baseline::Alphabetic => self.font.baseline,
            Baseline::Bottom => bottom,
        };
        Point::new(position.x, position.y.saturating_sub(above.into()))
    }

    /// The same style, with each colour as the word of dots that a raster takes.
    #[inline]
    pub(crate) fn in_dots(self, dots: impl Fn(C) -> u32) -> FontStyle<'a, u32> {
        FontStyle {
            font: self.font,
            color: self.color.map(&dots),
            background: self.background.map(&dots),
        }
    }

    fn draw_tile<D>(&self, tile: &mut Tile, is_inside: bool, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = C>,
    {
        let Some((color, background)) = self.colors(tile, is_inside) else {
            return Ok(());
        };
        let rows = tile.rows.get(..tile.height).unwrap_or_default();
        if let Some(background) = background {
            let colors =
                each_dot(rows, tile.width).map(|is_ink| if is_ink { color } else { background });
            return target.fill_contiguous(&tile.area(), colors);
        }
        let mask = u32::MAX << (32 - tile.width);
        for (&row, down) in rows.iter().zip(0..) {
            let (row, y) = (row & mask, tile.top_left.y + down);
            if row != 0 {
                let xs = set_bits(row).map(|across| tile.top_left.x + across);
                target.draw_iter(xs.map(|x| Pixel(Point::new(x, y), color)))?;
            }
        }
        Ok(())
    }
}

impl<C: Copy> FontStyle<'_, C> {
    /// The colour for a tile's ink and any for the rest, unless there is nothing to draw.
    #[inline(always)]
    fn colors(&self, tile: &mut Tile, is_inside: bool) -> Option<(C, Option<C>)> {
        let background = self.background.filter(|_| is_inside);
        if self.color.is_none() {
            // A background alone is transparent text in reverse.
            tile.rows.iter_mut().for_each(|row| *row = !*row);
            return Some((background?, None));
        }
        Some((self.color?, background))
    }
}

impl FontStyle<'_, u32> {
    /// Draws by words, and returns the top right end of the last line.
    pub(crate) fn write(
        self,
        raster: &mut impl Raster,
        mut text: &str,
        mut top_left: Point,
    ) -> Point {
        loop {
            let (line, rest) = first_line(text);
            let Ok(end) =
                (self.font).each_tile(line, top_left, raster.visible(), |tile, is_inside| {
                    if let Some((ink, paper)) = self.colors(tile, is_inside) {
                        raster.put_tile::<REPLACE>(tile, ink, paper);
                    }
                    Ok::<(), Infallible>(())
                });
            let Some(rest) = rest else {
                return Point::new(end, top_left.y);
            };
            text = rest;
            top_left.y = top_left.y.saturating_add(self.font.height() as i32);
        }
    }
}

/// The text up to a line break, and the text after it. `str::lines` would link a panic.
#[inline(always)]
fn first_line(text: &str) -> (&str, Option<&str>) {
    let end = text.bytes().position(|byte| byte == b'\n');
    let end = end.unwrap_or(text.len());
    let has_return = text.as_bytes().get(end.wrapping_sub(1)) == Some(&b'\r');
    let line = text.get(..end - usize::from(has_return));
    (line.unwrap_or_default(), text.get(end + 1..))
}

/// The highest `width` bits of each row in turn. `flat_map` is much slower.
#[inline(always)]
fn each_dot(rows: &[u32], width: usize) -> impl Iterator<Item = bool> {
    let (mut rows, mut row, mut left) = (rows.iter(), 0, 0);
    core::iter::from_fn(move || {
        if left == 0 {
            (row, left) = (*rows.next()?, width);
        }
        let is_set = row >> 31 == 1;
        (row, left) = (row << 1, left - 1);
        Some(is_set)
    })
}

/// The places of the set bits, counted from the highest. A Cortex-M0 cannot count leading zeros.
#[inline(always)]
fn set_bits(mut bits: u32) -> impl Iterator<Item = i32> {
    let mut place = -1;
    core::iter::from_fn(move || {
        while bits != 0 {
            let is_set = bits >> 31 == 1;
            (bits, place) = (bits << 1, place + 1);
            if is_set {
                return Some(place);
            }
        }
        None
    })
}

impl<C: PixelColor> TextRenderer for FontStyle<'_, C> {
    type Color = C;

    fn draw_string<D>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error>
    where
        D: DrawTarget<Color = C>,
    {
        // Clipping is left to the target, since some draw outside their bounding box.
        let top_left = self.top_left(position, baseline);
        let draw = |tile: &mut Tile, is_inside| self.draw_tile(tile, is_inside, target);
        let end = self
            .font
            .each_tile(text, top_left, Area::EVERYWHERE, draw)?;
        Ok(Point::new(end, position.y))
    }

    fn draw_whitespace<D>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error>
    where
        D: DrawTarget<Color = C>,
    {
        if let Some(background) = self.background {
            let size = Size::new(width, self.font.height());
            let area = Rectangle::new(self.top_left(position, baseline), size);
            target.fill_solid(&area, background)?;
        }
        let end = position.x.saturating_add_unsigned(width);
        Ok(Point::new(end, position.y))
    }

    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let width = self.font.width(text);
        let reach = self.font.reach(text, width);
        let left = Point::new(position.x.saturating_add(reach.start), position.y);
        let (above, below) = (self.font.above, self.font.below);
        let rows = self.font.height() + u32::from(above) + u32::from(below);
        let Point { x, y } = self.top_left(left, baseline);
        let corner = Point::new(x, y.saturating_sub(above.into()));
        TextMetrics {
            bounding_box: Rectangle::new(corner, Size::new(reach.end.abs_diff(reach.start), rows)),
            next_position: Point::new(position.x.saturating_add_unsigned(width), position.y),
        }
    }

    fn line_height(&self) -> u32 {
        self.font.height()
    }
}

impl<C: PixelColor> CharacterStyle for FontStyle<'_, C> {
    type Color = C;

    fn set_text_color(&mut self, color: Option<C>) {
        self.color = color;
    }

    fn set_background_color(&mut self, color: Option<C>) {
        self.background = color;
    }
}
