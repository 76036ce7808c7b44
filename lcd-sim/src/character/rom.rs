//! The character generator ROMs: what each code reads as, and its dots.

use std::collections::HashMap;
use std::sync::LazyLock;

/// Rows of the tallest character, the cursor's included.
pub(super) const TALL_ROWS: usize = 11;

/// The character set that a controller was made with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rom {
    /// ASCII and katakana. Most modules have this one.
    #[default]
    A00,
    /// ASCII, Latin-1 and some Cyrillic and Greek.
    A02,
}

const A00_FROM_E0: &str = "αäβεμσρg√⁻jˣ¢Ⱡñöpqθ∞ΩüΣπxy千万円÷ █";
const A02_FROM_10: &str = "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼";
const A02_FROM_7F: &str = "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω";
const FIRST_GLYPH_SLOT: u32 = 0xE000;
const FIRST_KATAKANA: u32 = 0xFF61;

impl Rom {
    /// What `code` reads as. A blank code is a space, and glyph slot n is U+E000 + n.
    pub(crate) fn character(self, code: u8) -> char {
        let listed = |list: &str, first: u8| list.chars().nth(usize::from(code - first));
        let character = match (self, code) {
            (_, 0x00..=0x0F) => Some(glyph_character(code % 8)),
            (Self::A00, 0x10..=0x1F | 0x80..=0xA0) => None,
            (Self::A00, 0x5C) => Some('¥'),
            (Self::A00, 0x7E) => Some('→'),
            (Self::A00, 0x7F) => Some('←'),
            (Self::A00, 0xA1..=0xDF) => char::from_u32(FIRST_KATAKANA + u32::from(code - 0xA1)),
            (Self::A00, 0xE0..) => listed(A00_FROM_E0, 0xE0),
            (Self::A02, 0x10..=0x1F) => listed(A02_FROM_10, 0x10),
            (Self::A02, 0x7F..=0xB8) => listed(A02_FROM_7F, 0x7F),
            _ => Some(char::from(code)),
        };
        character.unwrap_or(' ')
    }

    /// How `typed` reads on this ROM, where one of its shapes commonly serves for several characters.
    pub(super) fn reading_of(self, typed: char) -> char {
        const MICRO: char = '\u{B5}';
        const MU: char = '\u{3BC}';
        const OHM: char = '\u{2126}';
        const CYRILLIC_GHE: char = '\u{413}';
        self.character(match (self, typed) {
            (Self::A00, '°') => 0xDF,
            (Self::A00, 'ß') => 0xE2,
            (Self::A00, MICRO) => 0xE4,
            (Self::A00, '£') => 0xED,
            (Self::A00, OHM) => 0xF4,
            (Self::A02, CYRILLIC_GHE) => 0x92,
            (Self::A02, OHM) => 0x9A,
            (Self::A02, MU) => 0xB5,
            _ => return typed,
        })
    }

    /// The rows of `code` from the top, with bit 4 leftmost.
    pub(super) fn dots(self, code: u8) -> [u8; TALL_ROWS] {
        let drawn = FONT
            .get(format!("{self:?}:{code:02X}").as_str())
            .or_else(|| FONT.get(self.character(code).to_string().as_str()));
        std::array::from_fn(|row| drawn.and_then(|rows| rows.get(row)).copied().unwrap_or(0))
    }
}

/// The private-use character that stands for a glyph slot in text.
pub(super) fn glyph_character(slot: u8) -> char {
    char::from_u32(FIRST_GLYPH_SLOT + u32::from(slot)).unwrap_or(char::REPLACEMENT_CHARACTER)
}

static FONT: LazyLock<HashMap<&str, Vec<u8>>> = LazyLock::new(|| {
    let mut font: HashMap<&str, Vec<u8>> = HashMap::new();
    let lines = include_str!("font.txt").lines();
    for line in lines.filter(|line| !line.starts_with("//")) {
        let mut words = line.split_whitespace();
        let Some(name) = words.next() else { continue };
        let row = |art: &str| {
            art.bytes()
                .fold(0, |row, dot| row << 1 | u8::from(dot == b'#'))
        };
        let rows = words
            .flat_map(|word| font.get(word).cloned().unwrap_or_else(|| vec![row(word)]))
            .collect();
        font.insert(name, rows);
    }
    font
});

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_but_the_space_has_dots() {
        for rom in [Rom::A00, Rom::A02] {
            for code in 0x10..=0xFF {
                let blank = rom.dots(code) == [0; TALL_ROWS];
                assert_eq!(blank, rom.character(code) == ' ', "{rom:?} {code:02X}");
            }
        }
    }

    #[test]
    fn every_row_of_the_font_is_five_dots_or_a_name() {
        let lines = include_str!("font.txt").lines();
        for line in lines.filter(|line| !line.starts_with("//")) {
            for word in line.split_whitespace().skip(1) {
                let is_row = word.len() == 5 && word.bytes().all(|dot| b".#".contains(&dot));
                assert!(is_row || FONT.contains_key(word), "{line}");
            }
        }
    }

    #[test]
    fn the_lists_end_on_their_last_codes() {
        assert_eq!(Rom::A00.character(0xDF), '\u{FF9F}');
        assert_eq!(Rom::A00.character(0xFF), '█');
        assert_eq!(Rom::A02.character(0x1F), '▼');
        assert_eq!(Rom::A02.character(0xB8), 'ω');
        assert_eq!(Rom::A02.character(0xB9), '¹');
    }
}
