//! What the controller's registers should hold, and the commands that put it there.

use core::ops::Range;

use bitflags::bitflags;
use lcd_bus::Switch;

use super::buffer::Script;
use crate::command::{
    self, AddressControl, ColorMode, ColorPattern, ComScan, FixedLines, GreenEnhance,
    InversionLines, LineInversion, LineRate, Mapping, Pump, Row, Shades, WindowMode,
};
use crate::module::{MIN_ROWS, RAM_ROWS};
use crate::voltage::Drive;
use crate::{Error, Module};

/// Which rows are driven. The rest stay blank, which saves power.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Partial {
    /// All of them.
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

bitflags! {
    /// Registers that are sent together.
    #[derive(Clone, Copy, Debug)]
    pub(crate) struct Groups: u8 {
        /// Those that never change.
        const FIXED = 1 << 0;
        const VOLTAGE = 1 << 1;
        const LINE_RATE = 1 << 2;
        const LINE_INVERSION = 1 << 3;
        const INVERSE = 1 << 4;
        const ALL_ON = 1 << 5;
        const SCROLL = 1 << 6;
        /// Fixed lines, partial display and the mapping, which depend on each other.
        const LAYOUT = 1 << 7;
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub drive: Drive,
    pub line_rate: LineRate,
    pub line_inversion: LineInversion,
    pub inverse: Switch,
    pub all_on: Switch,
    pub scroll: u8,
    pub fixed: FixedLines,
    pub partial: Partial,
    pub display: Switch,
    pub shades: Shades,
}

impl Settings {
    pub const fn new(module: &Module) -> Self {
        Self {
            drive: module.drive,
            line_rate: LineRate::Fast,
            line_inversion: LineInversion::EveryXorFrame(InversionLines::N31),
            inverse: Switch::Off,
            all_on: Switch::Off,
            scroll: 0,
            fixed: FixedLines::NONE,
            partial: Partial::Off,
            display: Switch::On,
            shades: Shades::OnOff,
        }
    }

    /// The rows of RAM that scroll, in a ring.
    pub fn ring(&self) -> Range<u8> {
        self.fixed.top()..RAM_ROWS - self.fixed.bottom()
    }

    /// The row of RAM that a row of the panel shows.
    pub fn ram_row(&self, y: u8) -> u8 {
        let ring = self.ring();
        if !ring.contains(&y) {
            y
        } else if self.scroll < ring.end - y {
            y + self.scroll
        } else {
            ring.start + (self.scroll - (ring.end - y))
        }
    }

    pub fn check_layout(&self, module: &Module) -> Result<(), Error> {
        let rows = module.rows();
        // The datasheet does not say which rows of RAM the bottom fixed lines of shorter glass show.
        let bottom_known = self.fixed.bottom() == 0 || rows == RAM_ROWS;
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
        if bottom_known && self.fixed.top() < rows && stripe_fits {
            Ok(())
        } else {
            Err(Error::OutOfRange)
        }
    }

    pub(super) fn display_enable(&self, state: Switch) -> [u8; 1] {
        command::display_enable(state, self.shades, GreenEnhance::Off)
    }

    pub(super) fn write(&self, groups: Groups, module: &Module, script: &mut Script<'_>) {
        if groups.contains(Groups::FIXED) {
            write_fixed(module, script);
        }
        if groups.contains(Groups::VOLTAGE) {
            // Static discharge may have changed any of these, so they go together, and by way of a
            // potentiometer value that is safe at every bias and compensation.
            script.push(&command::potentiometer(0));
            script.push(&command::bias(self.drive.bias));
            script.push(&command::temperature_compensation(self.drive.compensation));
            script.push(&command::potentiometer(self.drive.potentiometer));
        }
        if groups.contains(Groups::LINE_RATE) {
            script.push(&command::line_rate(self.line_rate));
        }
        if groups.contains(Groups::LINE_INVERSION) {
            script.push(&command::line_inversion(self.line_inversion));
        }
        if groups.contains(Groups::INVERSE) {
            script.push(&command::inverse(self.inverse));
        }
        if groups.contains(Groups::ALL_ON) {
            script.push(&command::all_pixels_on(self.all_on));
        }
        if groups.contains(Groups::SCROLL) {
            script.push(&command::scroll_line(Row(self.scroll)));
        }
        if groups.contains(Groups::LAYOUT) {
            self.write_layout(module, script);
        }
    }

    fn write_layout(&self, module: &Module, script: &mut Script<'_>) {
        let (top, height) = match self.partial {
            Partial::Off => (0, module.rows()),
            Partial::Rows { top, height } | Partial::RowsAndFixedLines { top, height } => {
                (top, height)
            }
        };
        let first_com = if module.mirrors_y() {
            module.rows() - top - height
        } else {
            top
        };
        let mut mapping = Mapping::empty();
        mapping.set(Mapping::MIRROR_X, module.mirrors_x());
        mapping.set(Mapping::MIRROR_Y, module.mirrors_y());
        let keeps_fixed = matches!(self.partial, Partial::RowsAndFixedLines { .. });
        mapping.set(Mapping::FIXED_LINES_LIT, keeps_fixed);

        // Off while its bounds move, since they may cross on the way.
        script.push(&command::partial_display(Switch::Off));
        script.push(&command::fixed_lines(self.fixed));
        script.push(&command::partial_start(Row(first_com)));
        script.push(&command::partial_end(Row(first_com + height - 1)));
        script.push(&command::com_end(Row(module.rows() - 1)));
        script.push(&command::mapping(mapping));
        if self.partial != Partial::Off {
            script.push(&command::partial_display(Switch::On));
        }
    }
}

fn write_fixed(module: &Module, script: &mut Script<'_>) {
    // The controller's mirror turns the columns round, but not the three dots inside each.
    let pattern = if module.mirrors_x() {
        ColorPattern::Bgr
    } else {
        ColorPattern::Rgb
    };
    script.push(&command::power_control(Pump::Internal, module.load));
    script.push(&command::color_pattern(pattern));
    script.push(&command::color_mode(ColorMode::Bits12));
    script.push(&command::com_scan(ComScan::PWM));
    script.push(&command::address_control(AddressControl::WRAP));
    script.push(&command::window_first_row(Row(0)));
    script.push(&command::window_last_row(Row(RAM_ROWS - 1)));
    script.push(&command::window_mode(WindowMode::Inside));
}
