//! Which code shows a character.

use core::marker::PhantomData;

use super::{ConstModule, rom_as_code};
use crate::command::Lines;
use crate::font::LetterTable;
use crate::text::REPLACEMENT;
use crate::{Error, Glyph, Rom};

/// A module's glyph slots, of which its letters have the highest.
pub(super) struct Codes<M>(PhantomData<M>);

impl<M: ConstModule> Codes<M> {
    /// Whether the font is 5x10, where each glyph takes the room of two.
    const IS_TALL: bool = matches!(M::MODULE.geometry().lines(), Lines::OneTall);
    const SLOTS: u8 = M::MODULE.glyph_slots() >> Self::IS_TALL as u8;
    pub const GLYPH_HEIGHT: u8 = if Self::IS_TALL { 11 } else { 8 };
    const LETTERS: LetterTable = {
        let letters = M::LETTERS.table();
        assert!(
            letters.glyphs.len() <= Self::SLOTS as usize,
            "there are more letters than this module has glyph slots; list fewer, or take `Hd44780`"
        );
        letters
    };
    /// The letters have this slot and those above it.
    const FIRST_LETTER: u8 = Self::SLOTS - Self::LETTERS.glyphs.len() as u8;

    /// `None` for a control character, which takes no cell.
    pub fn of(character: char, rom: Rom) -> Option<u8> {
        let code = match character {
            '\0'..='\x07' | '\u{E000}'..='\u{E007}' => {
                let slot = character as u8;
                (slot < Self::SLOTS).then(|| Self::of_slot(slot))
            }
            '\t' => Some(b' '),
            '\x08'..='\x1F' => return None,
            _ => Self::of_letter(character).or_else(|| Self::in_rom(character, rom)),
        };
        Some(code.unwrap_or(REPLACEMENT))
    }

    fn of_letter(character: char) -> Option<u8> {
        let letters = Self::LETTERS;
        let listed = letters.find(character)?;
        let of_glyph = |index| Self::of_slot(Self::FIRST_LETTER + index);
        Some(listed.glyph.map_or(listed.code, of_glyph))
    }

    fn in_rom(character: char, rom: Rom) -> Option<u8> {
        if cfg!(target_arch = "avr") && const { M::MODULE.font_tables.is_empty() } {
            rom_as_code::find::<M>(character.into())
        } else {
            rom.code(character)
        }
    }

    pub const fn of_slot(slot: u8) -> u8 {
        slot << Self::IS_TALL as u8
    }

    /// The letters' glyphs, each with its slot.
    pub fn letters() -> impl Iterator<Item = (u8, Glyph)> {
        (Self::FIRST_LETTER..Self::SLOTS).zip(Self::LETTERS.glyphs.iter().copied())
    }

    /// Whether the user may put a glyph in this slot.
    pub const fn check_slot<E>(slot: u8) -> Result<(), Error<E>> {
        if slot >= Self::SLOTS {
            Err(Error::NoSuchSlot)
        } else if slot >= Self::FIRST_LETTER {
            Err(Error::SlotInUse)
        } else {
            Ok(())
        }
    }
}
