//! What a driver tells this crate about its controller, and about one call.

use core::ops::Range;

use embedded_hal::digital::PinState;

use crate::recovery::{Health, Recovery};

/// One thing to do to the hardware.
#[derive(Debug)]
pub enum Step<'a> {
    /// Moves the reset pin.
    Reset(PinState),
    /// A transfer of commands.
    Commands(&'a [u8]),
    /// A transfer of dots.
    Data(&'a [u8]),
    /// The same for 16 data lines, and what turns the bytes into words.
    WideData(&'a [u8], Unpacker),
}

/// The most words in a transfer on 16 data lines, where they take stack as well as their bytes.
pub const MAX_WORDS: usize = 28;

/// Turns the bytes of a transfer into its words.
pub type Unpacker = for<'a> fn(&[u8], &'a mut [u16; MAX_WORDS]) -> &'a [u16];

/// A line of a controller's table.
#[derive(Debug)]
pub struct Stage<A> {
    /// What the driver does.
    pub action: A,
    /// The best health that needs it.
    pub needed_by: Health,
    /// The same in slices.
    pub needed_in_slices_by: Health,
    /// Whether a slice may stop after it.
    pub cut: Cut,
    /// How long the bus must then be left alone.
    pub wait_us: u32,
}

impl<A> Stage<A> {
    /// A stage with no wait, which slices take as a part of its own.
    pub const fn new(action: A, needed_by: Health) -> Self {
        Self {
            action,
            needed_by,
            needed_in_slices_by: needed_by,
            cut: Cut::After,
            wait_us: 0,
        }
    }

    /// Sets the wait that follows it.
    pub const fn then_wait_us(mut self, wait_us: u32) -> Self {
        self.wait_us = wait_us;
        self
    }

    /// Makes slices take it at a better health than whole calls do.
    pub const fn in_slices_also(mut self, needed_by: Health) -> Self {
        self.needed_in_slices_by = needed_by;
        self
    }

    /// Sets where slices may stop.
    pub const fn cut(mut self, cut: Cut) -> Self {
        self.cut = cut;
        self
    }
}

/// Where a slice may stop. What lies between two such places is a *part*.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    /// Not here: the stage goes in one part with the next.
    Never,
    /// After the stage.
    After,
    /// After the stage, which starts an init: its clear will go from the top row.
    AfterRestart,
    /// After the stage, which lights the panel and leaves the controller ready. A cut transfer undoes
    /// it, so a repair that was dropped sends its rows first, and the panel does not flicker.
    AfterWaking,
    /// After any row that the stage clears. The part is repeated until all are.
    BetweenClearedRows,
    /// After any row of a frame that the stage writes. The part is repeated while there are changes.
    BetweenChangedRows,
}

/// What a walk through a table, or through one part of it, starts from.
#[derive(Clone, Copy, Debug)]
pub struct Walk {
    /// The controller's health.
    pub health: Health,
    /// Whether the driver has a reset pin.
    pub has_reset_pin: bool,
    /// Whether it is a part of a slice.
    pub is_part: bool,
}

impl Walk {
    pub(crate) fn takes<P: Plan>(&self, stage: &Stage<P::Action>, plan: &P) -> bool {
        let needed_by = match self.is_part {
            true => stage.needed_in_slices_by,
            false => stage.needed_by,
        };
        self.health <= needed_by && plan.applies(stage.action, self)
    }
}

/// A sequence of a plan's stages.
pub type Table<P> = &'static [Stage<<P as Plan>::Action>];

/// One call of a driver, as steps. It does no I/O.
pub trait Plan {
    /// What a stage can do.
    type Action: Copy + 'static;
    /// The RAM in which a transfer is put together.
    type Buffer: Default;
    /// The power-up sequence, and then the call's own work. One stage is cut between changed rows.
    const STAGES: Table<Self>;

    /// The driver's record of unfinished work.
    fn recovery(&mut self) -> &mut Recovery;

    /// Whether this call and this board need an action that the controller's health allows.
    fn applies(&self, action: Self::Action, walk: &Walk) -> bool;

    /// Starts on an action, whose steps [`next`](Self::next) then yields.
    fn start(&mut self, action: Self::Action, walk: &Walk);

    /// The next step of that action.
    fn next<'a>(&'a mut self, buffer: &'a mut Self::Buffer) -> Option<Step<'a>>;

    /// Records that the whole call has run, in [`Recovery`] too.
    fn finish(&mut self);

    /// The panel's rows. Only slices need this method and those below it.
    fn height(&self) -> u16;

    /// Whether the call's work is to bring RAM up to date with a frame.
    fn sends_frame(&self) -> bool;

    /// The first row that RAM lacks of that frame, from this one down or else from the top.
    fn next_change(&mut self, from: u16) -> Option<u16>;

    /// The most bus words in a part that ends with this action, and has no rows.
    fn words(&self, action: Self::Action, health: Health) -> usize;

    /// The most bus words in a part that starts at row `top`: with one row, with two, and so on for as
    /// many as may go together.
    fn row_words(&self, top: u16, cut: Cut) -> impl Iterator<Item = usize>;

    /// Sets the rows that the next part clears or writes.
    fn start_part(&mut self, rows: Range<u16>);

    /// Records that a part has run. Returns the health that it leaves, which is `expected` at best.
    fn finish_part(&mut self, expected: Health) -> Health;
}
