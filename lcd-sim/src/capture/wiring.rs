//! Chooses the wires that a replay goes by: the LCD's, or those of its backpack.

use super::ReplayError;
use super::names::{Found, Matcher, is_default_name};
use super::sample::Probe;
use crate::{Bus, Panel, Sim, Wire, WiringSuggestion};

/// Where the probes were.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Connector,
    I2c,
    ShiftRegister,
}

/// The wires at one side.
pub(super) struct Place {
    pub side: Side,
    pub wires: Vec<Wire>,
}

impl Place {
    /// The places at which a module can be captured on a bus, the LCD's connector first.
    pub fn all(panel: Panel, bus: Bus) -> Vec<Self> {
        let Ok(sim) = Sim::new(panel, bus) else {
            return Vec::new();
        };
        let place = |side, wires| Self { side, wires };
        let mut places = Vec::new();
        if bus != Bus::I2c {
            places.push(place(Side::Connector, sim.wires()));
        }
        if bus.is_i2c() {
            places.push(place(Side::I2c, vec![Wire::Scl, Wire::Sda]));
        } else if bus == Bus::Hc595 {
            places.push(place(
                Side::ShiftRegister,
                vec![Wire::Sck, Wire::Sda, Wire::Cs],
            ));
        }
        places
    }

    fn has(&self, wire: Wire) -> bool {
        self.wires.iter().any(|own| own.mask() == wire.mask())
    }

    fn needs(&self, wire: Wire) -> bool {
        !wire.is_optional() || self.side == Side::ShiftRegister
    }

    fn is_complete(&self, found: &Found) -> bool {
        let is_missing = |&wire: &Wire| self.needs(wire) && found.probe(wire).is_none();
        !self.wires.iter().any(is_missing)
    }
}

/// The wires of a capture, as a replay will take them.
pub(super) struct Wiring {
    pub side: Side,
    /// The wires that are played, each with its signal's name.
    pub used: Vec<(Wire, String)>,
    /// The wires that the capture lacks, and that may be tied.
    pub absent: Vec<Wire>,
    /// Every wire that was found, whether or not this bus has it.
    pub wires: Vec<Probe>,
    /// The file's first channels.
    pub channels: Vec<Probe>,
    /// The other buses whose wires the capture has, each with the mask of those wires.
    pub other_buses: Vec<(Bus, u32)>,
}

/// A matcher for the wires of every bus that the module has, so that a wrong bus can be noticed.
pub(super) fn matcher(
    sim: &Sim,
    map: &[(Wire, String)],
    vector: Option<&str>,
) -> Result<Matcher, ReplayError> {
    let (panel, bus) = (sim.panel(), sim.bus());
    let places = Place::all(panel, bus);
    let is_on = |places: &[Place], wire| places.iter().any(|place| place.has(wire));
    let mut wires: Vec<_> = places
        .iter()
        .flat_map(|place| place.wires.clone())
        .collect();
    if let Some((stray, _)) = map.iter().find(|(wire, _)| !is_on(&places, *wire)) {
        let names: Vec<_> = wires.iter().map(|wire| wire.name()).collect();
        let other = (panel.buses().iter()).find(|&&bus| is_on(&Place::all(panel, bus), *stray));
        return Err(ReplayError::Map(format!(
            "this bus has no wire {stray}: use one of {}{}",
            names.join(", "),
            other.map_or(String::new(), |bus| format!(", or the bus {bus}")),
        )));
    }
    for &wire in Wire::ALL {
        if wires.iter().all(|known| known.mask() != wire.mask()) {
            wires.push(wire);
        }
    }
    let is_four_bit = bus.data_mask() == Bus::M6800x4.data_mask();
    Ok(Matcher::new(&wires, map, vector, is_four_bit))
}

impl Wiring {
    /// The error, if wires are missing, has a suggestion only if their names make one plain.
    pub fn choose(sim: &Sim, found: &Found) -> Result<Self, ReplayError> {
        let (panel, bus) = (sim.panel(), sim.bus());
        let other_buses =
            (panel.buses().iter().filter(|&&other| other != bus)).filter_map(|&bus| {
                let mut places = Place::all(panel, bus).into_iter();
                let place = places.find(|place| place.is_complete(found))?;
                Some((
                    bus,
                    place.wires.iter().fold(0, |all, wire| all | wire.mask()),
                ))
            });
        let other_buses: Vec<_> = other_buses.collect();

        // What the user mapped counts most, and of two complete sides the LCD's is taken.
        let merit = |place: &Place| {
            let count = |test: &dyn Fn(Wire) -> bool| {
                place.wires.iter().filter(|&&wire| test(wire)).count()
            };
            let is_named = |wire| {
                found
                    .probe(wire)
                    .is_some_and(|one| !is_default_name(&one.name))
            };
            let is_complete = place.is_complete(found);
            let is_connector = place.side == Side::Connector;
            let mapped = count(&|wire| found.mapped_to(wire).is_some());
            (
                mapped,
                is_complete,
                is_complete && is_connector,
                count(&is_named),
            )
        };
        let place = (Place::all(panel, bus).into_iter().max_by_key(merit))
            .ok_or_else(|| ReplayError::Map(format!("{panel} has no wires on {bus}")))?;

        let (mut used, mut absent, mut missing) = (Vec::new(), Vec::new(), Vec::new());
        for &wire in &place.wires {
            match (found.probe(wire), found.mapped_to(wire)) {
                (Some(probe), _) => used.push((wire, probe.name.clone())),
                (None, None) if !place.needs(wire) => absent.push(wire),
                (None, name) => missing.push((wire, name)),
            }
        }
        if !missing.is_empty() {
            let is_misnamed = missing.iter().any(|(_, name)| name.is_some());
            // SPI's clock and data would pass for I2C's.
            let is_named = |wire, name| {
                (found.probe(wire)).is_some_and(|probe| probe.name.to_lowercase().ends_with(name))
            };
            let has_select = found.probe(Wire::Cs).is_some();
            let is_spi = !is_named(Wire::Sck, "scl") && (has_select || !is_named(Wire::Sda, "sda"));
            let other = other_buses
                .iter()
                .find(|(bus, _)| !(is_spi && bus.is_i2c()));
            return Err(ReplayError::MissingWires {
                missing,
                found: found.names.clone(),
                suggestion: (other.filter(|_| !is_misnamed))
                    .map(|&(bus, _)| WiringSuggestion::of_bus(bus)),
            });
        }
        let wires = found.probes().map(|(wire, probe)| Probe {
            is_needed: place.has(wire),
            ..probe.clone()
        });
        Ok(Self {
            side: place.side,
            used,
            absent,
            wires: wires.collect(),
            channels: found.channels.clone(),
            other_buses,
        })
    }

    pub fn has(&self, wire: Wire) -> bool {
        self.wires
            .iter()
            .any(|probe| probe.mask == wire.mask().into())
    }

    pub fn used_mask(&self) -> u32 {
        self.used.iter().fold(0, |all, (wire, _)| all | wire.mask())
    }

    /// Whether the strobe is on a channel that still has the name the analyser gave it.
    pub fn has_default_names(&self) -> bool {
        (self.used.iter()).any(|(wire, name)| *wire == Wire::E && is_default_name(name))
    }
}
