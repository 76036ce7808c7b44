//! Requests that change a setting.

use lcd_bus::Switch;

use super::{Address, Phase, Plan, Settings};
use crate::controller::Setting;
use crate::{Color, CursorStyle, Error, WiringError};

/// What is wrong with a setting or with the way that a driver was made.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Mistake {
    Wiring(WiringError),
    SettingRange,
}

impl<E> From<Mistake> for Error<E> {
    fn from(mistake: Mistake) -> Self {
        match mistake {
            Mistake::Wiring(error) => Self::Wiring(error),
            Mistake::SettingRange => Self::SettingRange,
        }
    }
}

impl Plan {
    /// The settings that hold, which are the old ones until the call that changes one has ended.
    pub const fn settings(&self) -> &Settings {
        if self.is_changing_settings {
            &self.previous
        } else {
            &self.wanted.settings
        }
    }

    /// Keeps a change that no call sends yet.
    pub fn keep_settings(&mut self) {
        self.is_changing_settings = false;
    }

    /// The settings, for a request that changes one.
    pub(super) fn change(&mut self) -> &mut Settings {
        self.restore_settings();
        (self.previous, self.is_changing_settings) = (self.wanted.settings, true);
        self.previous_cursor = None;
        &mut self.wanted.settings
    }

    /// Undoes the change of a call that did not end.
    pub(super) fn restore_settings(&mut self) {
        if core::mem::take(&mut self.is_changing_settings) {
            self.wanted.settings = self.previous;
            if let Some(cursor) = self.previous_cursor {
                (self.wanted.pen, self.wanted.scrolled) = cursor;
            }
            self.follow_font_table();
        }
    }

    fn follow_font_table(&mut self) {
        let table = self.wanted.settings.values.get(Setting::FontTable);
        if let Some(&rom) = self.font_tables.get(usize::from(table)) {
            self.wanted.glyphs.lookup.rom = rom;
        }
    }

    pub fn set_cursor_style(&mut self, style: CursorStyle) {
        self.send_cursor_style = Some(Self::send_cursor_style);
        self.change().cursor = style;
    }

    pub fn set_display(&mut self, display: Switch) {
        self.change().display = display;
        self.sent.needs_display = true;
    }

    pub fn set_backlight(&mut self, backlight: Switch) {
        self.change().backlight = backlight;
        self.sent.needs_backlight = true;
    }

    pub fn set_backlight_color(&mut self, color: Color) {
        self.change().color = color;
        self.sent.needs_backlight = true;
    }

    pub(super) fn backlight(&self) -> Color {
        match self.wanted.settings.backlight {
            Switch::On => self.wanted.settings.color,
            Switch::Off => Color::BLACK,
        }
    }

    pub fn setting(&self, setting: Setting) -> Option<u8> {
        let is_present = self.controller.highest.get(setting) != 0;
        is_present.then(|| self.settings().values.get(setting))
    }

    pub fn set(&mut self, setting: Setting, value: u8) -> Result<(), Mistake> {
        self.setting(setting)
            .ok_or(Mistake::Wiring(WiringError::NoSuchSetting))?;
        let has_no_rom =
            setting == Setting::FontTable && (1..=value.into()).contains(&self.font_tables.len());
        if value > self.controller.highest.get(setting) || has_no_rom {
            return Err(Mistake::SettingRange);
        }
        self.change().values.set(setting, value);
        self.follow_font_table();
        self.configure_again();
        Ok(())
    }

    pub(super) fn configure_again(&mut self) {
        let is_partway = (1..self.controller.configuration.len()).contains(&self.step_index);
        if self.phase == Phase::Configure && is_partway {
            // A slice stopped in the list, perhaps between an instruction and its parameter.
            self.repair();
        } else if self.phase >= Phase::Configure {
            // If the list has been run, its wait for a supply is over, or is the one that is under way.
            self.sent.is_powered |= self.phase > Phase::Configure || self.step_index != 0;
            (self.phase, self.step_index) = (Phase::Configure, 0);
            // The list is free to move the address counter and to switch the display off.
            (self.sent.address, self.sent.needs_display) = (Address::Unknown, true);
        }
    }
}
