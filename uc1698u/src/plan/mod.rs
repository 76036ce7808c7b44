//! Turns a request into steps for a front to run. There is no I/O here.

mod areas;
mod buffer;
mod settings;
mod setup;
mod state;

use core::ops::Range;

use areas::{Areas, Layout};
use bitflags::bitflags;
pub(crate) use buffer::{Buffer, Words};
use buffer::{Commands, MAX_COLUMNS, MAX_WORDS};
use embedded_hal::digital::PinState;
use lcd_bus::Switch;
pub use settings::Partial;
use setup::Setup;
pub(crate) use state::{Change, Request, State};
use state::{Condition, Health, Picture};

use crate::Module;
use crate::command::{self, Column, GreenEnhance, Row};

// Each wait has a millisecond to spare, since delays that count ticks can end early.
/// After power-on or the reset pin, while the controller loads its trim.
const POWER_UP_MS: u8 = 151;
/// After the pump starts, while its inrush could upset the bus.
const INRUSH_MS: u8 = 11;
/// Before the supply is cut, while the pump's capacitors drain.
const DRAIN_MS: u8 = 4;
/// For the reset pulse (3 µs) and changes of mode (10 µs).
const BRIEF_MS: u8 = 1;

/// Opens every call, since a cut transfer or noise may have left a command waiting for its parameter.
/// Zero is harmless as any parameter, and as a command it only sets a column. A NOP would not do: as
/// the potentiometer's value it gives 20 V.
const FILLER: u8 = 0x00;

