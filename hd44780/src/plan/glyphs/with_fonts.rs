//! How a cell of text looks, with each kind of font.

use super::Look;
use crate::font::Lookup;
use crate::text::Cell;

pub(super) fn own_glyph(lookup: &Lookup, cell: Cell, _previous: Cell) -> Look {
    let (code, glyph) = lookup.code_and_own_glyph(cell);
    Look {
        glyph,
        ..Look::code(code)
    }
}

pub(super) fn stand_in(lookup: &Lookup, cell: Cell, previous: Cell) -> Look {
    let spelling = lookup.spelling(cell, previous);
    Look {
        is_wide: spelling.codes.len() > 1,
        ..Look::code(spelling.narrow)
    }
}

pub(super) fn glyph_or_stand_in(lookup: &Lookup, cell: Cell, previous: Cell) -> Look {
    Look {
        glyph: lookup.glyph(cell),
        ..stand_in(lookup, cell, previous)
    }
}
