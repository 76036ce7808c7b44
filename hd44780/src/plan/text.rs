//! Getting text into the plan: at the cursor, or a whole [`Screen`](crate::Screen).

use core::fmt;

use super::{Plan, Source, UNKNOWN};
use crate::text::{Cell, Page, Pen, Placed, REPLACEMENT, for_each_point};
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
        self.begin();
        for &code in codes {
            let placed = self.pen.place(Cell::code(code), &self.settings.page);
            self.put(placed);
        }
    }

    pub fn write_str(&mut self, text: &str) {
        self.begin();
        self.append(text);
    }

    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
        struct Append<'a>(&'a mut Plan);

        impl fmt::Write for Append<'_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.0.append(text);
                Ok(())
            }
        }

        self.begin();
        fmt::write(&mut Append(self), arguments)
    }

    fn append(&mut self, text: &str) {
        for_each_point(text, |point| {
            let placed = self.pen.write(point, &self.settings.page);
            self.put(placed);
        });
    }

    fn put(&mut self, placed: Option<Placed>) {
        let Some(Placed { column, row }) = placed else {
            return;
        };
        let (index, cell) = (self.geometry.index(column, row), self.pen.last());
        self.memory.write(index, self.code(cell));
        if let Some(font) = self.charset.0.font {
            (font.put)(self, index, cell);
        }
        if let (Some(scroll), None) = (self.scroll, cell.accent()) {
            scroll(self);
        }
    }

    /// The code for a cell, short of loading a glyph for it.
    pub(super) fn code(&self, cell: Cell) -> u8 {
        let slot = cell.point().wrapping_sub(SLOT_CHARS[0].into());
        if let Some(code) = cell.as_code() {
            code
        } else if self.slots.is_defined(slot) {
            self.slot_code(slot as u8)
        } else {
            (self.charset.0.code)(self.rom, cell).unwrap_or(REPLACEMENT)
        }
    }

    /// Takes over a screen's cells and cursor. A screen of another size changes nothing.
    pub fn flush<E>(&mut self, picture: Picture<'_>) -> Result<(), Error<E>> {
        let Page { columns, rows, .. } = picture.page;
        if [columns, rows] != [self.geometry.columns(), self.geometry.rows()] {
            return Err(Error::ScreenSize);
        }
        self.take_over(picture);
        Ok(())
    }

    fn take_over(&mut self, picture: Picture<'_>) {
        self.begin();
        let font = self.charset.0.font;
        match font.map_or(picture.painter, |font| Some(font.paint)) {
            Some(paint) => paint(self, picture.cells, picture.stand_ins),
            None => {
                for (index, &cell) in self.geometry.indices().zip(picture.cells) {
                    self.paint(index, self.code(cell));
                }
            }
        }
        self.pen = picture.pen.settled(&picture.page);
        self.source = Source::Screen;
    }

    /// Sets a cell of a screen, to be sent if it changed.
    pub(super) fn paint(&mut self, index: usize, code: u8) {
        if self.memory.code(index) == code {
            return;
        }
        self.memory.write(index, code);
        // Starting with an address keeps a glitch in one flush from misplacing all later ones.
        self.sent.address = UNKNOWN;
        // To skip one cell takes an instruction: as many bytes as sending it, and more time on an
        // expander, where RS has to turn twice.
        self.memory.bridge_to(index);
    }

    /// Adds every glyph and every cell on the display to the current request.
    pub fn resend_picture(&mut self) {
        let cells = usize::from(self.geometry.columns()) * usize::from(self.geometry.rows());
        self.geometry
            .indices()
            .take(cells)
            .for_each(|index| self.memory.mark(index));
        self.slots.mark_all();
        self.sent.address = UNKNOWN;
    }
}
