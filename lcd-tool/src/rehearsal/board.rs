//! A board whose pins, I2C bus and clock lead to a simulated module.

use std::{cell::RefCell, rc::Rc, time::Duration};

use anyhow::{Context, Result};
use embedded_hal::{
    delay::DelayNs,
    digital::PinState,
    i2c::{self, Error as _, ErrorKind, I2c, NoAcknowledgeSource, Operation},
};
use lcd_console::Line;
use lcd_rig::Cable;
use lcd_sim::{Bus, CharacterPanel, Panel, Sim, Uc1698uPanel, Wire};

use super::Rehearsal;
use crate::{console::complain, target::Module};

const I2C_HZ: u32 = 100_000;

/// Its clones are the same board.
#[derive(Clone)]
pub struct Board(Rc<RefCell<State>>);

struct State {
    options: Rehearsal,
    /// The last is the one that is plugged in.
    modules: Vec<Sim>,
    cable: Option<Cable>,
}

impl Board {
    pub fn new(options: Rehearsal) -> Result<Self> {
        options.check_glass()?;
        let (module, bus) = (options.module, options.bus);
        let mut state = State {
            options,
            modules: Vec::new(),
            cable: None,
        };
        // With both given it never changes, and `scan` finds it before any `use`.
        if let (Some(module), Some(bus)) = (module, bus) {
            state.plug_in(module.panel(), bus)?;
        }
        Ok(Self(Rc::new(RefCell::new(state))))
    }

    pub fn modules_used(&self) -> Vec<Sim> {
        self.0.borrow().modules.clone()
    }

    pub fn module(&self) -> Option<Sim> {
        self.0.borrow().modules.last().cloned()
    }

    fn with_cable<T>(&self, action: impl FnOnce(&mut Cable) -> T) -> Option<T> {
        self.0.borrow_mut().cable.as_mut().map(action)
    }
}

impl State {
    fn follow_use(&mut self, name: &str, bus: &str) -> Result<()> {
        let panel = match self.options.module {
            Some(module) => module.panel(),
            None => panel_named(name)?,
        };
        let bus = bus.parse().ok().filter(|bus| panel.buses().contains(bus));
        self.plug_in(panel, bus.unwrap_or(panel.default_bus()))
    }

    fn plug_in(&mut self, panel: Panel, bus: Bus) -> Result<()> {
        self.cable = None;
        let sim = Sim::new(self.options.applied_to(panel), bus)?;
        let faults = self.options.faults();
        let cable = Cable::new(&sim, &faults);
        for wire in faults.iter().flat_map(|fault| fault.wires()) {
            if !cable.has(wire) {
                complain(
                    "note",
                    format_args!("{bus} has no GPIO wire {wire}, so that fault is left out"),
                );
            }
        }
        self.cable = Some(cable);
        self.modules.push(sim);
        Ok(())
    }
}

/// The simulator's panel for a name in the console's `modules`.
fn panel_named(name: &str) -> Result<Panel> {
    let (name, supply) = name.split_once('-').unwrap_or((name, ""));
    let panel = match name {
        "uc1698u" => Uc1698uPanel::new(160, 160).into(),
        "hd44780" => CharacterPanel::hd44780(16, 2).into(),
        _ => Module::parse(name)
            .context("the simulator lacks that module")?
            .panel(),
    };
    Ok(match (panel, supply) {
        (Panel::Character(panel), "3v3") => panel.with_supply_mv(3_300).into(),
        (Panel::Character(panel), "5v") => panel.with_supply_mv(5_000).into(),
        _ => panel,
    })
}

/// Each pin has its wire's name, as the options give it.
fn wire(line: Line) -> Option<Wire> {
    Some(match line {
        Line::Data(number @ ..16) => Wire::ALL[usize::from(number)],
        Line::Data(_) => return None,
        Line::Cd => Wire::Cd,
        Line::Wr => Wire::Wr,
        Line::Rd => Wire::Rd,
        Line::E => Wire::E,
        Line::E2 => Wire::E2,
        Line::Rw => Wire::Rw,
        Line::Cs => Wire::Cs,
        Line::Rst => Wire::Rst,
        Line::Sck => Wire::Sck,
        Line::Scl => Wire::Scl,
        Line::Mosi | Line::Sda => Wire::Sda,
    })
}

impl lcd_console::Board for Board {
    const NAME: &'static str = "simulated";
    const TOLERATES_5V: bool = true;
    type StrobeDelay = Self;

    fn pin_name(&self, line: Line) -> Option<&'static str> {
        wire(line).map(Wire::name)
    }

    fn drive(&mut self, line: Line, level: PinState) {
        self.with_cable(|cable| wire(line).map(|wire| cable.set(wire, Some(level))));
    }

    fn float(&mut self, line: Line) {
        self.with_cable(|cable| wire(line).map(|wire| cable.set(wire, None)));
    }

    fn is_high(&mut self, line: Line) -> bool {
        self.with_cable(|cable| wire(line).is_some_and(|wire| cable.is_high(wire))) == Some(true)
    }

    fn strobe_delay(&self) -> Self {
        self.clone()
    }

    fn on_use(&mut self, module: &str, bus: &str) {
        let mut state = self.0.borrow_mut();
        if state.options.bus.is_none()
            && let Err(error) = state.follow_use(module, bus)
        {
            complain("note", format_args!("no module is plugged in: {error:#}"));
        }
    }
}

impl DelayNs for Board {
    fn delay_ns(&mut self, ns: u32) {
        if let Some(sim) = self.0.borrow().modules.last() {
            sim.wait(Duration::from_nanos(ns.into()));
        }
    }
}

impl i2c::ErrorType for Board {
    type Error = ErrorKind;
}

impl I2c for Board {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        let nobody = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);
        let sim = self.module().filter(lcd_rig::is_on_i2c).ok_or(nobody)?;
        (sim.i2c(I2C_HZ).transaction(address, operations)).map_err(|error| error.kind())
    }
}
