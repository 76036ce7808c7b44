//! The HD44780 in time: nibbles become bytes, and bytes keep it busy.

mod late_start;
mod relatives;
mod strobes;
mod typical_part;

use late_start::Start;
use relatives::History;
use typical_part::{TypicalPart, Wait};

use super::datasheet::{Execution, Work};
use super::instruction::Instruction;
use super::relative::Relative;
use super::{CharacterPanel, Characters, Chip};
use crate::model::{Access, ParallelTiming};
use crate::report::Report;
use crate::{Bus, Rule, Traffic};

const BUSY_FLAG: u8 = 0x80;
/// The garbage is the same in every run.
const GARBAGE_SEED: u64 = 44780;

pub(crate) struct Hd44780 {
    pub(super) glass: Characters,
    pub(super) busy_flag_stuck: bool,
    ports: [Port; 2],
    timing: ParallelTiming,
    execution: Execution,
    power_on_wait: u32,
    /// The relative's own registers as they are after a reset.
    reset_state: Relative,
    history: History,
    /// Whether the bus delivers whole bytes, whatever the function set says.
    is_serial: bool,
    /// Data lines that are not wired, and so read high through the chip's pull-ups.
    pulled_up: u8,
    rw_tied_low: bool,
    garbage: fastrand::Rng,
    start: Start,
    typical: TypicalPart,
}

/// What one controller remembers about the bus.
#[derive(Clone, Copy, Default)]
struct Port {
    /// The first half of a byte in 4-bit mode.
    half: Option<Transfer>,
    /// The byte that the read strobe under way completes.
    completing: Option<Transfer>,
    busy_since: Option<u64>,
    busy_with: Work,
    busy_for: u32,
    /// The address counter before the latest data access, which status reads show until tADD.
    old_address: Option<u8>,
    polled: bool,
    /// A capture shows the busy flag low in the read strobe under way.
    flag_is_low: bool,
    /// A capture showed the busy flag low early, so it is not known when it fell.
    seen_ready: bool,
    /// The waits that remain while nothing but 8-bit function sets has come since power-on.
    init_waits: Option<&'static [u32]>,
}

#[derive(Clone, Copy)]
struct Transfer {
    access: Access,
    is_data: bool,
    byte: u8,
    /// False if any part of it came while the controller was busy.
    accepted: bool,
}

impl Transfer {
    fn kind(self) -> &'static str {
        match (self.access, self.is_data) {
            (Access::Write, false) => "an instruction",
            (Access::Write, true) => "a data write",
            (Access::Read, false) => "a status read",
            (Access::Read, true) => "a data read",
        }
    }
}

impl Hd44780 {
    pub(super) fn new(panel: &CharacterPanel, bus: Bus) -> Self {
        let is_serial = bus.data_mask() == 0;
        let pulled_up = if is_serial { 0 } else { !bus.data_mask() as u8 };
        let reset_state = panel.relative();
        let mut garbage = fastrand::Rng::with_seed(GARBAGE_SEED);
        let chips = (0..panel.geometry.chips())
            .map(|_| Chip::at_power_on(reset_state, &mut garbage))
            .collect();
        Self {
            glass: Characters {
                geometry: panel.geometry,
                rom: panel.rom.with_glyph_slots(panel.glyph_slots),
                chips,
                visible_glyph_changes: 0,
            },
            busy_flag_stuck: false,
            ports: [Port {
                init_waits: Some(panel.datasheet.init_waits(pulled_up != 0)),
                ..Port::default()
            }; 2],
            timing: panel.datasheet.bus_timing(panel.supply_mv),
            execution: panel.datasheet.execution(panel.oscillator_khz),
            power_on_wait: panel.datasheet.power_on_wait(),
            reset_state,
            history: History::at_power_on(),
            is_serial,
            pulled_up,
            rw_tied_low: panel.rw_tied_low,
            garbage,
            start: Start::Unseen,
            typical: TypicalPart::new(panel),
        }
    }

