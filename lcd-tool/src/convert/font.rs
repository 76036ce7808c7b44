//! Packs a font's glyphs as an `lcd_frame::Font`.

use std::ops::Range;

use anyhow::{Context, Result};
use embedded_graphics::prelude::Point;
use lcd_frame::{Bitmap, FontBuilder};

use super::wanted::Wanted;
use crate::input::glyphs::{BitmapFont, Glyph};

/// The glyph for a missing character, if the font has it.
pub const FALLBACK: char = '?';
/// What a font needs besides its dots: for its header, and at most for each glyph.
const OVERHEAD_BYTES: usize = 12;

pub struct Packed {
    pub bytes: Vec<u8>,
    pub glyphs: usize,
    pub height: u32,
    /// How many rows some glyphs reach above the line, and below it.
    pub margins: [u32; 2],
}

/// Packs the wanted glyphs and the fallback.
pub fn pack(font: &BitmapFont, wanted: &Wanted<'_>) -> Result<Packed> {
    let mut fallbacks = [FALLBACK].into_iter().chain(font.default_character);
    // Many fonts name the space as their default, which would hide a missing character.
    let has_ink = |glyph: &Glyph| glyph.inked_heights().is_some();
    let fallback = fallbacks.find(|character| font.glyphs.get(character).is_some_and(has_ink));
    let glyphs = font.glyphs.iter();
    let glyphs =
        glyphs.filter(|&(&character, _)| wanted.contains(character) || Some(character) == fallback);

    let inked = || {
        glyphs
            .clone()
            .filter_map(|(_, glyph)| glyph.inked_heights())
    };
    let highest = inked().fold(font.ascent.max(1), |most, ink| most.max(ink.end));
    let deepest = inked().fold(font.descent.max(0), |most, ink| most.max(-ink.start));
    // The line is the font's own, if it states one. Many have accents that reach outside it.
    let (ascent, descent) = match font.ascent {
        1.. => (font.ascent, font.descent.max(0)),
        _ => (highest, deepest),
    };
    let [height, above, below] =
        [ascent + descent, highest - ascent, deepest - descent].map(i32::cast_unsigned);

    let sizes = glyphs
        .clone()
        .map(|(_, glyph)| glyph.rows.len() + OVERHEAD_BYTES);
    let mut buffer = vec![0; OVERHEAD_BYTES + sizes.sum::<usize>()];
    let mut builder = FontBuilder::with_margins(
        &mut buffer,
        height,
        ascent.cast_unsigned() - 1,
        above,
        below,
    )?;
    builder.set_fallback(fallback.unwrap_or(FALLBACK));
    for (&character, glyph) in glyphs.clone() {
        add(&mut builder, character, glyph, ascent, -deepest..highest)
            .with_context(|| format!("leave out {character:?} with --chars"))?;
    }
    let length = builder.build()?.as_bytes().len();
    buffer.truncate(length);
    Ok(Packed {
        bytes: buffer,
        glyphs: glyphs.count(),
        height,
        margins: [above, below],
    })
}

/// Adds a glyph without the blank rows that it may have outside the heights that are `inked`.
fn add(
    builder: &mut FontBuilder<'_>,
    character: char,
    glyph: &Glyph,
    ascent: i32,
    inked: Range<i32>,
) -> Result<()> {
    let [top, bottom] =
        [glyph.top(), glyph.bottom].map(|height| height.clamp(inked.start, inked.end));
    let bitmap = Bitmap::new(glyph.rows_between(bottom..top), glyph.width.max(1))?;
    let corner = Point::new(glyph.left, ascent - top);
    Ok(builder.add(character, bitmap, corner, glyph.advance)?)
}