pub(crate) enum Step<'a> {
    Reset(PinState),
    WaitMs(u8),
    Commands(&'a [u8]),
    Bytes(&'a [u8]),
    /// Packed like bytes, for a bus that takes a column in each word.
    Columns(&'a [u8]),
}

bitflags! {
    /// What a plan has still to do, in this order.
    #[derive(Clone, Copy, Debug)]
    struct Stages: u32 {
        const RESET_LOW = 1 << 0;
        const RESET_HIGH = 1 << 1;
        const FILL = 1 << 2;
        const SOFT_RESET = 1 << 3;
        const REGISTERS = 1 << 4;
        const PACKING = 1 << 5;
        const CLEAR = 1 << 6;
        const WAKE = 1 << 7;
        const PICTURE = 1 << 8;
        // The rest qualify the plan as a whole.
        /// The picture is only addressed, to be read.
        const ADDRESS_ONLY = 1 << 9;
        /// It ends with the controller off.
        const DRAIN = 1 << 10;
        /// It only waits.
        const LISTEN = 1 << 11;
        /// No row of RAM is trusted.
        const WHOLE = 1 << 12;
        /// Afterwards no frame matches the panel.
        const LOSE_PICTURE = 1 << 13;
    }
}

pub(crate) struct Plan<'p, 'a> {
    condition: &'p mut Condition,
    request: &'p mut Request<'a>,
    setup: &'p Setup,
    module: &'p Module,
    stages: Stages,
    /// What the controller will be once every step has run.
    outcome: Health,
    /// A wait that comes before the next step.
    wait_ms: u8,
    areas: Areas<'p>,
    /// The rest of the area being sent, and the column that its first row has reached.
    rows: Range<usize>,
    column: usize,
    /// The most columns in one transfer.
    max_columns: usize,
    /// The row at which that area starts.
    top: usize,
    /// Whether the areas are the request's, and not the blanks that clear RAM.
    is_picture: bool,
    /// The words of dots in all areas so far.
    words: usize,
}

impl<'p, 'a> Plan<'p, 'a> {
    /// Adds to the request whatever the controller needs first. Until [`Plan::finish`] the controller
    /// counts as unknown, which is what it is if the plan is abandoned.
    #[inline(always)]
    pub fn new(state: &'p mut State, request: &'p mut Request<'a>, has_reset_pin: bool) -> Self {
        let (pair_words, max_columns) = if state.is_wide() {
            (2, MAX_WORDS)
        } else {
            (3, MAX_COLUMNS)
        };
        let condition = &mut state.condition;
        let health = condition.health;
        let mut stages = request.stages | Stages::FILL;
        let mut wait_ms = match health {
            Health::Cold => POWER_UP_MS,
            // The call that was cut short may have just started the pump.
            Health::Unknown => INRUSH_MS,
            Health::Ready => 0,
        };
        let mut outcome = Health::Ready;
        if stages.contains(Stages::LISTEN) {
            outcome = health;
        } else if stages.contains(Stages::DRAIN) {
            outcome = Health::Cold;
        } else if health != Health::Ready {
            // Only a reset is sure to drop half a column of dots, on every bus.
            stages |= Stages::SOFT_RESET | Stages::REGISTERS | Stages::WAKE;
            condition.picture = Picture::Unknown;
            if health == Health::Cold {
                stages |= Stages::PACKING | Stages::CLEAR;
                condition.picture = Picture::Blank;
                stages.set(Stages::RESET_LOW, has_reset_pin);
            }
        }
        if health == Health::Cold && has_reset_pin {
            // Even to be read the controller must leave reset, and most HALs start a pin low.
            stages |= Stages::RESET_HIGH;
            wait_ms = 0;
        }
        if health == Health::Ready {
            condition.health = Health::Unknown;
        }
        let setup = request.setup.unwrap_or(&state.setup);
        Self {
            condition,
            request,
            setup,
            module: &state.module,
            stages,
            outcome,
            wait_ms,
            areas: Areas::none(Layout {
                settings: &setup.settings,
                first_dot: state.module.first_dot().into(),
                pair_words,
            }),
            rows: 0..0,
            column: 0,
            max_columns,
            top: 0,
            is_picture: false,
            words: 0,
        }
    }

    #[inline(always)]
    pub fn next<'b>(&mut self, buffer: &'b mut Buffer) -> Option<Step<'b>>
    where
        'p: 'b,
    {
        if !self.rows.is_empty() {
            return Some(self.dots(buffer));
        }
        if self.wait_ms != 0 {
            return Some(Step::WaitMs(core::mem::take(&mut self.wait_ms)));
        }
        if self.take(Stages::RESET_LOW) {
            self.wait_ms = BRIEF_MS;
            return Some(Step::Reset(PinState::Low));
        }
        if self.take(Stages::RESET_HIGH) {
            self.wait_ms = POWER_UP_MS;
            return Some(Step::Reset(PinState::High));
        }
        self.commands(&mut buffer.commands).map(Step::Commands)
    }

    /// Records that every step has run.
    #[inline(always)]
    pub fn finish(self) {
        if let Some((frame, _)) = &mut self.request.frame {
            frame.forget();
            self.condition.picture = Picture::Frame;
        }
        if self.stages.contains(Stages::LOSE_PICTURE) {
            self.condition.picture = Picture::Unknown;
        }
        self.condition.display = self.request.display;
        self.condition.shades = self.request.shades;
        self.condition.health = self.outcome;
    }

    #[inline(always)]
    fn take(&mut self, stage: Stages) -> bool {
        let due = self.stages.contains(stage);
        if due {
            self.stages.remove(stage);
        }
        due
    }

    /// The next transfer of commands; `None` when there is no more to do.
    #[inline(always)]
    fn commands<'b>(&mut self, out: &'b mut Commands) -> Option<&'b [u8]>
    where
        'p: 'b,
    {
        out[0] = FILLER;
        let after_filler = usize::from(!self.stages.contains(Stages::FILL));
        let part = loop {
            let frame = self.request.frame.as_ref().map(|(frame, _)| frame);
            if self.areas.advance(frame) {
                self.start_area(out);
                break after_filler..out.len();
            } else if self.words % 2 == 1 {
                self.even_out();
                // The last area's row address is still there.
                break out.len() - 2..out.len();
            } else if self.take(Stages::SOFT_RESET) {
                let drains = self.stages.contains(Stages::DRAIN);
                self.wait_ms = if drains { DRAIN_MS } else { BRIEF_MS };
                [out[1]] = command::system_reset();
            } else if self.stages.contains(Stages::FILL | Stages::REGISTERS) {
                // The registers are sent from where they are, so the filler goes alone.
                break 0..1;
            } else if self.take(Stages::REGISTERS) {
                return Some(self.setup.script());
            } else if self.take(Stages::PACKING) {
                [out[1]] = self.enable(Switch::Off);
            } else if !self.stages.contains(Stages::CLEAR) && self.take(Stages::WAKE) {
                [out[1]] = self.enable(self.request.display);
            } else {
                self.start_rectangle()?;
                continue;
            }
            break after_filler..2;
        };
        self.stages.remove(Stages::FILL);
        out.get(part)
    }

    #[inline(always)]
    fn enable(&mut self, display: Switch) -> [u8; 1] {
        self.wait_ms = if display.is_on() { INRUSH_MS } else { BRIEF_MS };
        command::display_enable(display, self.request.shades, GreenEnhance::Off)
    }

    /// Starts the next stage that addresses RAM, if there is one.
    #[inline(always)]
    fn start_rectangle(&mut self) -> Option<()> {
        let rows = if self.take(Stages::CLEAR) {
            0..self.module.height()
        } else if self.take(Stages::PICTURE) {
            self.is_picture = true;
            self.request.rows.clone()
        } else {
            return None;
        };
        let cells = 0..usize::from(self.module.width() / 8);
        self.areas.start(cells, rows.start.into()..rows.end.into());
        if self.is_picture
            && !self.stages.contains(Stages::WHOLE)
            && self.condition.picture != Picture::Unknown
            && let Some((frame, _)) = &mut self.request.frame
        {
            if self.condition.picture == Picture::Blank {
                frame.mark_drawn();
            }
            self.areas.narrow(frame);
        }
        Some(())
    }

    /// Setting a window does not move the address, so both are always sent.
    #[inline(always)]
    fn start_area(&mut self, out: &mut Commands) {
        let Areas {
            columns,
            rows,
            layout,
            words,
            ..
        } = &self.areas;
        let (first, last) = (columns.start as u8, columns.end as u8 - 1);
        let (ram_row, _) = layout.settings.locate(rows.start);
        [out[1], out[2]] = command::window_first_column(Column(first));
        [out[3], out[4]] = command::window_last_column(Column(last));
        [out[5], out[6]] = command::column_address(Column(first));
        [out[7], out[8]] = command::row_address(Row(ram_row as u8));
        let is_read = self.is_picture && self.stages.contains(Stages::ADDRESS_ONLY);
        if !is_read {
            (self.rows, self.column, self.top) = (rows.clone(), columns.start, rows.start);
            self.words += words;
        }
    }

    /// Sends the first three bytes of the last area again, so that the call's data bytes are even. A
    /// controller that was reset unnoticed takes two to a column, and on S8 and S9 no command drops
    /// half of one. The column address has wrapped, so only the row's is needed.
    #[inline(always)]
    fn even_out(&mut self) {
        self.rows = self.top..self.top + 1;
        self.areas.columns.end = self.column + 2;
        self.words = 0;
    }

    /// The next piece of the current area: a row, or as much of one as the buffer holds.
    #[inline(always)]
    fn dots<'b>(&mut self, buffer: &'b mut Buffer) -> Step<'b> {
        let (y, column) = (self.rows.start, self.column);
        let mut columns = self.areas.columns.end - column;
        if columns <= self.max_columns {
            (self.rows.start, self.column) = (y + 1, self.areas.columns.start);
        } else {
            columns = self.max_columns;
            self.column += columns;
        }
        let dots = columns * 3;
        let start = match &self.request.frame {
            Some((frame, packer)) if self.is_picture => {
                let first = column * 3 + 8 - self.areas.layout.first_dot;
                buffer.pack(*packer, frame.bytes(y as u16), first, dots)
            }
            // Clearing comes first, while the buffer is still blank.
            _ => 0,
        };
        let bytes = buffer.bytes(start, dots);
        if self.max_columns == MAX_WORDS {
            Step::Columns(bytes)
        } else {
            Step::Bytes(bytes)
        }
    }
}

/// How many dots lie between the start of an addressed row and the left edge of the glass.
pub(crate) fn dots_before_glass(module: &Module) -> usize {
    let first_dot = module.first_dot().into();
    first_dot - areas::columns(first_dot, &(0..usize::from(module.width() / 8))).start * 3
}
