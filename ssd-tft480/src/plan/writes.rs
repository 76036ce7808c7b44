//! Walks the changed bytes of a layer, setting the address only where that is cheaper than sending
//! the unchanged bytes in between.

use core::ops::Range;

use lcd_frame::driver::{Rows, Runs};
use lcd_plan::TransferCost;

use crate::Module;
use crate::command::{self, Address, WHOLE_ROW};

pub(super) const ADDRESS_BYTES: usize = 3;
const ROW_BYTES: usize = command::ROW_BYTES as usize;

/// One transfer.
pub(super) enum Write {
    Address(Address),
    Dots { y: u16, bytes: Range<usize> },
}

pub(super) struct Writes {
    /// The rows not looked at yet, and the runs left on the one before them.
    rows: Range<usize>,
    runs: Runs,
    /// The bytes to send next, and their row. Once they are sent, the module's address counter is at
    /// their end, which may be one past the row.
    due: Range<usize>,
    due_row: usize,
    /// Where the bytes due on the row after that end, if the counter is to wrap to it.
    wrapped_end: usize,
}

impl Writes {
    pub fn none() -> Self {
        Self {
            rows: 0..0,
            runs: Runs::new(0),
            due: 0..0,
            due_row: 0,
            wrapped_end: 0,
        }
    }

    /// Starts on some rows, once [`next`](Self::next) has finished with the last.
    pub fn start(&mut self, rows: Range<u16>) {
        self.rows = rows.start.into()..rows.end.into();
        // Too far from any row to go without an address.
        self.due_row = 2 * usize::from(command::HEIGHT);
    }

    /// Covers the changes of a frame, or without one every byte.
    pub fn next(&mut self, changes: Option<&Rows<'_>>, module: &Module) -> Option<Write> {
        while self.due.is_empty() {
            if self.wrapped_end != 0 {
                self.due = 0..core::mem::take(&mut self.wrapped_end);
                self.due_row += 1;
                break;
            }
            let run = self.next_run(changes, module.transfer_cost)?;
            let (row, counter) = (self.rows.start - 1, self.due.end);
            if row == self.due_row && run.start - counter <= ADDRESS_BYTES {
                self.due.end = run.end;
            } else if module.row_wrap.is_on()
                && row == self.due_row + 1
                && ROW_BYTES - counter + run.start <= ADDRESS_BYTES
            {
                (self.due.end, self.wrapped_end) = (ROW_BYTES, run.end);
            } else {
                let address = Address {
                    byte: run.start as u8,
                    row: row as u16,
                };
                (self.due, self.due_row) = (run, row);
                return Some(Write::Address(address));
            }
        }
        let bytes = self.due.clone();
        self.due.start = bytes.end;
        Some(Write::Dots {
            y: self.due_row as u16,
            bytes,
        })
    }

    fn next_run(&mut self, changes: Option<&Rows<'_>>, cost: TransferCost) -> Option<Range<usize>> {
        loop {
            if let Some(run) = self.runs.next() {
                return Some(run);
            }
            let y = self.rows.next()? as u16;
            match changes.map_or(WHOLE_ROW, |frame| frame.changes(y)) {
                WHOLE_ROW => return Some(0..ROW_BYTES),
                0 => self.rows.start = changes?.next_changed(y).map_or(self.rows.end, Into::into),
                // Another run takes an address and two transfers.
                cells => self.runs = Runs::new(cost.join(cells, ADDRESS_BYTES + 2 * cost.words())),
            }
        }
    }
}
