//! Captures: writing the simulator's wires as VCD, and replaying the files of logic analysers.
//!
//! A replay runs one way. A `format` reads the file into samples, whose wires are found by
//! `names` and chosen by `wiring`. A backpack's own wires go through `decode`. The `player` holds
//! the first events back, `start` weighs the `evidence` in them, and all go to the [`Feed`].
//!
//! [`Feed`]: crate::Feed

mod error;
mod evidence;
mod format;
mod i2c_log;
mod names;
mod player;
mod record;
mod restart;
mod sample;
mod start;
mod summary;
mod wiring;

use std::io::{Read, Seek};
use std::time::Duration;

pub use error::ReplayError;
use format::{Recording, Request, TimeColumn};
use names::Found;
use player::{Head, Player};
pub use record::VcdRecording;
pub use summary::{ReplaySummary, WiringSuggestion};
use wiring::Wiring;

use crate::wire::DATA;
use crate::{Panel, Sim, Wire};

/// The comment by which a replay knows the simulator's own files.
const EXACT_MARK: &str = "lcd-sim: from power-on, with the changes at one time in their true order";

/// Plays a logic analyser's capture into a [`Sim`], in constant memory.
///
/// # Files
///
/// The format is told by the content:
///
/// - VCD, with any timescale, vectors, `x` and `z`, and a header of at most 64 MiB.
/// - sigrok's `.sr`, which may unpack to at most 4 GiB.
/// - CSV as Saleae, Kingst, DSView and sigrok write it, also once a spreadsheet has saved it.
///   Times count from the first row. Their unit is read from the header, in the usual languages;
///   failing that, it is [guessed](ReplaySummary::guessed_time_unit).
///
/// # Wires
///
/// - Wires are found by name, in any scope and letter case, ignoring punctuation and a leading
///   `lcd`. `rs`, `a0` and `dc` are `cd`; `db3`, `data3` and bit 3 of a vector `d` are `d3`.
/// - CS, RD, R/W and RST may be absent: they then rest, with the chip selected.
/// - A backpack may be captured at the LCD's wires or at its own: `scl` and `sda`, or `sck`, `sda`
///   and `cs` for a 74HC595. Its I2C address is found from the traffic.
/// - If a character module's traffic only makes sense on another bus or other channels, that
///   breaks [`Rule::Wiring`](crate::Rule::Wiring), and the summary has a [`WiringSuggestion`].
///
/// # What is blamed
///
/// - A time is only blamed if it is short by a whole sample period. That comes from the file or
///   from [`Replay::with_sample_rate`]. Failing that, it is a VCD file's timescale, or the longest
///   period that a CSV file's changes keep to.
/// - A character module's busy flag, where the capture shows it low, is believed.
/// - A character module's capture may begin anywhere: on stray strobes, inside a strobe or a byte,
///   or long after the initialisation. The strobes that follow decide which, and
///   [`ReplaySummary::assumptions`] says so. Without an initialisation, the module is taken as
///   initialised and blank, with a warning.
/// - If the MCU is reset during a capture, the strobes of its floating pins are passed over, as
///   long as the datasheet's initialisation follows.
/// - A graphic module's settings cannot be guessed, so its capture must hold the initialisation.
///
/// ```
/// use lcd_sim::{Bus, Panel, Replay, Rule, Sim};
///
/// let capture = "$timescale 1 ns $end
///     $var wire 1 r CH0 $end  $var wire 1 e CH1 $end  $var wire 4 d DB [7:4] $end
///     $enddefinitions $end
///     #0 0r 0e b0011 d  #1000 1e  #1090 0e";
///
/// let sim = Sim::new(Panel::AMC2002FR, Bus::M6800x4)?;
/// Replay::new().with_map("rs=CH0,e=CH1")?.run(&sim, capture.as_bytes())?;
/// assert_eq!(sim.violations().rules(), [Rule::PulseWidth]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Replay {
    map: Vec<(Wire, String)>,
    /// The signal that all the data lines are mapped to.
    data_vector: Option<String>,
    address: Option<u8>,
    sample_rate_hz: Option<u64>,
    time_unit: Option<Duration>,
    from_power_on: bool,
    typical_part: bool,
}

impl Replay {
    /// A replay that finds every wire by its usual names.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes `wire` from the signal `name`, such as `D0`, `bus[3]` or `top.lcd.strobe`.
    #[must_use]
    pub fn with_wire(mut self, wire: Wire, name: impl Into<String>) -> Self {
        self.map.push((wire, name.into()));
        self
    }

    /// Like [`Replay::with_wire`], for a list such as `rs=D0,e=D1`.
    ///
    /// `d=NAME` maps all the data lines, to a vector or to channels `NAME0`, `NAME1` and so on.
    ///
    /// # Errors
    ///
    /// If an entry is not `WIRE=NAME`, if its wire is unknown or was mapped before, or if it
    /// gives one signal to two wires that cannot share one.
    pub fn with_map(mut self, list: &str) -> Result<Self, ReplayError> {
        for entry in list
            .split(',')
            .map(str::trim)
            .filter(|entry| !entry.is_empty())
        {
            let pair = entry
                .split_once('=')
                .map(|(wire, name)| (wire.trim(), name.trim()));
            let Some((wire, name)) = pair.filter(|(_, name)| !name.is_empty()) else {
                return Err(ReplayError::Map(format!(
                    "write {entry:?} as WIRE=NAME, such as e=D1"
                )));
            };
            if names::is_data_bus(wire) {
                if self.data_vector.replace(name.to_owned()).is_some() {
                    return Err(ReplayError::Map("d is mapped twice: keep one".to_owned()));
                }
                continue;
            }
            let wire = (names::usual_wire(wire).map_or_else(|| wire.parse::<Wire>(), Ok))
                .map_err(|error| ReplayError::Map(error.to_string()))?;
            if self
                .map
                .iter()
                .any(|(mapped, _)| mapped.mask() == wire.mask())
            {
                return Err(ReplayError::Map(format!(
                    "{wire} is mapped twice: keep one"
                )));
            }
            let clashes =
                |(other, taken): &&(Wire, String)| taken == name && !can_share(wire, *other);
            if let Some((other, _)) = self.map.iter().find(clashes) {
                return Err(ReplayError::Map(format!(
                    "{other} and {wire} are both mapped to {name}: give each its own signal"
                )));
            }
            self = self.with_wire(wire, name);
        }
        Ok(self)
    }

