//! The search through a ROM and a list of fonts.
//!
//! Whatever asks only the built-in tables is a `const fn`, so that [`Letters`](super::Letters) can ask it
//! at compile time.

use core::mem::replace;

use arrayvec::ArrayVec;

use super::art::accents::ABOVE;
use super::consts::{return_some, some};
use super::letter::{Accent, Letter};
use super::table::Value;
use super::{Font, sheet};
use crate::text::{Cell, REPLACEMENT};
use crate::{Glyph, Rom};

/// The ROM codes that show one character without a glyph.
type StandIn = ArrayVec<u8, 8>;

/// How often a stand-in may be spelled with characters that need stand-ins themselves. A user's font
/// could otherwise go round in a circle.
pub(super) const NESTING: u8 = 4;

/// How to show a character without a glyph.
pub(crate) struct Spelling {
    pub codes: StandIn,
    /// The code to show if there is no room for more than one.
    pub narrow: u8,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lookup {
    pub rom: Rom,
    pub fonts: Fonts,
}

/// Fonts, in the order in which they are asked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Fonts {
    /// The font from `Charset::with_font`, which comes before the look-alikes of the others.
    pub first: Option<&'static Font>,
    pub others: &'static [Font],
}

impl Fonts {
    pub const fn new(others: &'static [Font]) -> Self {
        Self {
            first: None,
            others,
        }
    }

    const fn next(&mut self) -> Option<&'static Font> {
        return_some!(self.first.take());
        let (font, others) = some!(self.others.split_first());
        self.others = others;
        Some(font)
    }
}

/// The answer of the first font that has one.
macro_rules! ask {
    ($lookup:expr, |$font:ident| $question:expr) => {
        ask!($lookup, |$font| Some($font), $question)
    };
    ($lookup:expr, |$part:ident in $field:ident| $question:expr) => {
        ask!($lookup, |$part| $part.$field, $question)
    };
    ($lookup:expr, |$name:ident| $part:expr, $question:expr) => {{
        let mut fonts = $lookup.fonts;
        loop {
            let Some($name) = fonts.next() else {
                break None;
            };
            if let Some($name) = $part
                && let Some(answer) = $question
            {
                break Some(answer);
            }
        }
    }};
}

/// With fonts that are only functions from a character to its glyph.
impl Lookup {
    /// The nearest code for a cell of text, and the glyph that would be better.
    pub fn code_and_own_glyph(&self, cell: Cell) -> (u8, Option<Glyph>) {
        let letter = with_accents(Letter::bare(cell.base()), cell);
        let (code, below) = (
            self.rom.code(letter.base),
            letter.accent.and_then(Accent::below),
        );
        let glyph = match (code, below) {
            (Some(_), None) => None,
            _ => self.whole(letter.base),
        };
        let code = code.or_else(|| self.rom.code(letter.small_capital()?.base));
        (
            code.unwrap_or(REPLACEMENT),
            glyph.map(|glyph| glyph.overlaid(below.unwrap_or(Glyph::BLANK))),
        )
    }

    fn whole(&self, character: char) -> Option<Glyph> {
        ask!(self, |font| font.glyph(character))
    }
}

/// With any fonts.
impl Lookup {
    /// The glyph that shows a cell of text better than the ROM can.
    pub fn glyph(&self, cell: Cell) -> Option<Glyph> {
        let written = cell.as_plain_character();
        if written.is_some_and(|character| self.rom.code(character).is_some()) {
            return None;
        }
        let letter = self.letter(cell);
        // An accent that cannot be shown is dropped.
        for (letter, written) in [(letter, written), (Letter::bare(letter.base), None)] {
            let first = self.fonts.first.and_then(|font| {
                let character = written.or_else(|| self.compose(letter))?;
                font.glyph(character)
                    .filter(|_| self.rom.code(character).is_none())
            });
            if first.is_some() || self.code(letter).is_some() {
                return first;
            }
            return_some!(self.draw(letter));
            return_some!(self.lookalike(letter).and_then(|like| self.draw(like)));
        }
        None
    }

    /// The nearest that the ROM comes to a cell of text that follows another: one code or more.
    pub fn spelling(&self, cell: Cell, previous: Cell) -> Spelling {
        let mut codes = StandIn::new();
        if self.spell(cell, NESTING, &mut codes).is_none() || codes.is_empty() {
            codes.clear();
            let _ = codes.try_push(REPLACEMENT);
        }
        let follows_digit = matches!(previous.as_plain_character(), Some('0'..='9'));
        let narrow = match (cell.as_plain_character().and_then(separator), &*codes) {
            (Some(separator), [b'0'..=b'9' | b'+' | b'-', ..]) if follows_digit => {
                let last = (codes.iter_mut()).fold(separator, |moved, code| replace(code, moved));
                let _ = codes.try_push(last);
                None
            }
            (_, &[first, _, ..]) => self.shortened(self.letter(cell).base, first),
            _ => codes.first().copied(),
        };
        let narrow = narrow.unwrap_or(REPLACEMENT);
        Spelling { codes, narrow }
    }

