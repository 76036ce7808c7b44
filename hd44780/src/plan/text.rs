//! Requests that change cells and glyphs: text at the cursor, or a whole [`Screen`](crate::Screen).

use core::fmt;

use super::{Address, Plan, Source};
use crate::screen::ScreenView;
use crate::text::{self, Cell, Page, Placed};
use crate::{Error, Glyph};

impl Plan {
    pub fn write_codes(&mut self, codes: &[u8]) {
        match self.wanted.glyphs.wide_code() {
            Some(wide) => (wide.write_codes)(self, codes),
            None => codes.iter().for_each(|&code| self.write_code(code)),
        }
    }

    pub fn write_str(&mut self, text: &str) {
        let mut points = text::points(text);
        while let Some(point) = points.next() {
            if let Some(wide) = self.wanted.glyphs.wide_code() {
                (wide.write_point)(self, point, &points);
            } else if let Some(placed) = self.take_point(point) {
                let index = self.advance(placed);
                (self.wanted.glyphs).put(&mut self.wanted.cells, index, placed);
            }
        }
    }

    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
        struct Append<'a>(&'a mut Plan);

        impl fmt::Write for Append<'_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.0.write_str(text);
                Ok(())
            }
        }

        fmt::write(&mut Append(self), arguments)
    }

    /// Scrolling text never reaches the edge of the glass, so it does not wrap.
    fn page_to_write(&self) -> Page {
        if self.wanted.settings.entry.scrolls() {
            self.page().with_standing_pen()
        } else {
            self.page()
        }
    }

    /// Gives the pen one code point of text.
    pub(super) fn take_point(&mut self, point: u32) -> Option<Placed> {
        if text::ends_line(point) {
            self.wanted.scrolled = 0;
        }
        self.wanted.pen.write(point, &self.page_to_write())
    }

    pub(super) fn write_code(&mut self, code: u8) {
        let page = self.page_to_write();
        if let Some(placed) = self.wanted.pen.place(Cell::code(code), &page) {
            let index = self.advance(placed);
            self.wanted.cells.write(index, code);
        }
    }

    /// Scrolls for a cell that the pen has placed, if the entry mode does. Returns the cell's index.
    pub(super) fn advance(&mut self, placed: Placed) -> usize {
        self.restart_glyph();
        match self.motion {
            Some(motion) => (motion.scroll)(self, placed),
            None => self.geometry.index(placed.column, placed.row),
        }
    }

    /// A slice may have stopped in a glyph whose slot is about to change.
    fn restart_glyph(&mut self) {
        if let Address::Glyph { .. } = self.sent.address {
            self.sent.address = Address::Unknown;
        }
    }

    pub fn check_size<E>(&self, screen: &ScreenView<'_>) -> Result<(), Error<E>> {
        let Page { columns, rows, .. } = screen.page;
        let fits = columns == self.geometry.columns() && rows == self.geometry.rows();
        fits.then_some(()).ok_or(Error::ScreenSize)
    }

    /// Takes over a screen's cells and cursor. A screen of another size changes nothing.
    pub fn flush<E>(&mut self, screen: ScreenView<'_>) -> Result<(), Error<E>> {
        self.check_size(&screen)?;
        match self.wanted.glyphs.wide_code() {
            Some(wide) => (wide.paint)(self, screen, Self::paint),
            None => self.paint(screen),
        }
        Ok(())
    }

    fn paint(&mut self, screen: ScreenView<'_>) {
        let wanted = &mut self.wanted;
        if wanted.cells.are_inherited {
            wanted.cells.mark_all(self.geometry.ram_cells());
        }
        if (wanted.glyphs).paint(&mut wanted.cells, &self.geometry, screen.cells) {
            // Starting with an address keeps a glitch in one flush from misplacing all later ones.
            self.sent.address = Address::Unknown;
        }
        self.place_pen(screen.pen.settled(&screen.page));
        self.source = Source::Screen;
    }

    /// Adds every glyph and every cell on the display to the current request.
    pub fn resend_screen(&mut self) {
        let cells = usize::from(self.geometry.columns()) * usize::from(self.geometry.rows());
        for index in self.geometry.indices().take(cells) {
            self.wanted.cells.mark(index);
        }
        self.wanted.glyphs.mark_all();
        self.sent.address = Address::Unknown;
    }

    /// Moves a glyph of the driver's out of a slot. That has to be sent before the slot changes, or the
    /// cells that show it would change shape for a moment.
    pub fn vacate<E>(&mut self, slot: u8) -> Result<(), Error<E>> {
        self.wanted.glyphs.vacate(&mut self.wanted.cells, slot)?;
        self.restart_glyph();
        self.source = Source::Driver;
        Ok(())
    }

    pub fn define_glyph(&mut self, slot: u8, glyph: Glyph) {
        self.wanted.glyphs.define(slot, glyph);
    }

    pub fn free_glyph<E>(&mut self, slot: u8) -> Result<(), Error<E>> {
        self.wanted.glyphs.free(slot)
    }
}
