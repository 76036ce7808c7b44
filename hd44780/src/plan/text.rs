//! Getting text into the plan: at the cursor, or a whole [`Screen`](crate::Screen).

use core::fmt;

use super::{Plan, Source, UNKNOWN};
use crate::text::{Cell, Page, Pen, REPLACEMENT};
use crate::{Error, SLOT_CHARS};

/// Brings display RAM in line with a screen's cells, given in reading order with their stand-ins.
pub(crate) type Painter = fn(&mut Plan, &[Cell], &mut [u16]);

/// A [`Screen`](crate::Screen) without its size in the type.
pub(crate) struct Picture<'a> {
    pub page: Page,
    pub cells: &'a [Cell],
    /// For each cell, the fingerprint of a character that found no slot at the last flush, or 0.
    pub stand_ins: &'a mut [u16],
    pub pen: &'a Pen,
    pub painter: Option<Painter>,
}

impl Plan {
    pub fn write_codes(&mut self, codes: &[u8]) {
        for &code in codes {
            self.write_cell(Cell::code(code));
        }
    }

    pub fn write_text(&mut self, text: &str) {
        Cell::for_each_in(text, |cell| self.write_cell(cell));
    }

    fn write_cell(&mut self, cell: Cell) {
        let Some((column, row, cell)) = self.pen.place(cell, self.page()) else {
            return;
        };
        let address = self.geometry.address(column, row);
        self.memory.write(address, self.code(cell));
        if let Some(font) = self.charset.0.font {
            (font.put)(self, address, cell);
        }
        if cell.accent().is_none() {
            self.settings.shift =
                self.shift_after_character(self.settings.shift, self.settings.entry);
        }
    }

    /// The code for a cell, short of loading a glyph for it.
    pub(super) fn code(&self, cell: Cell) -> u8 {
        let slot = cell.point().wrapping_sub(SLOT_CHARS[0].into());
        if cell == Cell::BLANK {
            b' '
        } else if let Some(code) = cell.as_code() {
            code
        } else if self.slots.is_defined(slot) {
            self.slot_code(slot as u8)
        } else {
            (self.charset.0.code)(self.rom, cell).unwrap_or(REPLACEMENT)
        }
    }

    /// Takes over a screen's cells and cursor. A screen of another size changes nothing.
    #[inline(always)]
    pub fn show<E>(&mut self, picture: Picture<'_>) -> Result<(), Error<E>> {
        let Page { columns, rows, .. } = picture.page;
        if (columns, rows) != (self.geometry.columns(), self.geometry.rows()) {
            return Err(Error::ScreenSize);
        }
        match picture
            .painter
            .or(self.charset.0.font.map(|font| font.paint))
        {
            Some(paint) => paint(self, picture.cells, picture.stand_ins),
            None => {
                for (&cell, address) in picture.cells.iter().zip(self.geometry.addresses()) {
                    self.memory.update(address, self.code(cell));
                }
            }
        }
        self.pen = picture.pen.settled(picture.page);
        Ok(())
    }

    /// Makes the next request send every glyph and every cell on the display.
    pub fn resend_picture(&mut self) {
        let cells = usize::from(self.geometry.columns()) * usize::from(self.geometry.rows());
        for address in self.geometry.addresses().take(cells) {
            self.memory.write(address, self.memory.code(address));
        }
        self.slots.mark_all();
    }

    pub fn begin_flush(&mut self) {
        self.begin();
        self.source = Source::Screen;
        // Starting with an address keeps a glitch in one flush from misplacing all later ones.
        if self.memory.first_stale().is_some() {
            self.sent.address = UNKNOWN;
        }
    }
}

impl fmt::Write for Plan {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write_text(text);
        Ok(())
    }
}
