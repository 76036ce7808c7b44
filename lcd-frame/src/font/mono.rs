//! Packing embedded-graphics' own fonts.

use core::convert::Infallible;

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::TextRenderer;

use super::builder::{BlankGlyph, narrow};
use super::{Font, FontBuilder, FontError};

impl<'a> Font<'a> {
    /// Packs some `characters` of a `MonoFont` into `buffer`. They then draw the same dots as they
    /// do in a `MonoTextStyle`.
    ///
    /// A character that one of embedded-graphics' fonts lacks is left out, so that
    /// [`missing`](Self::missing) reports it, and `?` is packed as its fallback. A glyph mapping of
    /// your own cannot be asked what it lacks: what it draws is packed.
    ///
    /// Each glyph takes a byte for every 8 dots, or fewer, of each row. Add 9 bytes, and 12 for each
    /// stretch of consecutive characters.
    ///
    /// ```
    /// use embedded_graphics::mono_font::iso_8859_1::FONT_6X10;
    /// use lcd_frame::Font;
    ///
    /// let mut buffer = [0; 1024];
    /// let font = Font::from_mono(&FONT_6X10, (' '..='~').chain("°µ".chars()), &mut buffer)?;
    /// assert_eq!(font.as_bytes().len(), 97 * 10 + 9 + 3 * 12);
    /// # Ok::<(), lcd_frame::FontError>(())
    /// ```
    ///
    /// That costs RAM and about 4 kB of flash. To pay neither, pack the font in a build script, as
    /// [`from_renderer`](Self::from_renderer) shows.
    ///
    /// # Errors
    ///
    /// If the buffer is too small, or a glyph is over 255 dots either way.
    pub fn from_mono(
        font: &MonoFont<'_>,
        characters: impl IntoIterator<Item = char>,
        buffer: &'a mut [u8],
    ) -> Result<Self, FontError> {
        let (size, spacing) = (font.character_size, font.character_spacing);
        let mut builder = FontBuilder::new(buffer, size.height, font.baseline)?;
        builder.set_spacing(narrow(spacing)?);
        let area = Rectangle::new(Point::zero(), size);
        let style = MonoTextStyle::new(font, BinaryColor::On);
        // The stock mappings start at the space, and answer with `?` for whatever they lack.
        let mark = font.glyph_mapping.index('?');
        for mut character in characters {
            if mark == usize::from(b'?' - b' ') && font.glyph_mapping.index(character) == mark {
                character = '?';
            }
            let advance = size.width.saturating_add(spacing);
            if let Some(mut glyph) = builder.add_blank(character, area, advance)? {
                glyph.draw_character(&style, character, Point::zero(), Baseline::Top);
            }
        }
        builder.build()
    }
}

impl BlankGlyph<'_> {
    /// An embedded-graphics font gives up its dots only by drawing them.
    pub(super) fn draw_character(
        &mut self,
        style: &impl TextRenderer<Color = BinaryColor>,
        character: char,
        pen: Point,
        baseline: Baseline,
    ) {
        let Ok(_) = style.draw_string(character.encode_utf8(&mut [0; 4]), pen, baseline, self);
    }
}

impl DrawTarget for BlankGlyph<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for Pixel(point, color) in pixels {
            if color.is_on() {
                self.set(point.x.cast_unsigned(), point.y.cast_unsigned());
            }
        }
        Ok(())
    }
}

impl OriginDimensions for BlankGlyph<'_> {
    fn size(&self) -> Size {
        self.size
    }
}
