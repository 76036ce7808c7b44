//! Text confined to part of a row.

use arrayvec::ArrayVec;

use super::{MOST_COLUMNS, Screen};
use crate::OutOfRange;
use crate::text::{Cell, Page, Pen, Role, points};

/// The blanks between the end of a marquee's text and its next start.
const MARQUEE_GAP: usize = 3;

/// Where text stands in a [`Field`] that it does not fill.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Align {
    /// At the left end.
    #[default]
    Left,
    /// In the middle. An odd blank goes to the right.
    #[doc(alias = "Centre")]
    Center,
    /// At the right end.
    Right,
}

impl Align {
    /// How many of a field's blanks go before its text.
    const fn indent(self, blanks: usize) -> usize {
        match self {
            Self::Left => 0,
            Self::Center => blanks / 2,
            Self::Right => blanks,
        }
    }

    const fn role(self) -> Role {
        match self {
            Self::Left => Role::LeftField,
            Self::Center => Role::CenterField,
            Self::Right => Role::RightField,
        }
    }
}

/// Part of a row to `write!` into, from [`Screen::field`]. Each write adds to its text.
///
/// Text that is too long loses its end, however it is aligned. Line breaks are ignored.
#[derive(Debug)]
pub struct Field<'a> {
    cells: &'a mut [Cell],
    align: Align,
    /// The number of cells of text.
    length: usize,
    dropped: usize,
    reader: Reader,
}

impl<const COLUMNS: usize, const ROWS: usize> Screen<COLUMNS, ROWS> {
    /// Blanks `cells` cells of a row, and returns them as a field to write into. Nothing written there
    /// reaches another cell, and the cursor stays where it is.
    ///
    /// ```
    /// use hd44780::{Align, Screen};
    ///
    /// let mut screen = Screen::<16, 2>::new();
    /// screen.field(0, 0, 16, Align::Left)?.write_str("Symphony number nine");
    /// write!(screen.field(8, 1, 8, Align::Right)?, "Vol {}", 12)?;
    /// assert_eq!(screen, ["Symphony number", "          Vol 12"]);
    /// # Ok::<(), Box<dyn core::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`OutOfRange`] if the field would leave the screen. Nothing changes then.
    pub fn field(
        &mut self,
        column: u8,
        row: u8,
        cells: u8,
        align: Align,
    ) -> Result<Field<'_>, OutOfRange> {
        let row = self.cells.get_mut(usize::from(row)).ok_or(OutOfRange)?;
        Ok(Field::new(part_of(row, column, cells)?, align))
    }

    /// Draws text in a field, moved to the left by `step` cells. Count `step` up to make it scroll: the
    /// text comes round again after three blanks. Text that fits the field stands still.
    ///
    /// Steps and fit count one cell for each character, whatever its
    /// [stand-in](Screen#stand-ins-of-several-cells).
    ///
    /// ```
    /// let mut screen = hd44780::Screen::<8, 1>::new();
    /// screen.draw_marquee(0, 0, 8, "Now playing", 7)?;
    /// assert_eq!(screen, ["ying   N"]);
    /// # Ok::<(), hd44780::OutOfRange>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`OutOfRange`] if the field would leave the screen. Nothing changes then.
    pub fn draw_marquee(
        &mut self,
        column: u8,
        row: u8,
        cells: u8,
        text: &str,
        step: u32,
    ) -> Result<(), OutOfRange> {
        let mut field = self.field(column, row, cells, Align::Left)?;
        field.write_str(text);
        if field.dropped == 0 {
            return Ok(());
        }
        let period = field.dropped.saturating_add(field.length + MARQUEE_GAP);
        let first = step.checked_rem(period as u32).unwrap_or(0) as usize;
        let field = Field::new(field.cells, Align::Left);
        if let Some(first) = field.cells.first_mut() {
            *first = first.with_role(Role::Marquee);
        }
        let (mut reader, mut count) = (Reader::NEW, 0);
        for (cell, is_accent) in points(text).filter_map(|point| reader.read(point)) {
            count += usize::from(!is_accent);
            let place = count.wrapping_sub(1);
            let index = place
                .checked_sub(first)
                .unwrap_or(place.saturating_add(period - first));
            set(field.cells, index, cell);
        }
        Ok(())
    }
}

