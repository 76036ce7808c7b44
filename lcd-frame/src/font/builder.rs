//! Packing glyphs into a font.

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::{
    Font, FontError, GlyphRange, HEADER_BYTES, RANGE_BYTES, VERSION, VERSION_WITH_MARGINS,
    ranges_up_to,
};
use crate::bitmap::Bitmap;

/// A range has three bytes to say where its dots start.
const MOST_DOT_BYTES: u32 = 1 << 24;

/// Packs bitmaps into a [`Font`], in a buffer that you lend it.
///
/// The buffer needs 9 bytes, the bytes of the bitmaps, and at most 12 more for each.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use lcd_frame::{Bitmap, FontBuilder};
///
/// let mut buffer = [0; 64];
/// let mut builder = FontBuilder::new(&mut buffer, 8, 6)?;
/// builder.add('↑', Bitmap::new(&[0x20, 0x70, 0xf8], 5)?, Point::new(0, 2), 6)?;
/// builder.add('.', Bitmap::new(&[0x80], 1)?, Point::new(0, 6), 2)?;
/// let font = builder.build()?;
/// assert_eq!(font.width("↑.."), 10);
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct FontBuilder<'a> {
    /// The dots grow from its start and the table of ranges from its end.
    buffer: &'a mut [u8],
    dots_end: usize,
    table_start: usize,
    height: u8,
    baseline: u8,
    spacing: u8,
    margins: [u8; 2],
    fallback: char,
}

impl<'a> FontBuilder<'a> {
    /// An empty font with this [`height`](Font::height) and [`baseline`](Font::baseline).
    ///
    /// # Errors
    ///
    /// If either is over 255, or the buffer cannot hold even the header.
    pub fn new(buffer: &'a mut [u8], height: u32, baseline: u32) -> Result<Self, FontError> {
        Self::with_margins(buffer, height, baseline, 0, 0)
    }

    /// Like [`new`](Self::new), for glyphs that reach up to so many rows `above` and `below` the line.
    ///
    /// A few tall accents then need not push every line apart. A background covers only the line, so
    /// opaque text does not erase their ink.
    ///
    /// # Errors
    ///
    /// As for `new`, where the margins count towards the height.
    pub fn with_margins(
        buffer: &'a mut [u8],
        height: u32,
        baseline: u32,
        above: u32,
        below: u32,
    ) -> Result<Self, FontError> {
        let margins = [narrow(above)?, narrow(below)?];
        let header_bytes = HEADER_BYTES + if margins == [0, 0] { 0 } else { margins.len() };
        if buffer.len() < header_bytes {
            return Err(FontError::BufferFull);
        }
        narrow::<u8>(height.saturating_add(above + below))?;
        Ok(Self {
            dots_end: header_bytes,
            table_start: buffer.len(),
            buffer,
            height: narrow(height)?,
            baseline: narrow(baseline)?,
            spacing: 0,
            margins,
            fallback: '?',
        })
    }

    /// Sets the character that is drawn for those that the font lacks. It starts as `?`.
    /// If the font lacks that too, a solid block is drawn.
    pub const fn set_fallback(&mut self, character: char) {
        self.fallback = character;
    }

    /// Says how many dots at the end of every advance are only a gap before the next character, and
    /// so are left off the end of a line. It starts at 0.
    pub const fn set_spacing(&mut self, dots: u8) {
        self.spacing = dots;
    }

    /// Adds a glyph. Its top left corner lies `offset` from the pen, which is on the top row of the
    /// line and then moves `advance` dots to the right.
    ///
    /// Characters may come in any order, though ascending order packs best. One that the font
    /// already has is ignored.
    ///
    /// # Errors
    ///
    /// If the glyph is too large, reaches past the line and its margins, or does not fit in the buffer.
    /// The font is then as it was.
    pub fn add(
        &mut self,
        character: char,
        bitmap: Bitmap<'_>,
        offset: Point,
        advance: u32,
    ) -> Result<(), FontError> {
        let area = Rectangle::new(offset, bitmap.size());
        if let Some(mut glyph) = self.add_blank(character, area, advance)? {
            for y in 0..area.size.height {
                for x in (0..area.size.width).filter(|&x| bitmap.is_set(x, y)) {
                    glyph.set(x, y);
                }
            }
        }
        Ok(())
    }

