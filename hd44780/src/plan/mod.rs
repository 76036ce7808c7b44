//! The driver without its I/O.
//!
//! A [`Plan`] holds what the controller should hold, in `wanted`, and what it is known to hold, in `sent`.
//! A request changes `wanted`. Iterating then goes through each [`Phase`] and yields the [`Step`]s that
//! close the gap, counting each as sent. The front hands them to the wiring, and reports how that ended:
//! [`finish`](Plan::finish), [`fail`](Plan::fail) or [`abandon`](Plan::abandon).

mod cells;
mod cursor;
mod glyphs;
mod motion;
mod phase;
mod reads;
mod settings;
mod slices;
mod text;
mod wake;
mod wide;

pub(crate) use cells::Cells;
pub use glyphs::Charset;
use glyphs::{Glyphs, SlotLayout};
use lcd_bus::Switch;
use motion::Motion;
use phase::Phase;
pub(crate) use reads::RamRead;
pub(crate) use settings::Mistake;
pub(crate) use slices::{LONGEST_WAIT_US, Part, Slice, Task};
use wide::Line;

use crate::command::{Lines, Width};
use crate::controller::{Controller, Values};
use crate::font::LetterTable;
pub(crate) use crate::step::{Enable, Step};
use crate::text::Pen;
use crate::wiring::Capabilities;
use crate::{Color, CursorStyle, EntryMode, Geometry, Module, Profile, Rom};

/// The part of [`Wanted`] that keeps its old value if the call that changes it fails.
#[derive(Clone, Copy, Debug)]
// Aligned, so that a Cortex-M0 copies it without `memcpy`.
#[repr(C, align(4))]
pub(crate) struct Settings {
    pub display: Switch,
    pub cursor: CursorStyle,
    pub entry: EntryMode,
    /// How many cells the display is shifted to the left.
    shift: u8,
    pub backlight: Switch,
    pub color: Color,
    /// The controller's extra settings.
    values: Values,
}

/// What the controller should hold.
#[derive(Clone, Debug)]
// In this order, since padding before `glyphs` makes building it link `memcpy`.
#[repr(C)]
struct Wanted {
    pen: Pen,
    settings: Settings,
    glyphs: Glyphs,
    cells: Cells,
    line: Line,
    /// While text scrolls the pen stands still, and the cursor is this many cells to its right.
    scrolled: u8,
}

/// How far the controller can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Health {
    /// It has not been initialised, and is woken and cleared.
    Cold,
    /// It may be in any state, and is brought back in step without clearing.
    Unknown,
    /// It holds what [`Sent`] says.
    Ready,
}

/// Where the controller's address counter points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Address {
    Unknown,
    /// As given by [`Geometry::address`].
    Cell(u8),
    Glyph {
        slot: u8,
        row: u8,
    },
}

/// What the controller holds once the steps yielded so far have run.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
struct Sent {
    health: Health,
    /// Whether the supply is known to have been on for the controller's power-up time.
    is_powered: bool,
    address: Address,
    entry: Option<EntryMode>,
    shift: u8,
    cursor: CursorStyle,
    /// The controller that shows the cursor.
    cursor_enable: Enable,
    needs_clear: bool,
    needs_home: bool,
    needs_display: bool,
    needs_backlight: bool,
    /// What the last step still needs to execute.
    owed_wait_us: Option<u32>,
}

impl Sent {
    /// Nothing is known.
    const fn new(health: Health, is_powered: bool) -> Self {
        let is_cold = matches!(health, Health::Cold);
        Self {
            health,
            is_powered,
            address: Address::Unknown,
            entry: None,
            shift: 0,
            cursor: CursorStyle::Hidden,
            cursor_enable: Enable::First,
            needs_clear: is_cold,
            needs_home: !is_cold,
            needs_display: true,
            needs_backlight: false,
            owed_wait_us: None,
        }
    }
}

/// A move of the cursor by one cell, which has an instruction of its own.
#[derive(Clone, Copy, Debug)]
struct CursorMove {
    from: u8,
    instruction: u8,
}

/// Who wrote the cells that are stale.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Source {
    /// A call that works at the cursor.
    Cursor,
    /// A [`Screen`](crate::Screen), which leaves a hidden cursor wherever its last change was.
    Screen,
    /// The driver itself, writing cells again.
    Driver,
}

#[derive(Clone, Debug)]
// In this order, since a Cortex-M0 reaches the first bytes with shorter instructions.
#[repr(C)]
pub(crate) struct Plan {
    sent: Sent,
    phase: Phase,
    source: Source,
    /// The enable lines that the module has.
    enables: Enable,
    cursor_move: Option<CursorMove>,
    /// The work that a slice would carry on with.
    task: Option<Task>,
    is_changing_settings: bool,
    width: Width,
    set_up_parts: u8,
    is_acknowledged: bool,
    /// Whether the last call found nothing on the bus to initialise.
    is_absent: bool,
    profile: Profile,
    /// How many steps the phase has queued.
    step_index: usize,
    queued: Option<Step>,
    pub geometry: Geometry,
    controller: &'static Controller,
    font_tables: &'static [Rom],
    motion: Option<&'static Motion>,
    /// A pointer, so that a program that never shows the cursor leaves the code out.
    send_cursor_style: Option<fn(&mut Plan)>,
    /// The settings to go back to if the call fails while `is_changing_settings`.
    previous: Settings,
    /// The pen and `scrolled` to go back to with them, if a new entry mode has moved those.
    previous_cursor: Option<(Pen, u8)>,
    wanted: Wanted,
}

