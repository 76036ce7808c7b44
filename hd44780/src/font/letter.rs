//! Letters as a base and an accent, so that text shows the same whether it is composed or not.

use crate::Glyph;

/// A diacritic that can be drawn, as its symbol in the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Accent(pub u8);

const GRAVE: Accent = Accent(b'`');
const ACUTE: Accent = Accent(b'/');
const CIRCUMFLEX: Accent = Accent(b'^');
const TILDE: Accent = Accent(b'~');
const MACRON: Accent = Accent(b'-');
const BREVE: Accent = Accent(b'u');
const DOT: Accent = Accent(b'.');
const DIAERESIS: Accent = Accent(b':');
const DIAERESIS_AND_ACUTE: Accent = Accent(b'%');
const DIAERESIS_AND_MACRON: Accent = Accent(b'1');
const DOT_AND_MACRON: Accent = Accent(b'2');
const TILDE_AND_MACRON: Accent = Accent(b'3');
const RING: Accent = Accent(b'o');
const DOUBLE_ACUTE: Accent = Accent(b'=');
const CARON: Accent = Accent(b'v');
const CEDILLA: Accent = Accent(b',');
const OGONEK: Accent = Accent(b';');
const DOT_BELOW: Accent = Accent(b'!');
/// The descender of Cyrillic letters such as Қ.
const DESCENDER: Accent = Accent(b'_');

/// Each accent with the combining character that means it, counted from U+0300.
const COMBINING: [(u8, Accent); 18] = [
    (0x00, GRAVE),
    (0x01, ACUTE),
    (0x02, CIRCUMFLEX),
    (0x03, TILDE),
    (0x04, MACRON),
    (0x06, BREVE),
    (0x07, DOT),
    (0x08, DIAERESIS),
    (0x0A, RING),
    (0x0B, DOUBLE_ACUTE),
    (0x0C, CARON),
    (0x22, DESCENDER),
    (0x23, DOT_BELOW),
    // Five dots across, a comma below and a cedilla look the same.
    (0x26, CEDILLA),
    (0x27, CEDILLA),
    (0x28, OGONEK),
    (0x42, TILDE),
    (0x44, DIAERESIS_AND_ACUTE),
];

/// The pairs of accents that Greek and Livonian stack on a letter, the lower one first.
const STACKED: [(Accent, Accent, Accent); 4] = [
    (DIAERESIS, ACUTE, DIAERESIS_AND_ACUTE),
    (DIAERESIS, MACRON, DIAERESIS_AND_MACRON),
    (DOT, MACRON, DOT_AND_MACRON),
    (TILDE, MACRON, TILDE_AND_MACRON),
];

/// The stroke that turns `=` into `≠`.
const NEGATION: u16 = 0x338;

impl Accent {
    fn from_combining(combining: u16) -> Option<Self> {
        let is_it = |&&(low, _): &&(u8, Self)| 0x300 + u16::from(low) == combining;
        COMBINING.iter().find(is_it).map(|&(_, accent)| accent)
    }

    /// What shows once `added` has joined this accent.
    fn with(self, added: Self) -> Self {
        let mut stacked = STACKED.iter();
        match stacked.find(|&&(lower, upper, _)| (lower, upper) == (self, added)) {
            Some(&(_, _, both)) => both,
            None if added.rank() > self.rank() => added,
            None => self,
        }
    }

    /// Of two accents the higher rank shows, and of equals the first. Accents that Unicode lets come in
    /// either order have different ranks.
    const fn rank(self) -> u8 {
        match self {
            DOT_BELOW => 0,
            CEDILLA | OGONEK | DESCENDER => 2,
            _ => 1,
        }
    }

    /// Its dots if it stands below the letter, where it takes the cursor's row.
    pub const fn below(self) -> Option<Glyph> {
        let row = match self {
            CEDILLA => 0b01100,
            OGONEK => 0b00011,
            DOT_BELOW => 0b00100,
            DESCENDER => 0b00001,
            _ => return None,
        };
        Some(Glyph::bottom_row(row))
    }
}

/// A character with the one accent that a cell has room for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Letter {
    pub base: char,
    pub accent: Option<Accent>,
}

impl Letter {
    pub const fn bare(base: char) -> Self {
        Self { base, accent: None }
    }

    pub const fn with_base(self, base: char) -> Self {
        Self { base, ..self }
    }

    /// The capital of a small Russian letter, which has the same shape.
    pub const fn small_capital(self) -> Option<Self> {
        match (
            self.base,
            char::from_u32((self.base as u32).wrapping_sub(32)),
        ) {
            ('а'..='я', Some(capital)) => Some(self.with_base(capital)),
            _ => None,
        }
    }

    /// Adds a combining character. One that cannot be drawn is dropped.
    pub fn with_combining(self, combining: u16) -> Self {
        if combining == NEGATION {
            // Without its stroke a sign would say the opposite.
            return Self::bare(match self.base {
                '=' => '≠',
                _ => char::REPLACEMENT_CHARACTER,
            });
        }
        let accent = match (self.accent, Accent::from_combining(combining)) {
            (Some(old), Some(added)) => Some(old.with(added)),
            (old, added) => old.or(added),
        };
        Self { accent, ..self }
    }
}
