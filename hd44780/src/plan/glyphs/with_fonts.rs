//! How a cell of text looks, with each kind of font.

use super::{Glyphs, Look};
use crate::text::Cell;

pub(super) fn own_glyph(glyphs: &Glyphs, cell: Cell, _previous: Cell) -> Look {
    let (code, glyph) = glyphs.lookup.code_and_own_glyph(cell);
    Look {
        glyph,
        ..Look::code(code)
    }
}

pub(super) fn stand_in(glyphs: &Glyphs, cell: Cell, previous: Cell) -> Look {
    let spelling = glyphs.lookup.spelling(cell, previous);
    Look {
        is_wide: spelling.codes.len() > 1,
        ..Look::code(spelling.narrow)
    }
}

pub(super) fn glyph_or_stand_in(glyphs: &Glyphs, cell: Cell, previous: Cell) -> Look {
    Look {
        glyph: glyphs.lookup.glyph(cell),
        ..stand_in(glyphs, cell, previous)
    }
}