    /// The module's 7-bit I2C address, in place of the one that the traffic points to.
    #[must_use]
    pub fn with_address(self, address: u8) -> Self {
        Self {
            address: Some(address),
            ..self
        }
    }

    /// The analyser's sample rate, for a file that does not state it. Zero means unknown.
    #[must_use]
    pub fn with_sample_rate(self, hz: u64) -> Self {
        Self {
            sample_rate_hz: Some(hz).filter(|&hz| hz > 0),
            ..self
        }
    }

    /// What a CSV file's times count, in place of what its header says. Zero means unknown.
    ///
    /// A time that has a unit of its own, such as `1.5 ms`, keeps that.
    #[must_use]
    pub fn with_time_unit(self, unit: Duration) -> Self {
        Self {
            time_unit: Some(unit).filter(|unit| !unit.is_zero()),
            ..self
        }
    }

    /// Says that time zero is the moment of power-on, so that the power-on wait is checked.
    ///
    /// Files from [`Sim::record_vcd`] say so themselves.
    #[must_use]
    pub fn from_power_on(self) -> Self {
        Self {
            from_power_on: true,
            ..self
        }
    }

    /// Shows what a typical character module shows, in place of the slowest one.
    ///
    /// A write that comes after the typical execution time, but before the worst case, is then
    /// carried out and told of in [`ReplaySummary::short_waits`]. DDRAM address 28 is taken as 40.
    /// Both are still violations, except on a [plain module](crate::CharacterPanel::hd44780).
    #[must_use]
    pub fn on_typical_part(self) -> Self {
        Self {
            typical_part: true,
            ..self
        }
    }

    /// Plays `capture` into a fresh `sim`. It needs no buffering; wrap it to follow the progress.
    ///
    /// A large `.sr` archive is copied to a temporary file first, which
    /// [`run_seekable`](Self::run_seekable) avoids.
    ///
    /// # Errors
    ///
    /// If the capture cannot be read, is in no known format, lacks a wire or is damaged before its
    /// last word. What came before any damage has been played.
    pub fn run(&self, sim: &Sim, capture: impl Read) -> Result<ReplaySummary, ReplayError> {
        self.open_and_play(sim, |request| format::open(capture, request))
    }

    /// Like [`run`](Self::run), for a source that can seek, such as a file.
    ///
    /// # Errors
    ///
    /// As for [`run`](Self::run).
    pub fn run_seekable(
        &self,
        sim: &Sim,
        capture: impl Read + Seek,
    ) -> Result<ReplaySummary, ReplayError> {
        self.open_and_play(sim, |request| format::open_seekable(capture, request))
    }

    fn open_and_play<'a>(
        &self,
        sim: &Sim,
        open: impl FnOnce(Request) -> format::Opened<'a>,
    ) -> Result<ReplaySummary, ReplayError> {
        let mut matcher = wiring::matcher(sim, &self.map, self.data_vector.as_deref())?;
        let mut recording = open(Request {
            sample_rate_hz: self.sample_rate_hz.map(|hz| hz as f64),
            time_unit: self.time_unit,
            declare: &mut |signal| matcher.offer(signal),
        })?;
        let found = matcher.finish();
        let wiring = Wiring::choose(sim, &found)
            .map_err(|error| with_guessed_map(error, sim, &found, &mut *recording))?;

        let mut player = Player::new(self, sim, &wiring, recording.clock());
        let probes = [&wiring.wires[..], &wiring.channels].concat();
        let ending = recording.play(&probes, &mut player);
        let mut summary = player.finish(ending.as_ref().ok());
        match recording.time_column() {
            TimeColumn::Guessed(unit) => summary.assume_time_unit(unit),
            TimeColumn::None if self.time_unit.is_some() => {
                let remark =
                    "the time unit is not used, since this is no table with a column of times";
                summary.remarks.push(remark.to_owned());
            }
            _ => {}
        }
        ending.map(|_| summary)
    }
}

/// Where the names do not tell the wires, the traffic may.
fn with_guessed_map(
    mut error: ReplayError,
    sim: &Sim,
    found: &Found,
    recording: &mut dyn Recording,
) -> ReplayError {
    if let (ReplayError::MissingWires { suggestion, .. }, Panel::Character(_)) =
        (&mut error, sim.panel())
        && suggestion.is_none()
    {
        // What came before any damage is enough to go by.
        let mut head = Head::default();
        _ = recording.play(&found.channels, &mut head);
        *suggestion = evidence::guess_map(&head.0, &found.channels, sim.bus())
            .filter(|guess| sim.panel().buses().contains(&guess.bus));
    }
    error
}

/// A board may join data lines that it does not use, or join CS to a strobe.
fn can_share(one: Wire, other: Wire) -> bool {
    one.is_optional() || other.is_optional() || (one.mask() | other.mask()) & !DATA == 0
}
