//! Stand-ins of several cells in text at the cursor.
//!
//! A line may come in many calls, so a stand-in is spelled out when it comes. It is shortened later if the
//! line would otherwise reach a row that it does not reach at one cell a character, or pass the last cell.

use core::mem;

use arrayvec::ArrayVec;

use crate::plan::Plan;
use crate::text::{self, Pen, Placed, Points};

/// How many stand-ins of one line can be spelled out. Each takes RAM in every program.
const MOST_WIDE: usize = 16;

/// What has been written since the cursor was placed, or since the last line break.
#[derive(Clone, Debug)]
pub(in crate::plan) struct Line {
    wide: ArrayVec<Wide, MOST_WIDE>,
    /// How many more cells the line takes than it has characters.
    extra_cells: u8,
    /// Blanks that stand-ins have pushed out of the row. They are written only if more text follows.
    held_blanks: u8,
}

/// A stand-in that is spelled out.
#[derive(Clone, Copy, Debug)]
struct Wide {
    /// How many cells of the page come before it, as text runs.
    start: u8,
    extra_cells: u8,
    narrow: u8,
}

impl Line {
    pub const fn new() -> Self {
        Self {
            wide: ArrayVec::new_const(),
            extra_cells: 0,
            held_blanks: 0,
        }
    }

    pub fn end(&mut self) {
        self.wide.clear();
        (self.extra_cells, self.held_blanks) = (0, 0);
    }
}

pub(super) fn write_point(plan: &mut Plan, point: u32, rest: &Points) {
    if text::ends_line(point) {
        plan.wanted.line.end();
    }
    let cell = Pen::cell_for(point);
    if cell.is_none_or(|cell| plan.make_room(cell.is_space(), 0, rest))
        && let Some(placed) = plan.take_point(point)
    {
        plan.put_spelled(placed, rest);
    }
}

pub(super) fn write_codes(plan: &mut Plan, mut codes: &[u8]) {
    while let [code, rest @ ..] = codes {
        if plan.make_room(*code == b' ', rest.len(), &text::points("")) {
            plan.write_code(*code);
        }
        codes = rest;
    }
}

// What is known to follow the next cell is a number of `codes`, and then the `rest` of a text.
impl Plan {
    /// Gets ready for a character, and returns whether it is to be written now.
    fn make_room(&mut self, is_blank: bool, codes: usize, rest: &Points) -> bool {
        let mut held = mem::take(&mut self.wanted.line.held_blanks);
        loop {
            if !self.lacks_room(usize::from(held) + codes, rest) {
                let Some(fewer) = held.checked_sub(1) else {
                    return true;
                };
                self.write_code(b' ');
                held = fewer;
            } else if is_blank && held < self.wanted.line.extra_cells {
                self.wanted.line.held_blanks = held + 1;
                self.wanted.pen.end_word();
                return false;
            } else {
                self.shorten_last();
            }
        }
    }

    fn put_spelled(&mut self, placed: Placed, rest: &Points) {
        let (index, page) = (self.advance(placed), self.page());
        let (glyphs, cells) = (&mut self.wanted.glyphs, &mut self.wanted.cells);
        if !glyphs.put(cells, index, placed) {
            return;
        }
        let spelling = glyphs.lookup.spelling(placed.cell, placed.previous);
        let Some((&first, mut codes)) = spelling.codes.split_first() else {
            return;
        };
        // Scrolling text meets no edge.
        if !self.wanted.settings.entry.scrolls() {
            let wide = Wide {
                start: placed.row * page.columns + page.along_row(placed.column),
                extra_cells: codes.len() as u8,
                narrow: spelling.narrow,
            };
            if wide.extra_cells >= page.columns || self.wanted.line.wide.try_push(wide).is_err() {
                return;
            }
            self.wanted.line.extra_cells += wide.extra_cells;
        }
        self.wanted.cells.write(index, first);
        while let [code, later @ ..] = codes {
            if self.lacks_room(later.len(), rest) {
                return self.shorten_last();
            }
            self.write_code(*code);
            codes = later;
        }
    }

    /// Whether stand-ins would push the next cell into a row that the line does not reach without them.
    fn lacks_room(&self, codes: usize, rest: &Points) -> bool {
        let (pen, page) = (&self.wanted.pen, self.page());
        let extra_cells = usize::from(self.wanted.line.extra_cells);
        if extra_cells == 0 || !pen.is_past_row(&page) {
            return false;
        }
        let line = rest.clone().take_while(|&point| !text::ends_line(point));
        pen.row() + 1 == page.rows || codes + line.filter_map(Pen::cell_for).count() < extra_cells
    }

    /// Makes the last wide stand-in narrow, and moves up what follows it. The pen is past a row.
    fn shorten_last(&mut self) {
        let Some(wide) = self.wanted.line.wide.pop() else {
            return;
        };
        self.wanted.line.extra_cells -= wide.extra_cells;
        let (page, cells) = (self.page(), &mut self.wanted.cells);
        let index = |place: u8| {
            let (before, row) = page.column_and_row(place.into());
            self.geometry.index(page.along_row(before), row)
        };
        let end = (self.wanted.pen.row() + 1) * page.columns;
        // The row may have ended within the stand-in.
        let freed = wide.extra_cells.min(end - 1 - wide.start);
        for place in wide.start..end {
            let code = match place + freed {
                _ if place == wide.start => wide.narrow,
                from if from < end => cells.code(index(from)),
                _ => b' ',
            };
            cells.write(index(place), code);
        }
        self.wanted.pen.move_back(freed, &page);
    }
}
