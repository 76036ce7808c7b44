//! Takes a file's samples, holds the first ones back as evidence, and then plays them all.

use std::collections::BTreeMap;
use std::time::Duration;

use super::evidence::{Rehearsal, greatest_common_divisor, likely_period};
use super::format::{Clock, Ending};
use super::i2c_log::{I2cLog, is_display_address};
use super::restart::RestartWatch;
use super::sample::{Sample, Sink};
use super::start::Start;
use super::wiring::{Side, Wiring};
use super::{Replay, ReplaySummary};
use crate::character::Hd44780;
use crate::decode::{Event, EventKind, I2cDecoder, ShiftRegisterDecoder};
use crate::wire::{CD, CS, DATA, E2, SCK, SDA};
use crate::{Bus, Feed, Panel, Sim, Wire, WiringSuggestion};

/// So many samples, and so many events for each backpack, are held back as evidence.
const SAMPLES_HELD: usize = 50_000;
const EVENTS_HELD: usize = 8_000;

/// A file's first samples, with every channel.
#[derive(Default)]
pub(super) struct Head(pub Vec<Sample>);

impl Sink for Head {
    fn take(&mut self, sample: Sample) {
        let is_news = self
            .0
            .last()
            .is_none_or(|last| last.differences(&sample) != 0);
        if is_news && self.wanted() != 0 {
            self.0.push(sample);
        }
    }

    fn wanted(&self) -> u64 {
        if self.0.len() < SAMPLES_HELD {
            u64::MAX
        } else {
            0
        }
    }
}

enum Decoder {
    None,
    I2c(I2cDecoder),
    ShiftRegister(ShiftRegisterDecoder),
}

pub(super) struct Player<'a> {
    replay: &'a Replay,
    sim: &'a Sim,
    wiring: &'a Wiring,
    clock: Clock,
    /// The wires whose changes are events.
    watched: u32,
    decoder: Decoder,
    head: Head,
    last: Option<Sample>,
    /// What every gap between changes is a multiple of, in nanoseconds.
    common_step: u64,
    i2c: I2cLog,
    own_address: Option<u8>,
    /// Until playing starts. While a backpack's address is sought, each address has its own.
    held: BTreeMap<Option<u8>, Vec<Event>>,
    feed: Option<Feed>,
    restarts: Option<RestartWatch>,
    summary: ReplaySummary,
}

impl Sink for Player<'_> {
    fn take(&mut self, sample: Sample) {
        self.head.take(sample);
        let moved = match self.last {
            Some(last) => last.differences(&sample) as u32 & self.watched,
            None => u32::MAX,
        };
        if moved == 0 {
            return;
        }
        if let (Some(last), Clock::Ticks(_)) = (self.last.replace(sample), self.clock) {
            self.common_step = greatest_common_divisor(sample.time - last.time, self.common_step);
        }
        if let Some(event) = self.decode(sample, moved) {
            self.take_event(event);
        }
    }

    fn wanted(&self) -> u64 {
        self.head.wanted() | u64::from(self.watched)
    }
}

impl<'a> Player<'a> {
    pub fn new(replay: &'a Replay, sim: &'a Sim, wiring: &'a Wiring, clock: Clock) -> Self {
        let decoder = match (wiring.side, clock) {
            (Side::Connector, _) => Decoder::None,
            (Side::I2c, Clock::Exact(_)) => Decoder::I2c(I2cDecoder::unfiltered()),
            (Side::I2c, _) => Decoder::I2c(I2cDecoder::new()),
            (Side::ShiftRegister, _) => Decoder::ShiftRegister(ShiftRegisterDecoder::default()),
        };
        let may_have_strays = matches!(sim.panel(), Panel::Character(_))
            && wiring.side == Side::Connector
            && !matches!(clock, Clock::Exact(_));
        Self {
            replay,
            sim,
            wiring,
            clock,
            watched: wiring.used_mask(),
            decoder,
            head: Head::default(),
            last: None,
            common_step: 0,
            i2c: I2cLog::default(),
            own_address: sim.feed(Duration::ZERO).address(),
            held: BTreeMap::new(),
            feed: None,
            restarts: may_have_strays.then(|| RestartWatch::new(sim)),
            summary: ReplaySummary {
                resolution: Duration::ZERO,
                likely_period: None,
                guessed_time_unit: None,
                wires: wiring.used.clone(),
                absent_wires: wiring.absent.clone(),
                is_cut_off: false,
                address: None,
                pin_map: None,
                assumptions: Vec::new(),
                remarks: Vec::new(),
                short_waits: Vec::new(),
                suggestion: None,
            },
        }
    }

