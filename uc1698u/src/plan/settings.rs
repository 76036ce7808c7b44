//! What the controller's registers should hold.

use core::ops::Range;

use lcd_bus::Switch;

use crate::command::{FixedLines, InversionLines, LineInversion, LineRate};
use crate::module::{MIN_ROWS, RAM_ROWS};
use crate::voltage::Drive;
use crate::{Error, Module};

/// Which rows are driven. The rest stay blank, which saves power.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Partial {
    /// All of them.
    #[default]
    Off,
    /// A stripe of at least 10 rows.
    Rows {
        /// The first row of the panel to drive.
        top: u8,
        /// How many to drive.
        height: u8,
    },
    /// Such a stripe between the fixed lines, and the fixed lines too.
    RowsAndFixedLines {
        /// The first row of the stripe.
        top: u8,
        /// How many rows it has.
        height: u8,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub drive: Drive,
    /// The drive as it was last set for the whole panel.
    pub full_drive: Drive,
    pub line_rate: LineRate,
    pub line_inversion: LineInversion,
    pub inverse: Switch,
    pub all_on: Switch,
    pub scroll: u8,
    pub fixed: FixedLines,
    pub partial: Partial,
}

impl Settings {
    pub const fn new(module: &Module) -> Self {
        Self {
            drive: module.drive,
            full_drive: module.drive,
            line_rate: LineRate::Fast,
            line_inversion: LineInversion::EveryXorFrame(InversionLines::N31),
            inverse: Switch::Off,
            all_on: Switch::Off,
            scroll: 0,
            fixed: FixedLines::NONE,
            partial: Partial::Off,
        }
    }

    /// How many COM lines are scanned.
    pub fn scanned_rows(&self, module: &Module) -> u8 {
        match self.partial {
            Partial::Off => module.com_end(),
            Partial::Rows { height, .. } => height,
            Partial::RowsAndFixedLines { height, .. } => {
                height + self.fixed.top() + self.fixed.bottom()
            }
        }
    }

    /// The rows of RAM that scroll, in a ring.
    pub fn ring(&self) -> Range<u8> {
        self.fixed.top()..RAM_ROWS - self.fixed.bottom()
    }

    /// The row of RAM that a row of the panel shows, and the next row of the panel at which RAM jumps.
    pub fn locate(&self, y: usize) -> (usize, usize) {
        let (ring, scroll) = (self.ring(), usize::from(self.scroll));
        let (start, end) = (usize::from(ring.start), usize::from(ring.end));
        let seam = end - scroll;
        if scroll == 0 || y >= end {
            (y, RAM_ROWS.into())
        } else if y >= seam {
            (y - seam + start, end)
        } else if y >= start {
            (y + scroll, seam)
        } else {
            (y, start)
        }
    }

    /// Fails unless the fixed lines and partial display fit the module.
    pub fn check(&self, module: &Module) -> Result<(), Error> {
        let rows = module.rows();
        // The datasheet does not say which rows of RAM the bottom fixed lines of shorter glass show.
        let bottom_known = self.fixed.bottom() == 0 || rows == RAM_ROWS;
        // The top ones are then at COM1, which may be off the glass.
        let top_shows = self.fixed.top() == 0 || module.rows_above_glass() == 0;
        let within = |top: u8, height: u8, first: u8, end: u8| {
            height >= MIN_ROWS && top >= first && top.saturating_add(height) <= end
        };
        let stripe_fits = match self.partial {
            Partial::Off => true,
            Partial::Rows { top, height } => within(top, height, 0, rows),
            Partial::RowsAndFixedLines { top, height } => {
                within(top, height, self.fixed.top(), self.ring().end.min(rows))
            }
        };
        let fits = bottom_known && top_shows && self.fixed.top() < rows && stripe_fits;
        fits.then_some(()).ok_or(Error::OutOfRange)
    }
}
