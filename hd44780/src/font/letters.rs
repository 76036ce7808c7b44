//! Only the letters that a program uses, taken from the fonts at compile time.

use crate::Glyph;

/// The letters that a program uses beyond its ROM's, as [`letters!`](crate::letters) lists them. Only
/// their dots are linked, and none of the fonts or of the code that searches them.
///
/// ```
/// # use embedded_hal::delay::DelayNs;
/// use hd44780::{Error, Glyph, Hd44780, Letters, Module, Rom, Wiring, letters};
///
/// const GREETING: &str = "Grüße aus Åre";
/// const HEART: Glyph = Glyph::new([0, 0b01010, 0b11111, 0b11111, 0b01110, 0b00100, 0, 0]);
/// const LETTERS: Letters = letters!(Rom::A00, [GREETING, "ÄÖÜ"], [('♥', HEART)]);
///
/// fn greet<W: Wiring>(wiring: W, delay: impl DelayNs) -> Result<(), Error<W::Error>> {
///     let mut lcd = Hd44780::new(wiring, delay, Module::AMC2002FR).with_letters(LETTERS);
///     lcd.write_str(GREETING)?;
///     lcd.write_str(" ♥")
/// }
/// ```
///
/// # More letters than slots
///
/// A controller has eight glyph slots, so letters that need more do not compile:
///
/// ```compile_fail,E0080
/// # use hd44780::{Letters, Rom, letters};
/// const POLISH: Letters = letters!(Rom::A00, ["ąćęłńóśźż"]);
/// ```
///
/// [`Hd44780`](crate::Hd44780) loads each glyph when text needs it, and shows a stand-in of one cell while
/// no slot is free. For that driver you can raise the limit, `SLOTS`:
///
/// ```
/// # use hd44780::{Letters, Rom, letters};
/// const POLISH: Letters<9> = letters!(Rom::A00, ["ąćęłńóśźż"]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Letters<const SLOTS: usize = 8>(LetterTable);

/// Lists the [`Letters`] that some texts need on a [`Rom`](crate::Rom), for a `const`.
///
/// It takes the module's ROM, an array of texts and, if you like, an array that pairs characters with
/// glyphs of your own. A text is a string of letters, or any `const` string of the program.
///
/// Each character shows as it does with [`Charset::FULL`](crate::Charset::FULL). It takes no slot if the
/// ROM has it or its look-alike, as with the Cyrillic `С`, and a shape that comes twice takes one. Your
/// own glyph comes before the ROM's.
///
/// A character that cannot be shown in one cell is a compile error that names it. Write `℃` as `°C`, a
/// letter and its accent as one character, and `ガ` as `ｶﾞ`.
///
/// ```compile_fail,E0080
/// # use hd44780::{Letters, Rom, letters};
/// const UNITS: Letters = letters!(Rom::A00, ["℃"]);
/// ```
#[macro_export]
macro_rules! letters {
    ($rom:expr, $texts:expr $(,)?) => {
        $crate::letters!($rom, $texts, [])
    };
    ($rom:expr, $texts:expr, $own:expr $(,)?) => {
        const {
            #[allow(long_running_const_eval)]
            const __GATHERED: $crate::__Gathered = $crate::__Gathered::new($rom, &$texts, &$own);
            $crate::__Gathered::letters(
                &const { __GATHERED.listed::<{ __GATHERED.listed_count() }>() },
                &const { __GATHERED.glyphs::<{ __GATHERED.glyph_count() }>() },
            )
        }
    };
}

impl<const SLOTS: usize> Letters<SLOTS> {
    pub(super) const fn new(listed: &'static [Listed], glyphs: &'static [Glyph]) -> Self {
        assert!(
            glyphs.len() <= SLOTS,
            "there are more letters than glyph slots; list fewer, or take `Hd44780` and a type such as `Letters<40>`"
        );
        Self(LetterTable { listed, glyphs })
    }

    pub(crate) const fn table(self) -> LetterTable {
        self.0
    }
}

/// [`Letters`] without their limit in the type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct LetterTable {
    listed: &'static [Listed],
    pub glyphs: &'static [Glyph],
}

impl LetterTable {
    pub fn find(&self, character: char) -> Option<&Listed> {
        let mut listed = self.listed.iter();
        listed.find(|listed| listed.character == character)
    }
}

/// How to show one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Listed {
    pub(super) character: char,
    /// Its place among the glyphs, if it has one.
    pub(crate) glyph: Option<u8>,
    /// The nearest that the ROM has.
    pub(crate) code: u8,
}
