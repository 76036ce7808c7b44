//! What earlier calls have left undone.

use lcd_frame::driver::Destination;

/// How many frames' worth of rows a refresh may send while it tries to catch up with the drawing.
const CATCH_UP_FRAMES: u16 = 4;

/// What the controller needs before it can take rows, from the most to nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Health {
    /// An init: its RAM has not been cleared since power-on.
    Cold,
    /// A repair, or the rest of one: it cannot be trusted to be between two commands.
    Unknown,
    /// Its settings: it is in step, but its registers may hold others.
    Stale,
    /// Nothing.
    Ready,
}

/// Why the picture is being sent again. It ends when a flush has nothing left to send.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backlog {
    /// It is not.
    None,
    /// An init or a repair has begun. If its call is dropped, the rows that it has sent still count.
    Repair,
    /// Such a call was dropped. Async calls carry on in slices, since a whole one might be dropped too.
    DroppedRepair,
    /// A refresh in slices has begun.
    Refresh,
}

/// What a driver remembers of unfinished work.
#[derive(Clone, Copy, Debug)]
pub struct Recovery {
    /// While a transfer is under way this is at best `Unknown`, which is right if the call is dropped.
    pub health: Health,
    /// Why the picture is being sent again.
    pub(crate) backlog: Backlog,
    /// The index of the stage at which the next slice carries on.
    pub(crate) stage: usize,
    /// Whether a flush has taken over the slices of a refresh.
    pub(crate) has_flushed: bool,
    /// The row from which the next slice looks for changes. It goes round, so no row waits for ever.
    pub(crate) next_row: u16,
    /// The rows that slices have sent since the backlog began. The panel's height of them is one pass.
    pub(crate) rows_sent: u16,
    /// How long the bus must still be left alone. The next call pays it if this one does not.
    pub owed_wait_us: u32,
}

impl Recovery {
    /// That of a new driver.
    pub const fn cold() -> Self {
        Self {
            health: Health::Cold,
            backlog: Backlog::None,
            stage: 0,
            has_flushed: false,
            next_row: 0,
            rows_sent: 0,
            owed_wait_us: 0,
        }
    }

    /// Gives up any unfinished work, and takes the controller to have this health.
    pub fn reset(&mut self, health: Health) {
        (self.health, self.backlog, self.stage) = (health, Backlog::None, 0);
    }

    /// Records what a picture's RAM will hold once any init or repair that is due has run.
    pub fn assess(&self, ram: &mut Destination) {
        match (self.health, self.backlog) {
            (Health::Cold, _) => ram.set_blank(),
            (Health::Unknown, Backlog::None) => ram.set_unknown(),
            _ => {}
        }
    }

    /// Notes that a whole call is under way, and returns the health that it found.
    pub fn begin(&mut self) -> Health {
        let health = self.health;
        if health == Health::Cold {
            // An init starts afresh, with a longer wait of its own.
            self.owed_wait_us = 0;
        }
        if health < Health::Stale && self.backlog != Backlog::DroppedRepair {
            self.start_backlog(Backlog::Repair);
        }
        (self.health, self.stage) = (health.min(Health::Unknown), 0);
        health
    }

    /// Notes that a call has run to its end.
    pub fn finish(&mut self, ends_backlog: bool) {
        if ends_backlog || self.health == Health::Cold {
            self.backlog = Backlog::None;
        }
        (self.health, self.stage) = (Health::Ready, 0);
    }

    /// Notes that a step failed. Whatever made it fail may have hit the controller too, so nothing
    /// that a repair has sent still counts.
    pub(crate) fn fail(&mut self) {
        self.reset(self.health);
    }

    /// Whether the picture is being sent again.
    pub fn has_backlog(&self) -> bool {
        self.backlog != Backlog::None
    }

    /// Starts counting a pass over the picture.
    pub fn start_backlog(&mut self, backlog: Backlog) {
        (self.backlog, self.rows_sent) = (backlog, 0);
    }

    /// Whether an async call must carry on, in slices, a repair that an earlier one was dropped in.
    pub fn resumes_repair(&mut self) -> bool {
        if self.health < Health::Stale && matches!(self.backlog, Backlog::Repair | Backlog::Refresh)
        {
            self.start_backlog(Backlog::DroppedRepair);
        }
        self.backlog == Backlog::DroppedRepair
    }

    /// Starts a refresh in slices, from this stage at the latest, unless one is under way. Returns
    /// whether it did.
    ///
    /// A refresh is one pass over the panel's rows, and what is drawn behind it is an ordinary change.
    /// But a program that calls nothing else is waiting for [`Done`](lcd_bus::Progress::Done), so it
    /// is given a while to catch up with those changes before the next refresh starts.
    pub fn start_refresh(&mut self, stage: usize, height: u16) -> bool {
        let frames = match core::mem::take(&mut self.has_flushed) {
            true => 1,
            false => CATCH_UP_FRAMES,
        };
        let starts = self.backlog != Backlog::Refresh || self.rows_sent >= frames * height;
        if starts {
            self.start_backlog(Backlog::Refresh);
            self.health = self.health.min(Health::Stale);
            self.stage = self.stage.min(stage);
        }
        starts
    }

    /// Notes that the next slice is not a refresh's own. See [`start_refresh`](Self::start_refresh).
    pub fn note_flush(&mut self) {
        self.has_flushed = true;
    }
}
