//! What the module's registers should hold.

use core::ops::Range;

use lcd_bus::Switch;

use crate::Module;
use crate::command::{self, Layer, Layers};

/// The module's settings, in the order in which they are sent.
#[derive(Clone, Copy)]
pub(super) enum Register {
    Layers,
    Mix,
    Display,
    Backlight,
}

/// The command that sets each [`Register`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Settings([u8; 4]);

impl Settings {
    pub const fn new(module: &Module) -> Self {
        Self([
            command::layers(Layers::all(Layer::One))[0],
            command::mix(Switch::Off)[0],
            module.display(Switch::On)[0],
            command::backlight(Switch::On)[0],
        ])
    }

    pub fn with(mut self, register: Register, [command]: [u8; 1]) -> Self {
        if let Some(slot) = self.0.get_mut(register as usize) {
            *slot = command;
        }
        self
    }

    pub fn with_layers(self, layers: Layers) -> Self {
        self.with(Register::Layers, command::layers(layers))
    }

    pub fn with_mix(self, state: Switch) -> Self {
        self.with(Register::Mix, command::mix(state))
    }

    pub fn command(self, register: Register) -> u8 {
        self.0.get(register as usize).copied().unwrap_or_default()
    }

    pub const fn layers(self) -> Layers {
        let [layers, ..] = self.0;
        Layers::from_command(layers)
    }

    pub fn has(self, register: Register, command: [u8; 1]) -> bool {
        [self.command(register)] == command
    }
}

/// Settings, and which of them go out in one transfer.
pub(super) struct Script {
    pub settings: Settings,
    registers: Range<u8>,
}

impl Script {
    pub fn new(settings: Settings, first: Register, last: Register) -> Self {
        Self {
            settings,
            registers: first as u8..last as u8 + 1,
        }
    }

    /// For settings that the module holds already.
    pub fn empty(settings: Settings) -> Self {
        Self {
            settings,
            registers: 0..0,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.registers.is_empty()
    }

    /// The command for every register, and which of them go out.
    pub fn commands(&self) -> ([u8; 4], Range<u8>) {
        (self.settings.0, self.registers.clone())
    }
}
