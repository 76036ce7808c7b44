//! What a built-in font knows about its characters, besides their dots.

use core::ops::RangeInclusive;

use super::consts::{return_some, some};
use super::letter::{Accent, Letter};
use super::table::Table;

pub(super) struct Script {
    pub folds: &'static [Fold],
    /// A character with the same shape, which a ROM may have.
    pub lookalikes: Table,
    pub stand_ins: Table,
    /// What to show where a stand-in has only one cell.
    pub narrow_stand_ins: Table,
    /// A base letter, and the symbol of its [`Accent`] if that can be drawn.
    pub accented: Table,
}

impl Script {
    pub const fn lookalike(&self, character: char) -> Option<char> {
        let mut folds = self.folds;
        while let [fold, rest @ ..] = folds {
            if let Some(folded) = fold.apply(character) {
                return_some!(self.lookalikes.character(folded));
                return Some(folded);
            }
            folds = rest;
        }
        self.lookalikes.character(character)
    }

    pub const fn decompose(&self, character: char) -> Option<Letter> {
        let mut value = some!(self.accented.get(character));
        Some(Letter {
            base: some!(value.next()),
            accent: match value.next() {
                Some(symbol) => Some(Accent(symbol as u8)),
                None => None,
            },
        })
    }
}

/// Characters that look like those of an alphabet, or like their look-alikes. They may go through the
/// alphabet several times.
pub(super) struct Fold {
    first: char,
    count: u16,
    alphabet: char,
    alphabet_length: u16,
}

impl Fold {
    pub const fn new(characters: RangeInclusive<char>, alphabet: RangeInclusive<char>) -> Self {
        const fn length(range: &RangeInclusive<char>) -> u16 {
            (*range.end() as u32 - *range.start() as u32 + 1) as u16
        }
        Self {
            first: *characters.start(),
            count: length(&characters),
            alphabet: *alphabet.start(),
            alphabet_length: length(&alphabet),
        }
    }

    const fn apply(&self, character: char) -> Option<char> {
        let mut offset = (character as u32).wrapping_sub(self.first as u32);
        if offset >= self.count as u32 {
            return None;
        }
        // A Cortex-M0 cannot divide.
        while let Some(rest) = offset.checked_sub(self.alphabet_length as u32) {
            offset = rest;
        }
        char::from_u32(self.alphabet as u32 + offset)
    }
}
