//! The display's connector: levels on wires, turned into words for the controller.

mod parallel;
mod serial;

use std::time::Duration;

use crate::model::{Controller, Cycle, SerialTiming, Signal};
use crate::report::Report;
use crate::wire::{CD, CS, DATA, RESTING, RST, RW, SCK, SDA, STROBES};
use crate::{Bus, Level, Upset, Wire};

pub(crate) type WireObserver = Box<dyn FnMut(Duration, Wire, Level)>;

/// Sets of wires and their levels are bit masks: see [`Wire::mask`].
pub(crate) struct Connector {
    pub report: Report,
    pub controller: Box<dyn Controller>,
    pub bus: Bus,
    pub wires: Vec<Wire>,
    /// Each with the value that `words_written` has when its word comes.
    pub upsets: Vec<(u64, Upset)>,
    is_powered: bool,
    wired: u32,
    tied_low: u32,
    data_mask: u32,
    levels: u32,
    /// Wires with no valid level.
    unknown: u32,
    /// Data lines that the host drives hard enough to fight the controller.
    driven: u32,
    parallel: parallel::State,
    serial: serial::State,
    watch: Option<Watch>,
}

struct Watch {
    observer: WireObserver,
    /// The level last reported for each of `wires`.
    reported: Vec<Option<Level>>,
}

impl Connector {
    pub fn new(
        controller: Box<dyn Controller>,
        bus: Bus,
        mut wires: Vec<Wire>,
        serial_timing: SerialTiming,
    ) -> Self {
        let data_mask = bus.data_mask();
        wires.extend(Wire::ALL.iter().filter(|wire| wire.mask() & data_mask != 0));
        Connector {
            report: Report::new(),
            tied_low: controller.tied_low(),
            controller,
            bus,
            wired: wires.iter().fold(0, |mask, wire| mask | wire.mask()),
            wires,
            upsets: Vec::new(),
            is_powered: true,
            data_mask,
            // CS is tied low until somebody takes it.
            levels: RESTING & !CS,
            unknown: 0,
            driven: 0,
            parallel: parallel::State::default(),
            serial: serial::State::new(serial_timing),
            watch: None,
        }
    }

    /// The wires that the connector has.
    pub fn wired(&self) -> u32 {
        self.wired
    }

    /// The levels that the host's side has put on the wires.
    #[inline]
    pub fn levels(&self) -> u32 {
        self.levels
    }

    /// Sets the levels that wires have had from the start: the controller sees no edge.
    pub fn preset(&mut self, mask: u32, levels: u32) {
        self.levels = self.levels & !mask | levels & mask & !self.tied_low;
        if mask & !levels & RST != 0 {
            self.controller
                .signal(Signal::ResetFoundLow, &mut self.report);
        }
        self.notify_observer();
    }

    /// Moves the wires in `mask` at the same instant.
    ///
    /// Edges are taken in the order that a correct bus would make them. Set-up and
    /// hold times of more than zero are still checked.
    #[inline]
    pub fn drive(&mut self, mask: u32, levels: u32) {
        self.drive_with_unknown(mask, levels, 0);
    }

    /// Like `drive`, where the wires in `unknown` have no valid level.
    #[inline]
    pub fn drive_with_unknown(&mut self, mask: u32, levels: u32, unknown: u32) {
        let changed = (self.levels ^ levels) & mask & !self.tied_low;
        let unknown = self.unknown & !mask | unknown & mask;
        if changed & changed.wrapping_sub(1) == 0 || changed & !DATA == 0 {
            self.toggle(changed);
        } else {
            self.toggle_in_order(changed, unknown);
        }
        self.unknown = unknown;
        if self.watch.is_some() {
            self.notify_observer();
        }
    }

    fn toggle_in_order(&mut self, changed: u32, unknown: u32) {
        let rising = changed & !self.levels;
        let falling = changed & self.levels;
        if self.bus.is_serial() {
            let early = changed & self.serial_wires_before_clock();
            self.unknown &= unknown | !early;
            for edges in [falling & CS, early & CD, early & SDA, rising & SCK] {
                self.toggle(edges);
            }
            for edges in [SDA & !early, CD & !early, rising & CS, falling & SCK, RST] {
                self.toggle(edges & changed);
            }
        } else {
            let ending = changed & STROBES & (self.levels ^ RESTING);
            for edges in [
                ending,
                falling & CS,
                CD,
                RW,
                rising & CS,
                RST,
                DATA,
                STROBES & !ending,
            ] {
                self.toggle(edges & changed);
                // A recording keeps the order in which the edges were taken.
                self.notify_observer();
            }
        }
    }

