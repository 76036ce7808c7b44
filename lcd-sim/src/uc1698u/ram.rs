//! The display RAM, its address counters, and the packing of bus words into triplets.

use super::Uc1698uRegisters as Registers;
use crate::Rule;
use crate::model::fill_with_garbage;
use crate::report::Report;

pub const COLUMNS: u8 = 128;
pub const ROWS: u8 = 160;
/// Each column drives three.
pub const SEGS: u16 = 3 * COLUMNS as u16;

pub struct Ram {
    /// 5-6-5 triplets, high byte first.
    bytes: Vec<u8>,
    pub column: u8,
    pub row: u8,
    /// Written bits that do not fill a triplet yet, and their number.
    held: u32,
    held_bits: u8,
    /// The triplet that reads return. It is fetched one read early (page 40).
    fetched: Option<u16>,
    low_byte_next: bool,
}

impl Ram {
    pub fn new() -> Self {
        let mut bytes = vec![0; 2 * usize::from(COLUMNS) * usize::from(ROWS)];
        fill_with_garbage(&mut bytes, &mut fastrand::Rng::with_seed(1698));
        Ram {
            bytes,
            column: 0,
            row: 0,
            held: 0,
            held_bits: 0,
            fetched: None,
            low_byte_next: false,
        }
    }

    pub fn scramble(&mut self, rng: &mut fastrand::Rng) {
        fill_with_garbage(&mut self.bytes, rng);
        self.move_to(rng.u8(..COLUMNS), rng.u8(..ROWS));
    }

    pub fn move_to(&mut self, column: u8, row: u8) {
        (self.column, self.row, self.fetched) = (column % COLUMNS, row, None);
    }

    /// Drops the part of a triplet that is held.
    pub fn restart_packing(&mut self) {
        (self.held_bits, self.low_byte_next) = (0, false);
    }

    pub fn holds_part_of_triplet(&self) -> bool {
        self.held_bits != 0
    }

    /// One row's triplets, high byte first.
    pub fn row_bytes(&self, row: u8) -> &[u8] {
        &self.bytes[index(0, row)..][..2 * usize::from(COLUMNS)]
    }

    #[inline]
    pub fn write_byte(&mut self, byte: u8, registers: &Registers, report: &mut Report) {
        let triplet_bits = if registers.color_4k { 12 } else { 16 };
        self.held = self.held << 8 | u32::from(byte);
        self.held_bits += 8;
        if self.held_bits >= triplet_bits {
            self.held_bits -= triplet_bits;
            self.write_triplet((self.held >> self.held_bits) as u16, registers, report);
        }
    }

    pub fn write_triplet(&mut self, input: u16, registers: &Registers, report: &mut Report) {
        self.fetched = None;
        let is_protected = registers.window_outside && self.is_in_window(registers);
        if let Some(index) = self.locate(registers, report).filter(|_| !is_protected) {
            [self.bytes[index], self.bytes[index + 1]] = widen(input, registers).to_be_bytes();
        }
        self.advance(registers);
    }

    /// The first read after an address or a write is a dummy.
    pub fn read_triplet(&mut self, registers: &Registers, report: &mut Report) -> u16 {
        let next = self.locate(registers, report).map_or(0, |index| {
            u16::from_be_bytes([self.bytes[index], self.bytes[index + 1]])
        });
        self.advance(registers);
        self.fetched.replace(next).unwrap_or(!next)
    }

    /// The dummy is one byte, as on page 16; page 40 says two.
    pub fn read_byte(&mut self, registers: &Registers, report: &mut Report) -> u8 {
        let was_low_byte_next = std::mem::take(&mut self.low_byte_next);
        match self.fetched {
            Some(triplet) if !was_low_byte_next => {
                self.low_byte_next = true;
                (triplet >> 8) as u8
            }
            _ => self.read_triplet(registers, report) as u8,
        }
    }

    #[inline]
    fn is_in_window(&self, registers: &Registers) -> bool {
        let ((left, right), (top, bottom)) = (registers.window_columns, registers.window_rows);
        left <= self.column && self.column <= right && top <= self.row && self.row <= bottom
    }

    #[inline]
    fn locate(&self, registers: &Registers, report: &mut Report) -> Option<usize> {
        let Ram { column, row, .. } = *self;
        if row >= ROWS {
            report.violation(
                Rule::AddressRange,
                format_args!("an access to row {row}"),
                "at most row 159",
            );
            return None;
        }
        if !registers.window_outside && !self.is_in_window(registers) {
            let ((left, right), (top, bottom)) = (registers.window_columns, registers.window_rows);
            report.violation(
                Rule::AddressRange,
                format_args!("an access to column {column}, row {row}"),
                format_args!(
                    "one in the window: columns {left} to {right}, rows {top} to {bottom}"
                ),
            );
            return None;
        }
        Some(index(
            if registers.mirror_x {
                COLUMNS - 1 - column
            } else {
                column
            },
            row,
        ))
    }

    #[inline]
    fn advance(&mut self, registers: &Registers) {
        let ((left, right), (top, bottom)) = if registers.window_outside {
            ((0, COLUMNS - 1), (0, ROWS - 1))
        } else {
            (registers.window_columns, registers.window_rows)
        };
        let (first_row, last_row, row_step) = if registers.rows_descend {
            (bottom, top, -1)
        } else {
            (top, bottom, 1)
        };
        let (column_ends, row_ends) = (self.column == right, self.row == last_row);
        let fast_axis_ends = if registers.row_first {
            row_ends
        } else {
            column_ends
        };
        if fast_axis_ends && !registers.wrap {
            return;
        }
        if fast_axis_ends || !registers.row_first {
            self.column = if column_ends {
                left
            } else {
                (self.column + 1) % COLUMNS
            };
        }
        if fast_axis_ends || registers.row_first {
            self.row = if row_ends {
                first_row
            } else {
                self.row.wrapping_add_signed(row_step)
            };
        }
    }
}

#[inline]
fn index(column: u8, row: u8) -> usize {
    2 * (row as usize * COLUMNS as usize + column as usize)
}

/// Extends a triplet to 5-6-5 (page 23). How is not stated: the model repeats each field's top bits.
#[inline]
fn widen(input: u16, registers: &Registers) -> u16 {
    if !registers.color_4k {
        return input;
    }
    let repeat = |field: u16, from: u8, to: u8| field << (to - from) | field >> (2 * from - to);
    let (green, blue) = if registers.green_enhance {
        (repeat(input >> 3 & 0x1F, 5, 6), repeat(input & 7, 3, 5))
    } else {
        (repeat(input >> 4 & 0xF, 4, 6), repeat(input & 0xF, 4, 5))
    };
    repeat(input >> 8 & 0xF, 4, 5) << 11 | green << 5 | blue
}