    /// Makes room for a glyph, unless the font already has the character.
    pub(super) fn add_blank(
        &mut self,
        character: char,
        area: Rectangle,
        advance: u32,
    ) -> Result<Option<BlankGlyph<'_>>, FontError> {
        let [above, below] = self.margins;
        let (size, top) = (area.size, area.top_left.y.saturating_add(above.into()));
        let rows = above + self.height + below;
        // A top above the margin counts as one far below it.
        if size.height.saturating_add(top.cast_unsigned()) > rows.into() {
            return Err(FontError::OutsideLine(character));
        }
        let new = GlyphRange {
            first: character.into(),
            count: 1,
            dots_start: narrow(self.dots_end)?,
            left: narrow(area.top_left.x)?,
            top: narrow(top)?,
            width: narrow(size.width)?,
            height: narrow(size.height)?,
            advance: narrow(advance)?,
        };
        let table = self.table();
        let mut at = ranges_up_to(table, new.first);
        let before = table.get(at.wrapping_sub(1)).map(GlyphRange::read);
        if before.is_some_and(|range| range.index_of(new.first).is_some()) {
            return Ok(None);
        }
        let joined = before.and_then(|range| join(range, new));
        let (dot_bytes, range_bytes) = (
            new.glyph_bytes() as usize,
            if joined.is_some() { 0 } else { RANGE_BYTES },
        );
        if new.dots_start >= MOST_DOT_BYTES || table.len() >= u16::MAX.into() {
            return Err(FontError::TooLarge);
        }
        if dot_bytes + range_bytes > self.table_start - self.dots_end {
            return Err(FontError::BufferFull);
        }

        if joined.is_some() {
            at -= 1;
        } else {
            let earlier = self.table_start..self.table_start + at * RANGE_BYTES;
            self.table_start -= RANGE_BYTES;
            self.buffer.copy_within(earlier, self.table_start);
        }
        let slot = self.buffer.get_mut(self.table_start + at * RANGE_BYTES..);
        if let Some(slot) = slot.and_then(<[u8]>::first_chunk_mut) {
            *slot = joined.unwrap_or(new).to_bytes();
        }
        let dots = self.dots_end..self.dots_end + dot_bytes;
        self.dots_end = dots.end;
        let dots = self.buffer.get_mut(dots).unwrap_or_default();
        dots.fill(0);
        Ok(Some(BlankGlyph { dots, size }))
    }

    fn table(&self) -> &[[u8; RANGE_BYTES]] {
        let bytes = self.buffer.get(self.table_start..).unwrap_or_default();
        bytes.as_chunks().0
    }

    /// The finished font, which takes only the start of the buffer.
    ///
    /// # Errors
    ///
    /// Those of [`Font::new`], through which it passes.
    pub fn build(self) -> Result<Font<'a>, FontError> {
        let ranges = self.table().len();
        let [f0, f1, f2, _] = u32::from(self.fallback).to_le_bytes();
        let [n0, n1] = narrow::<u16>(ranges)?.to_le_bytes();
        let Self {
            buffer,
            height,
            baseline,
            spacing,
            margins,
            ..
        } = self;
        if let Some(header) = buffer.first_chunk_mut() {
            *header = [VERSION, height, baseline, spacing, f0, f1, f2, n0, n1];
        }
        if let Some([version, .., above, below]) = buffer.first_chunk_mut::<{ HEADER_BYTES + 2 }>()
            && margins != [0, 0]
        {
            (*version, [*above, *below]) = (VERSION_WITH_MARGINS, margins);
        }
        buffer.copy_within(self.table_start.., self.dots_end);
        let len = self.dots_end + ranges * RANGE_BYTES;
        Font::new(buffer.get(..len).unwrap_or_default())
    }
}

/// `range` with the one glyph of `new` added, if that follows on in both characters and dots.
fn join(range: GlyphRange, new: GlyphRange) -> Option<GlyphRange> {
    let follower = GlyphRange {
        first: range.first + u32::from(range.count),
        count: 1,
        dots_start: range.dots_end(),
        ..range
    };
    let count = range.count.checked_add(1)?;
    (new == follower).then_some(GlyphRange { count, ..range })
}

pub(super) fn narrow<T>(value: impl TryInto<T>) -> Result<T, FontError> {
    value.try_into().map_err(|_| FontError::TooLarge)
}

/// The place of a new glyph in the buffer.
pub(super) struct BlankGlyph<'a> {
    dots: &'a mut [u8],
    pub size: Size,
}

impl BlankGlyph<'_> {
    /// Sets one dot, unless it is outside the glyph.
    pub fn set(&mut self, x: u32, y: u32) {
        if x < self.size.width
            && y < self.size.height
            && let Some(byte) = self.dots.get_mut((x / 8 * self.size.height + y) as usize)
        {
            *byte |= 0x80 >> (x % 8);
        }
    }
}