    /// Checks that the controller can take an instruction or data now.
    fn require_ready(&mut self, unit: usize, report: &mut Report) -> bool {
        let port = self.ports[unit];
        let wait = Wait::After(port.busy_with);
        let ready = report.require(Rule::PowerOnWait, report.power_on, self.power_on_wait)
            && self
                .typical
                .require(wait, port.busy_since, port.busy_for, report);
        if ready && port.polled && !port.seen_ready {
            // A typical part takes a write before the worst case's flag has fallen.
            let flag_fell = (port.busy_since)
                .map(|since| since + u64::from(port.busy_for))
                .filter(|&fell| !self.typical.is_in_use() || fell <= report.now());
            report.require(Rule::BusyFlagRecovery, flag_fell, self.execution.after_poll);
        }
        ready
    }

    fn become_busy(&mut self, unit: usize, work: Work, old_address: Option<u8>, report: &Report) {
        let time = self.glass.chips[unit]
            .relative
            .slowed(self.execution.of(work));
        let port = &mut self.ports[unit];
        port.busy_since = Some(report.now());
        (port.busy_with, port.busy_for) = (work, time);
        (port.old_address, port.polled, port.seen_ready) = (old_address, false, false);
    }

    fn status(&self, unit: usize, report: &Report) -> u8 {
        let port = &self.ports[unit];
        let within = |since: Option<u64>, time: u32| {
            since.is_some_and(|since| report.now() - since < time.into())
        };
        let busy = self.busy_flag_stuck
            || within(report.power_on, self.power_on_wait)
            || within(port.busy_since, port.busy_for);
        let address = port
            .old_address
            .filter(|_| {
                within(
                    port.busy_since,
                    port.busy_for + self.execution.address_update,
                )
            })
            .unwrap_or(self.glass.chips[unit].address());
        if busy { BUSY_FLAG | address } else { address }
    }

    /// A real chip is usually faster than the worst case, and firmware that polls it may use that.
    fn believe_ready(&mut self, unit: usize, report: &Report) {
        let port = &mut self.ports[unit];
        let Some(since) = port.busy_since else { return };
        let elapsed = report.now() - since;
        // No chip is four times as fast; a flag that says so is a line that nothing drives.
        let soonest = self.typical.execution.of(port.busy_with) / 4;
        if (u64::from(soonest)..port.busy_for.into()).contains(&elapsed) {
            (port.busy_for, port.seen_ready) = (elapsed as u32, true);
        }
    }

    /// Pairs a strobe with the one before it in 4-bit mode. Returns a byte once it is whole.
    fn assemble(&mut self, unit: usize, strobe: Transfer, report: &mut Report) -> Option<Transfer> {
        if self.is_serial || self.glass.chips[unit].is_eight_bit() {
            return Some(strobe);
        }
        let Some(first) = self.ports[unit].half.take() else {
            self.ports[unit].half = Some(strobe);
            return None;
        };
        if first.kind() != strobe.kind() {
            let seen = format!("half of {}, then half of {}", first.kind(), strobe.kind());
            report.violation(
                Rule::PartialWord,
                seen,
                "two strobes with the same RS and R/W",
            );
        }
        // What a mixed byte does is not documented. Letting the first half decide does most harm.
        let low = match (first.access, strobe.access) {
            (Access::Read, _) => first.byte & 0x0F,
            (Access::Write, Access::Write) => strobe.byte >> 4,
            (Access::Write, Access::Read) => 0x0F,
        };
        let accepted = first.accepted && strobe.accepted;
        Some(Transfer {
            byte: first.byte & 0xF0 | low,
            accepted,
            ..first
        })
    }

    fn complete(&mut self, unit: usize, transfer: Transfer, report: &mut Report) {
        let Transfer {
            access,
            is_data,
            byte,
            accepted,
        } = transfer;
        match (access, is_data) {
            (Access::Read, false) => report.run(Traffic::StatusRead, byte.into(), None),
            _ if !accepted => {
                report.command(
                    &[byte],
                    format_args!("{} while busy, lost", transfer.kind()),
                );
            }
            (Access::Write, false) => self.execute(unit, byte, report),
            (_, true) => self.access_ram(unit, access, byte, report),
        }
    }

