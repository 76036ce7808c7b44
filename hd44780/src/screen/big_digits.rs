//! Digits two rows tall.

use super::Screen;
use super::field::{Align, Field, Reader, part_of};
use crate::OutOfRange;
use crate::text::{Cell, Pattern, points};

/// The upper and lower row of 0 to 9, a space apart. [`piece`] says what the symbols are.
const DIGITS: [&[u8; 39]; 2] = [
    b"#^# ^#  ==# ==# #_# #== #== ^^# #=# #=#",
    b"#_# _#_ #__ __#   # __# #_#   # #_# __#",
];

const DIGIT_WIDTH: usize = 3;

fn piece(symbol: u8) -> Cell {
    const TOP: u8 = 0b0000_0011;
    const BOTTOM: u8 = 0b1100_0000;
    Cell::pattern(match symbol {
        b'#' => Pattern::FULL,
        b'^' => Pattern::across(TOP, '^'),
        b'_' => Pattern::across(BOTTOM, '_'),
        b'=' => Pattern::across(TOP | BOTTOM, '='),
        b'.' => Pattern {
            columns: 0b01110,
            ..Pattern::across(0b0001_1100, '.')
        },
        _ => return Cell::BLANK,
    })
}

/// A field two rows tall to `write!` numbers into, from [`Screen::big_digits`].
///
/// A digit or a space is three cells wide, with a blank cell between two of them. A minus sign takes two
/// cells and a colon one. Any other character, such as a decimal point or a unit, stands in the lower
/// row at its usual size.
///
/// A time, which is any text with a colon, gives up those blank cells if it would not fit otherwise. So
/// `23:48:56` fits in 20 columns.
///
/// The digits take three glyph slots, a colon one more, and so does a full block if the ROM has none.
#[derive(Debug)]
pub struct BigDigits<'a> {
    upper: Field<'a>,
    lower: Field<'a>,
    reader: Reader,
    /// Whether the last character would touch a digit.
    needs_gap: bool,
    /// A bit for each place where a blank cell stands between two digits. `None` once they are given up.
    gaps: Option<u64>,
    is_time: bool,
    /// Whether the last character is of the usual size, and so can take an accent.
    is_small: bool,
    dropped: usize,
}

impl<const COLUMNS: usize, const ROWS: usize> Screen<COLUMNS, ROWS> {
    /// Like [`field`](Self::field), for digits that are two rows tall. `row` is the upper one.
    ///
    /// ```
    /// use hd44780::{Align, Screen};
    ///
    /// let mut screen = Screen::<16, 2>::new();
    /// write!(screen.big_digits(0, 0, 16, Align::Right)?, "{:.1}°C", 40.7)?;
    /// assert_eq!(screen, [
    ///     "   █▂█ █▀█ ▀▀█",
    ///     "     █ █▂█.  █°C",
    /// ]);
    /// # Ok::<(), Box<dyn core::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`OutOfRange`] if the field would leave the screen. Nothing changes then.
    pub fn big_digits(
        &mut self,
        column: u8,
        row: u8,
        cells: u8,
        align: Align,
    ) -> Result<BigDigits<'_>, OutOfRange> {
        let Some([upper, lower, ..]) = self.cells.get_mut(usize::from(row)..) else {
            return Err(OutOfRange);
        };
        let (upper, lower) = (
            part_of(upper, column, cells)?,
            part_of(lower, column, cells)?,
        );
        Ok(BigDigits {
            upper: Field::new(upper, align),
            lower: Field::new(lower, align),
            reader: Reader::NEW,
            needs_gap: false,
            gaps: Some(0),
            is_time: false,
            is_small: false,
            dropped: 0,
        })
    }
}

impl BigDigits<'_> {
    /// Adds text to the field. From the first character that does not fit whole, all are dropped.
    pub fn write_str(&mut self, text: &str) {
        for point in points(text) {
            match self.reader.read(point) {
                Some((cell, false)) => self.push(cell),
                Some((cell, true)) if self.is_small && self.dropped == 0 => {
                    self.lower.replace_last(cell)
                }
                _ => {}
            }
        }
    }

    /// How many characters did not fit.
    pub fn dropped(&self) -> usize {
        self.dropped
    }

    fn push(&mut self, cell: Cell) {
        let character = cell.as_plain_character();
        let big = character.and_then(shape);
        let width = big.map_or(1, |[upper, _]| upper.len());
        self.is_time |= character == Some(':');
        if self.dropped > 0 || !self.make_room(width) {
            self.dropped = self.dropped.saturating_add(1);
            return;
        }
        match big {
            Some([upper, lower]) => {
                for (&upper, &lower) in upper.iter().zip(lower) {
                    self.push_column(piece(upper), piece(lower));
                }
            }
            None => self.push_column(Cell::BLANK, cell),
        }
        (self.needs_gap, self.is_small) = (width > 1, big.is_none());
    }

    /// Adds the gap before a character, or takes out all gaps. Returns whether the character then fits.
    fn make_room(&mut self, width: usize) -> bool {
        let room = self.lower.room();
        let Some(gaps) = self.gaps else {
            return width <= room;
        };
        let needs_gap = self.needs_gap && width > 1;
        if usize::from(needs_gap) + width <= room {
            if needs_gap {
                self.gaps = Some(gaps | 1 << self.lower.length());
                self.push_column(Cell::BLANK, Cell::BLANK);
            }
        } else if self.is_time && width <= room + gaps.count_ones() as usize {
            self.upper.remove(gaps);
            self.lower.remove(gaps);
            self.gaps = None;
        } else {
            return false;
        }
        true
    }

    fn push_column(&mut self, upper: Cell, lower: Cell) {
        self.upper.push(upper);
        self.lower.push(lower);
    }
}

/// The upper and lower row of a character that has a big form.
fn shape(character: char) -> Option<[&'static [u8]; 2]> {
    Some(match character {
        ' ' => [b"   ", b"   "],
        '-' | '−' => [b"__", b"  "],
        ':' => [b".", b"."],
        _ => {
            let start = character.to_digit(10)? as usize * (DIGIT_WIDTH + 1);
            let [upper, lower] = DIGITS.map(|row| row.get(start..start + DIGIT_WIDTH));
            [upper?, lower?]
        }
    })
}
