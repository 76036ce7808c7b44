//! Packs a font's glyphs as an `lcd_frame::Font`.

use std::collections::BTreeMap;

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
}

/// Packs the wanted glyphs and the fallback.
pub fn pack(font: &BitmapFont, wanted: &Wanted<'_>) -> Result<Packed> {
    let mut fallbacks = [FALLBACK].into_iter().chain(font.default_character);
    // Many fonts name the space as their default, which would hide a missing character.
    let has_ink = |glyph: &Glyph| glyph.inked_heights().is_some();
    let fallback = fallbacks.find(|character| font.glyphs.get(character).is_some_and(has_ink));
    let mut glyphs: BTreeMap<_, _> = font.glyphs.iter().collect();
    glyphs.retain(|&&character, _| wanted.contains(character) || Some(character) == fallback);

    // Many fonts have accents above their stated ascent. The line grows, so that none is cut off.
    let inked = || glyphs.values().filter_map(|glyph| glyph.inked_heights());
    let ascent = inked().fold(font.ascent.max(1), |most, ink| most.max(ink.end));
    let descent = inked().fold(font.descent.max(0), |most, ink| most.max(-ink.start));
    let height = (ascent + descent).cast_unsigned();

    let sizes = glyphs
        .values()
        .map(|glyph| glyph.rows.len() + OVERHEAD_BYTES);
    let mut buffer = vec![0; OVERHEAD_BYTES + sizes.sum::<usize>()];
    let mut builder = FontBuilder::new(&mut buffer, height, ascent.cast_unsigned() - 1)?;
    builder.set_fallback(fallback.unwrap_or(FALLBACK));
    for (&&character, glyph) in &glyphs {
        add(&mut builder, character, glyph, ascent, descent)
            .with_context(|| format!("leave out {character:?} with --chars"))?;
    }
    Ok(Packed {
        bytes: builder.build()?.as_bytes().to_vec(),
        glyphs: glyphs.len(),
        height,
    })
}

/// Adds a glyph without the blank rows that it may have outside the line.
fn add(
    builder: &mut FontBuilder<'_>,
    character: char,
    glyph: &Glyph,
    ascent: i32,
    descent: i32,
) -> Result<()> {
    let [top, bottom] = [glyph.top(), glyph.bottom].map(|height| height.clamp(-descent, ascent));
    let bitmap = Bitmap::new(glyph.rows_between(bottom..top), glyph.width.max(1))?;
    let corner = Point::new(glyph.left, ascent - top);
    Ok(builder.add(character, bitmap, corner, glyph.advance)?)
}
