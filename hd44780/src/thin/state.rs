//! The thin driver without its I/O.

use core::mem::take;

use lcd_bus::Switch;

use super::ConstModule;
use super::codes::Codes;
use super::cursor::Cursor;
use crate::command::{self, SET_CGRAM_ADDRESS, SET_DDRAM_ADDRESS, Width};
use crate::controller::{Action, Controller, Effect, Values};
use crate::step::{Enable, Kind, OneStep, Timed};
use crate::wiring::Capabilities;
use crate::{Color, CursorStyle, EntryMode, Error, Profile, Rom, Setting, WiringError};

#[derive(Debug)]
pub(super) struct State<M> {
    /// Whether the last step ended well. Only `init` sends any otherwise.
    pub is_ready: bool,
    /// Whether the wiring might fail because its supply, which came on with the MCU's, is still rising.
    awaits_supply: bool,
    wiring_error: Option<WiringError>,

    pub cursor: Cursor<M>,
    display: Switch,
    style: CursorStyle,
    pub backlight: Switch,
    pub color: Color,
    values: Values,

    needs_address: bool,
    needs_display: bool,
    /// Of two controllers, the only one that may be showing a cursor.
    cursor_on: Option<Enable>,
    /// The controllers that steps go to.
    selected: Enable,
}

impl<M: ConstModule> State<M> {
    const CONTROLLER: &Controller = M::MODULE.controller();
    const PROFILE: Profile = M::MODULE.profile();
    const FONT_TABLES: &[Rom] = M::MODULE.font_tables;
    const IS_DUAL: bool = M::MODULE.geometry().controllers() == 2;
    const ENABLES: Enable = match Self::IS_DUAL {
        true => Enable::Both,
        false => Enable::First,
    };
    /// The controller's power-up time. It follows the wiring's set-up, since a backpack answers long before
    /// its controller does. It also has to cover a Clear that a reset of the MCU cut short.
    pub const POWER_UP_US: u32 = {
        let (us, slow_us) = (
            Self::CONTROLLER.power_up_ms as u32 * 1000,
            Self::PROFILE.slow_us() as u32,
        );
        if us > slow_us { us } else { slow_us }
    };
    pub const MARGIN_US: u32 = Self::PROFILE.margin_us() as u32;
    pub const BACKLIGHT: Timed = Timed::new(Kind::Backlight, 0, Self::PROFILE.instruction_us());
    /// What `init` sends after the controller's own lists.
    pub const BLANK: &[Timed] = &[
        Self::instruction(command::display_control(Switch::Off, CursorStyle::Hidden)),
        Timed::new(
            Kind::Instruction,
            command::clear(),
            Self::PROFILE.clear_us(),
        ),
        Self::instruction(command::entry_mode(EntryMode::LeftToRight)),
    ];
    pub const CONFIGURATION: &[Action] = Self::CONTROLLER.configuration;

    pub fn new(wiring: Capabilities) -> Self {
        Self {
            is_ready: false,
            awaits_supply: wiring.is_acknowledged,
            wiring_error: wiring.error_with(&M::MODULE),
            cursor: Cursor::new(0, 0, true),
            display: Switch::On,
            style: CursorStyle::Hidden,
            backlight: Switch::On,
            color: Color::WHITE,
            values: Self::CONTROLLER.initial,
            needs_address: false,
            needs_display: false,
            cursor_on: None,
            selected: Self::ENABLES,
        }
    }

    /// Makes `init` fail, if the wiring has no backlight to switch.
    pub fn state_backlight(&mut self, backlight: Switch, wiring: Capabilities) {
        self.backlight = backlight;
        self.wiring_error = (self.wiring_error).or(wiring.check_backlight(Color::WHITE).err());
    }

    pub const fn check_ready<E>(&self) -> Result<(), Error<E>> {
        match self.is_ready {
            true => Ok(()),
            false => Err(Error::NeedsInit),
        }
    }

    /// Begins an `init`, and says whether to wait for the supply. Only the first does, so that trying again
    /// for a backpack that is absent takes no time.
    pub fn begin_init(&mut self) -> Result<bool, WiringError> {
        self.wiring_error.map_or(Ok(()), Err)?;
        self.move_to(0, 0);
        self.leave_cursor();
        self.resend_display();
        Ok(take(&mut self.awaits_supply))
    }

    pub const fn set_up(part: u8) -> Timed {
        Timed::new(Kind::SetUp, part, 0)
    }