    fn spell(&self, cell: Cell, nesting: u8, codes: &mut StandIn) -> Option<()> {
        // What does not fit is cut off.
        let mut push = |code| _ = codes.try_push(code);
        let written = cell.as_plain_character();
        if let Some(code) = written.and_then(|character| self.rom.code(character)) {
            push(code);
            return Some(());
        }
        let letter = self.letter(cell);
        if let Some(code) = self.nearest_code(letter) {
            push(code);
            return Some(());
        }
        let nesting = nesting.checked_sub(1)?;
        let mut spell =
            |character: char| self.spell(Cell::character(character.into()), nesting, codes);
        let listed = written.and_then(|character| self.listed(character));
        match listed.or_else(|| self.listed(letter.base)) {
            Some(Listed::Own(text)) => text.chars().try_for_each(spell),
            Some(Listed::BuiltIn(mut value)) => {
                core::iter::from_fn(|| value.next()).try_for_each(spell)
            }
            None => spell(self.lookalike(letter)?.base),
        }
    }

    fn listed(&self, character: char) -> Option<Listed> {
        ask!(self, |font| match (font.stand_in, font.script) {
            (Some(own), _) => own(character).map(Listed::Own),
            (None, Some(script)) => script.stand_ins.get(character).map(Listed::BuiltIn),
            (None, None) => None,
        })
    }

    /// A letter drawn in one piece, or put together from its base and its accent.
    fn draw(&self, letter: Letter) -> Option<Glyph> {
        return_some!(self.compose(letter).and_then(|whole| self.whole(whole)));
        return_some!(self.put_together(letter));
        let below = letter.accent?.below()?;
        Some(self.whole(letter.base)?.overlaid(below))
    }

    fn letter(&self, cell: Cell) -> Letter {
        with_accents(self.decompose(cell.base()), cell)
    }
}

/// The text of a stand-in.
enum Listed {
    Own(&'static str),
    BuiltIn(Value),
}

/// What sets the stand-in of a character off from a digit before it, since the two would read as one number.
pub(super) const fn separator(character: char) -> Option<u8> {
    match character {
        '¼'..='¾' | '⅐'..='⅟' | '↉' => Some(b' '),
        '¹' | '²' | '³' | '⁰' | '⁴'..='⁻' => Some(b'^'),
        _ => None,
    }
}

fn with_accents(letter: Letter, cell: Cell) -> Letter {
    cell.accents().fold(letter, Letter::with_combining)
}

/// With the built-in fonts alone.
impl Lookup {
    pub(super) const fn decompose(&self, character: char) -> Letter {
        match ask!(self, |script in script| script.decompose(character)) {
            Some(letter) => letter,
            None => Letter::bare(character),
        }
    }

    /// The first character that is this base with this accent.
    pub(super) const fn compose(&self, letter: Letter) -> Option<char> {
        let Some(Accent(symbol)) = letter.accent else {
            return Some(letter.base);
        };
        ask!(self, |script in script| script.accented.key_of(letter.base, symbol))
    }

    pub(super) const fn lookalike(&self, letter: Letter) -> Option<Letter> {
        let base = ask!(self, |script in script| script.lookalike(letter.base));
        Some(letter.with_base(some!(base)))
    }

    /// The code of a letter or of its look-alike.
    pub(super) const fn code(&self, letter: Letter) -> Option<u8> {
        return_some!(self.exact_code(letter));
        self.exact_code(some!(self.lookalike(letter)))
    }

    const fn exact_code(&self, letter: Letter) -> Option<u8> {
        self.rom.code(some!(self.compose(letter)))
    }

    /// The letter itself, a look-alike, its Cyrillic capital, or any of those without the accent.
    pub(super) const fn nearest_code(&self, mut letter: Letter) -> Option<u8> {
        loop {
            return_some!(self.code(letter));
            if let Some(capital) = letter.small_capital() {
                return_some!(self.code(capital));
            }
            some!(letter.accent.take());
        }
    }

    /// The one code for a letter whose stand-in has several, and starts with `first`.
    pub(super) const fn shortened(&self, base: char, first: u8) -> Option<u8> {
        match ask!(self, |script in script| script.narrow_stand_ins.character(base)) {
            Some(listed) => self.rom.code(listed),
            // The `o` of `œ` still says something true. The `1` of `½` or the `<` of `≤` would not.
            None if matches!(base, 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='\u{1FFF}' | 'ﬀ'..='ﬆ') => {
                Some(first)
            }
            None => None,
        }
    }

    /// A base letter that has room for its accent, with that accent.
    pub(super) const fn put_together(&self, letter: Letter) -> Option<Glyph> {
        let accent = some!(letter.accent);
        let (base, dots) = match accent.below() {
            Some(below) => (
                ask!(self, |art in art| sheet::find(art.tall, letter.base)),
                below,
            ),
            None => (
                ask!(self, |art in art| sheet::find(art.short, letter.base)),
                some!(sheet::find(ABOVE, accent.0 as char)),
            ),
        };
        Some(some!(base).overlaid(dots))
    }

    /// As [`whole`](Self::whole), which calls functions.
    pub(super) const fn built_in_whole(&self, character: char) -> Option<Glyph> {
        ask!(self, |art in art| sheet::find(art.whole, character))
    }

    /// As [`listed`](Self::listed), which calls functions.
    pub(super) const fn built_in_stand_in(&self, character: char) -> Option<Value> {
        ask!(self, |script in script| script.stand_ins.get(character))
    }
}
