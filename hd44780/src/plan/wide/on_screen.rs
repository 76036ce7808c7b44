//! Makes room on a screen for stand-ins of several cells.
//!
//! A screen gives each character one cell, since it does not know the display's ROM. So a flush takes the
//! further cells from the span that the character is in: its field, or the text around it.

use core::slice;

use arrayvec::ArrayVec;

use super::Paint;
use crate::font::Spelling;
use crate::plan::{Glyphs, Plan};
use crate::screen::{MOST_CELLS, ScreenView};
use crate::text::{Cell, Page, Pen, REPLACEMENT, Role};

pub(super) fn paint(plan: &mut Plan, screen: ScreenView, paint: Paint) {
    let is_wide = |index| is_wide(&plan.wanted.glyphs, screen.cells, index);
    if !(0..screen.cells.len()).any(is_wide) {
        paint(plan, screen);
    } else if screen.cells.len() <= MOST_CELLS / 2 {
        paint_copy::<{ MOST_CELLS / 2 }>(plan, screen, paint);
    } else {
        paint_copy::<MOST_CELLS>(plan, screen, paint);
    }
}

/// Paints a copy of a screen of up to `N` cells, in which wide stand-ins are spelled out.
// Not inlined, so that only a screen that needs the copy has it on the stack.
#[inline(never)]
fn paint_copy<const N: usize>(plan: &mut Plan, screen: ScreenView, paint: Paint) {
    let mut copy: ArrayVec<Cell, N> = ArrayVec::new();
    (screen.cells.iter()).for_each(|&cell| _ = copy.try_push(cell));
    let pen = &widen(&plan.wanted.glyphs, &mut copy, &screen);
    let cells = &copy;
    paint(
        plan,
        ScreenView {
            cells,
            pen,
            ..screen
        },
    );
}

fn is_wide(glyphs: &Glyphs, cells: &[Cell], index: usize) -> bool {
    glyphs.is_wide_on_screen(nth(cells, index), nth(cells, index.wrapping_sub(1)))
}

/// A cell beyond either end is blank.
fn nth(cells: &[Cell], index: usize) -> Cell {
    cells.get(index).copied().unwrap_or(Cell::BLANK)
}

/// Spells out the wide stand-ins in a copy of a screen's cells, and returns where its cursor then is.
fn widen(glyphs: &Glyphs, cells: &mut [Cell], screen: &ScreenView) -> Pen {
    let (page, mut cursor, mut start) = (screen.page, screen.pen.index(&screen.page), 0);
    while start < cells.len() {
        let end = (start + 1..cells.len()).find(|&index| !continues_span(cells, index, &page));
        let end = end.unwrap_or(cells.len());
        // Painting would take an exponent here for one of the digit that ends the span before.
        let starts_wide = is_wide(glyphs, cells, start);
        let mut span = Span {
            role: nth(cells, start).role(),
            cells: cells.get_mut(start..end).unwrap_or_default(),
            start,
            page,
            cursor: &mut cursor,
        };
        let mut index = 0;
        while index < span.cells.len() {
            if is_wide(glyphs, span.cells, index) || index == 0 && starts_wide {
                let previous = nth(span.cells, index.wrapping_sub(1));
                index = span.spell(
                    index,
                    &glyphs.lookup.spelling(nth(span.cells, index), previous),
                );
            }
            index += 1;
        }
        start = end;
    }
    Pen::at_index(cursor, &page)
}

/// Whether a cell belongs to the span of the one before it. Bars and big digits never move, so each of
/// their cells is a span of its own.
fn continues_span(cells: &[Cell], index: usize, page: &Page) -> bool {
    let (before, cell) = (nth(cells, index - 1), nth(cells, index));
    if before.as_pattern().is_some() || cell.as_pattern().is_some() {
        return false;
    }
    match cell.role() {
        Role::Free => !before.role().is_field() && page.column_and_row(index).0 != 0,
        Role::Wrapped => !before.role().is_field(),
        Role::InField => before.role().is_field(),
        Role::LeftField | Role::CenterField | Role::RightField | Role::Marquee => false,
    }
}

