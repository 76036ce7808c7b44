//! What [`letters!`](crate::letters) works out at compile time.
#![expect(
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used,
    reason = "runs at compile time"
)]

use super::consts::{Characters, return_some, some};
use super::letter::Letter;
use super::letters::{Letters, Listed};
use super::lookup::{NESTING, separator};
use super::{Font, Fonts, Lookup};
use crate::text::{COMBINING_ACCENTS, Pen, REPLACEMENT, voicing_mark};
use crate::{Glyph, Rom, SLOT_CHARS};

const MOST_LETTERS: usize = 256;

/// The letters, in arrays that have yet to be cut to their length. It is public only for the macro.
#[derive(Debug)]
pub struct Gathered {
    listed: [Listed; MOST_LETTERS],
    listed_count: usize,
    glyphs: [Glyph; MOST_LETTERS],
    glyph_count: usize,
}

#[doc(hidden)]
impl Gathered {
    pub const fn new(rom: Rom, mut texts: &[&str], mut own: &[(char, Glyph)]) -> Self {
        let unused = Listed {
            character: ' ',
            glyph: None,
            code: REPLACEMENT,
        };
        let mut gathered = Self {
            listed: [unused; MOST_LETTERS],
            listed_count: 0,
            glyphs: [Glyph::BLANK; MOST_LETTERS],
            glyph_count: 0,
        };
        let fonts = Fonts::new(Font::ALL);
        let lookup = Lookup { rom, fonts };
        while let [(character, glyph), rest @ ..] = own {
            if !takes_a_cell(*character) || gathered.has(*character) {
                refuse(*character, "takes no cell, is a slot, or has two glyphs");
            }
            gathered.add(*character, Some(*glyph), &lookup);
            own = rest;
        }
        while let [text, rest @ ..] = texts {
            let mut characters = Characters::of(text);
            while let Some(character) = characters.next() {
                if takes_a_cell(character)
                    && rom.code(character).is_none()
                    && !gathered.has(character)
                {
                    gathered.add(character, glyph(&lookup, character), &lookup);
                }
            }
            texts = rest;
        }
        gathered
    }

    pub const fn listed_count(&self) -> usize {
        self.listed_count
    }

    pub const fn glyph_count(&self) -> usize {
        self.glyph_count
    }

    pub const fn listed<const N: usize>(&self) -> [Listed; N] {
        *self.listed.first_chunk().unwrap()
    }

    pub const fn glyphs<const N: usize>(&self) -> [Glyph; N] {
        *self.glyphs.first_chunk().unwrap()
    }

    pub const fn letters<const SLOTS: usize>(
        listed: &'static [Listed],
        glyphs: &'static [Glyph],
    ) -> Letters<SLOTS> {
        Letters::new(listed, glyphs)
    }

    const fn has(&self, character: char) -> bool {
        let mut index = 0;
        while index < self.listed_count && self.listed[index].character != character {
            index += 1;
        }
        index < self.listed_count
    }

    const fn add(&mut self, character: char, glyph: Option<Glyph>, lookup: &Lookup) {
        assert!(
            self.listed_count < MOST_LETTERS,
            "there are more than 256 letters; use a `Charset`"
        );
        let code = match (spell(lookup, character, NESTING), glyph) {
            // After a digit it would read as part of the number.
            _ if separator(character).is_some() => lookup.rom.code(character),
            (Some(Spelled::One(code)), _) => Some(code),
            (Some(Spelled::Several { first }), Some(_)) => {
                lookup.shortened(lookup.decompose(character).base, first)
            }
            _ => None,
        };
        self.listed[self.listed_count] = Listed {
            character,
            code: match (code, glyph) {
                (Some(code), _) => code,
                (None, Some(_)) => REPLACEMENT,
                (None, None) => refuse(
                    character,
                    "has no glyph in the built-in fonts; spell it out, or pair it with your own",
                ),
            },
            glyph: match glyph {
                Some(glyph) => Some(self.place_of(glyph)),
                None => None,
            },
        };
        self.listed_count += 1;
    }

    /// Adds a glyph unless it is there already.
    const fn place_of(&mut self, glyph: Glyph) -> u8 {
        let mut place = 0;
        while place < self.glyph_count && !self.glyphs[place].is(glyph) {
            place += 1;
        }
        if place == self.glyph_count {
            self.glyphs[place] = glyph;
            self.glyph_count += 1;
        }
        place as u8
    }
}

/// Whether a character of a text needs a code of its own.
const fn takes_a_cell(character: char) -> bool {
    let point = character as u32;
    if point >= COMBINING_ACCENTS.start && point < COMBINING_ACCENTS.end {
        refuse(
            character,
            "is a combining accent; write the accented letter as one character",
        );
    }
    if voicing_mark(point).is_some() {
        refuse(character, "takes two cells; write its half-width form");
    }
    let is_slot = point.wrapping_sub(SLOT_CHARS[0] as u32) < SLOT_CHARS.len() as u32;
    !is_slot && matches!(Pen::cell_for(point), Some(cell) if cell.is_text())
}

/// [`Lookup::glyph`] for a character that the ROM lacks.
const fn glyph(lookup: &Lookup, character: char) -> Option<Glyph> {
    let mut letter = lookup.decompose(character);
    while lookup.code(letter).is_none() {
        return_some!(draw(lookup, letter));
        if let Some(lookalike) = lookup.lookalike(letter) {
            return_some!(draw(lookup, lookalike));
        }
        some!(letter.accent.take());
    }
    None
}

const fn draw(lookup: &Lookup, letter: Letter) -> Option<Glyph> {
    if let Some(whole) = lookup.compose(letter) {
        return_some!(lookup.built_in_whole(whole));
    }
    return_some!(lookup.put_together(letter));
    let below = some!(some!(letter.accent).below());
    Some(some!(lookup.built_in_whole(letter.base)).overlaid(below))
}

enum Spelled {
    One(u8),
    Several { first: u8 },
}

/// The start of [`Lookup::spelling`].
const fn spell(lookup: &Lookup, character: char, nesting: u8) -> Option<Spelled> {
    let letter = lookup.decompose(character);
    if let (Some(code), _) | (_, Some(code)) =
        (lookup.rom.code(character), lookup.nearest_code(letter))
    {
        return Some(Spelled::One(code));
    }
    let nesting = some!(nesting.checked_sub(1));
    let listed = (
        lookup.built_in_stand_in(character),
        lookup.built_in_stand_in(letter.base),
    );
    let ((Some(mut text), _) | (_, Some(mut text))) = listed else {
        return spell(lookup, some!(lookup.lookalike(letter)).base, nesting);
    };
    match (
        some!(spell(lookup, some!(text.next()), nesting)),
        text.next(),
    ) {
        (Spelled::One(first), Some(_)) => Some(Spelled::Several { first }),
        (spelled, _) => Some(spelled),
    }
}

/// Stops the compiler with a message that names a character.
const fn refuse(character: char, reason: &str) -> ! {
    let mut message = [0; 128];
    let (mut length, mut utf8) = (0, [0; 4]);
    let parts = ["'", character.encode_utf8(&mut utf8), "' ", reason];
    let mut rest = parts.as_slice();
    while let [part, others @ ..] = rest {
        let (_, free) = message.split_at_mut(length);
        (free.split_at_mut(part.len()).0).copy_from_slice(part.as_bytes());
        (length, rest) = (length + part.len(), others);
    }
    match str::from_utf8(message.split_at(length).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => panic!("{}", reason),
    }
}
