//! What a replay learns about the capture itself.

use std::time::Duration;

use crate::{Bus, PinMap, Wire};

/// What a replay learnt about the capture itself. The results are in the [`Sim`](crate::Sim).
///
/// The wording of its sentences may change between releases.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReplaySummary {
    /// The sample period that was allowed for.
    pub resolution: Duration,
    /// If a VCD file states no sample rate, a longer period that all changes keep to. It may be
    /// the analyser's: see [`Replay::with_sample_rate`](crate::Replay::with_sample_rate).
    pub likely_period: Option<Duration>,
    /// The unit that a CSV file's times were taken in, if it names none. The first of the
    /// `assumptions` then says so, and [`Replay::with_time_unit`](crate::Replay::with_time_unit) overrides it.
    pub guessed_time_unit: Option<Duration>,
    /// The wires that were played, each with the name of its signal.
    pub wires: Vec<(Wire, String)>,
    /// The wires that the capture lacks, and that were taken to rest.
    pub absent_wires: Vec<Wire>,
    /// Whether the file ends in the middle of a word. Everything before that was played.
    pub is_cut_off: bool,
    /// In a capture of SCL and SDA, the address at which the module was looked for.
    pub address: Option<u8>,
    /// In a capture of a backpack's own wires, the wiring that it was taken to have.
    pub pin_map: Option<PinMap>,
    /// What the capture does not show, and had to be assumed.
    pub assumptions: Vec<String>,
    /// What else is worth knowing, such as the other devices on an I2C bus.
    pub remarks: Vec<String>,
    /// The waits that only a typical part allows: see
    /// [`Replay::on_typical_part`](crate::Replay::on_typical_part).
    pub short_waits: Vec<String>,
    /// Another wiring, if the traffic makes clearly more sense on it.
    pub suggestion: Option<WiringSuggestion>,
}

impl ReplaySummary {
    pub(super) fn assume_time_unit(&mut self, unit: Duration) {
        let name = match unit.as_nanos() {
            1 => "nanoseconds",
            1_000 => "microseconds",
            _ => "seconds",
        };
        (self.assumptions).insert(
            0,
            format!("the times are in {name}, since the file names no unit"),
        );
        self.guessed_time_unit = Some(unit);
    }
}

/// A wiring on which a capture's traffic makes sense.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WiringSuggestion {
    /// The bus, which may be the one that was tried.
    pub bus: Bus,
    /// A whole new list for [`Replay::with_map`](crate::Replay::with_map), if one is needed.
    pub map: Option<String>,
    /// Another wiring of the backpack, if one is needed.
    pub pin_map: Option<PinMap>,
}

impl WiringSuggestion {
    pub(super) fn of_bus(bus: Bus) -> Self {
        Self {
            bus,
            map: None,
            pin_map: None,
        }
    }
}
