//! Turns each stage of a call into transfers.

use core::ops::Range;

use embedded_hal::digital::PinState;
use lcd_bus::Switch;
use lcd_frame::driver::Rows;
use lcd_plan::{Cut, Health, Plan, Recovery, Stage, Step, Walk};

use super::buffer::{Buffer, Packer};
use super::job::{Extent, Job};
use super::registers::{Field, Registers};
use super::script::{self, Groups};
use super::stages::{Action, POWER_UP};
use super::state::{Sent, State};
use super::writes::{Write, Writes};
use crate::Module;
use crate::command::{self, GreenEnhance, Shades};

/// The filler and one command, and as much again for the start and end of the transfer.
const COMMAND_WORDS: usize = 4;

pub(crate) struct Steps<'p, 'f> {
    module: &'p Module,
    registers: &'p Registers,
    sent: &'p mut Sent,
    frame: Option<&'p mut Rows<'f>>,
    job: &'p Job<'p>,
    /// The fields of the display enable, should one be sent.
    display: Switch,
    shades: Shades,
    /// The action whose step comes next. With none, `writes` gives the steps.
    due: Option<Action>,
    groups: Groups,
    /// Whether any command has gone out yet in this call, or this part of a slice.
    has_begun: bool,
    /// How the rows being written are packed. Without one they are blanked.
    packer: Option<Packer>,
    /// The rows of a part of a slice, or of the frame from the first that is written.
    rows: Range<u16>,
    writes: Writes<'p>,
}

impl<'p, 'f> Steps<'p, 'f> {
    pub fn new(state: &'p mut State, job: &'p Job<'p>, frame: Option<&'p mut Rows<'f>>) -> Self {
        let wanted = job.wanted.unwrap_or(&state.wanted);
        let sent = &mut state.sent;
        let shades = job.dots.map_or(sent.shades, |(shades, _)| shades);
        sent.recovery.assess(&mut sent.ram);
        if job.refreshes {
            sent.recovery.health = sent.recovery.health.min(Health::Stale);
        }
        Self {
            module: &state.module,
            registers: &wanted.registers,
            display: job.display.unwrap_or(sent.display),
            shades,
            sent,
            frame,
            job,
            due: None,
            groups: Groups::empty(),
            has_begun: false,
            packer: None,
            rows: 0..0,
            writes: Writes::none(&state.layout, &wanted.settings),
        }
    }

    fn start_rows(&mut self, is_part: bool) {
        if let Extent::Address(y) = self.job.extent {
            return self.writes.start_address(y.into());
        }
        let (Some(frame), Some((_, packer))) = (&mut self.frame, self.job.dots) else {
            return;
        };
        let ram = &mut self.sent.ram;
        let lacks_only_changes =
            is_part || self.job.extent == Extent::Changes && (ram.is_blank() || ram.holds(frame));
        if !is_part {
            self.rows = frame.range();
        }
        if lacks_only_changes {
            ram.begin(frame);
            self.rows.start = frame.next_changed(self.rows.start).unwrap_or(self.rows.end);
        } else {
            ram.set_unknown();
        }
        self.packer = Some(packer);
        self.writes.start(self.rows.clone());
        if lacks_only_changes {
            self.writes.areas.narrow(frame);
        }
    }

    /// Forgets the changes of the rows that were written, if any were.
    fn finish_rows(&mut self) {
        if let (Some(frame), Some(_)) = (&mut self.frame, self.packer.take()) {
            self.sent.ram.sent(frame, self.rows.clone(), u64::MAX);
        }
    }

    /// The step for some bytes in the buffer's room.
    fn commands<'a>(&mut self, len: usize, buffer: &'a Buffer) -> Step<'a> {
        let are_first = !core::mem::replace(&mut self.has_begun, true);
        Step::Commands(buffer.commands(len, are_first))
    }

    fn step<'a>(&mut self, action: Action, buffer: &'a mut Buffer) -> Step<'a> {
        [buffer.room()[0]] = match action {
            Action::ResetLow | Action::ResetHigh => {
                self.sent.is_in_reset = action == Action::ResetLow;
                return Step::Reset(PinState::from(!self.sent.is_in_reset));
            }
            // Before a script the filler has a transfer of its own.
            Action::Registers | Action::Settings if !self.has_begun => {
                self.due = Some(action);
                return self.commands(0, buffer);
            }
            Action::Registers | Action::Settings => {
                let room = buffer.large_room();
                return Step::Commands(script::write(room, self.registers, self.groups));
            }
            Action::SystemReset => command::system_reset(),
            Action::Enable(state) => command::display_enable(state, self.shades, GreenEnhance::Off),
            _ => command::display_enable(Switch::Off, self.shades, GreenEnhance::Off),
        };
        self.commands(1, buffer)
    }

    fn write<'a>(&mut self, write: Write, buffer: &'a mut Buffer) -> Step<'a> {
        let room = buffer.room();
        let len = match write {
            // Setting a window does not move the address, so both are always sent.
            Write::Window { first, last, row } => {
                [room[0], room[1]] = command::window_first_column(first);
                [room[2], room[3]] = command::window_last_column(last);
                [room[4], room[5]] = command::column_address(first);
                [room[6], room[7]] = command::row_address(row);
                room[8] = self.registers.get(Field::Compensation);
                8 + usize::from(self.registers.guards(first, last))
            }
            Write::RowAddress(row) => {
                [room[0], room[1]] = command::row_address(row);
                2
            }
            Write::Dots { y, first, count } => {
                let row = self.packer.zip(self.frame.as_ref().map(|it| it.bytes(y)));
                return buffer.pack(row, first, count, self.module.bus_width());
            }
        };
        self.commands(len, buffer)
    }
}

