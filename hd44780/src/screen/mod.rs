mod big_digits;
mod field;
mod flow;
mod read;
mod writers;

pub use big_digits::BigDigits;
pub use field::{Align, Field};
pub use flow::Flow;

use crate::OutOfRange;
use crate::text::{Cell, Page, Pattern, Pen, Placed, points};

const MOST_COLUMNS: usize = 40;
pub(crate) const MOST_CELLS: usize = 4 * MOST_COLUMNS;

/// A buffer of text to `write!` into. Flushing it sends only the cells that differ from the display,
/// so clearing and redrawing everything each time costs nothing extra.
///
/// ```
/// let mut screen = hd44780::Screen::<20, 2>::new();
/// write!(screen, "Tank {:>3} %", 64)?;
/// screen.draw_bar(0, 1, 20, 64)?; // 20 cells are 100 dots
/// assert_eq!(screen.dropped(), 0);
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
///
/// Besides text at the cursor it has [fields](Self::field), a [marquee](Self::draw_marquee),
/// [word wrap](Self::word_wrap), a [log](Self::log), [big digits](Self::big_digits) and
/// [bars](Self::draw_bar). It can be [read](Self::row), compared and printed, so a test needs no display.
///
/// # Stand-ins of several cells
///
/// A screen does not know the display's ROM, so it gives each character one cell. Where the display needs
/// more, as for `œ` shown as `oe`, the flush makes room. A field gives up its padding, and is
/// aligned again. Other text gives up spare blanks in its row, or in the rows that it runs on into. None of
/// your characters is ever pushed out: without room, a letter shows a stand-in of one cell, and a sign such
/// as `½` shows `?`.
///
/// A character that has a glyph keeps its one cell even if it finds no slot, so that text does not move as
/// slots come and go. Only if every slot is yours is it spelled out.
///
/// # Size
///
/// It takes 4 bytes a cell, and starts as all zeros, so a `static` one costs no flash.
#[derive(Clone)]
// The small fields first, since a Cortex-M0 reaches them with shorter instructions.
#[repr(C)]
pub struct Screen<const COLUMNS: usize, const ROWS: usize> {
    pen: Pen,
    cells: [[Cell; COLUMNS]; ROWS],
}

impl<const COLUMNS: usize, const ROWS: usize> Screen<COLUMNS, ROWS> {
    const PAGE: Page = {
        assert!(
            matches!((COLUMNS, ROWS), (1..=MOST_COLUMNS, 1..=4)),
            "a Screen has 1 to 40 columns, then 1 to 4 rows"
        );
        Page::left_to_right(COLUMNS as u8, ROWS as u8)
    };

    /// A constant is zeroed where it is wanted. An expression would be built on the stack, and then copied.
    const BLANK: Self = Self {
        cells: [[Cell::BLANK; COLUMNS]; ROWS],
        pen: Pen::at(0, 0),
    };

    /// A blank screen with the cursor at the top left.
    pub const fn new() -> Self {
        Self::BLANK
    }

    /// Blanks every cell and puts the cursor at the top left.
    pub fn clear(&mut self) {
        self.cells.as_flattened_mut().fill(Cell::BLANK);
        self.pen = Pen::at(0, 0);
    }

