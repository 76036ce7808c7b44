//! Packed fonts: their format, and finding a glyph.

mod builder;
mod error;
mod mono;
mod renderer;
mod style;
mod tiles;

use core::ops::Range;

pub use builder::FontBuilder;
pub use error::FontError;
pub use style::FontStyle;

const VERSION: u8 = 1;
const VERSION_WITH_MARGINS: u8 = 2;
const HEADER_BYTES: usize = 9;
const RANGE_BYTES: usize = 12;
/// A dot of a block, and a gap.
const LEAST_ROOM: u8 = 2;

/// A 1-bit font that frames and bands draw a word at a time. It may be fixed or proportional, with
/// glyphs of up to 255 by 255 dots.
///
/// | From | Use |
/// |---|---|
/// | nothing | [`Font::ASCII_6X10`] |
/// | a TTF, OTF or BDF file | `lcd-tool convert --font FILE --out font.rs`, which writes the bytes for [`Font::new`] |
/// | any embedded-graphics font, u8g2-fonts among them | [`Font::from_renderer`] in a build script |
/// | a `MonoFont`, at run time | [`Font::from_mono`] |
/// | bitmaps of your own | [`FontBuilder`] |
///
/// Draw it in a [`FontStyle`].
///
/// # Missing characters
///
/// A character that the font lacks is drawn as its fallback, usually `?`. If it lacks that too, the
/// mark is a solid block, which no one takes for a digit. A missing space is blank. The block and the
/// space are as wide as `0`, so that padded numbers line up, or else as the widest glyph.
/// [`missing`](Self::missing) tells what a text lacks.
///
/// # Format
///
/// A font is one slice of bytes: a header, the dots, and a table of ranges. Numbers are
/// little-endian.
///
/// | Header bytes | Meaning |
/// |---|---|
/// | 0 | the format's version: 1, or 2 if it has margins |
/// | 1, 2, 3 | [height](Self::height), [baseline](Self::baseline), [spacing](FontBuilder::set_spacing) |
/// | 4 to 6 | the fallback character |
/// | 7, 8 | the number of ranges |
/// | 9, 10 | in version 2, the [margins](FontBuilder::with_margins) above and below the line |
///
/// A range is some consecutive characters whose glyphs have the same size and place, so a fixed font
/// needs very few. Ranges are in ascending order.
///
/// | Range bytes | Meaning |
/// |---|---|
/// | 0 to 2, 3 | the first character, and how many there are |
/// | 4 to 6 | where their dots start, counted from the start of the font |
/// | 7, 8 | how far right of the pen (signed) and below the top of the line and its margin each glyph starts |
/// | 9, 10, 11 | each glyph's width and height, and how far it moves the pen |
///
/// A glyph is cut into strips 8 dots wide, from the left. A strip is one byte for each row, from the
/// top, with the leftmost dot in bit 7. Bits past the glyph's width are zero.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Font<'a> {
    data: &'a [u8],
    ranges: &'a [[u8; RANGE_BYTES]],
    fallback: u32,
    height: u8,
    baseline: u8,
    spacing: u8,
    /// The rows above and below the line into which glyphs may reach.
    above: u8,
    below: u8,
    /// The advance of a space or a block that stands for a missing character.
    room: u8,
    /// The furthest that any glyph reaches outside its own part of the line, to the left or right.
    overhang: u16,
}

impl Font<'static> {
    /// embedded-graphics' `FONT_6X10`, ready packed: printable ASCII in 971 bytes.
    // `LCD_SIM_BLESS=1 cargo test -p lcd-frame ready_font` writes the file.
    pub const ASCII_6X10: Self = match Self::new(include_bytes!("ascii_6x10.font")) {
        Ok(font) => font,
        #[allow(clippy::panic)] // It would stop the build.
        Err(_) => panic!("ascii_6x10.font is damaged"),
    };
}

