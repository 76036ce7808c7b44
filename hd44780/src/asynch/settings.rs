//! Settings that are stated before the first I/O, and read back.

use embedded_hal_async::delay::DelayNs;

use super::Hd44780Async;
use crate::plan::Mistake;
use crate::wiring::AsyncWiring;
use crate::{Color, CursorStyle, EntryMode, Setting, Switch};

/// Settings to start with, as for [`Hd44780`](crate::Hd44780#settings-to-start-with).
impl<W: AsyncWiring, D: DelayNs> Hd44780Async<W, D> {
    /// Starts as [`set_backlight`](Self::set_backlight) would leave it.
    #[must_use]
    pub fn with_backlight(mut self, state: Switch) -> Self {
        self.plan().set_backlight(state);
        let checked = self.wiring.capabilities().check_backlight(Color::WHITE);
        self.keep(checked.map_err(Mistake::Wiring))
    }

    /// Starts as [`set_backlight_color`](Self::set_backlight_color) would leave it.
    #[must_use]
    pub fn with_backlight_color(mut self, color: Color) -> Self {
        self.plan().set_backlight_color(color);
        let checked = self.wiring.capabilities().check_backlight(color);
        self.keep(checked.map_err(Mistake::Wiring))
    }

    /// Starts as [`set_display`](Self::set_display) would leave it.
    #[must_use]
    pub fn with_display(mut self, state: Switch) -> Self {
        self.plan().set_display(state);
        self.keep(Ok(()))
    }

    /// Starts as [`set_cursor_style`](Self::set_cursor_style) would leave it.
    #[must_use]
    pub fn with_cursor_style(mut self, style: CursorStyle) -> Self {
        self.plan().set_cursor_style(style);
        self.keep(Ok(()))
    }

    /// Starts as [`set_entry_mode`](Self::set_entry_mode) would leave it.
    #[must_use]
    pub fn with_entry_mode(mut self, mode: EntryMode) -> Self {
        self.plan().set_entry_mode(mode);
        self.keep(Ok(()))
    }

    /// Starts as [`set`](Self::set) would leave it.
    #[must_use]
    pub fn with_setting(mut self, setting: Setting, value: u8) -> Self {
        let checked = self.plan().set(setting, value);
        self.keep(checked)
    }

    fn keep(mut self, checked: Result<(), Mistake>) -> Self {
        self.plan.keep_settings();
        self.mistake = self.mistake.or(checked.err());
        self
    }
}

/// The settings, as the driver remembers them. One whose call failed has its old value.
impl<W, D> Hd44780Async<W, D> {
    /// Whether the backlight is on.
    pub const fn backlight(&self) -> Switch {
        self.plan.settings().backlight
    }

    /// What the backlight shows while it is on.
    pub const fn backlight_color(&self) -> Color {
        self.plan.settings().color
    }

    /// Whether the text is shown.
    pub const fn display(&self) -> Switch {
        self.plan.settings().display
    }

    /// How the cursor looks.
    pub const fn cursor_style(&self) -> CursorStyle {
        self.plan.settings().cursor
    }

    /// Which way text runs, and whether it scrolls the display.
    pub const fn entry_mode(&self) -> EntryMode {
        self.plan.settings().entry
    }

    /// The value of one of the controller's extra settings, or `None` if it lacks that one.
    pub fn setting(&self, setting: Setting) -> Option<u8> {
        self.plan.setting(setting)
    }
}
