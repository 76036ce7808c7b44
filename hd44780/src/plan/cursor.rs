//! The cursor, the display switch, and the address counter's part in reads.

use lcd_bus::Switch;

use super::{Agenda, Controllers, Extension, Plan, Step, UNKNOWN, Wait};
use crate::geometry::SECOND_CONTROLLER;
use crate::text::Pen;
use crate::{CursorStyle, OutOfRange, command};

impl Plan {
    pub fn cursor(&self) -> Option<(u8, u8)> {
        self.pen.position(&self.settings.page)
    }

    pub fn dropped(&self) -> usize {
        self.pen.dropped()
    }

    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), OutOfRange> {
        self.address_of(column, row)?;
        self.begin();
        self.pen = Pen::at(column, row);
        Ok(())
    }

    pub fn set_cursor_style(&mut self, style: CursorStyle) {
        self.begin_setting().cursor = style;
        self.install(Extension::Cursor, Self::cursor_step);
    }

    pub fn set_display(&mut self, display: Switch) {
        self.begin_setting().display = display;
        self.agenda.add(Agenda::DISPLAY);
        self.sent.cursor = 0;
    }

    /// Once all cells are sent, shows the cursor in its place, and on that controller alone.
    fn cursor_step(&mut self) -> Option<Step> {
        if self.memory.next_stale(self.scanned).is_some() {
            return None;
        }
        let (style, address) = (self.settings.cursor, self.cursor_address());
        let wanted = match style {
            CursorStyle::Hidden => 0,
            _ => 2 * style as u8 + address / SECOND_CONTROLLER,
        };
        let showing = self.sent.cursor;
        let (style, controller) = if showing != 0 && (wanted == 0 || showing % 2 != wanted % 2) {
            self.sent.cursor = 0;
            (
                CursorStyle::Hidden,
                Controllers::at(showing % 2 * SECOND_CONTROLLER),
            )
        } else if wanted == 0 {
            return None;
        } else if self.sent.address != address {
            self.sent.address = address;
            return Some(self.set_address(address));
        } else if showing != wanted {
            self.sent.cursor = wanted;
            (style, Controllers::at(address))
        } else {
            return None;
        };
        Some(self.instruction(
            command::display_control(self.settings.display, style),
            controller,
        ))
    }

    /// Once text has passed the last cell, the cursor is shown at the bottom right.
    pub(super) fn visible_cursor(&self) -> (u8, u8) {
        let last = (
            self.geometry.columns().wrapping_sub(1),
            self.geometry.rows().wrapping_sub(1),
        );
        self.cursor().unwrap_or(last)
    }

    pub(super) fn cursor_address(&self) -> u8 {
        let (column, row) = self.visible_cursor();
        self.geometry.address(self.geometry.index(column, row))
    }

    pub fn cursor_controller(&self) -> Controllers {
        Controllers::at(self.cursor_address())
    }

    fn address_of(&self, column: u8, row: u8) -> Result<u8, OutOfRange> {
        let address = self.geometry.address(self.geometry.index(column, row));
        self.geometry
            .contains(column, row)
            .then_some(address)
            .ok_or(OutOfRange)
    }

    fn set_address(&self, address: u8) -> Step {
        self.instruction(
            command::SET_DDRAM_ADDRESS | address,
            Controllers::at(address),
        )
    }

    /// The step that a read of this cell starts with.
    pub fn seek_to_read(&self, column: u8, row: u8) -> Result<Step, OutOfRange> {
        Ok(self.set_address(self.address_of(column, row)?))
    }

    /// Starts a read of RAM, which the front carries out, and returns the wait after each byte.
    pub fn begin_read(&mut self) -> u32 {
        self.distrust();
        self.sent.address = UNKNOWN;
        self.waits.us(Wait::Data).into()
    }
}
