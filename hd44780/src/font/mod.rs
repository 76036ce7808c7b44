//! Glyphs for what the ROMs lack.
//!
//! An accented letter is put together from a base letter and an accent. The rest are drawn whole.

mod accented;
mod sheet;
mod whole;

use accented::{ABOVE, BELOW, LETTERS_OVER_ACCENT, LETTERS_UNDER_ACCENT};
use sheet::find;
use whole::WHOLE;

use crate::Glyph;
use crate::text::latin;

pub(crate) fn glyph(point: u32) -> Option<Glyph> {
    find(WHOLE, point)
        .or_else(|| accented(point))
        .map(Glyph::new)
}

fn accented(point: u32) -> Option<[u8; 8]> {
    let (base, accent) = latin::decompose(point)?;
    let symbol = u32::from(accent? as u8);
    let (letters, mut rows) = match find(ABOVE, symbol) {
        Some(accent) => (LETTERS_UNDER_ACCENT, accent),
        None => (LETTERS_OVER_ACCENT, find(BELOW, symbol)?),
    };
    for (row, letter) in rows.iter_mut().zip(find(letters, base.into())?) {
        *row |= letter;
    }
    Some(rows)
}
