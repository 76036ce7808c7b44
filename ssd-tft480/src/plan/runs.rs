//! Walks the changed bytes of a layer, setting the address only where that is cheaper than sending
//! the unchanged bytes in between.

use core::ops::Range;

use crate::command::Address;
use crate::module::ROW_BYTES;

const ADDRESS_BYTES: u8 = 3;
pub(super) const WHOLE_ROW: u64 = (1 << ROW_BYTES) - 1;

pub(super) enum Move {
    Address(Address),
    Write { row: u16, bytes: Range<u8> },
}

pub(super) struct Runs {
    /// The rows still to look at, the first from `byte` on.
    rows: Range<u16>,
    byte: u8,
    /// Where the module's address counter is, if that is known. Its byte may be one past the row.
    counter: Option<Address>,
    row_wrap: bool,
}

impl Runs {
    pub const fn new(rows: Range<u16>, row_wrap: bool) -> Self {
        Self {
            rows,
            byte: 0,
            counter: None,
            row_wrap,
        }
    }

    /// `changes` has a bit for each byte of a row that must be sent.
    pub fn next(&mut self, changes: impl Fn(u16) -> u64) -> Option<Move> {
        let (row, cells) = loop {
            let row = self.rows.clone().next()?;
            match changes(row) >> self.byte {
                0 => (self.rows.start, self.byte) = (row + 1, 0),
                cells => break (row, cells),
            }
        };
        let unchanged = trailing_zeros(cells);
        let first = self.byte + unchanged;
        let from = match self.counter {
            Some(at) if at.row == row && first - at.byte <= ADDRESS_BYTES => at.byte,
            Some(at)
                if self.row_wrap
                    && at.row + 1 == row
                    && ROW_BYTES - at.byte + first <= ADDRESS_BYTES =>
            {
                if at.byte < ROW_BYTES {
                    return Some(self.write(at.row, at.byte..ROW_BYTES));
                }
                0
            }
            _ => {
                let address = Address { byte: first, row };
                self.counter = Some(address);
                return Some(Move::Address(address));
            }
        };
        self.byte = first + trailing_zeros(!(cells >> unchanged));
        Some(self.write(row, from..self.byte))
    }

    fn write(&mut self, row: u16, bytes: Range<u8>) -> Move {
        self.counter = Some(Address {
            byte: bytes.end,
            row,
        });
        Move::Write { row, bytes }
    }
}

/// This is long on an MCU with no instruction for it, so it is kept in one place.
#[inline(never)]
fn trailing_zeros(cells: u64) -> u8 {
    cells.trailing_zeros() as u8
}