/// Cuts the cells for a field out of a row. Even if they are none, the first has to be on the row.
pub(super) fn part_of(row: &mut [Cell], column: u8, cells: u8) -> Result<&mut [Cell], OutOfRange> {
    let rest = row
        .get_mut(usize::from(column)..)
        .filter(|rest| !rest.is_empty());
    let (part, after) = rest
        .and_then(|rest| rest.split_at_mut_checked(cells.into()))
        .ok_or(OutOfRange)?;
    // What is left of an earlier field must not count as more of this one.
    if let Some(next) = after.first_mut()
        && next.role() == Role::InField
        && cells > 0
    {
        *next = next.with_role(Role::LeftField);
    }
    Ok(part)
}

/// Changes what a cell of a field shows, and keeps its role.
fn set(cells: &mut [Cell], index: usize, content: Cell) {
    if let Some(cell) = cells.get_mut(index) {
        *cell = content.with_role(cell.role());
    }
}

impl<'a> Field<'a> {
    pub(super) fn new(cells: &'a mut [Cell], align: Align) -> Self {
        cells.fill(Cell::BLANK.with_role(Role::InField));
        if let Some(first) = cells.first_mut() {
            *first = Cell::BLANK.with_role(align.role());
        }
        Self {
            cells,
            align,
            length: 0,
            dropped: 0,
            reader: Reader::NEW,
        }
    }

    /// Adds text to the field.
    pub fn write_str(&mut self, text: &str) {
        for point in points(text) {
            match self.reader.read(point) {
                Some((cell, true)) => self.replace_last(cell),
                Some((cell, false)) => self.push(cell),
                None => {}
            }
        }
    }

    /// How many characters did not fit.
    pub fn dropped(&self) -> usize {
        self.dropped
    }

    /// How many more cells fit.
    pub(super) fn room(&self) -> usize {
        self.cells.len() - self.length
    }

    pub(super) fn length(&self) -> usize {
        self.length
    }

    /// Takes out each cell of the text whose place is a bit of `places`.
    pub(super) fn remove(&mut self, places: u64) {
        let mut kept = ArrayVec::<Cell, MOST_COLUMNS>::new();
        for (place, &cell) in self
            .cells
            .iter()
            .skip(self.start())
            .take(self.length)
            .enumerate()
        {
            if places >> place & 1 == 0 {
                let _ = kept.try_push(cell);
            }
        }
        *self = Self::new(core::mem::take(&mut self.cells), self.align);
        kept.iter().for_each(|&cell| self.push(cell));
    }

    pub(super) fn push(&mut self, cell: Cell) {
        if self.room() == 0 {
            self.dropped = self.dropped.saturating_add(1);
            return;
        }
        let old_start = self.start();
        self.length += 1;
        if self.start() < old_start {
            for index in old_start..self.cells.len() {
                let moved = self.cells.get(index).copied().unwrap_or(Cell::BLANK);
                set(self.cells, index - 1, moved);
            }
        }
        self.replace_last(cell);
    }

    pub(super) fn replace_last(&mut self, cell: Cell) {
        if self.dropped == 0 {
            set(
                self.cells,
                (self.start() + self.length).wrapping_sub(1),
                cell,
            );
        }
    }

    fn start(&self) -> usize {
        self.align.indent(self.room())
    }
}

/// Turns code points into cells as the cursor would, on one line without end.
#[derive(Debug)]
pub(super) struct Reader(Pen);

impl Reader {
    pub const NEW: Self = Self(Pen::at(0, 0));

    /// The next cell, and whether it is the previous one again with an accent.
    pub fn read(&mut self, point: u32) -> Option<(Cell, bool)> {
        self.0.move_to(0, 0);
        let placed = self.0.write(point, &Page::left_to_right(1, 1))?;
        Some((placed.cell, placed.is_accent))
    }
}
