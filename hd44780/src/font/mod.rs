//! What to show for a character that the ROM lacks: a look-alike that it has, a glyph, or a stand-in.
//!
//! Each built-in [`Font`] is one file of tables, and has its dots in `art`.

mod art;
mod consts;
mod cyrillic;
mod gather;
mod greek;
mod kana;
mod latin;
mod letter;
mod letters;
mod lookup;
mod packer;
mod punctuation;
mod script;
mod sheet;
mod signs;
mod table;

use core::fmt;
use core::hash::{Hash, Hasher};

pub use gather::Gathered;
pub(crate) use letters::LetterTable;
pub use letters::Letters;
pub(crate) use lookup::{Fonts, Lookup, Spelling};
use script::{Fold, Script};
use sheet::Art;

use crate::Glyph;

/// Glyphs and stand-ins for characters that a [`Rom`](crate::Rom) lacks. A [`Charset`](crate::Charset)
/// is a list of fonts, and the driver loads their glyphs into free slots as text needs them.
///
/// A font of your own is a function from a character to its glyph:
///
/// ```
/// use hd44780::{Charset, Font, Glyph};
///
/// const MY_FONT: Font = Font::new("Hebrew and icons", |character| match character {
///     'א' => Some(Glyph::new([0, 0b10001, 0b01001, 0b01110, 0b10010, 0b10001, 0b10001, 0])),
///     '🔒' => Some(Glyph::new([0b01110, 0b10001, 0b10001, 0b11111, 0b11011, 0b11011, 0b11111, 0])),
///     _ => None,
/// })
/// .with_stand_ins(|character| (character == '🔒').then_some("L"));
///
/// let charset = Charset::FULL.with_font(&MY_FONT);
/// ```
///
/// Two fonts are equal if they have the same name, and both or neither have glyphs.
#[derive(Clone, Copy)]
pub struct Font {
    name: &'static str,
    glyph: Option<fn(char) -> Option<Glyph>>,
    /// It takes the place of the script's stand-ins.
    stand_in: Option<fn(char) -> Option<&'static str>>,
    script: Option<&'static Script>,
    art: Option<&'static Art>,
}

impl Font {
    /// Curly and angle quotes, dashes, spaces, full-width ASCII, `…`, `℃`, `№`, `½`, currency signs,
    /// arrows, and the ASCII that some ROMs lack.
    pub const PUNCTUATION: Self = punctuation::FONT;

    /// The Latin alphabets of Europe and its neighbours, with ligatures such as `œ` and `ﬁ`. A letter
    /// with two accents, as in Vietnamese, shows at most one.
    pub const LATIN: Self = latin::FONT;

    /// Greek with its accents. Breathings and the iota subscript are left out.
    pub const GREEK: Self = greek::FONT;

    /// The Cyrillic alphabets of the Slavic, Turkic, Uralic and Caucasian languages, and Tajik.
    pub const CYRILLIC: Self = cyrillic::FONT;

    /// Hiragana, full-width katakana and Japanese punctuation, as the half-width forms in
    /// [`Rom::A00`](crate::Rom::A00) and [`Rom::ST7032`](crate::Rom::ST7032). It has no glyphs.
    pub const KANA: Self = kana::FONT;

    /// Rarer signs, spelled as Unicode decomposes them: `㎏`, `Ⅷ`, `⅜`, `①`, subscripts and the like.
    /// It has no glyphs.
    pub const SIGNS: Self = signs::FONT;

    /// Every built-in font.
    pub(crate) const ALL: &[Self] = &[
        Self::PUNCTUATION,
        Self::LATIN,
        Self::GREEK,
        Self::CYRILLIC,
        Self::KANA,
        Self::SIGNS,
    ];

    /// A font of your own. `glyph` must give the same answer for a character every time.
    pub const fn new(name: &'static str, glyph: fn(char) -> Option<Glyph>) -> Self {
        Self {
            glyph: Some(glyph),
            ..Self::empty(name)
        }
    }

    /// Sets the text to show for a character that has no glyph, or finds no free slot. Without one it
    /// shows as `?`. A stand-in is cut off after eight cells. Where there is no room for several
    /// cells, a letter shows the first, and any other character `?`.
    #[must_use]
    pub const fn with_stand_ins(self, stand_in: fn(char) -> Option<&'static str>) -> Self {
        Self {
            stand_in: Some(stand_in),
            ..self
        }
    }

    /// Keeps only the look-alikes and stand-ins, which take no slot. In a `const`, this leaves the glyphs
    /// out of the program.
    #[must_use]
    pub const fn without_glyphs(self) -> Self {
        Self {
            glyph: None,
            art: None,
            ..self
        }
    }

    const fn empty(name: &'static str) -> Self {
        Self {
            name,
            glyph: None,
            stand_in: None,
            script: None,
            art: None,
        }
    }

    fn glyph(&self, character: char) -> Option<Glyph> {
        self.glyph?(character)
    }

    pub(crate) const fn has_glyphs(&self) -> bool {
        self.glyph.is_some()
    }

    pub(crate) const fn has_stand_ins(&self) -> bool {
        self.stand_in.is_some() || self.script.is_some()
    }

    /// What is compared, since a function has no fixed address.
    const fn identity(&self) -> (&'static str, bool) {
        (self.name, self.has_glyphs())
    }
}

impl PartialEq for Font {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for Font {}

impl Hash for Font {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Font {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}", self.name);
    }
}
