//! Turns a request into steps for a front to run. There is no I/O here.

mod runs;
mod state;

use bitflags::bitflags;
use embedded_hal::digital::PinState;
use lcd_bus::Switch;
use lcd_frame::Rows;
use runs::{Move, Runs, WHOLE_ROW};
use state::{Content, Health, Registers, Settings, Work};
pub(crate) use state::{Request, State};

use crate::command::{self, Layer, Layers};
use crate::module::{HEIGHT, ROW_BYTES};

// From the datasheet's sample program, and a millisecond more, since delays that count ticks can end
// early.
const RESET_LOW_MS: u8 = 51;
const RESET_HIGH_MS: u8 = 21;

/// The RAM in which a transfer is put together.
pub(crate) type Buffer = [u8; ROW_BYTES as usize];

pub(crate) enum Step<'a> {
    Reset(PinState),
    WaitMs(u8),
    Commands(&'a [u8]),
    Bytes(&'a [u8]),
}

bitflags! {
    /// What a plan has still to do, in this order.
    #[derive(Clone, Copy, Debug)]
    struct Stages: u16 {
        const RESET_LOW = 1 << 0;
        const RESET_HIGH = 1 << 1;
        const RESYNC = 1 << 2;
        const CLEAR_ONE = 1 << 3;
        const CLEAR_TWO = 1 << 4;
        const BEFORE = 1 << 5;
        const WORK = 1 << 6;
        const AFTER = 1 << 7;
    }
}

/// What the runs are filled from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Blank,
    AllRows,
    ChangedCells,
}

pub(crate) struct Plan<'a> {
    state: &'a mut State,
    request: Request<'a>,
    stages: Stages,
    /// A wait that comes before the next step.
    wait_ms: u8,
    runs: Runs,
    source: Source,
}

impl<'a> Plan<'a> {
    /// Adds to the request whatever the module needs first. Until [`Plan::finish`] the module counts
    /// as unknown, which is what it is if the plan is abandoned.
    pub fn new(state: &'a mut State, mut request: Request<'a>, has_reset_pin: bool) -> Self {
        let (mut stages, mut wait_ms) = (Stages::WORK, 0);
        if request.resync || state.health != Health::Ready {
            stages |= Stages::RESYNC;
            request.before.1 = Registers::all();
            state.content = [Content::Unknown; 2];
        }
        if state.health == Health::Cold {
            stages |= Stages::CLEAR_ONE | Stages::CLEAR_TWO;
            state.content = [Content::Blank; 2];
            if has_reset_pin {
                stages |= Stages::RESET_LOW | Stages::RESET_HIGH;
            } else {
                // The module's own reset may have begun only now, with the supply.
                wait_ms = RESET_LOW_MS + RESET_HIGH_MS;
            }
        } else {
            state.health = Health::Unknown;
        }
        stages.set(Stages::BEFORE, !request.before.1.is_empty());
        stages.set(Stages::AFTER, !request.after.1.is_empty());
        Self {
            state,
            request,
            stages,
            wait_ms,
            runs: Runs::new(0..0, false),
            source: Source::Blank,
        }
    }

    pub fn next<'b>(&'b mut self, buffer: &'b mut Buffer) -> Option<Step<'b>> {
        if self.wait_ms != 0 {
            return Some(Step::WaitMs(core::mem::take(&mut self.wait_ms)));
        }
        let mut script = Script { buffer, len: 0 };
        while script.len == 0 {
            let changes = |y| match &self.request.frame {
                Some(frame) if self.source == Source::ChangedCells => frame.changes(y),
                _ => WHOLE_ROW,
            };
            match self.runs.next(changes) {
                Some(Move::Address(address)) => script.push(&command::address(address)),
                Some(Move::Write { row, bytes }) => {
                    return Some(Step::Bytes(self.dots(row, bytes, script.buffer)));
                }
                None if self.take(Stages::RESET_LOW) => {
                    self.wait_ms = RESET_LOW_MS;
                    return Some(Step::Reset(PinState::Low));
                }
                None if self.take(Stages::RESET_HIGH) => {
                    self.wait_ms = RESET_HIGH_MS;
                    return Some(Step::Reset(PinState::High));
                }
                None => self.start_stage(&mut script)?,
            }
        }
        script.buffer.get(..script.len).map(Step::Commands)
    }

