//! From cells of text to character codes, with glyphs loaded for what the ROM lacks.

mod charset;
mod paint;
mod slots;
mod with_fonts;

pub use charset::Charset;
use charset::FontCode;
pub(crate) use slots::SlotLayout;
use slots::Slots;

use super::Cells;
use super::wide::WideCode;
use crate::font::{Fonts, LetterTable, Lookup};
use crate::text::{Cell, Placed, REPLACEMENT};
use crate::{Error, Glyph, Rom, SLOT_CHARS};

/// What glyph RAM should hold, and what decides the code of a character.
#[derive(Clone, Debug)]
pub(crate) struct Glyphs {
    pub lookup: Lookup,
    font_code: Option<&'static FontCode>,
    letters: LetterTable,
    /// If there are letters, it takes the place of `font_code`, and falls back on it.
    letter_code: Option<&'static FontCode>,
    slots: Slots,
}

/// Writes one cell, and returns whether a stand-in of several would be better.
type Put = fn(&mut Glyphs, &mut Cells, usize, Placed) -> bool;

/// How to show a character in one cell.
struct Look {
    /// The nearest that it gets without a glyph being loaded.
    code: u8,
    /// The glyph that would be better.
    glyph: Option<Glyph>,
    /// Whether a stand-in of several cells would be better than `code`.
    is_wide: bool,
}

impl Look {
    const fn code(code: u8) -> Self {
        Self {
            code,
            glyph: None,
            is_wide: false,
        }
    }
}

impl Glyphs {
    pub fn new(rom: Rom, layout: SlotLayout) -> Self {
        Self {
            lookup: Lookup {
                rom,
                fonts: Fonts::new(&[]),
            },
            font_code: None,
            letters: LetterTable::default(),
            letter_code: None,
            slots: Slots::new(layout),
        }
    }

    pub fn set_charset(&mut self, charset: Charset) {
        (self.lookup.fonts, self.font_code) = (charset.fonts, charset.code);
    }

    pub fn set_letters(&mut self, letters: LetterTable) {
        (self.letters, self.letter_code) = (letters, Some(&FontCode::LETTERS));
    }

    fn first_code(&self) -> Option<&'static FontCode> {
        self.letter_code.or(self.font_code)
    }

    /// `None` if the charset has no stand-ins of several cells.
    pub(super) fn wide_code(&self) -> Option<&'static WideCode> {
        self.font_code?.wide
    }

    /// As [`Put`].
    pub fn put(&mut self, cells: &mut Cells, index: usize, placed: Placed) -> bool {
        if let Some(code) = self.first_code() {
            return (code.put)(self, cells, index, placed);
        }
        put_code(cells, index, placed.cell, self.code_in_rom(placed.cell));
        false
    }

    fn put_stand_in(&mut self, cells: &mut Cells, index: usize, placed: Placed) -> bool {
        let look = self.look(placed.cell, placed.previous);
        put_code(cells, index, placed.cell, look.code);
        look.is_wide
    }

    fn put_with_glyph(&mut self, cells: &mut Cells, index: usize, placed: Placed) -> bool {
        let look = self.look(placed.cell, placed.previous);
        let loaded = look.glyph.and_then(|glyph| self.slots.code_of(glyph));
        if let (Some(glyph), None) = (look.glyph, loaded) {
            // The stand-in goes first, which frees the slot that the cell showed.
            cells.write(index, look.code);
            let code = self.slots.load_spare(cells, glyph);
            cells.write(index, code.unwrap_or(look.code));
            return look.is_wide && code.is_none();
        }
        put_code(cells, index, placed.cell, loaded.unwrap_or(look.code));
        look.is_wide && loaded.is_none()
    }

    /// Whether a cell of a screen shows a stand-in of several cells. A character that has a glyph keeps one
    /// cell even if it finds no slot, so that text does not move as slots come and go.
    pub fn is_wide_on_screen(&self, cell: Cell, previous: Cell) -> bool {
        let look = self.look(cell, previous);
        look.is_wide && (look.glyph.is_none() || !self.slots.any_for_the_driver())
    }

    fn look(&self, cell: Cell, previous: Cell) -> Look {
        match self.first_code() {
            Some(code) if cell.is_text() && self.defined_code(cell).is_none() => {
                (code.look)(self, cell, previous)
            }
            _ => Look::code(self.code_in_rom(cell)),
        }
    }

    fn look_in_letters(&self, cell: Cell, previous: Cell) -> Look {
        // An accent that follows is for the fonts to add.
        let is_for_fonts = self.font_code.is_some() && cell.as_plain_character().is_none();
        match (self.letters.find(cell.base()), self.font_code) {
            (Some(listed), _) if !is_for_fonts => Look {
                glyph: (listed.glyph)
                    .and_then(|at| self.letters.glyphs.get(usize::from(at)).copied()),
                ..Look::code(listed.code)
            },
            (_, Some(code)) => (code.look)(self, cell, previous),
            (_, None) => Look::code(self.code_in_rom(cell)),
        }
    }

    fn code_in_rom(&self, cell: Cell) -> u8 {
        let code = cell.as_code().or_else(|| self.defined_code(cell));
        (code.or_else(|| self.lookup.rom.find(cell.point()))).unwrap_or(REPLACEMENT)
    }

    /// The code for one of the [`SLOT_CHARS`] whose slot the user has defined.
    fn defined_code(&self, cell: Cell) -> Option<u8> {
        self.slots
            .defined_code(cell.point().wrapping_sub(SLOT_CHARS[0].into()))
    }

    pub fn check_slot<E>(&self, slot: u8) -> Result<(), Error<E>> {
        if slot < self.slots.layout().slots() {
            Ok(())
        } else {
            Err(Error::NoSuchSlot)
        }
    }

    /// Moves a glyph of the driver's out of a slot. The move has to be sent before the slot changes, or
    /// the cells that show it would change shape for a moment.
    pub fn vacate<E>(&mut self, cells: &mut Cells, slot: u8) -> Result<(), Error<E>> {
        self.check_slot(slot)?;
        self.slots.vacate(cells, slot).ok_or(Error::SlotInUse)
    }

    /// Loads a glyph of the user's, which stays until it is freed.
    pub fn define(&mut self, slot: u8, glyph: Glyph) {
        self.slots.define(slot, glyph);
    }

    pub fn free<E>(&mut self, slot: u8) -> Result<(), Error<E>> {
        self.check_slot(slot)?;
        self.slots.free(slot);
        Ok(())
    }

    /// The next slot whose glyph the controller lacks.
    pub fn stale_slot(&self) -> Option<u8> {
        self.slots.next_stale()
    }

    /// One row of a slot's dots.
    pub fn row(&self, slot: u8, row: u8) -> u8 {
        self.slots.glyph(slot).map_or(0, |glyph| glyph.row(row))
    }

    /// The number of rows in a slot.
    pub fn height(&self) -> u8 {
        self.slots.layout().height()
    }

    /// The character code that shows a slot.
    pub fn code(&self, slot: u8) -> u8 {
        self.slots.layout().code(slot)
    }

    pub fn mark_sent(&mut self, slot: u8) {
        self.slots.mark_sent(slot);
    }

    /// Marks every loaded glyph to be sent again.
    pub fn mark_all(&mut self) {
        self.slots.mark_all();
    }
}

fn put_code(cells: &mut Cells, index: usize, cell: Cell, code: u8) {
    // A letter has been sent again for its first accent, and a second seldom changes it.
    if !cell.has_second_accent() || cells.code(index) != code {
        cells.write(index, code);
    }
}