impl<'a> Font<'a> {
    /// Checks `data`, which is in the [format](Self#format) above.
    ///
    /// ```
    /// use lcd_frame::Font;
    ///
    /// // In a constant, the check costs the program nothing, and bad data stops the build.
    /// const BAR: Font = match Font::new(&[
    ///     1, 3, 2, 0, b'?', 0, 0, 1, 0, // 3 dots high, with one range
    ///     0x80, 0x80, 0x80, // one strip
    ///     b'|', 0, 0, 1, 9, 0, 0, 0, 0, 1, 3, 2, // 1 by 3 dots, in a width of 2
    /// ]) {
    ///     Ok(font) => font,
    ///     Err(_) => panic!("not a font"),
    /// };
    /// assert_eq!(BAR.width("|||"), 6);
    /// ```
    ///
    /// # Errors
    ///
    /// [`FontError::Malformed`] if it is anything else.
    pub const fn new(data: &'a [u8]) -> Result<Self, FontError> {
        let Some(&[version, height, baseline, spacing, f0, f1, f2, n0, n1]) =
            data.first_chunk::<HEADER_BYTES>()
        else {
            return Err(FontError::Malformed);
        };
        let (above, below) = match (version, data.first_chunk::<{ HEADER_BYTES + 2 }>()) {
            (VERSION, _) => (0, 0),
            (VERSION_WITH_MARGINS, Some(&[.., above, below])) => (above, below),
            _ => return Err(FontError::Malformed),
        };
        let rows = above as u16 + height as u16 + below as u16;
        let table_bytes = (u16::from_le_bytes([n0, n1]) as usize).saturating_mul(RANGE_BYTES);
        if table_bytes > data.len() - HEADER_BYTES {
            return Err(FontError::Malformed);
        }
        let Some((dots, table)) = data.split_at_checked(data.len() - table_bytes) else {
            return Err(FontError::Malformed);
        };
        let ranges = table.as_chunks().0;
        let (mut rest, mut lowest, mut overhang) = (ranges, 0, 0);
        let (mut widest, mut zero) = (LEAST_ROOM, 0);
        while let [range, others @ ..] = rest {
            let range = GlyphRange::read(range);
            if range.first < lowest
                || range.top as u16 + range.height as u16 > rows
                || range.dots_end() as u64 > dots.len() as u64
            {
                return Err(FontError::Malformed);
            }
            if range.overhang(spacing) > overhang {
                overhang = range.overhang(spacing);
            }
            if range.advance > widest {
                widest = range.advance;
            }
            if range.index_of('0' as u32).is_some() {
                zero = range.advance;
            }
            (rest, lowest) = (others, range.first + range.count as u32);
        }
        Ok(Self {
            data,
            ranges,
            fallback: u32::from_le_bytes([f0, f1, f2, 0]),
            height,
            baseline,
            spacing,
            above,
            below,
            room: if zero < LEAST_ROOM { widest } else { zero },
            overhang,
        })
    }

    /// The bytes that [`new`](Self::new) takes, to keep in a file or in flash.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.data
    }

    /// The height of a line, in dots. A tall accent may reach [outside it](FontBuilder::with_margins).
    pub const fn height(&self) -> u32 {
        self.height as u32
    }

    /// The row on which capitals stand, counted from 0 at the top of the line.
    pub const fn baseline(&self) -> u32 {
        self.baseline as u32
    }

    /// The width of one line of text, in dots. A slanted glyph may reach past either end.
    pub fn width(&self, line: &str) -> u32 {
        let mut range = GlyphRange::EMPTY;
        let mut width = 0_u32;
        for character in line.chars() {
            if range.index_of(character.into()).is_none() {
                range = self.find(character);
            }
            width = width.saturating_add(range.advance.into());
        }
        width.saturating_sub(self.spacing.into())
    }

    /// The characters of `text` that the font lacks, each as often as it comes. Line breaks do not
    /// count.
    ///
    /// ```
    /// use embedded_graphics::mono_font::ascii::FONT_6X10;
    /// use lcd_frame::Font;
    ///
    /// let mut buffer = [0; 256];
    /// let font = Font::from_mono(&FONT_6X10, "0123456789.C°".chars(), &mut buffer)?;
    /// assert!(font.missing("-21.5°C").eq(['-', '°'])); // an ASCII font has no `°` to give
    /// # Ok::<(), lcd_frame::FontError>(())
    /// ```
    pub fn missing(&self, text: &str) -> impl Iterator<Item = char> {
        let drawn = text.lines().flat_map(str::chars);
        drawn.filter(|&character| self.stored(character.into()).is_none())
    }

    /// How far a character moves the pen, and how far right of the pen its glyph ends.
    pub(crate) fn extent(&self, character: char) -> (u32, u32) {
        let glyph = self.find(character);
        let reach = u32::from(glyph.width).saturating_add_signed(glyph.left.into());
        (glyph.advance.into(), reach)
    }

    /// The columns that a line's glyphs may ink, counted from its start, and never fewer than its
    /// `width`.
    fn reach(&self, line: &str, width: u32) -> Range<i32> {
        let (mut pen, mut reach) = (0_i32, 0..0_i32.saturating_add_unsigned(width));
        for character in line.chars().take_while(|_| self.overhang != 0) {
            let glyph = self.find(character);
            if glyph.glyph_bytes() != 0 {
                let left = pen.saturating_add(glyph.left.into());
                reach.start = reach.start.min(left);
                reach.end = reach.end.max(left.saturating_add(glyph.width.into()));
            }
            pen = pen.saturating_add(glyph.advance.into());
        }
        reach
    }

    /// The range that holds the character `code`, and its place there.
    #[inline]
    fn stored(&self, code: u32) -> Option<(GlyphRange, u32)> {
        let at = ranges_up_to(self.ranges, code).wrapping_sub(1);
        let range = GlyphRange::read(self.ranges.get(at)?);
        Some((range, range.index_of(code)?))
    }

    /// A range that holds `character`. If the font lacks it, that is a range of one, with the
    /// fallback's glyph, a block or a space.
    #[inline(never)]
    fn find(&self, character: char) -> GlyphRange {
        let (first, count) = (character.into(), 1);
        let mut code = first;
        loop {
            if let Some((range, index)) = self.stored(code) {
                let dots_start = range.dots_start + index * range.glyph_bytes();
                return if code == first {
                    range
                } else {
                    GlyphRange {
                        first,
                        count,
                        dots_start,
                        ..range
                    }
                };
            }
            let is_space = code == ' '.into();
            if is_space || core::mem::replace(&mut code, self.fallback) == self.fallback {
                return GlyphRange {
                    first,
                    count,
                    // A block has no stored dots.
                    dots_start: self.data.len() as u32,
                    left: 0,
                    top: self.above,
                    width: if is_space { 0 } else { self.room - 1 },
                    height: self.height.min(self.baseline.saturating_add(1)),
                    advance: self.room,
                };
            }
        }
    }
}

