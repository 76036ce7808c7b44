//! Running steps in a future that may be dropped at any await.

use embedded_hal_async::delay::DelayNs;
use lcd_bus::{Budget, Progress, wait_us_async};

use super::{Hd44780Async, Result};
use crate::plan::{LONGEST_WAIT_US, Plan, Slice, Step};
use crate::wiring::AsyncWiring;

/// How long a repair that starts afresh pauses first: a step longer each time, round a prime number of steps.
const PAUSE_STEP_US: u32 = 500;
const PAUSE_LIMIT_US: u32 = 17 * PAUSE_STEP_US;

/// The first drop leaves a repair, and the second cuts it.
const DROPS_BEFORE_STEPS: u8 = 2;

/// What the driver is awaiting. If a call finds it set, the last one's future was dropped there.
#[derive(Clone, Copy, Debug)]
pub(super) enum InFlight {
    /// Any number of steps.
    Batch,
    /// One step.
    Step,
    /// A wait, after steps that have all arrived.
    Wait,
}

/// The futures that have been dropped since a call last ended its work.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Drops {
    count: u8,
    /// The time that steps and waits have taken since the last, as a slice reckons it.
    pub spent_us: u32,
    /// How far into its call the last drop came that cut a step.
    cut_us: u32,
    /// Whether the refresh that is under way follows one that ended in pieces.
    is_second_refresh: bool,
}

impl<W, D> Hd44780Async<W, D> {
    /// The plan, once it has learnt of a dropped future. Every call starts here.
    pub(crate) fn plan(&mut self) -> &mut Plan {
        if let Some(in_flight) = self.in_flight.take() {
            self.drops.count = self.drops.count.saturating_add(1);
            let spent_us = core::mem::take(&mut self.drops.spent_us);
            match in_flight {
                InFlight::Batch => self.abandon_batch(),
                InFlight::Step => {
                    self.drops.cut_us = spent_us;
                    self.plan.abandon_step();
                }
                InFlight::Wait => self.plan.abandon_wait(),
            }
        }
        &mut self.plan
    }

    fn abandon_batch(&mut self) {
        self.plan.abandon();
        if self.is_stepwise() {
            // Under a fixed timeout, each repair might end just too late for the rest of its call, such as
            // a read. A pause that varies breaks that cycle.
            self.pause_us = (self.pause_us + PAUSE_STEP_US) % PAUSE_LIMIT_US;
            self.plan.wait_first(self.pause_us);
        }
    }

    /// Whether a repair has itself been dropped. It may never fit in one call, so it then goes one step
    /// at a time, and keeps what has arrived.
    pub(super) fn is_stepwise(&self) -> bool {
        self.drops.count >= DROPS_BEFORE_STEPS
    }
}

impl<W: AsyncWiring, D: DelayNs> Hd44780Async<W, D> {
    pub(super) async fn run(&mut self) -> Result<(), W> {
        self.plan();
        self.check_wiring()?;
        if self.is_stepwise() {
            return self.run_stepwise().await;
        }
        self.in_flight = Some(InFlight::Batch);
        let result = self.wiring.run(&mut self.plan, &mut self.delay).await;
        self.note_end(result)?;
        self.plan.finish();
        self.drops = Drops::default();
        Ok(())
    }

    /// Under a short timeout a refresh can end only in pieces, and the controller may have been reset between
    /// two of them. So another follows, which ends in one piece unless it is dropped too.
    pub(super) async fn run_refresh(&mut self) -> Result<(), W> {
        if self.plan().is_refreshing() && self.is_stepwise() {
            let is_second_refresh = self.drops.is_second_refresh;
            self.run().await?;
            if is_second_refresh {
                return Ok(());
            }
            (self.drops.count, self.drops.is_second_refresh) = (DROPS_BEFORE_STEPS, true);
        }
        self.plan.refresh();
        self.run().await
    }

    /// A drop in a step costs another wake-up, and a drop in a wait costs nothing. So once a step has been
    /// cut, the driver only waits from three quarters of that time to twice it, when the next drop is likely.
    async fn run_stepwise(&mut self) -> Result<(), W> {
        let cut_us = self.drops.cut_us;
        if cut_us != 0 {
            if self.run_for(cut_us - cut_us / 4).await?.is_done() {
                return Ok(());
            }
            while self.drops.spent_us < cut_us.saturating_mul(2) {
                self.wait(LONGEST_WAIT_US).await;
            }
        }
        self.run_for(u32::MAX).await.map(drop)
    }

    async fn run_for(&mut self, us: u32) -> Result<Progress, W> {
        let mut slice = Slice::new(Budget::from_micros(us), self.wiring.capabilities());
        self.run_slice(&mut slice).await
    }

    pub(super) async fn wait(&mut self, us: u32) {
        self.in_flight = Some(InFlight::Wait);
        wait_us_async(&mut self.delay, us).await;
        self.in_flight = None;
        self.drops.spent_us = self.drops.spent_us.saturating_add(us);
        self.plan.waited(us);
    }

    pub(super) async fn run_steps<const N: usize>(
        &mut self,
        steps: [Step; N],
        in_flight: InFlight,
    ) -> Result<(), W> {
        self.in_flight = Some(in_flight);
        let steps = &mut steps.into_iter();
        let result = self.wiring.run(steps, &mut self.delay).await;
        self.note_end(result)
    }

    pub(super) fn note_end<T>(&mut self, result: Result<T, W>) -> Result<T, W> {
        self.in_flight = None;
        result.inspect_err(|_| self.plan.fail())
    }

    pub(super) fn check_wiring(&self) -> Result<(), W> {
        self.mistake.map_or(Ok(()), |mistake| Err(mistake.into()))
    }
}