    fn execute(&mut self, unit: usize, byte: u8, report: &mut Report) {
        if self.execute_own_instruction(byte, report) {
            return self.become_busy(unit, Work::Instruction, None, report);
        }
        let Some(instruction) = Instruction::decode(byte) else {
            report.command(&[byte], "undefined");
            return report.violation(
                Rule::UndefinedCommand,
                "00",
                "an instruction from the table",
            );
        };
        let was_on = self.glass.chips[unit].shows_text();
        let instruction = self.as_relative_takes_it(instruction, byte, report);
        let own_bits = self.glass.chips[unit].relative.own_bits_of(instruction);
        let unit_name = ["", "E2: "][unit];
        report.command(&[byte], format_args!("{unit_name}{instruction}{own_bits}"));
        self.check_init_wait(unit, instruction, report);

        let chip = &mut self.glass.chips[unit];
        let had_two_lines = chip.has_two_lines();
        chip.execute(instruction);
        let lost_a_line = had_two_lines && !chip.has_two_lines();
        if was_on && (instruction == Instruction::Clear || !chip.shows_text() || lost_a_line) {
            report.blankings += 1;
        }
        if matches!(instruction, Instruction::DdramAddress(_)) {
            self.typical.mend_address(chip, report);
            check_address(chip, report);
        }
        let work = match instruction {
            Instruction::Home if matches!(chip.relative, Relative::Ws0010(_)) => Work::Instruction,
            Instruction::Clear | Instruction::Home => Work::ClearOrHome,
            _ => Work::Instruction,
        };
        self.become_busy(unit, work, None, report);
    }

    /// Firmware that repeats the function set after power-on is initialising by instruction,
    /// which has waits of its own. Firmware that trusts the internal reset owes none.
    fn check_init_wait(&mut self, unit: usize, instruction: Instruction, report: &mut Report) {
        let port = &mut self.ports[unit];
        if !matches!(
            instruction,
            Instruction::Function {
                eight_bit: true,
                ..
            }
        ) {
            port.init_waits = None;
        } else if let (Some([wait, rest @ ..]), Some(_)) = (port.init_waits, port.busy_since) {
            self.typical
                .require(Wait::Init, port.busy_since, *wait, report);
            port.init_waits = Some(rest);
        }
    }

    fn access_ram(&mut self, unit: usize, access: Access, byte: u8, report: &mut Report) {
        self.check_font_table(report);
        let rom = self.glass.rom();
        let chip = &mut self.glass.chips[unit];
        let (address, in_cgram) = (chip.address(), chip.is_in_cgram());
        let is_text = chip.is_in_ddram() && report.listing.is_some();
        let text = is_text.then(|| rom.character(byte));
        let takes_text =
            chip.relative
                .check_data(chip.has_two_lines(), chip.is_eight_bit(), report);
        check_address(chip, report);
        if access == Access::Read {
            if !chip.is_prefetched() {
                let seen = "a data read that returns a stale byte";
                report.warning(Rule::Unspecified, seen, "an address set first");
            }
            chip.finish_read();
            report.run(Traffic::DataRead, byte.into(), text);
        } else if !takes_text {
            report.run(Traffic::DataWrite, byte.into(), None);
        } else {
            let slot = address / if chip.has_tall_font() { 16 } else { 8 };
            let shape = in_cgram.then(|| chip.glyph(slot));
            chip.write(byte);
            let reshaped = shape.is_some_and(|shape| shape != chip.glyph(slot));
            if reshaped && self.glass.shows_slot(unit, slot) {
                self.glass.visible_glyph_changes += 1;
            }
            report.run(Traffic::DataWrite, byte.into(), text);
        }
        self.ports[unit].init_waits = None;
        self.become_busy(unit, Work::Data, Some(address), report);
    }

    fn has(&self, unit: usize) -> bool {
        unit < self.glass.chips.len()
    }
}

fn check_address(chip: &Chip, report: &mut Report) {
    if !chip.is_address_defined() {
        let seen = format!("DDRAM address {:02X}", chip.address());
        report.violation(Rule::AddressRange, seen, chip.defined_addresses());
    }
}
