//! Packing any embedded-graphics font, by watching it draw.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::TextRenderer;

use super::builder::narrow;
use super::{Font, FontBuilder, FontError};

/// Unicode will never give this code to a character.
const NO_CHARACTER: char = '\u{FDD0}';

impl<'a> Font<'a> {
    /// Packs some `characters` of any embedded-graphics character style into `buffer`: the dots that
    /// it draws `On`. Kerning is lost. The line grows if a glyph reaches outside it.
    ///
    /// It is meant for a build script, so that the firmware holds only the packed bytes:
    ///
    /// ```no_run
    /// # use embedded_graphics::mono_font::{MonoTextStyle, iso_8859_5::FONT_10X20};
    /// # use embedded_graphics::pixelcolor::BinaryColor;
    /// # use lcd_frame::Font;
    /// // In build.rs. The style may as well be u8g2-fonts' `U8g2TextStyle`.
    /// let style = MonoTextStyle::new(&FONT_10X20, BinaryColor::On);
    /// let mut buffer = vec![0; 1 << 20];
    /// let font = Font::from_renderer(&style, (' '..='~').chain('А'..='я'), &mut buffer)?;
    /// assert_eq!(font.missing("Печь 1").next(), None);
    /// std::fs::write(std::env::var("OUT_DIR")? + "/title.font", font.as_bytes())?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// The firmware gives `include_bytes!(concat!(env!("OUT_DIR"), "/title.font"))` to
    /// [`new`](Self::new), in a constant.
    ///
    /// A character for which the style draws nothing, or its `?`, is left out, so that
    /// [`missing`](Self::missing) reports it.
    ///
    /// # Errors
    ///
    /// If the buffer is too small, or a glyph or the line is over 255 dots.
    pub fn from_renderer(
        style: &impl TextRenderer<Color = BinaryColor>,
        characters: impl IntoIterator<Item = char, IntoIter: Clone>,
        buffer: &'a mut [u8],
    ) -> Result<Self, FontError> {
        let trace = |character| Trace::of(style, character, Baseline::Alphabetic);
        // A font that lacks `?` too draws it like `>`. Its replacement may be a real glyph, so it stays.
        let (mark, unknown) = (trace('?'), trace(NO_CHARACTER));
        let has_mark = mark == unknown && mark != trace('>');
        let glyphs = characters.into_iter().filter_map(|character| {
            let glyph = trace(character);
            let character = if has_mark && glyph == mark {
                '?'
            } else {
                character
            };
            (glyph != Trace::default()).then_some((character, glyph))
        });

        // In rows from the baseline. The style tells where its line starts only by drawing there.
        let (mut top, mut bottom) = (0, 0);
        for (character, glyph) in glyphs.clone() {
            let lowered = Trace::of(style, character, Baseline::Top);
            if let (Some((first, last)), Some((lowered, _))) = (glyph.corners, lowered.corners) {
                let line_top = first.y.saturating_sub(lowered.y);
                let line_end = line_top.saturating_add_unsigned(style.line_height());
                top = top.min(first.y).min(line_top);
                bottom = bottom.max(last.y).max(line_end.saturating_sub(1));
            }
        }

        let height = top.abs_diff(bottom).saturating_add(1);
        let mut builder = FontBuilder::new(buffer, height, top.unsigned_abs())?;
        for (character, glyph) in glyphs {
            builder.set_spacing(narrow(glyph.advance.saturating_sub(glyph.width).max(0))?);
            let (corner, size) = match glyph.corners {
                Some((first, last)) => {
                    let side = |from: i32, to: i32| from.abs_diff(to).saturating_add(1);
                    (
                        first,
                        Size::new(side(first.x, last.x), side(first.y, last.y)),
                    )
                }
                None => (Point::zero(), Size::zero()),
            };
            let area = Rectangle::new(corner - Point::new(0, top), size);
            if let Some(mut blank) =
                builder.add_blank(character, area, glyph.advance.max(0) as u32)?
            {
                blank.draw_character(style, character, -corner, Baseline::Alphabetic);
            }
        }
        builder.build()
    }
}

/// What a style does for one character, with its pen at the origin.
#[derive(Clone, Copy, Default, PartialEq)]
struct Trace {
    /// The top left and bottom right of the ink.
    corners: Option<(Point, Point)>,
    /// Tells glyphs of one size apart.
    hash: u64,
    /// How far the pen moves at the end of a line, and before another character.
    width: i32,
    advance: i32,
}

impl Trace {
    fn of(
        style: &impl TextRenderer<Color = BinaryColor>,
        character: char,
        baseline: Baseline,
    ) -> Self {
        let mut bytes = [0; 8];
        let len = character.encode_utf8(&mut bytes).len();
        bytes.copy_within(..len, len);
        let [once, twice] = [len, 2 * len].map(|len| {
            bytes
                .get(..len)
                .and_then(|bytes| str::from_utf8(bytes).ok())
                .unwrap_or_default()
        });
        let end = |text| {
            style
                .measure_string(text, Point::zero(), baseline)
                .next_position
                .x
        };
        let width = end(once);
        let mut trace = Self {
            width,
            advance: end(twice).saturating_sub(width),
            ..Self::default()
        };
        let Ok(_) = style.draw_string(once, Point::zero(), baseline, &mut trace);
        trace
    }
}

impl DrawTarget for Trace {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        const FNV_PRIME: u64 = 0x100_0000_01b3;
        for Pixel(dot, _) in pixels.into_iter().filter(|pixel| pixel.1.is_on()) {
            let (first, last) = self.corners.unwrap_or((dot, dot));
            self.corners = Some((first.component_min(dot), last.component_max(dot)));
            for coordinate in [dot.x, dot.y] {
                self.hash = (self.hash ^ coordinate as u64).wrapping_mul(FNV_PRIME);
            }
        }
        Ok(())
    }
}

impl Dimensions for Trace {
    /// Room for any glyph that can be packed.
    fn bounding_box(&self) -> Rectangle {
        Rectangle::with_center(Point::zero(), Size::new_equal(1024))
    }
}
