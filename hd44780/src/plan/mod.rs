//! The driver without its I/O.
//!
//! A [`Plan`] knows what the controller should hold and what it was last sent. A request changes the
//! first, and iterating yields the [`Step`]s that close the gap. The front runs them and then calls
//! [`Plan::finish`]. If it never does, because of an error or a dropped future, the next request trusts
//! nothing and sends everything.

mod glyphs;
mod memory;
mod motion;
mod script;
mod steps;
mod text;

use glyphs::Slots;
pub(crate) use glyphs::paint_with_glyphs;
use lcd_bus::Switch;
use memory::Memory;
use script::Agenda;
use steps::Waits;
pub use steps::{Action, Controllers, Step};
pub(crate) use text::{Painter, Picture};

use crate::command::Width;
use crate::text::{Page, Pen};
use crate::{Charset, CursorStyle, Direction, EntryMode, Geometry, Module, OffScreen, Rom};

/// An address with no RAM behind it, for an address counter that must be set before use.
const UNKNOWN: u8 = 0xFF;

/// A source of steps that is linked only if something installs it.
type Extension = Option<fn(&mut Plan) -> Option<Step>>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub display: Switch,
    pub cursor: CursorStyle,
    pub backlight: Switch,
    entry: EntryMode,
    /// How many cells the display is shifted to the left.
    shift: u8,
}

/// The controller's registers, once the steps yielded so far have run.
#[derive(Clone, Copy, Debug)]
struct Registers {
    address: u8,
    entry: EntryMode,
    shift: u8,
    /// The last display control instruction of each controller.
    control: [u8; 2],
}

impl Registers {
    /// After the script has woken the controller.
    const WOKEN: Self = Self {
        address: UNKNOWN,
        entry: EntryMode::LeftToRight,
        shift: 0,
        control: [0; 2],
    };
}

/// Where the current request came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Source {
    /// A call that works at the cursor.
    Cursor,
    /// A [`Screen`](crate::Screen), which leaves a hidden cursor wherever its last change was.
    Screen,
    /// The driver itself, writing cells again.
    Repair,
}

// In this order, since a Cortex-M0 reaches the first 32 bytes with shorter instructions.
#[derive(Clone, Debug)]
#[repr(C)]
pub(crate) struct Plan {
    /// The settings as of the last request that finished.
    settings: Settings,
    /// The settings that the current request is to leave.
    target: Settings,
    sent: Registers,
    geometry: Geometry,
    width: Width,
    source: Source,
    initialised: bool,
    unfinished: bool,
    nudge: Option<Direction>,
    agenda: Agenda,
    waits: Waits,
    pen: Pen,
    motion: Extension,
    upload: Extension,
    rom: Rom,
    pub charset: Charset,
    slots: Slots,
    memory: Memory,
}

impl Plan {
    #[inline(always)]
    pub fn new(module: &Module, width: Width) -> Self {
        let settings = Settings {
            display: Switch::On,
            cursor: CursorStyle::Hidden,
            backlight: Switch::On,
            entry: EntryMode::LeftToRight,
            shift: 0,
        };
        Self {
            settings,
            target: settings,
            sent: Registers::WOKEN,
            geometry: module.geometry(),
            width,
            source: Source::Cursor,
            initialised: false,
            unfinished: false,
            nudge: None,
            agenda: Agenda::NOTHING,
            waits: Waits::new(module.profile()),
            pen: Pen::at(0, 0),
            motion: None,
            upload: None,
            rom: module.rom(),
            charset: Charset::ROM,
            slots: Slots::default(),
            memory: Memory::BLANK,
        }
    }

    /// Starts a request, with an init or a repair first if one is due. Returns the settings for it to
    /// change.
    pub fn begin(&mut self) -> &mut Settings {
        self.target = self.settings;
        self.source = Source::Cursor;
        self.nudge = None;
        if self.unfinished {
            self.memory.mark_all(&self.geometry);
        }
        if self.unfinished || !self.initialised {
            self.agenda = Agenda::waking(self.initialised, self.width);
            self.source = Source::Repair;
            self.sent = Registers::WOKEN;
            self.slots.mark_all();
        }
        self.unfinished = true;
        &mut self.target
    }

    /// Records that every step has run.
    pub fn finish(&mut self) {
        self.settings = self.target;
        self.initialised = true;
        self.unfinished = false;
    }

    /// Makes the next request send everything.
    pub fn distrust(&mut self) {
        self.unfinished = true;
    }

    pub fn init(&mut self) {
        self.memory = Memory::BLANK;
        self.rewind();
        self.initialised = false;
        self.unfinished = false;
        self.begin();
    }

    pub fn clear(&mut self) {
        self.memory = Memory::BLANK;
        self.return_home(Agenda::CLEAR);
        // Clear also sets the address counter to increment.
        if self.sent.entry.scrolls() {
            self.sent.entry = EntryMode::ScrollLeft;
        } else {
            self.sent.entry = EntryMode::LeftToRight;
        }
    }

    pub fn home(&mut self) {
        self.return_home(Agenda::HOME);
    }

    fn return_home(&mut self, instruction: Agenda) {
        self.rewind();
        self.begin_with(instruction);
        self.sent.shift = 0;
        // Not every clone resets its address counter.
        self.sent.address = UNKNOWN;
    }

    fn rewind(&mut self) {
        self.pen = Pen::at(0, 0);
        self.settings.shift = 0;
    }

    /// Starts a request with one line of the script, unless waking the controller does as much.
    fn begin_with(&mut self, line: Agenda) {
        self.begin();
        if self.source != Source::Repair {
            self.agenda = line;
        }
    }

    pub fn set_backlight(&mut self, backlight: Switch) {
        self.begin_with(Agenda::BACKLIGHT);
        self.target.backlight = backlight;
    }

    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), OffScreen> {
        self.address(column, row)?;
        self.pen = Pen::at(column, row);
        self.begin();
        Ok(())
    }

    pub fn cursor(&self) -> Option<(u8, u8)> {
        self.pen.position(self.page())
    }

    pub fn dropped(&self) -> usize {
        self.pen.dropped()
    }

    pub fn address(&self, column: u8, row: u8) -> Result<u8, OffScreen> {
        let address = self.geometry.address(column, row);
        self.geometry
            .contains(column, row)
            .then_some(address)
            .ok_or(OffScreen)
    }

    fn page(&self) -> Page {
        Page {
            columns: self.geometry.columns(),
            rows: self.geometry.rows(),
            stride: self.settings.entry.stride(),
        }
    }
}