    pub const fn wake_up(width: Width) -> &'static [Action] {
        Self::CONTROLLER.wake_up(width)
    }

    pub fn effect(&self, action: Action, width: Width) -> Effect {
        let values = self.values();
        let function_set = |width| {
            command::function_set(width, const { M::MODULE.geometry().lines() })
                | Self::CONTROLLER.extra_function_bits(values)
        };
        let strobe_bits = match width {
            // They are in the low half, which four data lines do not carry.
            Width::Four => 0,
            // Four bits is the width without a bit of its own.
            Width::Eight => function_set(Width::Four),
        };
        action.effect(function_set(width), strobe_bits, values, &Self::PROFILE)
    }

    /// Most controllers have no settings, and then need no code for them.
    const fn values(&self) -> &Values {
        match const { Self::CONTROLLER.highest.are_zero() } {
            true => &Values::ZERO,
            false => &self.values,
        }
    }

    pub fn setting(&self, setting: Setting) -> Option<u8> {
        (Self::CONTROLLER.highest.get(setting) != 0).then(|| self.values.get(setting))
    }

    /// The configuration has to be sent next.
    pub fn set<E>(&mut self, setting: Setting, value: u8) -> Result<(), Error<E>> {
        self.setting(setting).ok_or(WiringError::NoSuchSetting)?;
        let has_no_rom =
            setting == Setting::FontTable && (1..=value.into()).contains(&Self::FONT_TABLES.len());
        if value > Self::CONTROLLER.highest.get(setting) || has_no_rom {
            return Err(Error::SettingRange);
        }
        self.values.set(setting, value);
        // The list is free to move the address counter and to switch the display off.
        self.leave_cursor();
        self.resend_display();
        Ok(())
    }

    pub fn rom(&self) -> Rom {
        let table = self.values().get(Setting::FontTable);
        match Self::FONT_TABLES.get(usize::from(table)) {
            Some(&rom) => rom,
            None => const { M::MODULE.rom() },
        }
    }

    pub const fn set_display(&mut self, display: Switch) {
        self.display = display;
        self.resend_display();
    }

    pub const fn set_cursor_style(&mut self, style: CursorStyle) {
        self.style = style;
        self.resend_display();
    }

    const fn resend_display(&mut self) {
        (self.needs_display, self.cursor_on) = (true, None);
    }

    /// Adds what the wiring has to know besides.
    pub fn complete(&self, Timed { kind, byte, us }: Timed) -> OneStep {
        OneStep {
            kind,
            byte,
            enable: match Self::IS_DUAL {
                true => self.selected,
                false => Enable::First,
            },
            backlight: match self.backlight {
                Switch::On => self.color,
                Switch::Off => Color::BLACK,
            },
            us: u32::from(us) + Self::MARGIN_US,
        }
    }

    pub const fn instruction(byte: u8) -> Timed {
        Timed::new(Kind::Instruction, byte, Self::PROFILE.instruction_us())
    }

    /// Sends what follows to every controller. It may move their address counters anywhere.
    pub const fn leave_cursor(&mut self) {
        (self.selected, self.needs_address) = (Self::ENABLES, true);
    }

    /// An instruction for every controller, which may be as slow as Clear.
    pub const fn slow_instruction(&mut self, byte: u8) -> Timed {
        self.leave_cursor();
        Timed::new(Kind::Instruction, byte, Self::PROFILE.clear_us())
    }

    pub fn point_at_glyph(&mut self, slot: u8) -> Timed {
        self.leave_cursor();
        Self::instruction(SET_CGRAM_ADDRESS | Codes::<M>::of_slot(slot) << 3)
    }

    /// Data that takes the address counter away from the cursor.
    pub fn raw_data(&mut self, byte: u8) -> Timed {
        self.needs_address = true;
        Self::data(byte)
    }

    const fn data(byte: u8) -> Timed {
        Timed::new(Kind::Data, byte, Self::PROFILE.data_us())
    }

    pub const fn move_to(&mut self, column: u8, row: u8) {
        (self.cursor.column, self.cursor.row) = (column, row);
        self.needs_address = true;
    }

    /// The step that writes a character at the cursor, if it shows. Nothing may be [owed](Self::owed).
    pub fn write(&mut self, character: char) -> Option<Timed> {
        if self.cursor.follow(character) {
            self.needs_address = true;
            return None;
        }
        self.put(Codes::<M>::of(character, self.rom())?)
    }

    /// The same for a code.
    pub fn put(&mut self, code: u8) -> Option<Timed> {
        self.cursor.take_cell()?;
        self.needs_address = self.cursor.has_jumped();
        Some(Self::data(code))
    }

    /// The next step that brings the controller's display and cursor in line with ours.
    pub fn owed(&mut self) -> Option<Timed> {
        if Self::IS_DUAL {
            let holder = Enable::of(self.cursor.address());
            if self.cursor_on.replace(holder) != Some(holder) {
                (self.selected, self.needs_display) = (Enable::Both, true);
                let hidden = command::display_control(self.display, CursorStyle::Hidden);
                return Some(Self::instruction(hidden));
            }
            self.selected = holder;
        }
        let byte = if take(&mut self.needs_address) {
            SET_DDRAM_ADDRESS | self.cursor.address()
        } else if take(&mut self.needs_display) {
            command::display_control(self.display, self.style)
        } else {
            return None;
        };
        Some(Self::instruction(byte))
    }
}