    /// Puts the cursor on a cell. A flush leaves the display's cursor where the screen's is.
    ///
    /// # Errors
    ///
    /// [`OutOfRange`] if there is no such cell.
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), OutOfRange> {
        self.cell_mut(column, row).ok_or(OutOfRange)?;
        self.pen = Pen::at(column, row);
        Ok(())
    }

    /// The column and row of the next character, or `None` once text has passed the last cell.
    pub fn cursor(&self) -> Option<(u8, u8)> {
        self.pen.position(&Self::PAGE)
    }

    /// How many characters have fallen off the end since the cursor was last placed.
    pub fn dropped(&self) -> usize {
        self.pen.dropped()
    }

    /// Writes text at the cursor, wrapping at the end of each row. Text past the last cell is counted in
    /// [`dropped`](Self::dropped). The drivers' `write_str` follows the same rules.
    ///
    /// | Text | Effect |
    /// |---|---|
    /// | `\n` | goes to the start of the next row, and erases nothing. After an exactly full row it skips none |
    /// | `\r` | goes to the start of the same row, so `\r\n` equals `\n` |
    /// | a tab | one blank cell |
    /// | a combining accent | joins the letter before it, even in a later call |
    /// | a voiced kana, such as `ガ` | takes a second cell for its mark, with any charset |
    /// | other controls, the soft hyphen, joiners, direction marks, variation selectors, Hebrew and Arabic vowel marks | take no cell, and never become instructions or glyph slots |
    pub fn write_str(&mut self, text: &str) {
        for point in points(text) {
            let placed = self.pen.write(point, &Self::PAGE);
            self.put(placed);
        }
    }

    /// Writes character codes as they are, one a cell. Codes 0 to 15 show the glyph slots.
    pub fn write_codes(&mut self, codes: &[u8]) {
        for &code in codes {
            let placed = self.pen.place(Cell::code(code), &Self::PAGE);
            self.put(placed);
        }
    }

    /// Draws a bar that grows to the right from a cell, with five dots to each of its `cells`. More
    /// `dots` than fit give a full bar. The cursor stays where it is.
    ///
    /// A partly filled cell takes a glyph slot, and on a ROM with no full block the full ones share another.
    /// Without a slot a cell rounds to blank or full, which is `#` on such a ROM.
    ///
    /// # Errors
    ///
    /// [`OutOfRange`] if the bar would leave the screen. Nothing is drawn then.
    pub fn draw_bar(
        &mut self,
        column: u8,
        row: u8,
        cells: u8,
        dots: u16,
    ) -> Result<(), OutOfRange> {
        let bar = self
            .cells
            .get_mut(usize::from(row))
            .and_then(|row| row.get_mut(usize::from(column)..)?.get_mut(..cells.into()))
            .ok_or(OutOfRange)?;
        for (cell, width) in bar.iter_mut().zip(shares(dots, Pattern::WIDTH)) {
            *cell = Cell::pattern(Pattern::block(width, Pattern::HEIGHT));
        }
        Ok(())
    }

    /// Like [`draw_bar`](Self::draw_bar), for a bar that grows upwards from a cell, with eight dots to
    /// each of its `cells`. Each different height takes a glyph slot, so a chart can need seven.
    pub fn draw_vertical_bar(
        &mut self,
        column: u8,
        row: u8,
        cells: u8,
        dots: u16,
    ) -> Result<(), OutOfRange> {
        self.cell_mut(column, row).ok_or(OutOfRange)?;
        let top = row.saturating_add(1).checked_sub(cells).ok_or(OutOfRange)?;
        for (row, height) in (top..=row).rev().zip(shares(dots, Pattern::HEIGHT)) {
            if let Some(cell) = self.cell_mut(column, row) {
                *cell = Cell::pattern(Pattern::block(Pattern::WIDTH, height));
            }
        }
        Ok(())
    }

    fn cell_mut(&mut self, column: u8, row: u8) -> Option<&mut Cell> {
        self.cells
            .get_mut(usize::from(row))?
            .get_mut(usize::from(column))
    }

    fn put(&mut self, placed: Option<Placed>) {
        if let Some(placed) = placed
            && let Some(cell) = self.cell_mut(placed.column, placed.row)
        {
            *cell = placed.cell;
        }
    }

    pub(crate) fn view(&self) -> ScreenView<'_> {
        ScreenView {
            page: Self::PAGE,
            cells: self.cells.as_flattened(),
            pen: &self.pen,
        }
    }
}

/// A [`Screen`] without its size in the type. Cells are in reading order.
pub(crate) struct ScreenView<'a> {
    pub page: Page,
    pub cells: &'a [Cell],
    pub pen: &'a Pen,
}

/// Deals `dots` out to one cell after another.
fn shares(mut dots: u16, per_cell: u8) -> impl Iterator<Item = u8> {
    core::iter::repeat_with(move || {
        let share = dots.min(per_cell.into());
        dots -= share;
        share as u8
    })
}

impl<const COLUMNS: usize, const ROWS: usize> Default for Screen<COLUMNS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}
