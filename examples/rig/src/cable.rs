//! The wires between an MCU's pins and a simulated module, with faults in them.

use embedded_hal::digital::PinState::{self, High, Low};
use embedded_hal::digital::{InputPin, OutputPin};
use lcd_sim::{Pin, Sim, Wire};

/// A mistake in the wiring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WireFault {
    /// The wire is not connected, and the module's end has drifted to this level.
    Open(Wire, PinState),
    /// The wire is shorted to ground or to the supply.
    Stuck(Wire, PinState),
    /// Each wire leads to the other's pin on the module.
    Swapped(Wire, Wire),
    /// The wires touch, and a low on either wins.
    Shorted(Wire, Wire),
}

impl WireFault {
    /// The wires that it affects: the same one twice, if it is only one.
    pub fn wires(self) -> [Wire; 2] {
        match self {
            Self::Open(wire, _) | Self::Stuck(wire, _) => [wire, wire],
            Self::Swapped(one, other) | Self::Shorted(one, other) => [one, other],
        }
        .map(usual_name)
    }
}

/// GPIO pins with pull-downs, each named after the wire that it is meant for.
///
/// A wire that the module does not have leads nowhere.
pub struct Cable {
    sim: Sim,
    faults: Vec<WireFault>,
    ends: Vec<End>,
}

/// One wire.
struct End {
    wire: Wire,
    /// At the module. It is taken when first moved, since the model takes a spare input for tied.
    pin: Option<Pin>,
    /// What the MCU drives on the pin that is meant for it.
    driven: Option<PinState>,
}

impl Cable {
    /// Connects to the module. One on I2C has no such wires.
    pub fn new(sim: &Sim, faults: &[WireFault]) -> Self {
        let wires = match sim.bus() {
            lcd_sim::Bus::Hc595 => vec![Wire::Cs, Wire::Sck, Wire::Sda],
            _ if is_on_i2c(sim) => Vec::new(),
            _ => sim.wires(),
        };
        let end = |wire| End {
            wire: usual_name(wire),
            pin: None,
            driven: None,
        };
        let mut cable = Self {
            sim: sim.clone(),
            faults: Vec::new(),
            ends: wires.into_iter().map(end).collect(),
        };
        cable.faults = (faults.iter().copied())
            .filter(|fault| fault.wires().iter().all(|&wire| cable.has(wire)))
            .collect();
        cable
    }

    /// Whether the module has a wire. A fault in any other is ignored.
    pub fn has(&self, wire: Wire) -> bool {
        self.index(usual_name(wire)).is_some()
    }

    /// Drives a pin, or with `None` makes it an input. A control line then keeps its level.
    pub fn set(&mut self, wire: Wire, level: Option<PinState>) {
        let wire = usual_name(wire);
        let Some(index) = self.index(wire) else {
            return;
        };
        let end = &mut self.ends[index];
        if std::mem::replace(&mut end.driven, level) == level {
            return;
        }
        // Wires that touch move as one, so the module must not learn which of them was driven.
        match self.shorted_to(wire) {
            Some(other) => {
                self.settle(wire.min(other));
                self.settle(wire.max(other));
            }
            None => self.settle(wire),
        }
    }

    /// Reads a pin that is an input.
    pub fn is_high(&mut self, wire: Wire) -> bool {
        let wire = usual_name(wire);
        let touching = self.shorted_to(wire);
        self.is_high_alone(wire) && touching.is_none_or(|other| self.is_high_alone(other))
    }

    fn is_high_alone(&mut self, wire: Wire) -> bool {
        match (self.fault_in(wire), self.driven(wire)) {
            (Some(WireFault::Stuck(_, level)), _) | (_, Some(level)) => level == High,
            (Some(WireFault::Open(..)), _) => false,
            _ => (self.pin(self.swapped(wire))).is_some_and(|pin| pin.is_high() == Ok(true)),
        }
    }

    /// Puts a wire's level on the pin that it leads to.
    fn settle(&mut self, wire: Wire) {
        let at_module = self.swapped(wire);
        let touching = self.shorted_to(wire).and_then(|other| self.driven(other));
        let level = match (self.fault_in(wire), self.driven(wire)) {
            (Some(WireFault::Open(_, level) | WireFault::Stuck(_, level)), _) => Some(level),
            _ if touching == Some(Low) => touching,
            (_, driven) => driven.or(touching),
        };
        let Some(pin) = self.pin(at_module) else {
            return;
        };
        match level {
            Some(level) if pin.set_state(level).is_ok() => pin.set_as_output(),
            _ => pin.set_as_input(),
        }
    }

    fn index(&self, wire: Wire) -> Option<usize> {
        self.ends.iter().position(|end| end.wire == wire)
    }

    fn driven(&self, wire: Wire) -> Option<PinState> {
        self.ends[self.index(wire)?].driven
    }

    fn pin(&mut self, wire: Wire) -> Option<&mut Pin> {
        let index = self.index(wire)?;
        Some((self.ends[index].pin).get_or_insert_with(|| self.sim.pin(wire)))
    }

    fn fault_in(&self, wire: Wire) -> Option<WireFault> {
        (self.faults.iter().copied()).find(|fault| fault.wires() == [wire, wire])
    }

    /// Where a wire leads, in either direction.
    fn swapped(&self, wire: Wire) -> Wire {
        let partner = self.partner(wire, |fault| matches!(fault, WireFault::Swapped(..)));
        partner.unwrap_or(wire)
    }

    fn shorted_to(&self, wire: Wire) -> Option<Wire> {
        self.partner(wire, |fault| matches!(fault, WireFault::Shorted(..)))
    }

    fn partner(&self, wire: Wire, is_wanted: fn(&WireFault) -> bool) -> Option<Wire> {
        let mut pairs = self.faults.iter().copied().filter(is_wanted);
        pairs.find_map(|fault| match fault.wires() {
            [one, other] | [other, one] if one == wire => Some(other),
            _ => None,
        })
    }
}

/// Whether the module is reached through [`Sim::i2c`].
pub fn is_on_i2c(sim: &Sim) -> bool {
    use lcd_sim::Bus::{I2c, Mcp23008, Mcp23017, Pcf8574};
    matches!(sim.bus(), Pcf8574 | Mcp23008 | Mcp23017 | I2c)
}

/// Two of the wires have two names.
fn usual_name(wire: Wire) -> Wire {
    match wire {
        Wire::Rs => Wire::Cd,
        Wire::Scl => Wire::Sck,
        _ => wire,
    }
}
