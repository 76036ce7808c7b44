//! Turns glyphs drawn as text into tables, at compile time.

use crate::Glyph;

/// A character and its dots. Five columns take three bytes less than eight rows.
#[derive(Clone, Copy)]
pub(super) struct Drawing {
    point: [u8; 2],
    columns: [u8; 5],
}

pub(super) type Sheets = &'static [&'static [Drawing]];

/// The dots of a built-in font.
pub(super) struct Art {
    /// Characters that are drawn in one piece.
    pub whole: Sheets,
    /// Base letters that leave room for an accent above.
    pub short: Sheets,
    /// Base letters for an accent below, where `whole` has none.
    pub tall: Sheets,
}

impl Drawing {
    const fn glyph(&self) -> Glyph {
        let (mut glyph, mut y) = (Glyph::BLANK, 8);
        while y > 0 {
            y -= 1;
            let (mut row, mut columns) = (0, self.columns.as_slice());
            while let [column, rest @ ..] = columns {
                (row, columns) = (row << 1 | *column >> y & 1, rest);
            }
            glyph = glyph.under(row);
        }
        glyph
    }
}

pub(super) const fn find(mut sheets: Sheets, character: char) -> Option<Glyph> {
    while let [sheet, other_sheets @ ..] = sheets {
        let mut drawings = *sheet;
        while let [drawing, rest @ ..] = drawings {
            if u16::from_le_bytes(drawing.point) as u32 == character as u32 {
                return Some(drawing.glyph());
            }
            drawings = rest;
        }
        sheets = other_sheets;
    }
    None
}

/// Reads `N` glyphs that stand side by side, a space apart, with `#` for a dot.
#[expect(clippy::indexing_slicing, reason = "runs at compile time")]
pub(super) const fn sheet<const N: usize>(names: [char; N], art: [&str; 8]) -> [Drawing; N] {
    let mut drawings = [Drawing {
        point: [0; 2],
        columns: [0; 5],
    }; N];
    let mut y = 0;
    while y < art.len() {
        let line = art[y].as_bytes();
        assert!(line.len() == 6 * N - 1, "each glyph is five dots wide");
        let mut x = 0;
        while x < line.len() {
            let drawing = &mut drawings[x / 6];
            drawing.point = (names[x / 6] as u16).to_le_bytes();
            if line[x] == b'#' {
                drawing.columns[x % 6] |= 1 << y;
            }
            x += 1;
        }
        y += 1;
    }
    drawings
}
