//! Stand-ins of several cells in text at the cursor.
//!
//! A line may come in many calls, so a stand-in is spelled out when it comes. It is shortened later if the
//! line would otherwise reach a row that it does not reach at one cell a character, or pass the last cell.

use core::{iter, mem};

use arrayvec::ArrayVec;

use crate::plan::Plan;
use crate::text::{self, Cell, Pen, Placed};

/// How many stand-ins of one line can be spelled out. Each takes RAM in every program.
const MOST_WIDE: usize = 16;

/// What has been written since the cursor was placed, or since the last line break.
#[derive(Clone, Debug)]
pub(in crate::plan) struct Line {
    wide: ArrayVec<Wide, MOST_WIDE>,
    /// Blanks that stand-ins have pushed out of the row. They are written only if more text follows.
    held_blanks: u8,
}

/// A stand-in that is spelled out.
#[derive(Clone, Copy, Debug)]
struct Wide {
    /// As [`Pen::index`] gives it.
    start: u8,
    width: u8,
    narrow: u8,
}

impl Line {
    pub const fn new() -> Self {
        Self {
            wide: ArrayVec::new_const(),
            held_blanks: 0,
        }
    }

    pub fn end(&mut self) {
        self.wide.clear();
        self.held_blanks = 0;
    }

    /// How many more cells it takes than it has characters.
    fn extra_cells(&self) -> usize {
        self.wide
            .iter()
            .map(|wide| usize::from(wide.width) - 1)
            .sum()
    }
}

pub(super) fn write_str(plan: &mut Plan, text: &str) {
    let (mut points, mut left) = (text::points(text), 0);
    while let Some(point) = points.next() {
        if Pen::cell_for(point).is_some() {
            if left == 0 {
                let line = points.clone().take_while(|&point| !text::ends_line(point));
                left = 1 + line.filter_map(Pen::cell_for).count();
            }
            left -= 1;
            let is_blank = point == ' '.into() || point == '\t'.into();
            if !plan.make_room_for_character(is_blank, left) {
                continue;
            }
        }
        if let Some(placed) = plan.take_point(point) {
            plan.put_spelled(placed, left);
        }
    }
}

pub(super) fn write_codes(plan: &mut Plan, codes: &[u8]) {
    for (following, &code) in (0..codes.len()).rev().zip(codes) {
        if plan.make_room_for_character(code == b' ', following) {
            plan.write_code(code);
        }
    }
}

// `following` is the number of characters that are known to follow in the line.
impl Plan {
    /// Returns whether the character is to be written now.
    fn make_room_for_character(&mut self, is_blank: bool, following: usize) -> bool {
        let held = mem::take(&mut self.wanted.line.held_blanks);
        let is_pushed_out = usize::from(held) < self.wanted.line.extra_cells();
        if is_blank && is_pushed_out && self.lacks_room(usize::from(held) + following) {
            self.wanted.line.held_blanks = held + 1;
            self.wanted.pen.end_word();
            return false;
        }
        for blanks in (1..=usize::from(held)).rev() {
            self.make_room(blanks + following);
            self.write_code(b' ');
        }
        self.make_room(following);
        true
    }

    fn put_spelled(&mut self, placed: Placed, following: usize) {
        let index = self.advance(placed);
        let (glyphs, cells) = (&mut self.wanted.glyphs, &mut self.wanted.cells);
        if !glyphs.put_narrow(cells, index, placed) {
            return;
        }
        let spelling = glyphs.lookup.spelling(placed.cell, placed.previous);
        let Some((&first, rest)) = spelling.codes.split_first() else {
            return;
        };
        let start = Pen::at(placed.column, placed.row).index(&self.page());
        let wide = Wide {
            start: start as u8,
            width: spelling.codes.len() as u8,
            narrow: spelling.narrow,
        };
        // Scrolling text meets no edge.
        if !self.wanted.settings.entry.scrolls() && self.wanted.line.wide.try_push(wide).is_err() {
            return;
        }
        self.wanted.cells.write(index, first);
        for (later, &code) in (0..rest.len()).rev().zip(rest) {
            if self.lacks_room(later + following) {
                return self.shorten_last();
            }
            self.write_code(code);
        }
    }

    fn make_room(&mut self, following: usize) {
        while self.lacks_room(following) {
            self.shorten_last();
        }
    }

    /// Whether stand-ins would push the next cell into a row that the line does not reach without them.
    fn lacks_room(&self, following: usize) -> bool {
        let (pen, page, extra) = (
            &self.wanted.pen,
            self.page(),
            self.wanted.line.extra_cells(),
        );
        extra > 0 && pen.is_past_row(&page) && (following < extra || pen.position(&page).is_none())
    }

    /// Writes the line again from its last wide stand-in, which now takes one cell. The pen is past a row.
    fn shorten_last(&mut self) {
        let Some(wide) = self.wanted.line.wide.pop() else {
            return;
        };
        let (page, geometry, last_row) = (self.page(), self.geometry, self.wanted.pen.row());
        let indices_from = |mut pen: Pen| {
            iter::from_fn(move || pen.place(Cell::BLANK, &page))
                .take_while(move |placed| placed.row <= last_row)
                .map(move |placed| geometry.index(placed.column, placed.row))
        };
        let (column, row) = page.column_and_row(wide.start.into());
        self.wanted.pen.move_to(column, row);
        let later = indices_from(self.wanted.pen).skip(wide.width.into());
        self.write_code(wide.narrow);
        for index in later {
            self.write_code(self.wanted.cells.code(index));
        }
        for index in indices_from(self.wanted.pen) {
            self.wanted.cells.write(index, b' ');
        }
    }
}
