//! The driver without its I/O.
//!
//! A [`Plan`] knows what the controller should hold and what it was last sent. A request changes the
//! first, and iterating yields the [`Step`]s that close the gap. The front runs them and calls
//! [`Plan::finish`], or [`Plan::distrust`] if they may not all arrive.
//!
//! Whatever plain text does not need hangs on a function pointer that its first user sets, so that the
//! linker leaves it out of other programs.

mod cursor;
mod glyphs;
mod memory;
mod motion;
mod script;
mod step;
mod text;

use glyphs::Slots;
pub(crate) use glyphs::paint_with_glyphs;
use lcd_bus::Switch;
use memory::Memory;
use script::Agenda;
pub(crate) use step::Action;
pub use step::{Controllers, Step};
use step::{Wait, Waits};
pub(crate) use text::{Painter, Picture};

use crate::command::{SET_DDRAM_ADDRESS, Width};
use crate::text::{Page, Pen};
use crate::{Charset, CursorStyle, Direction, EntryMode, Geometry, Module, Rom};

/// An address with no RAM behind it, for an address counter that must be set before use.
const UNKNOWN: u8 = 0xFF;

#[derive(Clone, Copy, Debug)]
#[repr(C, align(4))]
struct Settings {
    page: Page,
    display: Switch,
    backlight: Switch,
    cursor: CursorStyle,
    entry: EntryMode,
    /// How many cells the display is shifted to the left.
    shift: u8,
}

/// The controller's registers, once the steps yielded so far have run.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(4))]
struct Registers {
    address: u8,
    entry: EntryMode,
    shift: u8,
    /// The cursor that is showing, as twice its style plus its controller.
    cursor: u8,
}

impl Registers {
    /// After the script has woken the controller.
    const WOKEN: Self = Self {
        address: UNKNOWN,
        entry: EntryMode::LeftToRight,
        shift: 0,
        cursor: 0,
    };
}

/// Who wrote the cells that the current request sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Source {
    /// A call that works at the cursor.
    Cursor,
    /// A [`Screen`](crate::Screen), which leaves a hidden cursor wherever its last change was.
    Screen,
    /// The driver itself, writing cells again.
    Driver,
}

/// The optional sources of steps, in the order they are asked.
#[derive(Clone, Copy)]
enum Extension {
    Motion,
    Upload,
    Cursor,
}

type Hook = fn(&mut Plan);
type Steps = fn(&mut Plan) -> Option<Step>;

// In this order, since a Cortex-M0 reaches the first bytes with shorter instructions.
#[derive(Clone, Debug)]
#[repr(C)]
pub(crate) struct Plan {
    sent: Registers,
    pub geometry: Geometry,
    settings: Settings,
    source: Source,
    initialised: bool,
    width: Width,
    nudge: Option<Direction>,
    agenda: Agenda,
    waits: Waits,
    /// No cell before this one is stale.
    scanned: usize,
    pen: Pen,
    repair: Option<Hook>,
    /// Goes back to `previous`. Set while a request that changes a setting is under way.
    roll_back: Option<Hook>,
    /// Called for each character written at the cursor.
    scroll: Option<Hook>,
    extensions: [Option<Steps>; 3],
    rom: Rom,
    pub charset: Charset,
    memory: Memory,
    slots: Slots,
    /// The settings before the last change. Apart from `roll_back`, which takes less code to clear.
    previous: Option<Settings>,
}

impl Plan {
    #[inline(always)]
    pub fn new(module: &Module, width: Width) -> Self {
        let geometry = module.geometry();
        Self {
            sent: Registers::WOKEN,
            geometry,
            settings: Settings {
                page: Page::left_to_right(geometry.columns(), geometry.rows()),
                display: Switch::On,
                backlight: Switch::On,
                cursor: CursorStyle::Hidden,
                entry: EntryMode::LeftToRight,
                shift: 0,
            },
            source: Source::Cursor,
            initialised: false,
            width,
            agenda: Agenda::INIT.for_width(width),
            waits: Waits::new(module.profile()),
            scanned: 0,
            pen: Pen::at(0, 0),
            repair: None,
            scroll: None,
            extensions: [None; 3],
            rom: module.rom(),
            charset: Charset::ROM,
            roll_back: None,
            previous: None,
            nudge: None,
            slots: Slots::default(),
            memory: Memory::default(),
        }
    }

    /// Starts a request, with a repair if one is due.
    pub fn begin(&mut self) {
        if let Some(repair) = self.repair {
            repair(self);
        }
    }

    /// Starts a request that changes a setting.
    fn begin_setting(&mut self) -> &mut Settings {
        self.begin();
        self.previous = Some(self.settings);
        self.roll_back = Some(Self::roll_back);
        &mut self.settings
    }

