//! Short drawing calls on plain coordinates, which keep the layouts readable.

use core::fmt::{self, Write};

use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle, RoundedRectangle},
    text::Alignment,
};
use lcd_frame::{Font, FontStyle};

use super::calls::{Calls, Icon, Plain};

/// Larger targets are drawn as if this size, which keeps every product within an `i32`.
const LARGEST_SIDE: u32 = 2048;

/// The width and height that a scene lays itself out in.
pub(super) fn extent(target: &impl Dimensions) -> (i32, i32) {
    let size = target.bounding_box().size;
    let side = |dots: u32| dots.clamp(1, LARGEST_SIDE) as i32;
    (side(size.width), side(size.height))
}

/// A rectangle; a negative width or height makes it empty.
pub(super) fn rect(x: i32, y: i32, width: i32, height: i32) -> Rectangle {
    let size = Size::new(width.max(0) as u32, height.max(0) as u32);
    Rectangle::new(Point::new(x, y), size)
}

/// Whether an 8x8 ordered dither sets this dot, in an area where `density` of 255 are set.
pub(super) fn dither(density: i32, dot: Point) -> bool {
    density >= least_density(dot)
}

/// The lowest density at which [`dither`] sets this dot.
pub(super) fn least_density(Point { x, y }: Point) -> i32 {
    let rank = (0..3).fold(0, |rank, bit| {
        rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1)
    });
    rank * 4 + 3
}

/// A target, the way to draw on it, the colour in use, and the target's size.
pub(super) struct Canvas<'a, D, C = Plain> {
    target: &'a mut D,
    calls: C,
    color: BinaryColor,
    pub(super) width: i32,
    pub(super) height: i32,
}

impl<'a, D: DrawTarget<Color = BinaryColor>> Canvas<'a, D> {
    /// Clears the target to the opposite of `color`.
    pub(super) fn cleared(target: &'a mut D, color: BinaryColor) -> Result<Self, D::Error> {
        Self::cleared_with(target, Plain, color)
    }
}

impl<'a, D: DrawTarget<Color = BinaryColor>, C: Calls<D>> Canvas<'a, D, C> {
    pub(super) fn cleared_with(
        target: &'a mut D,
        calls: C,
        color: BinaryColor,
    ) -> Result<Self, D::Error> {
        target.clear(color.invert())?;
        let (width, height) = extent(target);
        Ok(Self {
            target,
            calls,
            color,
            width,
            height,
        })
    }

    /// Whether there is room for the two-column layouts and the large fonts.
    pub(super) fn is_wide(&self) -> bool {
        self.width >= 440 && self.height >= 260
    }

