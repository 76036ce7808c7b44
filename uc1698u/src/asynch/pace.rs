//! Gets a repair through when call after call is dropped by a timeout.
//!
//! A transfer that is cut off costs a reset, and the display enable that follows costs 11 ms, in which
//! the program draws more than one call can send. So a program whose every flush met its timeout could
//! go round for ever. A wait that is cut off costs nothing, though. After a few drops, a call therefore
//! sends only as much as an earlier one managed, and then rests until it is dropped too.

use display_interface::AsyncWriteOnlyDataCommand;
use embedded_hal_async::delay::DelayNs;
use lcd_bus::{OptionalPin, wait_us_async};
use lcd_frame::driver::Rows;
use lcd_plan::{Hardware, Health, Plan, REPAIR_SLICE};

use crate::Error;
use crate::plan::{Job, State, Steps};

/// How many calls are dropped before the next ones are paced.
const DROPS: u8 = 3;
/// Longer than a whole repair on SPI at 1 MHz, so a call that outlasts a rest needs no pacing.
const REST_MS: u8 = 150;
/// After this many rests without catching up, the ration is in doubt.
const MOST_RESTS: u8 = 32;

#[derive(Clone, Copy, Debug)]
pub(super) struct Pace {
    /// The calls that were dropped, since the panel was last up to date.
    unfinished: u8,
    /// How many slices one call has time for, and how many the latest has sent.
    ration: u8,
    slices: u8,
    is_in_slice: bool,
    /// The rests so far with the display on.
    rests: u8,
}

impl Pace {
    pub const NEW: Self = Self {
        unfinished: 0,
        ration: u8::MAX,
        slices: 0,
        is_in_slice: false,
        rests: 0,
    };

    /// Runs a call, after carrying on with any repair that an earlier one was dropped in.
    pub async fn run(
        &mut self,
        hardware: &mut Hardware<impl AsyncWriteOnlyDataCommand, impl DelayNs, impl OptionalPin>,
        state: &mut State,
        job: Job<'_>,
        mut frame: Option<&mut Rows<'_>>,
    ) -> Result<(), Error> {
        let recovery = &mut state.sent.recovery;
        // The bands of one picture count as one call.
        let is_first = frame.as_ref().is_none_or(|it| it.range().start == 0);
        if is_first && recovery.health >= Health::Stale && !recovery.has_backlog() {
            *self = Self::NEW;
        }
        let (drops, is_paced) = (self.unfinished, self.unfinished >= DROPS);
        self.unfinished = drops.saturating_add(1);
        // A refresh of a running controller takes as long as a repair, and is one.
        let is_repair = job.is_refresh() && recovery.health != Health::Cold;
        let in_slices = match recovery.resumes_repair() {
            true => is_paced || !is_repair,
            false => is_paced && recovery.health < Health::Stale,
        };
        let mut is_done = false;
        if in_slices {
            let sends_frame = job.sends_frame() && !is_repair;
            let repair = if sends_frame { job } else { job.repair() };
            let steps = &mut Steps::new(state, &repair, frame.as_deref_mut());
            if !is_paced || self.send_ration(hardware, steps).await? {
                while !hardware
                    .run_slice_async(steps, REPAIR_SLICE)
                    .await?
                    .is_done()
                {}
                is_done = sends_frame;
            }
        }
        if !is_done {
            hardware
                .run_async(&mut Steps::new(state, &job, frame))
                .await?;
        }
        self.unfinished = drops;
        Ok(())
    }

    /// Sends slices until the work or the ration runs out. Returns whether to go on in slices, or else
    /// to make the call whole, as it was made when it fitted.
    async fn send_ration(
        &mut self,
        hardware: &mut Hardware<impl AsyncWriteOnlyDataCommand, impl DelayNs, impl OptionalPin>,
        steps: &mut Steps<'_, '_>,
    ) -> Result<bool, Error> {
        if core::mem::take(&mut self.is_in_slice) && steps.recovery().owed_wait_us == 0 {
            self.ration = self.slices.max(1);
        }
        self.slices = 0;
        loop {
            // What is left of the timeout after a wait is anyone's guess.
            let has_waited = steps.recovery().owed_wait_us != 0;
            while let us @ 1.. = steps.recovery().owed_wait_us.min(1_000) {
                wait_us_async(&mut hardware.delay, us).await;
                steps.recovery().owed_wait_us -= us;
            }
            let is_ready = steps.recovery().health == Health::Ready;
            if is_ready && steps.sends_frame() && steps.next_change(0).is_none() {
                return Ok(true);
            }
            if has_waited || self.slices >= self.ration {
                self.rests = self.rests.saturating_add(is_ready.into());
                for _ in 0..REST_MS {
                    wait_us_async(&mut hardware.delay, 1_000).await;
                }
                return Ok(true);
            }
            if is_ready && (!steps.sends_frame() || self.rests >= MOST_RESTS) {
                (self.ration, self.rests) = (u8::MAX, 0);
                return Ok(false);
            }
            self.is_in_slice = true;
            let _ = hardware.run_slice_async(steps, REPAIR_SLICE).await?;
            (self.is_in_slice, self.slices) = (false, self.slices + 1);
        }
    }
}
