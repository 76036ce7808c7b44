//! Turns each stage of a call into transfers.

use core::ops::Range;

use embedded_hal::digital::PinState;
use lcd_bus::Switch;
use lcd_frame::driver::Rows;
use lcd_plan::{Cut, Health, Plan, Recovery, Stage, Step, Walk};

use super::job::{Extent, Job};
use super::settings::Register;
use super::stages::{Action, POWER_UP};
use super::state::State;
use super::writes::{ADDRESS_BYTES, Write, Writes};
use crate::command::{self, Address, HEIGHT, Layer, Layers, ROW_BYTES};

/// The most commands in a part of a slice, other than addresses: `Resync`, `Settings` and `Show`.
const COMMAND_WORDS: usize = 8;

pub(crate) struct Steps<'p, 'j, 'f> {
    state: &'p mut State,
    job: &'p mut Job<'j>,
    frame: Option<&'p mut Rows<'f>>,
    /// The next step is this level of the reset pin, or else the `due` ones of these commands.
    reset: Option<PinState>,
    commands: [u8; 4],
    due: Range<u8>,
    source: Source,
    /// The rows of a part of a slice, or of the frame from the first that is written.
    rows: Range<u16>,
    writes: Writes,
}

/// A row of dots as the module takes them. Aligned, so that it is cleared a word at a time.
#[repr(align(4))]
pub(crate) struct Buffer([u8; ROW_BYTES as usize]);

impl Default for Buffer {
    fn default() -> Self {
        Self([0; ROW_BYTES as usize])
    }
}

/// What is being written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Blanks,
    Frame,
    Changes,
}

impl<'p, 'j, 'f> Steps<'p, 'j, 'f> {
    pub fn new(
        state: &'p mut State,
        job: &'p mut Job<'j>,
        frame: Option<&'p mut Rows<'f>>,
    ) -> Self {
        // A flip has done this already, and has moved the records on since.
        if job.pages.is_none() {
            state.assess();
        }
        Self {
            state,
            job,
            frame,
            reset: None,
            commands: [0; 4],
            due: 0..0,
            source: Source::Blanks,
            rows: 0..0,
            writes: Writes::none(),
        }
    }

    /// Makes the frame's changes cover what the layer lacks, or if they will not be used, forgets what
    /// it holds. A flip has seen to this itself.
    fn begin_frame(&mut self, sends_changes: bool) {
        let sends_frame = self.sends_frame();
        let (Some(frame), None) = (&mut self.frame, &self.job.pages) else {
            return;
        };
        let was_flipping = self.state.is_flipping;
        let [written, other] = self.state.ram(self.job.layer);
        if was_flipping || !sends_changes {
            written.set_unknown();
        }
        if sends_frame && !other.is_blank() {
            // Any `PageFlip`'s record of it would miss this flush's changes.
            other.set_unknown();
        }
        if sends_changes {
            written.begin(frame);
            self.state.is_flipping = false;
        }
    }

    fn start_rows(&mut self, is_part: bool) {
        let sends_changes = is_part || self.job.extent == Extent::Changes;
        self.begin_frame(sends_changes);
        let Some(frame) = &self.frame else {
            return;
        };
        if !is_part {
            self.rows = frame.range();
        }
        self.source = Source::Frame;
        if sends_changes {
            self.source = Source::Changes;
            self.rows.start = frame.next_changed(self.rows.start).unwrap_or(self.rows.end);
        }
        self.writes.start(self.rows.clone());
    }

    /// Forgets the changes of the rows that were written, if any were.
    fn finish_rows(&mut self) {
        let has_written = core::mem::replace(&mut self.source, Source::Blanks) != Source::Blanks;
        if let (true, Some(frame)) = (has_written && self.sends_frame(), &mut self.frame) {
            let [layer, _] = self.state.ram(self.job.layer);
            layer.sent(frame, self.rows.clone(), u64::MAX);
        }
    }

    /// The cells of a row that the layer lacks.
    fn lacking(&self, y: u16) -> u64 {
        let changes = self.frame.as_ref().map_or(0, |frame| frame.changes(y));
        changes | (self.job.pages.as_ref()).map_or(0, |pages| pages.still_lacking(y))
    }

    fn set_address(&mut self, address: Address) {
        let [byte, high, low] = command::address(address);
        (self.commands, self.due) = ([byte, high, low, 0], 0..3);
    }

    fn dots<'a>(&'a self, y: u16, bytes: Range<usize>, buffer: &'a mut Buffer) -> Step<'a> {
        let row = match &self.frame {
            Some(frame) if self.source != Source::Blanks => frame.bytes(y),
            _ => &[],
        };
        let row = row.get(bytes.clone()).unwrap_or_default();
        let module = &self.state.module;
        if !row.is_empty() && module.takes_frame_bytes() {
            return Step::Data(row);
        }
        let out = buffer.0.get_mut(..bytes.len()).unwrap_or_default();
        for (index, byte) in out.iter_mut().enumerate() {
            *byte = module.convert(row.get(index).copied().unwrap_or(0));
        }
        Step::Data(out)
    }
}