    /// The same target, drawn on in the background colour if `inverse`.
    pub(super) fn inverse_if(&mut self, inverse: bool) -> Canvas<'_, D, C> {
        Canvas {
            target: self.target,
            calls: self.calls,
            color: BinaryColor::from(self.color.is_on() != inverse),
            width: self.width,
            height: self.height,
        }
    }

    /// The same target, drawn on in the background colour.
    pub(super) fn inverse(&mut self) -> Canvas<'_, D, C> {
        self.inverse_if(true)
    }

    pub(super) fn fill(&mut self, area: Rectangle) -> Result<(), D::Error> {
        self.target.fill_solid(&area, self.color)
    }

    /// Sets the dots of `area` that `is_set` picks, and leaves the others.
    pub(super) fn stipple(
        &mut self,
        area: Rectangle,
        is_set: impl Fn(Point) -> bool,
    ) -> Result<(), D::Error> {
        let dots = area.points().filter(|&point| is_set(point));
        let color = self.color;
        self.target.draw_iter(dots.map(|point| Pixel(point, color)))
    }

    pub(super) fn outline(&mut self, area: Rectangle) -> Result<(), D::Error> {
        self.stroke(area, 1)
    }

    pub(super) fn rounded(&mut self, area: Rectangle, radius: u32) -> Result<(), D::Error> {
        RoundedRectangle::with_equal_corners(area, Size::new_equal(radius))
            .into_styled(PrimitiveStyle::with_fill(self.color))
            .draw(self.target)
    }

    /// A rounded outline, with the background colour inside it.
    pub(super) fn rounded_outline(&mut self, area: Rectangle, radius: u32) -> Result<(), D::Error> {
        self.rounded(area, radius)?;
        self.inverse()
            .rounded(area.offset(-1), radius.saturating_sub(1))
    }

    pub(super) fn line(&mut self, from: Point, to: Point, width: u32) -> Result<(), D::Error> {
        match width {
            1 => C::line(self.target, Line::new(from, to), self.color),
            _ => self.stroke(Line::new(from, to), width),
        }
    }

    pub(super) fn circle(&mut self, circle: Circle) -> Result<(), D::Error> {
        C::circle(self.target, circle, self.color)
    }

    pub(super) fn icon(&mut self, icon: &Icon, area: Rectangle) -> Result<(), D::Error> {
        C::icon(self.target, icon, area, self.color)
    }

    pub(super) fn stroke<P>(&mut self, shape: P, width: u32) -> Result<(), D::Error>
    where
        P: Primitive,
        embedded_graphics::primitives::Styled<P, PrimitiveStyle<BinaryColor>>:
            Drawable<Color = BinaryColor, Output = ()>,
    {
        shape
            .into_styled(PrimitiveStyle::with_stroke(self.color, width))
            .draw(self.target)
    }

    /// Draws one line of text, centred vertically on `y`.
    pub(super) fn text(
        &mut self,
        (x, y): (i32, i32),
        alignment: Alignment,
        font: &Font<'_>,
        text: impl fmt::Display,
    ) -> Result<(), D::Error> {
        let mut label = Label::default();
        // A label that does not fit is drawn as far as it goes.
        let _ = write!(label, "{text}");
        self.label(Point::new(x, y), alignment, font, label.as_str())
    }

    fn label(
        &mut self,
        at: Point,
        alignment: Alignment,
        font: &Font<'_>,
        text: &str,
    ) -> Result<(), D::Error> {
        let last_column = || font.width(text) as i32 - 1;
        let before = match alignment {
            Alignment::Left => 0,
            Alignment::Center => last_column() / 2,
            Alignment::Right => last_column(),
        };
        let top_left = at - Point::new(before, (font.height() as i32 - 1) / 2);
        C::text(
            self.target,
            text,
            top_left,
            FontStyle::new(font, self.color),
        )
    }

    /// A level meter of separate blocks; the unlit ones are dotted.
    pub(super) fn meter(&mut self, area: Rectangle, percent: i32) -> Result<(), D::Error> {
        let height = area.size.height as i32;
        let pitch = if height > 8 { 6 } else { 4 };
        let blocks = area.size.width as i32 / pitch;
        for index in 0..blocks {
            let Point { x, y } = area.top_left + Point::new(index * pitch, 0);
            let block = rect(x, y, pitch * 3 / 4, height);
            if index * 100 < percent * blocks {
                self.fill(block)?;
            } else {
                self.stipple(block, |dot| (dot.x - x) % 2 == 0 && (dot.y - y) % 2 == 0)?;
            }
        }
        Ok(())
    }
}

/// Room to format one short label without an allocator.
#[derive(Default)]
struct Label {
    bytes: [u8; 32],
    length: usize,
}

impl Label {
    fn as_str(&self) -> &str {
        let bytes = self.bytes.get(..self.length).unwrap_or_default();
        core::str::from_utf8(bytes).unwrap_or_default()
    }
}

impl Write for Label {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let end = self.length + text.len();
        let room = self.bytes.get_mut(self.length..end).ok_or(fmt::Error)?;
        room.copy_from_slice(text.as_bytes());
        self.length = end;
        Ok(())
    }
}