    fn decode(&mut self, sample: Sample, moved: u32) -> Option<Event> {
        let time = sample.time;
        let (high, invalid) = (sample.high as u32, sample.invalid as u32);
        match &mut self.decoder {
            Decoder::None => {
                let kind = EventKind::Wires {
                    moved,
                    high,
                    invalid,
                };
                Some(Event { time, kind })
            }
            // Its pull-up holds a line that nothing drives.
            Decoder::I2c(decoder) => {
                let is_high = |wire| (high | invalid) & wire != 0;
                decoder.step(time, is_high(SCK), is_high(SDA))
            }
            Decoder::ShiftRegister(decoder) => {
                let is_high = |wire| high & !invalid & wire != 0;
                decoder.step(time, is_high(SCK), is_high(SDA), is_high(CS))
            }
        }
    }

    fn take_event(&mut self, event: Event) {
        let mut address = None;
        if let EventKind::I2c(transfer) = event.kind {
            self.i2c.count(event.time, transfer);
            address = Some(transfer.address).filter(|_| self.is_on_i2c_backpack());
        }
        if let Some(feed) = &mut self.feed {
            return match &mut self.restarts {
                Some(watch) => watch.play(event, feed),
                None => feed.play(event),
            };
        }
        if address.is_some_and(|address| !self.may_be_the_modules(address)) {
            return;
        }
        let held = self.held.entry(address).or_default();
        if held.len() == EVENTS_HELD {
            return;
        }
        held.push(event);
        // Another chip at a backpack's address may talk for long before the display is addressed.
        if held.len() == EVENTS_HELD && address.is_none_or(|address| self.is_display(address)) {
            self.start(address);
        }
    }

    fn is_on_i2c_backpack(&self) -> bool {
        self.wiring.side == Side::I2c && self.sim.bus() != Bus::I2c
    }

    fn may_be_the_modules(&self, address: u8) -> bool {
        match self.replay.address {
            Some(given) => address == given,
            None if self.is_on_i2c_backpack() => is_display_address(address),
            None => (0x3C..=0x3F).contains(&address),
        }
    }

    fn rehearse(&self, address: u8) -> Option<Rehearsal> {
        let Panel::Character(panel) = self.sim.panel() else {
            return None;
        };
        let events = self.held.get(&Some(address))?;
        Some(Rehearsal::of(panel, self.sim.bus(), events, self.began()))
    }

    fn is_display(&self, address: u8) -> bool {
        let is_plausible = |rehearsal: Rehearsal| rehearsal.is_plausible();
        self.replay.address.is_some() || self.rehearse(address).is_some_and(is_plausible)
    }

    fn began(&self) -> u64 {
        self.head.0.first().map_or(0, |first| first.time)
    }

    /// The address whose traffic looks most like a display's, or else the one that was meant to
    /// be the display's and never answered.
    fn find_address(&self) -> Option<u8> {
        let own = self.own_address;
        if self.replay.address.is_some()
            || (!self.is_on_i2c_backpack() && self.i2c.is_answered(own?))
        {
            return self.replay.address.or(own);
        }
        let answered = self
            .held
            .keys()
            .flatten()
            .filter(|&&one| self.i2c.is_answered(one));
        let rehearsed = answered.filter_map(|&address| Some((address, self.rehearse(address)?)));
        let best = rehearsed.reduce(|best, next| Rehearsal::better(best, next, |one| &one.1));
        let silent = self
            .i2c
            .most_unanswered(|address| self.may_be_the_modules(address));
        match (best, silent) {
            (Some((address, rehearsal)), _) if rehearsal.is_plausible() => Some(address),
            // A scan of the bus tries each address once.
            (Some((address, _)), None | Some((_, 1))) => Some(address),
            (_, Some((address, _))) => Some(address),
            (None, None) => own,
        }
    }

