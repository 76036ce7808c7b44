//! What the controller should hold, and what it is known to hold.

use lcd_bus::Switch;
use lcd_frame::driver::Destination;
use lcd_plan::{Health, Recovery};

use super::areas::Layout;
use super::registers::Registers;
use super::settings::Settings;
use super::stages::{INRUSH_US, REGISTERS};
use crate::Module;
use crate::command::Shades;

#[derive(Debug)]
pub(crate) struct State {
    pub module: Module,
    pub(super) layout: Layout,
    /// What the registers should hold.
    pub wanted: Wanted,
    pub sent: Sent,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Wanted {
    pub settings: Settings,
    pub(super) registers: Registers,
}

impl Wanted {
    pub(super) const fn new(settings: Settings, module: &Module) -> Self {
        Self {
            settings,
            registers: Registers::new(&settings, module),
        }
    }
}

/// What the controller is known to hold.
#[derive(Debug)]
pub(crate) struct Sent {
    pub recovery: Recovery,
    /// The fields of the last display enable that a call completed with. A repair sends them again.
    pub(super) display: Switch,
    pub(super) shades: Shades,
    /// Whether the reset pin is low, so that the wait that is owed is its pulse.
    pub(super) is_in_reset: bool,
    pub(super) ram: Destination,
}

impl Sent {
    const COLD: Self = Self {
        recovery: Recovery::cold(),
        display: Switch::On,
        shades: Shades::OnOff,
        is_in_reset: false,
        ram: Destination::new(),
    };
}

impl State {
    pub const fn new(module: Module) -> Self {
        Self {
            layout: Layout::new(&module),
            wanted: Wanted::new(Settings::new(&module), &module),
            module,
            sent: Sent::COLD,
        }
    }

    pub fn assume_init(&mut self) {
        let sent = &mut self.sent;
        sent.recovery.reset(Health::Ready);
        (sent.display, sent.recovery.owed_wait_us) = (Switch::On, 0);
        sent.ram.set_blank();
    }

    /// Takes the controller to be running, with anything in its registers and RAM.
    pub fn resume(&mut self) {
        let recovery = &mut self.sent.recovery;
        if recovery.health == Health::Cold {
            // Another program may have started the pump a moment ago.
            (recovery.health, recovery.owed_wait_us) = (Health::Stale, INRUSH_US);
        }
        recovery.reset(recovery.health.min(Health::Stale));
        self.sent.ram.set_unknown();
    }

    /// Makes the next slices send every register and every row, unless they are doing so already.
    pub fn start_refresh(&mut self) {
        let sent = &mut self.sent;
        if sent.recovery.start_refresh(REGISTERS, self.module.height()) {
            sent.ram.set_unknown();
        }
    }

    /// Returns the health with which to run `LEAVE_RESET`.
    pub fn begin_leaving_reset(&mut self) -> Health {
        let sent = &mut self.sent;
        if sent.recovery.health == Health::Cold && !sent.is_in_reset {
            // A longer wait follows.
            sent.recovery.owed_wait_us = 0;
        }
        sent.recovery.health
    }

    /// A power-down that is cut short may or may not have reset the controller.
    pub fn begin_power_down(&mut self) {
        let recovery = &mut self.sent.recovery;
        recovery.reset(recovery.health.min(Health::Unknown));
    }

    /// The next call starts with an init, and so with the display on.
    pub fn finish_power_down(&mut self) {
        self.sent.recovery.reset(Health::Cold);
        self.sent.display = Switch::On;
    }
}