impl Plan for Steps<'_, '_, '_> {
    type Action = Action;
    type Buffer = Buffer;
    const STAGES: &'static [Stage<Action>] = POWER_UP;

    fn recovery(&mut self) -> &mut Recovery {
        &mut self.state.recovery
    }

    fn applies(&self, action: Action, walk: &Walk) -> bool {
        match action {
            Action::ResetLow | Action::ResetHigh => walk.has_reset_pin,
            Action::OwnReset => !walk.has_reset_pin,
            Action::Resync => walk.health != Health::Cold,
            _ => true,
        }
    }

    fn start(&mut self, action: Action, walk: &Walk) {
        match action {
            Action::ResetLow => self.reset = Some(PinState::Low),
            Action::ResetHigh => self.reset = Some(PinState::High),
            Action::OwnReset => {}
            // The rest of an address may swallow two bytes. This command changes nothing, so it does
            // not matter how many of the two arrive.
            Action::Resync | Action::DisplayOff => {
                let layers = self.job.before.settings.command(Register::Layers);
                let [off] = self.state.module.display(Switch::Off);
                self.commands = [layers, layers, off, 0];
                self.due = 0..2 + u8::from(action == Action::DisplayOff);
            }
            Action::ClearOne | Action::ClearTwo => {
                let layer = if action == Action::ClearOne {
                    Layer::One
                } else {
                    Layer::Two
                };
                ([self.commands[0]], self.due) = (command::layers(Layers::all(layer)), 0..1);
                self.writes.start(if walk.is_part {
                    self.rows.clone()
                } else {
                    0..HEIGHT
                });
            }
            Action::Settings => {
                (self.commands, self.due) = self.job.before.commands();
                if walk.health != Health::Ready {
                    self.due = 0..4;
                }
            }
            Action::Rows => match self.job.extent {
                Extent::Address(row) => self.set_address(Address { byte: 0, row }),
                Extent::Nothing => {}
                _ => self.start_rows(walk.is_part),
            },
            Action::Show => (self.commands, self.due) = self.job.after.commands(),
        }
    }

    fn next<'a>(&'a mut self, buffer: &'a mut Buffer) -> Option<Step<'a>> {
        if self.due.is_empty() {
            let changes = (self.frame.as_deref()).filter(|_| self.source == Source::Changes);
            return match self.writes.next(changes, &self.state.module) {
                Some(Write::Address(address)) => {
                    let bytes = buffer.0.first_chunk_mut()?;
                    *bytes = command::address(address);
                    Some(Step::Commands(bytes))
                }
                Some(Write::Dots { y, bytes }) => Some(self.dots(y, bytes, buffer)),
                // A stage that drives RST has no other step.
                None => self.reset.take().map(Step::Reset),
            };
        }
        let due = core::mem::take(&mut self.due);
        self.commands
            .get(due.start.into()..due.end.into())
            .map(Step::Commands)
    }

    fn finish(&mut self) {
        self.finish_rows();
        self.state.wanted = self.job.after.settings;
        self.state.is_flipping &= !self.sends_frame();
        self.state.recovery.finish(self.job.ends_backlog);
    }

    fn height(&self) -> u16 {
        HEIGHT
    }

    fn sends_frame(&self) -> bool {
        matches!(self.job.extent, Extent::Changes | Extent::Frame)
    }

    fn next_change(&mut self, from: u16) -> Option<u16> {
        self.begin_frame(true);
        let frame = self.frame.as_deref()?;
        match self.job.pages {
            None => frame.next_changed(from).or_else(|| frame.next_changed(0)),
            Some(_) => (from..HEIGHT)
                .chain(0..from)
                .find(|&y| self.lacking(y) != 0),
        }
    }

    fn words(&self, action: Action, health: Health) -> usize {
        let has_commands = health != Health::Ready || !self.job.after.is_empty();
        COMMAND_WORDS * usize::from(action == Action::Rows && has_commands)
    }

    fn row_words(&self, top: u16, cut: Cut) -> impl Iterator<Item = usize> {
        let mut words = COMMAND_WORDS;
        (top..HEIGHT).map(move |y| {
            words += match (cut, self.lacking(y)) {
                (Cut::BetweenClearedRows, _) => 2 * (ADDRESS_BYTES + usize::from(ROW_BYTES)),
                (_, 0) => 0,
                // A gap in a row is sent only if that is cheaper than an address.
                (_, cells) => {
                    ADDRESS_BYTES + (64 - cells.leading_zeros() - cells.trailing_zeros()) as usize
                }
            };
            words
        })
    }

    fn start_part(&mut self, rows: Range<u16>) {
        if let (Some(pages), Some(frame)) = (&mut self.job.pages, &mut self.frame) {
            pages.exchange(frame, rows.clone());
        }
        self.rows = rows;
    }

    fn finish_part(&mut self, expected: Health) -> Health {
        self.finish_rows();
        match self.job.pages {
            // Until a flip is shown, the written layer is not the one that is wanted.
            Some(_) => expected.min(Health::Stale),
            None => expected,
        }
    }
}