    /// Plays the events that were held back: on an I2C bus, those for `address` if it is known.
    fn start(&mut self, address: Option<u8>) {
        let resolution = match self.clock {
            Clock::Exact(period) | Clock::Sampled(period) | Clock::Ticks(period) => period,
            Clock::Unstated => {
                let period = likely_period(&self.head.0);
                let assumption = "the sample period is the longest that all changes keep to, \
                                  since the file states none";
                self.summary.assumptions.push(assumption.to_owned());
                period
            }
        };
        self.summary.resolution = Duration::from_nanos(resolution);
        let mut feed = self.sim.feed(self.summary.resolution);
        let is_exact = matches!(self.clock, Clock::Exact(_));
        let is_from_power_on = self.replay.from_power_on || is_exact;
        if is_from_power_on {
            feed = feed.from_power_on();
        }
        if is_exact {
            feed = feed.exact();
        }
        if self.replay.typical_part {
            self.sim.controller_mut(Hd44780::act_as_typical_part);
        }
        if self.wiring.side == Side::I2c {
            self.summary.address = address.or_else(|| self.find_address());
            self.summary
                .address
                .inspect(|&address| feed.set_address(address));
        }
        if self.wiring.side != Side::Connector {
            self.summary.pin_map = feed.pin_map();
        }
        let key = self.summary.address.filter(|_| self.is_on_i2c_backpack());
        let events = std::mem::take(&mut self.held)
            .remove(&key)
            .unwrap_or_default();
        Start {
            sim: self.sim,
            wiring: self.wiring,
            head: &self.head.0,
            events: &events,
            began: self.began(),
            is_from_power_on,
            is_exact,
            is_address_given: self.replay.address.is_some(),
            feed: &mut feed,
            restarts: self.restarts.as_mut(),
            summary: &mut self.summary,
        }
        .play();
        self.feed = Some(feed);
    }

    /// Without an `ending` the file was damaged, and what came before the damage is played.
    pub fn finish(mut self, ending: Option<&Ending>) -> ReplaySummary {
        if let Decoder::I2c(decoder) = &mut self.decoder
            && let Some(event) = decoder.finish()
        {
            self.take_event(event);
        }
        if self.feed.is_none() {
            self.start(None);
        }
        if matches!(&self.decoder, Decoder::I2c(decoder) if decoder.began_in_transfer) {
            let remark = "the capture begins inside an I2C transfer, which is left out because \
                          its address is not known";
            self.summary.remarks.push(remark.to_owned());
        }
        if let Some(feed) = &mut self.feed {
            let restarts = self.restarts.take().and_then(|watch| watch.finish(feed));
            self.summary.assumptions.extend(restarts);
            if let Some(address) = self.summary.address {
                feed.report(|report| self.i2c.report_silence(address, report));
                self.summary.remarks.extend(self.i2c.remarks(address));
            }
            // The clock runs on to the end of the capture.
            feed.report(|report| report.advance_to(ending.map_or(0, |ending| ending.time)));
        }
        self.sim.end_data_run();
        self.remark_on_unused_wires();
        let step = Duration::from_nanos(self.common_step);
        ReplaySummary {
            likely_period: (step > self.summary.resolution).then_some(step),
            is_cut_off: ending.is_some_and(|ending| ending.is_cut_off),
            short_waits: self
                .sim
                .controller(Hd44780::short_waits)
                .unwrap_or_default(),
            ..self.summary
        }
    }

    /// A data line, CD or a second enable that moves, on a bus without it, hints at a wrong bus.
    fn remark_on_unused_wires(&mut self) {
        if self.wiring.side != Side::Connector || self.summary.suggestion.is_some() {
            return;
        }
        let pairs = self.head.0.windows(2);
        let moving = pairs.fold(0, |all, pair| all | pair[0].differences(&pair[1])) as u32;
        let unused = moving & !self.watched & (DATA | CD | E2);
        let is_unused = |wire: &&Wire| wire.mask() & unused != 0 && **wire != Wire::Rs;
        let names: Vec<_> = Wire::ALL
            .iter()
            .filter(is_unused)
            .map(|wire| wire.name())
            .collect();
        if names.is_empty() {
            return;
        }
        self.summary.remarks.push(format!(
            "there is traffic on {}, which this module and bus do not use",
            names.join(", ")
        ));
        // A character module's traffic has been tried on its other bus already.
        if !matches!(self.sim.panel(), Panel::Character(_)) {
            let wider = self
                .wiring
                .other_buses
                .iter()
                .find(|(_, wires)| unused & !wires == 0);
            self.summary.suggestion = wider.map(|&(bus, _)| WiringSuggestion::of_bus(bus));
        }
    }
}
