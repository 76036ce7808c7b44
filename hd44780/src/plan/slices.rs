//! Sending one step at a time, so that work can stop anywhere and carry on later.

use lcd_bus::{Budget, Progress};

use super::{Health, Phase, Plan, Step};
use crate::wiring::Capabilities;

/// A long wait is made in pieces, so that a dropped future loses little of it.
pub(crate) const LONGEST_WAIT_US: u32 = 1000;

/// The most words that a step takes on GPIO or SPI.
const WORDS_A_STEP: u32 = 5;

/// What a series of slices is for. Each includes the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Task {
    Flush,
    /// Sends everything again, since a call did not end.
    Repair,
    /// The same for the user, who may know of a reset that came after a repair began.
    Refresh,
}

/// What the front does next in a slice.
pub(crate) enum Part {
    Send(Step),
    /// Wait for this many microseconds, and then tell [`Plan::waited`].
    Wait(u32),
    Stop(Progress),
}

/// The time that one call may still take.
pub(crate) struct Slice {
    left_us: u32,
    /// The longest that a step takes.
    pub step_us: u32,
    has_begun: bool,
}

impl Slice {
    pub fn new(budget: Budget, wiring: Capabilities) -> Self {
        let words_us = budget.word_ns().saturating_mul(WORDS_A_STEP).div_ceil(1000);
        Self {
            left_us: budget.micros(),
            step_us: wiring.step_us.unwrap_or(words_us),
            has_begun: false,
        }
    }

    pub fn next(&mut self, plan: &mut Plan) -> Part {
        plan.task = plan.task.max(Some(Task::Flush));
        loop {
            plan.sent.owed_wait_us.take_if(|us| *us == 0);
            let owed_wait_us = plan.sent.owed_wait_us;
            // A wait takes 1 µs more than it asks for.
            let least_us = if owed_wait_us.is_some() {
                2
            } else {
                self.step_us
            };
            if self.has_begun && self.left_us < least_us {
                plan.pause();
                return Part::Stop(Progress::Pending);
            }
            if let Some(us) = owed_wait_us {
                let most_us = self.left_us.saturating_sub(1).clamp(1, LONGEST_WAIT_US);
                let us = us.min(most_us);
                self.spend(us + 1);
                return Part::Wait(us);
            }
            match plan.next() {
                Some(Step::Wait(us)) => plan.sent.owed_wait_us = Some(us),
                Some(step) => {
                    self.spend(self.step_us);
                    return Part::Send(step);
                }
                None => {
                    plan.finish();
                    return Part::Stop(Progress::Done);
                }
            }
        }
    }

    fn spend(&mut self, us: u32) {
        (self.left_us, self.has_begun) = (self.left_us.saturating_sub(us), true);
    }
}

impl Plan {
    /// Starts a slice of `task`, and says whether it carries on with an earlier screen. That one is
    /// finished first, or cells that change all the time would keep the others from ever being sent.
    pub fn begin(&mut self, task: Task) -> bool {
        let carries_on = self.task >= Some(task.min(Task::Repair));
        if task == Task::Refresh && !self.is_refreshing() {
            self.refresh();
        }
        carries_on
    }

    pub fn waited(&mut self, us: u32) {
        self.sent.owed_wait_us = self
            .sent
            .owed_wait_us
            .map(|owed_wait_us| owed_wait_us.saturating_sub(us));
    }

    /// Stops between two steps. Any request may come before the rest is sent.
    fn pause(&mut self) {
        self.phase = self.phase.min(Phase::FIRST_WHEN_AWAKE);
        self.cursor_move = None;
    }

    /// Records that a future was dropped in a wait, so every step so far has arrived.
    pub fn abandon_wait(&mut self) {
        self.pause();
        if self.is_changing_settings {
            let differs = self.previous.values != self.wanted.settings.values;
            self.restore_settings();
            (self.sent.needs_display, self.sent.needs_backlight) = (true, true);
            if differs {
                self.configure_again();
            }
        }
    }

    /// Records that a future was dropped in a step. The controller has to be brought back in step, but
    /// keeps the glyphs and cells that it had been sent before.
    pub fn abandon_step(&mut self) {
        let needs_clear = self.sent.needs_clear || self.phase == Phase::Clear;
        if self.phase >= Phase::FIRST_WHEN_AWAKE {
            (self.sent.health, self.sent.is_powered) = (Health::Unknown, true);
        }
        if self.phase == Phase::Cells {
            self.wanted.cells.mark_last_taken(self.geometry.ram_cells());
        }
        self.restore_settings();
        self.wake();
        self.sent.needs_clear = needs_clear;
    }

    /// Lets this many microseconds pass before the next step.
    pub fn wait_first(&mut self, us: u32) {
        self.sent.owed_wait_us = Some(us);
    }

    /// Whether a refresh that the user asked for is under way.
    pub fn is_refreshing(&self) -> bool {
        self.task == Some(Task::Refresh)
    }
}