    /// Records that every step has run.
    pub fn finish(&mut self) {
        self.source = Source::Cursor;
        self.initialised = true;
        self.scanned = 0;
        self.repair = None;
        self.roll_back = None;
    }

    /// Unless this request finishes, the next one trusts nothing and sends everything.
    pub fn distrust(&mut self) {
        self.repair = Some(Self::repair);
    }

    fn repair(&mut self) {
        if let Some(roll_back) = self.roll_back {
            roll_back(self);
        }
        self.wake(if self.initialised {
            Agenda::REPAIR
        } else {
            Agenda::INIT
        });
        // Hidden cells too, since a shift can bring any into view.
        (0..self.geometry.ram_cells()).for_each(|index| self.memory.mark(index));
        (self.source, self.scanned, self.nudge) = (Source::Driver, 0, None);
    }

    fn roll_back(&mut self) {
        if let Some(settings) = self.previous.take() {
            self.settings = settings;
        }
    }

    fn wake(&mut self, agenda: Agenda) {
        self.agenda = agenda.for_width(self.width);
        self.sent = Registers::WOKEN;
        self.slots.mark_all();
    }

    pub fn init(&mut self) {
        self.rewind();
        self.memory.clear();
        self.initialised = false;
        self.wake(Agenda::INIT);
    }

    /// Hands over the steps of an init, which count as run.
    pub fn assume_init(&mut self, assume: impl FnMut(Step)) {
        self.init();
        self.for_each(assume);
        self.finish();
    }

    /// Starts a request that sends everything again.
    pub fn refresh(&mut self) {
        self.distrust();
        self.begin();
    }

    pub fn clear(&mut self) {
        self.return_home(Agenda::CLEAR);
        self.memory.clear();
        // Clear also sets the address counter to increment.
        let scrolls = self.sent.entry.scrolls();
        self.sent.entry = if scrolls {
            EntryMode::ScrollLeft
        } else {
            EntryMode::LeftToRight
        };
    }

    pub fn home(&mut self) {
        self.return_home(Agenda::HOME);
    }

    fn return_home(&mut self, instruction: Agenda) {
        self.rewind();
        self.agenda.add(instruction);
        self.sent.shift = 0;
        // Not every clone resets its address counter.
        self.sent.address = UNKNOWN;
    }

    fn rewind(&mut self) {
        self.begin();
        self.pen = Pen::at(0, 0);
        self.settings.shift = 0;
    }

    pub fn set_backlight(&mut self, backlight: Switch) {
        self.begin_setting().backlight = backlight;
        self.agenda.add(Agenda::BACKLIGHT);
    }

    fn install(&mut self, extension: Extension, steps: Steps) {
        if let Some(place) = self.extensions.get_mut(extension as usize) {
            *place = Some(steps);
        }
    }

    /// Points the address counter at a cell, and then sends the cell if it is stale. The counter moves
    /// on by `stride`.
    fn cell_step(&mut self, index: usize, stride: u8) -> Option<Step> {
        let address = self.geometry.address(index);
        let (action, byte, wait) = if self.sent.address == address {
            let code = self.memory.take_stale(index)?;
            // Past the end of a line this is no cell's address, so nothing depends on how the counter
            // wraps.
            self.sent.address = address.wrapping_add(stride);
            (Action::Data, code, Wait::Data)
        } else {
            self.sent.address = address;
            (
                Action::Instruction,
                SET_DDRAM_ADDRESS | address,
                Wait::Instruction,
            )
        };
        Some(self.step(action, byte, Controllers::at(address), wait))
    }

    fn all_controllers(&self) -> Controllers {
        Controllers::all(self.geometry.controllers())
    }

    fn instruction(&self, byte: u8, controllers: Controllers) -> Step {
        self.step(Action::Instruction, byte, controllers, Wait::Instruction)
    }

    fn step(&self, action: Action, byte: u8, controllers: Controllers, wait: Wait) -> Step {
        Step::new(action, byte, controllers, self.waits.us(wait))
    }
}

impl Iterator for Plan {
    type Item = Step;

    #[inline(never)]
    fn next(&mut self) -> Option<Step> {
        if let Some(step) = self.script_step() {
            return Some(step);
        }
        for index in 0..self.extensions.len() {
            if let Some(&Some(steps)) = self.extensions.get(index)
                && let Some(step) = steps(self)
            {
                return Some(step);
            }
        }
        let index = match self.memory.next_stale(self.scanned) {
            Some(index) => {
                self.scanned = index;
                index
            }
            None if self.source == Source::Screen => return None,
            // The cursor's cell is not stale, so this only moves the address counter there.
            None => self
                .cursor()
                .map(|(column, row)| self.geometry.index(column, row))?,
        };
        self.cell_step(index, 1)
    }
}