    /// Inverts one control wire, or any strobes, or any data lines.
    #[inline]
    fn toggle(&mut self, wires: u32) {
        if wires == 0 {
            return;
        }
        self.levels ^= wires;
        // I2C reaches a controller by the byte, so its wires are only here to be watched.
        if !self.is_powered || self.bus == Bus::I2c {
            return;
        }
        if wires & DATA != 0 {
            self.data_moved();
            return;
        }
        if self.data_mask == 0 {
            self.serial_edge(wires);
        } else {
            self.parallel_edge(wires);
        }
        let signal = match (wires, self.levels & wires != 0) {
            (RST, false) => Signal::ResetLow,
            (RST, true) => Signal::ResetHigh,
            (CD, true) if self.is_selected() => Signal::CdRose,
            (CD, false) if self.is_selected() => Signal::CdFell,
            (CS, true) => Signal::Deselected,
            _ => return,
        };
        self.controller.signal(signal, &mut self.report);
    }

    #[inline]
    fn is_selected(&self) -> bool {
        self.levels & CS == 0
    }

    /// Counts a word and hands it to the controller. Bit n is wire Dn.
    #[inline]
    pub fn write_word(&mut self, cycle: Cycle, word: u16) {
        let arrivals = match self.upsets.is_empty() {
            true => 1,
            false => self.strike_upsets(),
        };
        let lowest_line = self.data_mask.trailing_zeros() % u32::BITS;
        self.report.count_word(cycle.is_data, word >> lowest_line);
        for _ in 0..arrivals {
            self.controller.write(cycle, word, &mut self.report);
        }
    }

    /// Carries out the upsets that are aimed at the next word. Returns how often the word arrives.
    fn strike_upsets(&mut self) -> u8 {
        let next = self.report.words_written;
        let resets = self.upsets.contains(&(next, Upset::Reset));
        let is_lost = self.upsets.contains(&(next, Upset::LostWord));
        let is_doubled = self.upsets.contains(&(next, Upset::DoubledWord));
        self.upsets.retain(|&(word, _)| word != next);
        if resets {
            self.upset();
        }
        1 + u8::from(is_doubled) - u8::from(is_lost)
    }

    pub fn is_powered(&self) -> bool {
        self.is_powered
    }

    /// Puts a controller that has never run in place of the present one, and ignores the wires.
    pub fn power_off(&mut self, unused: Box<dyn Controller>) {
        // This counts the blanking, and drops a half-received word.
        self.upset();
        self.controller = unused;
        self.parallel = parallel::State::default();
        self.is_powered = false;
    }

    pub fn power_on(&mut self) {
        self.is_powered = true;
        self.report.power_on = Some(self.report.now());
        self.preset(RST, self.levels);
    }

    /// Makes every serial word start afresh and leaves the controller in its reset state.
    pub fn upset(&mut self) {
        self.serial.restart_word();
        self.controller.upset(&mut self.report);
    }

    pub fn is_watched(&self) -> bool {
        self.watch.is_some()
    }

    pub fn watch(&mut self, observer: WireObserver) {
        self.watch = Some(Watch {
            observer,
            reported: vec![None; self.wires.len()],
        });
        self.notify_observer();
    }

    fn notify_observer(&mut self) {
        let output = self.controller_output();
        let Some(watch) = &mut self.watch else { return };
        let now = Duration::from_nanos(self.report.now());
        for (&wire, reported) in self.wires.iter().zip(&mut watch.reported) {
            let mask = wire.mask();
            let level = match output {
                Some(word) if mask & DATA & !self.driven != 0 => Level::from(word & mask != 0),
                Some(_) if mask & DATA != 0 => Level::Unknown,
                _ if self.unknown & mask != 0 => Level::Floating,
                _ => Level::from(self.levels & mask != 0),
            };
            if reported.replace(level) != Some(level) {
                (watch.observer)(now, wire, level);
            }
        }
    }
}