    /// Records that every step has run.
    pub fn finish(mut self) {
        let written = self.request.before.0.layers.written();
        match (self.request.work, &mut self.request.frame) {
            (Work::Changes | Work::Whole, Some(frame)) => {
                frame.forget();
                *self.state.content(written) = Content::Frame;
                let other = self.state.content(written.other());
                if self.request.pages.is_some() {
                    *other = Content::PreviousFrame;
                } else if *other != Content::Blank {
                    *other = Content::Unknown;
                }
            }
            (Work::Untracked, _) => *self.state.content(written) = Content::Unknown,
            _ => {}
        }
        self.state.settings = self.request.after.0;
        self.state.health = Health::Ready;
    }

    fn take(&mut self, stage: Stages) -> bool {
        let due = self.stages.contains(stage);
        self.stages.remove(stage);
        due
    }

    /// `None` when there is no more to do.
    fn start_stage(&mut self, script: &mut Script<'_>) -> Option<()> {
        if self.take(Stages::RESYNC) {
            // An address that was cut off swallows up to two bytes, and this is harmless twice over.
            let layers = command::layers(self.request.before.0.layers);
            script.push(&layers);
            script.push(&layers);
            if self.stages.contains(Stages::CLEAR_ONE) {
                script.push(&command::display(Switch::Off));
            }
        } else if self.take(Stages::CLEAR_ONE) {
            self.start_clear(Layer::One, script);
        } else if self.take(Stages::CLEAR_TWO) {
            self.start_clear(Layer::Two, script);
        } else if self.take(Stages::BEFORE) {
            script.settings(self.request.before);
        } else if self.take(Stages::WORK) {
            match self.request.work {
                Work::Address(address) => script.push(&command::address(address)),
                _ => self.start_frame(),
            }
        } else if self.take(Stages::AFTER) {
            script.settings(self.request.after);
        } else {
            return None;
        }
        Some(())
    }

    fn start_clear(&mut self, layer: Layer, script: &mut Script<'_>) {
        script.push(&command::layers(Layers::all(layer)));
        self.runs = Runs::new(0..HEIGHT, self.state.module.row_wrap.is_on());
    }

    fn start_frame(&mut self) {
        let Some(frame) = &mut self.request.frame else {
            return;
        };
        self.runs = Runs::new(frame.range(), self.state.module.row_wrap.is_on());
        self.source = Source::AllRows;
        if self.request.work != Work::Changes {
            return;
        }
        self.source = Source::ChangedCells;
        let written = self.request.before.0.layers.written();
        let mut content = *self.state.content(written);
        if let Some(pages) = &mut self.request.pages {
            mark_against(*self.state.content(written.other()), frame);
            pages.exchange(frame);
            content = match content {
                Content::PreviousFrame => return,
                Content::Blank => Content::Blank,
                // The frame's changes now count from the shown layer, and no longer from this one.
                Content::Frame | Content::Unknown => Content::Unknown,
            };
        }
        mark_against(content, frame);
    }

    fn dots<'b>(&'b self, y: u16, bytes: core::ops::Range<u8>, buffer: &'b mut Buffer) -> &'b [u8] {
        let bytes = usize::from(bytes.start)..usize::from(bytes.end);
        let row = match &self.request.frame {
            Some(frame) if self.source != Source::Blank => frame.bytes(y).get(bytes.clone()),
            _ => None,
        };
        let module = &self.state.module;
        if let Some(row) = row.filter(|_| module.takes_frame_bytes()) {
            return row;
        }
        let out = buffer.get_mut(bytes).unwrap_or_default();
        let mut row = row.unwrap_or_default().iter();
        for byte in &mut *out {
            *byte = module.convert(row.next().copied().unwrap_or(0));
        }
        out
    }
}

/// Makes the frame's changes cover all that a layer with this content lacks.
fn mark_against(content: Content, frame: &mut Rows<'_>) {
    match content {
        Content::Frame => {}
        Content::Blank => frame.mark_drawn(),
        Content::Unknown | Content::PreviousFrame => frame.mark(frame.range()),
    }
}

/// Commands that go out in one transfer.
struct Script<'a> {
    buffer: &'a mut Buffer,
    len: usize,
}

impl Script<'_> {
    #[inline(never)]
    fn push(&mut self, command: &[u8]) {
        for (slot, &byte) in self.buffer.iter_mut().skip(self.len).zip(command) {
            *slot = byte;
        }
        self.len += command.len();
    }

    fn settings(&mut self, (settings, registers): (Settings, Registers)) {
        for (register, command) in [
            (Registers::LAYERS, command::layers(settings.layers)),
            (Registers::MIX, command::mix(settings.mix)),
            (Registers::DISPLAY, command::display(settings.display)),
            (Registers::BACKLIGHT, command::backlight(settings.backlight)),
        ] {
            if registers.contains(register) {
                self.push(&command);
            }
        }
    }
}
