//! The write loop for a strobe delay that has a cycle counter.

use display_interface::DisplayError;

use super::{ParallelBus, Result, Strobes};
use crate::{OutputBus, StrobeDelay};

impl<DATA: OutputBus, CD, STROBES: Strobes, D: StrobeDelay, CS>
    ParallelBus<DATA, CD, STROBES, D, CS>
{
    /// Every wait is counted from a reading that was taken after its edge, so an interrupt at any point
    /// only makes it longer. `start` is a reading that was just taken.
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
            return Err(DisplayError::BusWriteError);
        }
        let (mut ended, mut pause) = (start, self.waits.setup);
        for word in words {
            self.wait_from(ended, pause);
            self.data.set_value(word)?;
            self.strobes.start_write()?;
            let began = self.now();
            self.wait_from(began, active);
            self.strobes.end_write()?;
            ended = self.now();
            // What the strobe took beyond its least counts towards the cycle.
            pause = least_pause.max(cycle.saturating_sub(ended.wrapping_sub(began)));
        }
        self.wait_from(ended, pause);
        Ok(())
    }

    #[inline(always)]
    fn now(&mut self) -> u32 {
        self.delay.cycles_so_far().unwrap_or(0)
    }

    #[inline(always)]
    fn wait_from(&mut self, reading: u32, cycles: u32) {
        while self.now().wrapping_sub(reading) < cycles {}
    }
}
