use core::fmt;
use core::hash::{Hash, Hasher};

use super::{Glyphs, Look, Put, with_fonts};
use crate::Font;
use crate::font::Fonts;
use crate::plan::wide::WideCode;
use crate::text::Cell;

/// How far the driver goes to show a character. Only the one that you name is linked.
///
/// | Text | `ROM` | `LOOKALIKES` | `FULL` |
/// |---|---|---|---|
/// | the ROM's own characters, `°`, both micro and ohm signs | shown | shown | shown |
/// | curly quotes, dashes, no-break space, hiragana, full-width forms | `?` | shown | shown |
/// | `℃`, `№`, `ﬁ`, `㎏` and other signs that Unicode decomposes | `?` | spelled out | spelled out |
/// | a letter and a combining accent that the ROM has as one | the letter | shown | shown |
/// | other Latin, Greek and Cyrillic letters, `€`, `«`, `…` | `?` | a stand-in | drawn |
/// | `\` and `~` on A00 | `?` | `?` | drawn |
///
/// To pay for fewer scripts, list the [`Font`]s that you need:
///
/// ```
/// use hd44780::{Charset, Font};
///
/// const GREEK: Charset = Charset::new(&[Font::GREEK]);
/// const FRENCH: Charset = Charset::new(&[Font::PUNCTUATION, Font::LATIN]);
/// const NO_SLOTS: Charset = Charset::new(&[Font::CYRILLIC.without_glyphs()]);
/// ```
///
/// If the program knows its text, [`Letters`](crate::Letters) are far smaller.
#[derive(Clone, Copy, Default)]
pub struct Charset {
    /// `None` if only the ROM is used.
    pub(super) code: Option<&'static FontCode>,
    pub(super) fonts: Fonts,
    is_narrow: bool,
    name: Option<Name>,
}

/// Which of the constants a charset with fonts is.
#[derive(Clone, Copy)]
enum Name {
    Lookalikes,
    Full,
}

/// The code that a list of fonts needs. It is reached through constant data, so that the linker leaves out
/// whatever the program's fonts have no use for.
#[derive(Debug)]
pub(super) struct FontCode {
    /// Is given a cell of text, and the one before it.
    pub look: fn(&Glyphs, Cell, Cell) -> Look,
    pub put: Put,
    pub wide: Option<&'static WideCode>,
}

impl FontCode {
    pub const LETTERS: Self = Self {
        look: Glyphs::look_in_letters,
        put: Glyphs::put_with_glyph,
        wide: None,
    };
    const OWN_GLYPHS: Self = Self {
        look: with_fonts::own_glyph,
        put: Glyphs::put_with_glyph,
        wide: None,
    };
    const STAND_INS: Self = Self {
        look: with_fonts::stand_in,
        put: Glyphs::put_stand_in,
        wide: None,
    };
    const GLYPHS_AND_STAND_INS: Self = Self {
        look: with_fonts::glyph_or_stand_in,
        put: Glyphs::put_with_glyph,
        wide: None,
    };

    const fn widened(self) -> Self {
        Self {
            wide: Some(&WideCode::ALL),
            ..self
        }
    }
}

impl Charset {
    /// Only what the ROM has. This is the default.
    pub const ROM: Self = Self {
        code: None,
        fonts: Fonts::new(&[]),
        is_narrow: false,
        name: None,
    };

    /// Also look-alikes and stand-ins from the ROM, for everything that [`FULL`](Self::FULL) knows. It
    /// takes no glyph slot.
    pub const LOOKALIKES: Self = Self {
        name: Some(Name::Lookalikes),
        ..Self::new(&[
            Font::PUNCTUATION.without_glyphs(),
            Font::LATIN.without_glyphs(),
            Font::GREEK.without_glyphs(),
            Font::CYRILLIC.without_glyphs(),
            Font::KANA,
            Font::SIGNS,
        ])
    };

    /// Every built-in [`Font`], loaded into free glyph slots as text needs them. When they run out it
    /// falls back to [`LOOKALIKES`](Self::LOOKALIKES).
    pub const FULL: Self = Self {
        name: Some(Name::Full),
        ..Self::new(Font::ALL)
    };

    /// The ROM and these fonts. Where two have the same character, the first counts.
    pub const fn new(fonts: &'static [Font]) -> Self {
        Self::of(Fonts::new(fonts), false)
    }

    /// Puts a font of your own before the others and their look-alikes. Characters that the ROM has
    /// still come from the ROM.
    ///
    /// A second call replaces the font of the first. For several, use [`new`](Self::new).
    #[must_use]
    pub const fn with_font(self, font: &'static Font) -> Self {
        let fonts = Fonts {
            first: Some(font),
            ..self.fonts
        };
        Self::of(fonts, self.is_narrow)
    }

    /// Gives every character one cell, by always shortening a stand-in of several: `€` shows as `E`, and `½`
    /// as `?`. Text at the cursor then covers exactly the cells that you count. In a `const`, this leaves the
    /// code that makes room out of the program.
    ///
    /// ```
    /// const SMALL: hd44780::Charset = hd44780::Charset::LOOKALIKES.with_narrow_stand_ins();
    /// ```
    #[must_use]
    pub const fn with_narrow_stand_ins(self) -> Self {
        match self.code {
            Some(_) => Self::of(self.fonts, true),
            None => self,
        }
    }

    const fn of(fonts: Fonts, is_narrow: bool) -> Self {
        let (mut has_glyphs, mut has_stand_ins) = match fonts.first {
            Some(font) => (font.has_glyphs(), font.has_stand_ins()),
            None => (false, false),
        };
        let mut others = fonts.others;
        while let [font, rest @ ..] = others {
            has_glyphs |= font.has_glyphs();
            has_stand_ins |= font.has_stand_ins();
            others = rest;
        }
        Self {
            code: Some(match (has_glyphs, has_stand_ins, is_narrow) {
                (_, false, _) => &FontCode::OWN_GLYPHS,
                (false, true, true) => &FontCode::STAND_INS,
                (false, true, false) => &const { FontCode::STAND_INS.widened() },
                (true, true, true) => &FontCode::GLYPHS_AND_STAND_INS,
                (true, true, false) => &const { FontCode::GLYPHS_AND_STAND_INS.widened() },
            }),
            is_narrow,
            fonts,
            name: None,
        }
    }

    fn name(&self) -> Option<&'static str> {
        match self.name {
            Some(Name::Lookalikes) => Some("LOOKALIKES"),
            Some(Name::Full) => Some("FULL"),
            None => self.code.is_none().then_some("ROM"),
        }
    }
}

impl PartialEq for Charset {
    fn eq(&self, other: &Self) -> bool {
        (self.fonts, self.is_narrow) == (other.fonts, other.is_narrow)
    }
}

impl Eq for Charset {}

impl Hash for Charset {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.fonts, self.is_narrow).hash(state);
    }
}

/// The name of a constant, or else the list of fonts.
impl fmt::Debug for Charset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name() {
            Some(name) => f.write_str(name),
            None => f
                .debug_list()
                .entries(self.fonts.first)
                .entries(self.fonts.others)
                .finish(),
        }
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Charset {
    fn format(&self, f: defmt::Formatter<'_>) {
        match self.name() {
            Some(name) => defmt::write!(f, "{=str}", name),
            None => defmt::write!(f, "{} {}", self.fonts.first, self.fonts.others),
        }
    }
}