/// How many of `ranges` start at or before the character `code`.
#[inline]
fn ranges_up_to(ranges: &[[u8; RANGE_BYTES]], code: u32) -> usize {
    ranges.partition_point(|range| GlyphRange::read(range).first <= code)
}

/// Consecutive characters whose glyphs have the same size and place.
#[derive(Clone, Copy, PartialEq)]
struct GlyphRange {
    first: u32,
    count: u8,
    dots_start: u32,
    left: i8,
    top: u8,
    width: u8,
    height: u8,
    advance: u8,
}

impl GlyphRange {
    const EMPTY: Self = Self::read(&[0; RANGE_BYTES]);

    #[inline(always)]
    const fn read(bytes: &[u8; RANGE_BYTES]) -> Self {
        let [c0, c1, c2, count, d0, d1, d2, glyph @ ..] = *bytes;
        let [left, top, width, height, advance] = glyph;
        Self {
            first: u32::from_le_bytes([c0, c1, c2, 0]),
            count,
            dots_start: u32::from_le_bytes([d0, d1, d2, 0]),
            left: left.cast_signed(),
            top,
            width,
            height,
            advance,
        }
    }

    fn to_bytes(self) -> [u8; RANGE_BYTES] {
        let [c0, c1, c2, _] = self.first.to_le_bytes();
        let [d0, d1, d2, _] = self.dots_start.to_le_bytes();
        let Self {
            count,
            top,
            width,
            height,
            advance,
            ..
        } = self;
        let left = self.left.cast_unsigned();
        [
            c0, c1, c2, count, d0, d1, d2, left, top, width, height, advance,
        ]
    }

    #[inline(always)]
    const fn index_of(&self, code: u32) -> Option<u32> {
        let index = code.wrapping_sub(self.first);
        if index < self.count as u32 {
            Some(index)
        } else {
            None
        }
    }

    #[inline(always)]
    const fn glyph_bytes(&self) -> u32 {
        (self.width as u32).div_ceil(8) * self.height as u32
    }

    const fn dots_end(&self) -> u32 {
        self.dots_start + self.count as u32 * self.glyph_bytes()
    }

    /// How far a glyph reaches before its pen, or past the end of a line that it closes.
    const fn overhang(&self, spacing: u8) -> u16 {
        let before = -(self.left as i16);
        let past = self.left as i16 + self.width as i16 - (self.advance as i16 - spacing as i16);
        let most = if before > past { before } else { past };
        if most > 0 { most as u16 } else { 0 }
    }
}
