use super::kana;

/// What one cell should show, whatever the ROM: a character with at most one combining accent, a raw
/// code, or a block of a bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cell(u32);

// Both lie above Unicode, so no text can produce them.
const CODE: u32 = 0x20_0000;
const BLOCK: u32 = 0x40_0000;
const ACCENT_SHIFT: u32 = 24;

impl Cell {
    pub const BLANK: Self = Self(0);

    pub const fn code(code: u8) -> Self {
        Self(CODE | code as u32)
    }

    /// A block of dots in the bottom left corner.
    pub const fn block(width: u8, height: u8) -> Self {
        if width == 0 || height == 0 {
            Self::BLANK
        } else {
            Self(BLOCK | (width as u32) << 8 | height as u32)
        }
    }

    /// Hands over each character of `text`. A voiced katakana takes two cells.
    pub fn for_each_in(text: &str, mut take: impl FnMut(Self)) {
        for character in text.chars() {
            let mut next = Some(u32::from(character));
            while let Some(point) = next {
                take(Self(point));
                next = kana::voicing_mark(point);
            }
        }
    }

    /// The code point, without its accent.
    pub const fn point(self) -> u32 {
        self.0 & ((1 << ACCENT_SHIFT) - 1)
    }

    /// Adds a combining accent, U+0300 to U+036F.
    pub const fn with_accent(self, accent: u32) -> Self {
        Self(self.0 | (accent | 0x80) << ACCENT_SHIFT)
    }

    pub const fn accent(self) -> Option<u32> {
        if self.0 >> 31 == 0 {
            None
        } else {
            Some(0x300 | self.0 >> ACCENT_SHIFT & 0x7F)
        }
    }

    pub const fn as_code(self) -> Option<u8> {
        if self.0 & CODE != 0 {
            Some(self.0 as u8)
        } else {
            None
        }
    }

    /// The width and height of a block.
    pub const fn as_block(self) -> Option<(u8, u8)> {
        if self.0 & BLOCK != 0 {
            Some(((self.0 >> 8) as u8, self.0 as u8))
        } else {
            None
        }
    }

    /// A short form, never 0, to tell one character from another with the same stand-in.
    pub const fn fingerprint(self) -> u16 {
        (self.0 ^ self.0 >> 15) as u16 | 0x8000
    }
}
