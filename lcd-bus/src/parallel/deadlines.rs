//! The write loop for a strobe delay that has a cycle counter.

use display_interface::DisplayError;

use super::{ParallelBus, Result, Strobes};
use crate::{OutputBus, StrobeDelay};

impl<DATA: OutputBus, CD, STROBES: Strobes, D: StrobeDelay, CS>
    ParallelBus<DATA, CD, STROBES, D, CS>
{
    /// Every deadline is counted from a reading that was taken after its edge, so an interrupt at any point
    /// only makes a wait longer. `start` is a reading that was just taken.
    #[inline(always)]
    pub(super) fn write_to_deadlines(
        &mut self,
        start: u32,
        words: impl Iterator<Item = DATA::Word>,
    ) -> Result {
        let active = self.waits.write.active;
        let cycle = active.saturating_add(self.waits.write.idle);
        let least_pause = self.delay.ticks(self.waits.least_pause_ns);
        if self.now() == start {
            // The counter stands still, so no deadline would ever come.
            return Err(DisplayError::BusWriteError);
        }
        let mut next = start.wrapping_add(self.waits.setup);
        for word in words {
            self.wait_until(next);
            self.data.set_value(word)?;
            self.strobes.start_write()?;
            let began = self.now();
            let cycle_ends = began.wrapping_add(cycle);
            self.wait_until(began.wrapping_add(active));
            self.strobes.end_write()?;
            next = self.now().wrapping_add(least_pause);
            if is_before(next, cycle_ends) {
                next = cycle_ends;
            }
        }
        self.wait_until(next);
        Ok(())
    }

    #[inline(always)]
    fn now(&mut self) -> u32 {
        self.delay.cycles_so_far().unwrap_or(0)
    }

    #[inline(always)]
    fn wait_until(&mut self, deadline: u32) {
        while is_before(self.now(), deadline) {}
    }
}

/// Compares two readings that are less than half of the counter's range apart.
fn is_before(one: u32, other: u32) -> bool {
    (one.wrapping_sub(other) as i32) < 0
}
