//! Turns a request into steps for a front to run. There is no I/O here.

mod state;
mod walk;

use core::ops::Range;

use bitflags::bitflags;
use embedded_hal::digital::PinState;
use lcd_bus::Switch;
use state::{ALL_REGISTERS, Health};
pub(crate) use state::{Request, State};
use walk::{Move, Walk};

use crate::command::{self, Address, Layer, Layers};
use crate::module::{HEIGHT, ROW_BYTES};

// From the datasheet's sample program, and a millisecond more, since delays that count ticks can end
// early.
const RESET_LOW_MS: u8 = 51;
const RESET_HIGH_MS: u8 = 21;

/// The RAM in which a transfer is put together.
#[repr(C)] // The small field first, where a short offset reaches it.
pub(crate) struct Buffer {
    commands: [u8; 3],
    dots: [u8; ROW_BYTES as usize],
}

impl Buffer {
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            commands: [0; 3],
            dots: [0; ROW_BYTES as usize],
        }
    }
}

pub(crate) enum Step<'a> {
    Reset(PinState),
    WaitMs(u8),
    Commands(&'a [u8]),
    Bytes(&'a [u8]),
}

bitflags! {
    /// What a plan has still to do, in this order.
    #[derive(Clone, Copy, Debug)]
    struct Stages: u32 {
        const RESET_LOW = 1 << 0;
        const RESET_HIGH = 1 << 1;
        const RESYNC = 1 << 2;
        const CLEAR_ONE = 1 << 3;
        const CLEAR_TWO = 1 << 4;
        const BEFORE = 1 << 5;
        const PICTURE = 1 << 6;
        const ADDRESS = 1 << 7;
        const AFTER = 1 << 8;
        // The rest qualify the plan as a whole.
        /// The layer lacks only the frame's changes.
        const CHANGES_ONLY = 1 << 9;
        /// Afterwards the frame has no changes.
        const FORGET = 1 << 10;
    }
}

pub(crate) struct Plan<'p, 'a> {
    state: &'p mut State,
    request: &'p mut Request<'a>,
    stages: Stages,
    /// A wait that comes before the next step.
    wait_ms: u8,
    walk: Walk,
    /// Whether the bytes come from the frame, and are not the blanks that clear a layer.
    from_frame: bool,
}

impl<'p, 'a> Plan<'p, 'a> {
    /// Adds to the request whatever the module needs first. Until [`Plan::finish`] the module counts
    /// as unknown, which is what it is if the plan is abandoned.
    #[inline(always)]
    pub fn new(state: &'p mut State, request: &'p mut Request<'a>, has_reset_pin: bool) -> Self {
        let (mut stages, mut wait_ms) = (request.stages | Stages::BEFORE | Stages::AFTER, 0);
        if state.health != Health::Ready {
            stages |= Stages::RESYNC;
            request.before.1 = ALL_REGISTERS;
        }
        if state.health == Health::Cold {
            stages |= Stages::CLEAR_ONE | Stages::CLEAR_TWO;
            if has_reset_pin {
                stages |= Stages::RESET_LOW | Stages::RESET_HIGH;
            } else {
                // The module's own reset may have begun only now, with the supply.
                wait_ms = RESET_LOW_MS + RESET_HIGH_MS;
            }
        }
        state.doubt();
        Self {
            state,
            request,
            stages,
            wait_ms,
            walk: Walk::new(0..0),
            from_frame: false,
        }
    }

    #[inline(always)]
    pub fn next<'b>(&'b mut self, buffer: &'b mut Buffer) -> Option<Step<'b>> {
        let out = &mut buffer.commands;
        let len = loop {
            let changes_only = self.from_frame && self.stages.contains(Stages::CHANGES_ONLY);
            let changes = self.request.frame.as_ref().filter(|_| changes_only);
            let address = match self.walk.next(changes, self.state.module.row_wrap) {
                Some(Move::Write { row, bytes }) => {
                    return Some(Step::Bytes(self.dots(row, bytes, &mut buffer.dots)));
                }
                Some(Move::Address(address)) => address,
                None if self.wait_ms != 0 => {
                    return Some(Step::WaitMs(core::mem::take(&mut self.wait_ms)));
                }
                None if self.take(Stages::RESET_LOW) => {
                    self.wait_ms = RESET_LOW_MS;
                    return Some(Step::Reset(PinState::Low));
                }
                None if self.take(Stages::RESET_HIGH) => {
                    self.wait_ms = RESET_HIGH_MS;
                    return Some(Step::Reset(PinState::High));
                }
                None if self.take(Stages::RESYNC) => {
                    // An address that was cut off swallows up to two bytes, and this is harmless
                    // twice over.
                    let [layers] = command::layers(self.request.before.0.layers());
                    *out = [layers, layers, command::display(Switch::Off)[0]];
                    break 2 + usize::from(self.stages.contains(Stages::CLEAR_ONE));
                }
                None if self
                    .stages
                    .intersects(Stages::CLEAR_ONE | Stages::CLEAR_TWO) =>
                {
                    let layer = if self.take(Stages::CLEAR_ONE) {
                        Layer::One
                    } else {
                        self.stages.remove(Stages::CLEAR_TWO);
                        Layer::Two
                    };
                    [out[0]] = command::layers(Layers::all(layer));
                    self.walk = Walk::new(0..HEIGHT);
                    break 1;
                }
                None if self.take(Stages::BEFORE) && !self.request.before.1.is_empty() => {
                    let (settings, registers) = &self.request.before;
                    return Some(Step::Commands(settings.commands(registers)));
                }
                None if self.take(Stages::PICTURE) => {
                    self.walk = Walk::new(self.request.frame.as_ref()?.range());
                    self.from_frame = true;
                    continue;
                }
                None if self.take(Stages::ADDRESS) => Address {
                    byte: 0,
                    row: self.request.read_row,
                },
                None if self.take(Stages::AFTER) && !self.request.after.1.is_empty() => {
                    let (settings, registers) = &self.request.after;
                    return Some(Step::Commands(settings.commands(registers)));
                }
                None => return None,
            };
            *out = command::address(address);
            break out.len();
        };
        out.get(..len).map(Step::Commands)
    }

    /// Records that every step has run.
    #[inline(always)]
    pub fn finish(self) {
        if let Some(frame) = &mut self.request.frame
            && self.stages.contains(Stages::FORGET)
        {
            frame.forget();
        }
        self.state.content = self.request.content;
        self.state.settings = self.request.after.0;
        self.state.health = Health::Ready;
    }

    #[inline(always)]
    fn take(&mut self, stage: Stages) -> bool {
        let due = self.stages.contains(stage);
        if due {
            self.stages.remove(stage);
        }
        due
    }

    #[inline(always)]
    fn dots<'b>(&'b self, y: u16, bytes: Range<usize>, buffer: &'b mut [u8]) -> &'b [u8] {
        let row = match &self.request.frame {
            Some(frame) if self.from_frame => frame.bytes(y).get(bytes.clone()),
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
