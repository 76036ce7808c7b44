//! Turns a request into steps for a front to run. There is no I/O here.

mod areas;
mod buffer;
mod settings;
mod state;

use areas::{Area, Areas};
use bitflags::bitflags;
pub(crate) use buffer::Buffer;
use buffer::MAX_COLUMNS;
use embedded_hal::digital::PinState;
use lcd_bus::Switch;
use settings::Groups;
pub use settings::Partial;
use state::{Health, Picture};
pub(crate) use state::{Request, State};

use crate::command::{self, Column, Row};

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
const FILLER: [u8; 1] = [0x00];

pub(crate) enum Step<'a> {
    Reset(PinState),
    WaitMs(u8),
    Commands(&'a [u8]),
    Bytes(&'a [u8]),
    Words(&'a [u16]),
}

bitflags! {
    /// What a plan has still to do, in this order.
    #[derive(Clone, Copy, Debug)]
    struct Stages: u16 {
        const RESET_LOW = 1 << 0;
        const RESET_HIGH = 1 << 1;
        const FILL = 1 << 2;
        const SOFT_RESET = 1 << 3;
        const REGISTERS = 1 << 4;
        const PACKING = 1 << 5;
        const CLEAR = 1 << 6;
        const WAKE = 1 << 7;
        const PICTURE = 1 << 8;
        const ADDRESS = 1 << 9;
        // The rest qualify the plan as a whole.
        /// It ends with the controller off.
        const DRAIN = 1 << 10;
        /// It only waits.
        const LISTEN = 1 << 11;
        /// No row of RAM is trusted.
        const WHOLE = 1 << 12;
        /// The frame is not the one flushed last.
        const OTHER_FRAME = 1 << 13;
        const BAND = 1 << 14;
    }
}

pub(crate) struct Plan<'a> {
    state: &'a mut State,
    request: Request<'a>,
    /// What the controller will be once every step has run.
    outcome: Health,
    /// A wait that comes before the next step.
    wait_ms: u8,
    areas: Areas,
    /// The rest of the area being sent, and the column that its first row has reached.
    area: Area,
    column: u8,
    /// Whether the areas are filled from the frame, and not with blanks.
    from_frame: bool,
}

impl<'a> Plan<'a> {
    /// Adds to the request whatever the controller needs first. Until [`Plan::finish`] the controller
    /// counts as unknown, which is what it is if the plan is abandoned.
    pub fn new(state: &'a mut State, mut request: Request<'a>, has_reset_pin: bool) -> Self {
        let health = state.health;
        let mut wait_ms = match health {
            Health::Cold => POWER_UP_MS,
            // The call that was cut short may have just started the pump.
            Health::Unknown => INRUSH_MS,
            Health::Ready => 0,
        };
        let mut outcome = Health::Ready;
        if request.stages.contains(Stages::LISTEN) {
            outcome = health;
        } else if request.stages.contains(Stages::DRAIN) {
            outcome = Health::Cold;
        } else if health != Health::Ready {
            // Only a reset is sure to drop half a column of dots, on every bus.
            request.stages |= Stages::SOFT_RESET | Stages::WAKE;
            request.groups = Groups::all();
            state.picture = Picture::UNKNOWN;
            if health == Health::Cold {
                request.stages |= Stages::PACKING | Stages::CLEAR;
                state.picture = Picture::Blank;
                if has_reset_pin {
                    request.stages |= Stages::RESET_LOW | Stages::RESET_HIGH;
                    wait_ms = 0;
                }
            }
        }
        request
            .stages
            .set(Stages::REGISTERS, !request.groups.is_empty());
        request.stages |= Stages::FILL;
        if health == Health::Ready {
            state.health = Health::Unknown;
        }
        Self {
            state,
            request,
            outcome,
            wait_ms,
            areas: Areas::solid(0, 0..0),
            area: Area {
                columns: 0..0,
                rows: 0..0,
            },
            column: 0,
            from_frame: false,
        }
    }

    pub fn next<'b>(&mut self, buffer: &'b mut Buffer) -> Option<Step<'b>> {
        if !self.area.rows.is_empty() {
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
        let mut script = buffer.script();
        if self.take(Stages::FILL) {
            script.push(&FILLER);
        }
        self.commands(&mut script)?;
        Some(Step::Commands(script.finish()))
    }

    /// Records that every step has run.
    pub fn finish(mut self) {
        let stages = self.request.stages;
        if let Some(frame) = &mut self.request.frame {
            frame.forget();
            self.state.picture = Picture::CURRENT;
        }
        if stages.intersects(Stages::BAND | Stages::WHOLE) {
            self.state.picture = Picture::UNKNOWN;
        }
        self.state.settings = self.request.settings;
        self.state.health = self.outcome;
    }

    fn take(&mut self, stage: Stages) -> bool {
        let due = self.request.stages.contains(stage);
        self.request.stages.remove(stage);
        due
    }

    /// Writes the next transfer of commands; `None` when there is no more to do.
    fn commands(&mut self, script: &mut buffer::Script<'_>) -> Option<()> {
        let settings = self.request.settings;
        loop {
            let module = &self.state.module;
            let all_cells = || (1 << (module.width() / 8)) - 1;
            if let Some(area) = self
                .areas
                .next(self.request.frame.as_ref(), module, &settings)
            {
                write_address(&area, settings.ram_row(area.rows.start), script);
                (self.column, self.area) = (area.columns.start, area);
                return Some(());
            }
            let (all_cells, all_rows) = (all_cells(), 0..module.rows());
            if self.take(Stages::SOFT_RESET) {
                script.push(&command::system_reset());
                let drains = self.request.stages.contains(Stages::DRAIN);
                self.wait_ms = if drains { DRAIN_MS } else { BRIEF_MS };
            } else if self.take(Stages::REGISTERS) {
                settings.write(self.request.groups, &self.state.module, script);
            } else if self.take(Stages::PACKING) {
                script.push(&settings.display_enable(Switch::Off));
                self.wait_ms = BRIEF_MS;
            } else if self.take(Stages::CLEAR) {
                self.areas = Areas::solid(all_cells, all_rows);
                continue;
            } else if self.take(Stages::WAKE) {
                script.push(&settings.display_enable(settings.display));
                self.wait_ms = if settings.display.is_on() {
                    INRUSH_MS
                } else {
                    BRIEF_MS
                };
            } else if self.take(Stages::PICTURE) {
                self.start_picture()?;
                continue;
            } else if self.take(Stages::ADDRESS) {
                let module = &self.state.module;
                let area = Area::covering(module, 0..module.width() / 8, 0..0);
                write_address(&area, settings.ram_row(self.request.read_row), script);
            } else {
                return None;
            }
            return Some(());
        }
    }

    fn start_picture(&mut self) -> Option<()> {
        let other_frame = self.take(Stages::OTHER_FRAME);
        let whole = self.take(Stages::WHOLE) || self.request.stages.contains(Stages::BAND);
        let frame = self.request.frame.as_mut()?;
        match &self.state.picture {
            Picture::Blank if !whole => frame.mark_drawn(),
            Picture::Stale(rows) if !whole && !other_frame => {
                frame.mark(rows.start.into()..rows.end.into());
            }
            _ => frame.mark(frame.range()),
        }
        let wide = self.state.is_wide();
        self.areas = Areas::cheapest(frame, &self.state.module, &self.request.settings, wide);
        self.from_frame = true;
        Some(())
    }

    /// The next piece of the current area: a row, or as much of one as the buffer holds.
    fn dots<'b>(&mut self, buffer: &'b mut Buffer) -> Step<'b> {
        let row = match &self.request.frame {
            Some(frame) if self.from_frame => frame.bytes(self.area.rows.start.into()),
            _ => &[],
        };
        let first_dot = i16::from(self.column) * 3 - self.state.module.first_dot().cast_signed();
        let columns = (self.area.columns.end - self.column).min(MAX_COLUMNS);
        self.column += columns;
        if self.column == self.area.columns.end {
            self.column = self.area.columns.start;
            self.area.rows.start += 1;
        }
        if self.state.is_wide() {
            buffer.pack(self.request.packer, row, first_dot, columns);
            Step::Words(buffer.widen(columns))
        } else {
            Step::Bytes(buffer.pack(self.request.packer, row, first_dot, columns))
        }
    }
}

/// Setting a window does not move the address, so both are always sent.
fn write_address(area: &Area, ram_row: u8, script: &mut buffer::Script<'_>) {
    script.push(&command::window_first_column(Column(area.columns.start)));
    script.push(&command::window_last_column(Column(area.columns.end - 1)));
    script.push(&command::column_address(Column(area.columns.start)));
    script.push(&command::row_address(Row(ram_row)));
}

/// How many dots lie between the start of an addressed row and the left edge of the glass.
pub(crate) fn dots_before_glass(module: &crate::Module) -> usize {
    let area = Area::covering(module, 0..module.width() / 8, 0..0);
    usize::from(module.first_dot() - u16::from(area.columns.start) * 3)
}
