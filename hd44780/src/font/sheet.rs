//! Turns glyphs drawn as text into tables, at compile time.

/// A character and its rows.
#[derive(Clone, Copy)]
pub(super) struct Drawing(u16, [u8; 8]);

pub(super) type Sheets = &'static [&'static [Drawing]];

pub(super) fn find(sheets: Sheets, point: u32) -> Option<[u8; 8]> {
    let mut drawings = sheets.iter().copied().flatten();
    drawings
        .find(|drawing| u32::from(drawing.0) == point)
        .map(|drawing| drawing.1)
}

/// Reads `N` glyphs that stand side by side, a space apart, with `#` for a dot.
#[expect(clippy::indexing_slicing, reason = "runs at compile time")]
pub(super) const fn sheet<const N: usize>(names: [char; N], art: [&str; 8]) -> [Drawing; N] {
    let mut drawings = [Drawing(0, [0; 8]); N];
    let mut y = 0;
    while y < art.len() {
        let line = art[y].as_bytes();
        assert!(line.len() == 6 * N - 1, "each glyph is five dots wide");
        let mut x = 0;
        while x < line.len() {
            let drawing = &mut drawings[x / 6];
            drawing.0 = names[x / 6] as u16;
            if line[x] == b'#' {
                drawing.1[y] |= 1 << (4 - x % 6);
            }
            x += 1;
        }
        y += 1;
    }
    drawings
}