impl Plan for Steps<'_, '_> {
    type Action = Action;
    type Buffer = Buffer;
    const STAGES: &'static [Stage<Action>] = POWER_UP;

    fn recovery(&mut self) -> &mut Recovery {
        &mut self.sent.recovery
    }

    fn applies(&self, action: Action, walk: &Walk) -> bool {
        let is_ready = walk.health == Health::Ready;
        match action {
            Action::ResetLow | Action::ResetHigh => walk.has_reset_pin,
            Action::Settings if walk.health == Health::Cold => self.registers.are_due_after_clear,
            Action::Settings => !is_ready || self.job.wanted.is_some(),
            Action::Enable(state) => {
                state == self.display && (!is_ready || self.job.display.is_some())
            }
            _ => true,
        }
    }

    fn start(&mut self, action: Action, walk: &Walk) {
        self.groups = match walk.health {
            Health::Ready => self.job.groups,
            _ => Groups::EVERY_REGISTER,
        };
        match action {
            Action::LoadTrim => {}
            Action::Clear if walk.is_part => self.writes.start(self.rows.clone()),
            Action::Clear => self.writes.start(0..self.module.height()),
            Action::Rows => self.start_rows(walk.is_part),
            _ => self.due = Some(action),
        }
    }

    fn next<'a>(&'a mut self, buffer: &'a mut Buffer) -> Option<Step<'a>> {
        if let Some(action) = self.due.take() {
            return Some(self.step(action, buffer));
        }
        let write = self.writes.next(self.frame.as_deref())?;
        Some(self.write(write, buffer))
    }

    fn finish(&mut self) {
        self.finish_rows();
        if self.job.extent == Extent::Band {
            self.sent.ram.set_unknown();
        }
        (self.sent.display, self.sent.shades) = (self.display, self.shades);
        self.sent.recovery.finish(self.frame.is_some());
    }

    fn height(&self) -> u16 {
        self.module.height()
    }

    fn sends_frame(&self) -> bool {
        self.job.sends_frame()
    }

    fn next_change(&mut self, from: u16) -> Option<u16> {
        let frame = self.frame.as_deref_mut()?;
        self.sent.ram.begin(frame);
        frame.next_changed(from).or_else(|| frame.next_changed(0))
    }

    fn words(&self, action: Action, _: Health) -> usize {
        match action {
            Action::SystemReset | Action::Packing => COMMAND_WORDS,
            Action::Registers | Action::Enable(_) => {
                let mut buffer = Buffer::default();
                COMMAND_WORDS
                    + script::write(buffer.large_room(), self.registers, Groups::EVERY_REGISTER)
                        .len()
            }
            _ => 0,
        }
    }

    fn row_words(&self, top: u16, cut: Cut) -> impl Iterator<Item = usize> {
        let frame = self.frame.as_deref();
        let changes = frame.filter(|_| cut == Cut::BetweenChangedRows);
        let mut all_cells = 0;
        (top..self.height()).map_while(move |y| {
            let cells = changes.map_or(u64::MAX, |frame| frame.changes(y));
            all_cells |= cells;
            (cells != 0).then(|| {
                self.writes
                    .areas
                    .most_words(all_cells, (y - top + 1).into())
            })
        })
    }

    fn start_part(&mut self, rows: Range<u16>) {
        (self.rows, self.has_begun) = (rows, false);
    }

    fn finish_part(&mut self, expected: Health) -> Health {
        self.finish_rows();
        if expected == Health::Ready {
            self.sent.shades = self.shades;
        }
        expected
    }
}
