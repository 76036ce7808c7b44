//! Wire changes from outside: a logic analyser, or an emulator.

use std::time::Duration;

use crate::board::Shared;
use crate::report::nanos;
use crate::wire::{CD, DATA, RESTING, SCK, SDA};
use crate::{Level, Wire};

/// Plays recorded samples into the display's connector. See [`Sim::feed`](crate::Sim::feed).
///
/// - The first sample holds the starting levels, and makes no edges.
/// - A wire that never appears stays at its resting level, and CS stays selected.
/// - Edges in one sample are taken in the order that a correct bus would make them.
/// - A time is only blamed if it is short by at least one sample period.
/// - A strobe, CS or RST with no valid level counts as idle. A word latched from
///   such a wire is a violation.
pub struct Feed {
    board: Shared,
    started: bool,
}

impl Feed {
    pub(crate) fn new(board: Shared, resolution: Duration) -> Self {
        {
            let report = &mut board.borrow_mut().lcd.report;
            report.resolution = nanos(resolution).max(1);
            report.power_on = None;
        }
        Feed {
            board,
            started: false,
        }
    }

    /// Says that time zero is the moment of power-on, so that the power-on wait is checked.
    #[must_use]
    pub fn from_power_on(self) -> Self {
        self.board.borrow_mut().lcd.report.power_on = Some(0);
        self
    }

    /// Reports that the recording shows both sides driving a data line.
    pub(crate) fn contention(&mut self, time: Duration) {
        let report = &mut self.board.borrow_mut().lcd.report;
        report.advance_to(nanos(time));
        let seen = "the host driving a data line during a read";
        report.violation(crate::Rule::Contention, seen, "it left as an input");
    }

    /// Plays the changes of one sample. A time before the last one counts as the last one.
    pub fn sample(&mut self, time: Duration, changes: &[(Wire, Level)]) {
        let lcd = &mut self.board.borrow_mut().lcd;
        let (mut mask, mut levels, mut unknown) = (0, 0, 0);
        for &(wire, level) in changes {
            let bit = wire.mask();
            let holds_its_level = bit & (DATA | CD | SDA | SCK) != 0;
            let (high, is_valid) = match level {
                Level::Low => (0, true),
                Level::High => (bit, true),
                Level::Floating | Level::Unknown if holds_its_level => (lcd.levels(), false),
                Level::Floating | Level::Unknown => (RESTING, false),
            };
            mask |= bit;
            levels = levels & !bit | high & bit;
            unknown = unknown & !bit | if is_valid { 0 } else { bit };
        }
        mask &= lcd.wired();
        lcd.report.advance_to(nanos(time));
        if !std::mem::replace(&mut self.started, true) {
            lcd.preset(mask, levels);
        }
        lcd.drive_with_unknown(mask, levels, unknown);
    }
}
