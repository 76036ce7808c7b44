//! Cuts a flush, with any init, repair or refresh that is due, into parts that fit a budget.
//!
//! [`Recovery`](crate::Recovery) is brought up to date after each part, so the work can stop between
//! any two, and a future that is dropped loses only one.

use core::ops::Range;

use lcd_bus::{Budget, Progress};

use crate::plan::{Cut, Plan, Stage, Walk};
use crate::recovery::{Backlog, Health, Recovery};

/// The slices of a repair that was dropped: waits of a millisecond, or 500 words.
pub const REPAIR_SLICE: Budget = Budget::from_micros(1_000).with_word_ns(2_000);
/// What a slice waits even on a budget of zero.
const SHORTEST_WAIT_US: u32 = 100;

/// How many frames' worth of rows go before the panel is lit: the pass, and what was drawn behind it.
const DARK_FRAMES: u16 = 2;

/// What to do next in a slice.
pub(crate) enum Work<A: 'static> {
    WaitUs(u32),
    Part(&'static [Stage<A>], Walk),
}

/// What to record once that is done.
enum Outcome {
    Waited(u32),
    Reached(Recovery),
    Finished,
}

/// Some stages of the table, with their rows and the most bus words that they take.
struct Part(Range<usize>, Range<u16>, usize, Outcome);

pub(crate) struct Slice {
    word_ns: u32,
    left_ns: u32,
    walk: Walk,
    /// `None` before the first piece of work, which is done whatever it costs.
    outcome: Option<Outcome>,
    pub progress: Progress,
}

impl Slice {
    pub fn new(plan: &mut impl Plan, budget: Budget, mut walk: Walk) -> Self {
        let recovery = plan.recovery();
        if recovery.health < Health::Stale && recovery.backlog == Backlog::None {
            recovery.start_backlog(Backlog::Repair);
        }
        walk.is_part = true;
        Self {
            word_ns: budget.word_ns(),
            left_ns: budget.micros().saturating_mul(1_000),
            walk,
            outcome: None,
            progress: Progress::Pending,
        }
    }

    /// Takes the last piece of work to be done, and returns the next if there is one and it fits.
    pub fn next<P: Plan>(&mut self, plan: &mut P) -> Option<Work<P::Action>> {
        match self.outcome {
            None => {}
            Some(Outcome::Waited(us)) => plan.recovery().owed_wait_us -= us,
            Some(Outcome::Reached(mut next)) => {
                next.health = plan.finish_part(next.health);
                next.owed_wait_us = plan.recovery().owed_wait_us;
                *plan.recovery() = next;
            }
            Some(Outcome::Finished) => {
                plan.finish();
                self.progress = Progress::Done;
                return None;
            }
        }
        let here = *plan.recovery();
        if here.owed_wait_us != 0 {
            return self.wait(here.owed_wait_us);
        }
        self.walk.health = here.health;
        let Some(Part(stages, rows, words, outcome)) = self.next_part(plan, here) else {
            self.progress = Progress::Done;
            return None;
        };
        if self.outcome.is_some() && self.cost_ns(words) > self.left_ns {
            return None;
        }
        self.left_ns = self.left_ns.saturating_sub(self.cost_ns(words));
        self.outcome = Some(outcome);
        plan.start_part(rows);

        // If the part is cut off, the next must start by getting back in step.
        let is_init = |stage: &&Stage<_>| stage.needed_in_slices_by == Health::Cold;
        plan.recovery().stage = here.stage.min(P::STAGES.iter().take_while(is_init).count());
        plan.recovery().health = here.health.min(Health::Unknown);
        Some(Work::Part(P::STAGES.get(stages)?, self.walk))
    }

    fn wait<A>(&mut self, owed_wait_us: u32) -> Option<Work<A>> {
        // `wait_us` adds a microsecond.
        let mut us = (self.left_ns / 1_000).saturating_sub(1);
        if self.outcome.is_none() {
            us = us.max(SHORTEST_WAIT_US);
        }
        us = Some(us.min(owed_wait_us)).filter(|&us| us != 0)?;
        self.left_ns = self.left_ns.saturating_sub((us + 1) * 1_000);
        self.outcome = Some(Outcome::Waited(us));
        Some(Work::WaitUs(us))
    }

    /// `None` once nothing is left but a call that sends no frame, which does not go in slices.
    fn next_part<P: Plan>(&self, plan: &mut P, mut next: Recovery) -> Option<Part> {
        let (start, health, height) = (next.stage, next.health, plan.height());
        let mut rest = P::STAGES.iter().zip(1..).skip(start);
        let (last, end) = rest.find(|(it, _)| it.cut != Cut::Never && self.walk.takes(it, plan))?;
        let (mut stages, mut words) = (start..end, plan.words(last.action, health));
        let (mut rows, all) = (0..0, P::STAGES.len());
        match last.cut {
            Cut::Never | Cut::After => next.stage = end,
            Cut::AfterRestart => (next.stage, next.next_row) = (end, 0),
            Cut::BetweenClearedRows => {
                (rows, words) = self.take_rows(plan, next.next_row, last.cut, &mut next);
                next.rows_sent = 0;
                if rows.end >= height {
                    // What is left of an init is the end of a repair.
                    (next.health, next.stage) = (Health::Unknown, end);
                }
            }
            Cut::AfterWaking => {
                let is_repair = health == Health::Unknown && plan.sends_frame();
                let stays_dark =
                    next.backlog == Backlog::DroppedRepair && next.rows_sent < DARK_FRAMES * height;
                match is_repair.then(|| plan.next_change(next.next_row)).flatten() {
                    Some(top) if stays_dark => {
                        (rows, words) =
                            self.take_rows(plan, top, Cut::BetweenChangedRows, &mut next);
                        stages = end..all;
                    }
                    _ => (next.health, next.stage) = (Health::Ready, 0),
                }
            }
            Cut::BetweenChangedRows if !plan.sends_frame() => return None,
            Cut::BetweenChangedRows => {
                let Some(top) = plan.next_change(next.next_row) else {
                    return Some(Part(start..all, rows, words, Outcome::Finished));
                };
                (rows, words) = self.take_rows(plan, top, last.cut, &mut next);
                (next.health, next.stage) = (Health::Ready, 0);
            }
        }
        Some(Part(stages, rows, words, Outcome::Reached(next)))
    }

    /// As many rows as fit, at least one, and the most words that they take.
    fn take_rows(
        &self,
        plan: &impl Plan,
        top: u16,
        cut: Cut,
        next: &mut Recovery,
    ) -> (Range<u16>, usize) {
        let mut words = 0;
        next.next_row = top;
        for total in plan.row_words(top, cut) {
            if words != 0 && self.cost_ns(total) > self.left_ns {
                break;
            }
            // A row that adds no words has no changes.
            next.rows_sent = next.rows_sent.saturating_add((total > words).into());
            (next.next_row, words) = (next.next_row + 1, total);
        }
        (top..next.next_row, words)
    }

    fn cost_ns(&self, words: usize) -> u32 {
        self.word_ns.saturating_mul(words as u32)
    }
}