impl Plan {
    // Inlined, so that it is built in place and not copied.
    #[inline(always)]
    pub fn new(module: &Module, wiring: Capabilities) -> Self {
        let (geometry, controller) = (module.geometry(), module.controller());
        let slots = SlotLayout {
            count: module.glyph_slots(),
            tall: geometry.lines() == Lines::OneTall,
            repeats_codes: module.repeats_glyph_codes(),
        };
        let settings = Settings {
            display: Switch::On,
            cursor: CursorStyle::Hidden,
            entry: EntryMode::LeftToRight,
            shift: 0,
            backlight: Switch::On,
            color: Color::WHITE,
            values: controller.initial,
        };
        Self {
            sent: Sent::new(Health::Cold, false),
            phase: Phase::PowerUp,
            step_index: 0,
            queued: None,
            enables: match geometry.controllers() {
                1 => Enable::First,
                _ => Enable::Both,
            },
            source: Source::Cursor,
            cursor_move: None,
            task: None,
            width: wiring.width,
            set_up_parts: wiring.set_up_parts,
            is_acknowledged: wiring.is_acknowledged,
            is_absent: false,
            geometry,
            profile: module.profile(),
            controller,
            font_tables: module.font_tables,
            motion: None,
            send_cursor_style: None,
            is_changing_settings: false,
            previous: settings,
            previous_cursor: None,
            wanted: Wanted {
                settings,
                scrolled: 0,
                pen: Pen::at(0, 0),
                glyphs: Glyphs::new(module.rom(), slots),
                cells: Cells::BLANK,
                line: Line::new(),
            },
        }
    }

    pub fn set_charset(&mut self, charset: Charset) {
        self.wanted.glyphs.set_charset(charset);
    }

    pub fn set_letters(&mut self, letters: LetterTable) {
        self.wanted.glyphs.set_letters(letters);
    }

    pub fn init(&mut self) {
        self.wanted.cells.clear();
        self.rewind();
        (self.sent.health, self.sent.is_powered) = (Health::Cold, false);
        self.wanted.glyphs.mark_all();
        self.wake();
    }

    /// Hands over the steps of an init, which count as run.
    pub fn assume_init(&mut self, assume: impl FnMut(Step)) {
        self.init();
        self.for_each(assume);
        self.finish();
    }

    /// A repair that the user asks for.
    pub fn refresh(&mut self) {
        self.task = Some(Task::Refresh);
        self.repair();
    }

    /// Sends everything again, but does not clear a controller that has been initialised.
    #[inline(never)]
    fn repair(&mut self) {
        // Hidden cells too, since a shift can bring any into view.
        self.wanted.cells.mark_all(self.geometry.ram_cells());
        self.wanted.glyphs.mark_all();
        (self.source, self.task) = (Source::Driver, self.task.max(Some(Task::Repair)));
        self.wake();
    }

    /// A refresh of everything but the cells, for a controller that is running.
    pub fn resume(&mut self) {
        self.sent.health = Health::Unknown;
        // After a bus error, the supply may only just have come on.
        self.sent.is_powered |= self.task.is_none();
        self.repair();
        self.wanted.cells.inherit();
        self.task = None;
    }

    pub fn clear(&mut self) {
        self.wanted.cells.clear();
        self.rewind();
        self.sent.needs_clear = true;
    }

    pub fn home(&mut self) {
        self.rewind();
        self.sent.needs_home = true;
    }

    /// Records that every step has run.
    pub fn finish(&mut self) {
        (self.sent.health, self.sent.is_powered) = (Health::Ready, true);
        (self.phase, self.source) = (Phase::FIRST_WHEN_AWAKE, Source::Cursor);
        (self.cursor_move, self.task, self.is_changing_settings) = (None, None, false);
        self.is_absent = false;
    }

    /// Records that the bus failed. The module may have been unplugged.
    pub fn fail(&mut self) {
        self.sent.is_powered = false;
        self.is_absent = self.is_acknowledged
            && self.sent.health == Health::Cold
            && self.phase == Phase::SetUpWiring;
        self.abandon();
    }

    /// Records that an unknown part of the steps has run.
    pub fn abandon(&mut self) {
        self.restore_settings();
        self.repair();
    }

    /// Goes back to the first phase, knowing nothing about the controller's registers.
    #[inline(never)]
    fn wake(&mut self) {
        let health = match self.sent.health {
            Health::Cold => Health::Cold,
            Health::Unknown | Health::Ready => Health::Unknown,
        };
        self.sent = Sent::new(health, self.sent.is_powered);
        (self.step_index, self.cursor_move) = (0, None);
        // An absent module gets its power-up time once it answers.
        self.phase = if self.is_absent {
            Phase::SetUpWiring
        } else {
            Phase::PowerUp
        };
    }

    fn rewind(&mut self) {
        self.place_pen(Pen::at(0, 0));
        self.wanted.settings.shift = 0;
    }
}