/// Neighbouring cells that may move to make room for each other.
struct Span<'a> {
    cells: &'a mut [Cell],
    /// The index of the first cell on the screen.
    start: usize,
    page: Page,
    /// The role that the first cell had.
    role: Role,
    cursor: &'a mut usize,
}

impl Span<'_> {
    /// Replaces a cell with several codes, or with the narrow one if there is not room for them all. Returns
    /// where the last one is.
    fn spell(&mut self, mut index: usize, Spelling { codes, narrow }: &Spelling) -> usize {
        let spare = (0..self.cells.len()).filter(|&index| self.is_spare(index));
        // What a marquee pushes out comes into view with the next steps.
        let has_room = self.role == Role::Marquee || spare.count() + 1 >= codes.len();
        let mut width = 1;
        while has_room && width < codes.len() {
            match self.cell_to_give_up(index) {
                Some(lost) if lost > index => {
                    index += 1;
                    self.open_gap(index, lost);
                }
                Some(lost) if lost < index => self.open_gap(index, lost),
                _ => break,
            }
            // The codes come last, since a space among them would count as a spare blank.
            self.set(index, REPLACEMENT);
            width += 1;
        }
        let codes = if width == 1 {
            slice::from_ref(narrow)
        } else {
            codes
        };
        for (index, &code) in (index + 1 - width..=index).zip(codes) {
            self.set(index, code);
        }
        index
    }

    /// The cell that makes way for one more after `index`.
    fn cell_to_give_up(&self, index: usize) -> Option<usize> {
        let (before, after) = self.padding();
        match self.role {
            Role::RightField if before > 0 => Some(0),
            Role::CenterField if before > 0 && before >= after => Some(0),
            role if role.is_field() => self.cells.len().checked_sub(1),
            // The nearest, with a preference for the same row and then for the right.
            _ => {
                let row = |index| self.page.column_and_row(self.start + index).1;
                let left = (0..index).rfind(|&index| self.is_spare(index));
                let right = (index..self.cells.len()).find(|&index| self.is_spare(index));
                match (left, right) {
                    (Some(left), Some(right))
                        if row(left) == row(index) && row(right) != row(index) =>
                    {
                        Some(left)
                    }
                    _ => right.or(left),
                }
            }
        }
    }

    /// Whether a cell is a blank that can go: a field's padding, or else any that joins no two words.
    fn is_spare(&self, index: usize) -> bool {
        let (before, after) = self.padding();
        let is_blank = |index| nth(self.cells, index).is_space();
        let is_after_text = index + after >= self.cells.len();
        match self.role {
            Role::Free | Role::Wrapped => index < before || is_blank(index) && is_blank(index + 1),
            Role::RightField | Role::CenterField => index < before || is_after_text,
            _ => is_after_text,
        }
    }

    /// The number of blanks at its start and at its end.
    fn padding(&self) -> (usize, usize) {
        let is_blank = |cell: &&Cell| cell.is_space();
        let before = self.cells.iter().take_while(is_blank).count();
        (before, self.cells.iter().rev().take_while(is_blank).count())
    }

    /// Opens a gap at one place by shifting cells over another, which is lost.
    fn open_gap(&mut self, gap: usize, lost: usize) {
        let mut hole = lost;
        while hole != gap {
            let from = if hole > gap { hole - 1 } else { hole + 1 };
            let moved = nth(self.cells, from);
            if let Some(cell) = self.cells.get_mut(hole) {
                *cell = moved;
            }
            hole = from;
        }
        let cursor = self.cursor.wrapping_sub(self.start);
        if gap <= lost {
            *self.cursor += usize::from((gap..=lost).contains(&cursor));
        } else {
            *self.cursor -= usize::from((lost + 1..=gap).contains(&cursor));
        }
    }

    fn set(&mut self, index: usize, code: u8) {
        if let Some(cell) = self.cells.get_mut(index) {
            *cell = Cell::code(code);
        }
    }
}
