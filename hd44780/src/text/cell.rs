use super::Pattern;

/// What one cell should show, whatever the ROM, and its [`Role`].
///
/// | Bits 31-29 | Bits 28-27 | Bits 26-0 |
/// |---|---|---|
/// | role | `CODE` | a raw code XOR a space, so that a blank cell is zero |
/// | role | `CHARACTER` | a code point |
/// | role | `ACCENTED` | a second and a first accent of 7 bits each, and a code point of 13 |
/// | role | `PATTERN` | a stand-in of 14 bits, 5 columns and 8 rows |
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cell(u32);

const ROLE_SHIFT: u32 = 29;
const KIND_SHIFT: u32 = 27;
const CODE: u32 = 0;
const CHARACTER: u32 = 1;
const ACCENTED: u32 = 2;
const PATTERN: u32 = 3;

/// Enough for the Latin, Greek and Cyrillic letters.
const BASE_BITS: u32 = 13;
const ACCENT_BITS: u32 = 7;
/// Accents are counted from here, which leaves 0 for none.
const BEFORE_FIRST_ACCENT: u32 = 0x2FF;

/// How a cell of a screen belongs with its neighbours. A flush needs that to make room for a stand-in
/// of several cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Written at the cursor, or never written.
    Free,
    /// The first cell of a row, into which text ran from the row above.
    Wrapped,
    /// The first cell of a field that is aligned to the left.
    LeftField,
    CenterField,
    RightField,
    /// The first cell of a field whose text scrolls through it.
    Marquee,
    /// Any later cell of a field.
    InField,
}

impl Role {
    pub const fn is_field(self) -> bool {
        !matches!(self, Self::Free | Self::Wrapped)
    }
}

impl Cell {
    pub const BLANK: Self = Self::code(b' ');

    const fn new(kind: u32, value: u32) -> Self {
        Self(kind << KIND_SHIFT | value)
    }

    const fn bits(self, first: u32, count: u32) -> u32 {
        self.0 >> first & ((1 << count) - 1)
    }

    const fn kind(self) -> u32 {
        self.bits(KIND_SHIFT, 2)
    }

    pub const fn code(code: u8) -> Self {
        Self::new(CODE, (code ^ b' ') as u32)
    }

    pub const fn character(point: u32) -> Self {
        Self::new(CHARACTER, point)
    }

    pub const fn pattern(pattern: Pattern) -> Self {
        if pattern.rows == 0 || pattern.columns == 0 {
            return Self::BLANK;
        }
        let dots = (pattern.columns as u32) << 8 | pattern.rows as u32;
        Self::new(PATTERN, (pattern.stand_in as u32) << 13 | dots)
    }

    pub const fn as_code(self) -> Option<u8> {
        match self.kind() {
            CODE => Some(self.0 as u8 ^ b' '),
            _ => None,
        }
    }

    pub const fn as_pattern(self) -> Option<Pattern> {
        match self.kind() {
            PATTERN => Some(Pattern {
                rows: self.bits(0, 8) as u8,
                columns: self.bits(8, 5) as u8,
                stand_in: self.bits(13, 14) as u16,
            }),
            _ => None,
        }
    }

    /// The character, if it has no combining accent.
    pub const fn as_plain_character(self) -> Option<char> {
        match self.kind() {
            CHARACTER => char::from_u32(self.point()),
            _ => None,
        }
    }

    pub const fn is_text(self) -> bool {
        matches!(self.kind(), CHARACTER | ACCENTED)
    }

    /// Whether it is blank or a space.
    pub fn is_space(self) -> bool {
        self.content() == Self::BLANK || self.content() == Self::character(' '.into())
    }

    /// The code point of text, without its accents.
    pub const fn point(self) -> u32 {
        match self.kind() {
            ACCENTED => self.bits(0, BASE_BITS),
            _ => self.bits(0, KIND_SHIFT),
        }
    }

    /// The character of text, without its accents.
    pub fn base(self) -> char {
        char::from_u32(self.point()).unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    /// Adds a combining accent, U+0300 to U+036F, to text that has room for it.
    pub const fn with_accent(self, accent: u32) -> Option<Self> {
        let accent = accent.wrapping_sub(BEFORE_FIRST_ACCENT) << BASE_BITS;
        match self.kind() {
            CHARACTER if self.point() >> BASE_BITS != 0 => Some(self),
            CHARACTER => Some(Self(self.0 ^ (CHARACTER ^ ACCENTED) << KIND_SHIFT | accent)),
            ACCENTED if !self.has_second_accent() => Some(Self(self.0 | accent << ACCENT_BITS)),
            _ => None,
        }
    }

    pub const fn has_second_accent(self) -> bool {
        self.kind() == ACCENTED && self.bits(BASE_BITS + ACCENT_BITS, ACCENT_BITS) != 0
    }

    /// The code points of the combining accents.
    pub fn accents(self) -> impl Iterator<Item = u16> {
        let mut accents = match self.kind() {
            ACCENTED => self.bits(BASE_BITS, 2 * ACCENT_BITS),
            _ => 0,
        };
        core::iter::from_fn(move || {
            let accent = accents % (1 << ACCENT_BITS);
            accents >>= ACCENT_BITS;
            (accent != 0).then_some((BEFORE_FIRST_ACCENT + accent) as u16)
        })
    }

    pub const fn role(self) -> Role {
        match self.0 >> ROLE_SHIFT {
            0 => Role::Free,
            1 => Role::Wrapped,
            2 => Role::LeftField,
            3 => Role::CenterField,
            4 => Role::RightField,
            5 => Role::Marquee,
            _ => Role::InField,
        }
    }

    pub const fn with_role(self, role: Role) -> Self {
        Self(self.content().0 | (role as u32) << ROLE_SHIFT)
    }

    /// The cell without its role.
    pub const fn content(self) -> Self {
        Self(self.bits(0, ROLE_SHIFT))
    }
}
