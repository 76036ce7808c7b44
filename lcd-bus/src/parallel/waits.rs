use crate::{StrobeDelay, Timing};

/// The few waits that meet every figure of a [`Timing`], in the delay's ticks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Waits {
    /// From selecting the chip and setting CD to the first strobe.
    pub setup: u32,
    pub write: Cycle,
    pub read: Cycle,
    /// Long enough for either half of any cycle.
    pub rest: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Cycle {
    pub active: u32,
    pub idle: u32,
}

impl Waits {
    #[inline]
    pub fn new(timing: &Timing, delay: &impl StrobeDelay) -> Self {
        let hold = timing.address_hold_ns().max(timing.select_hold_ns());
        let cycle = |cycle: u16, active: u16, idle: u16| Cycle {
            active: delay.ticks(active),
            idle: delay.ticks(idle.max(hold).max(cycle.saturating_sub(active))),
        };
        let write = cycle(
            timing.cycle_ns(),
            timing.active_ns().max(timing.data_setup_ns()),
            timing.idle_ns().max(timing.data_hold_ns()),
        );
        let read = cycle(
            timing.read_cycle_ns(),
            timing.read_active_ns().max(timing.access_ns()),
            timing.read_idle_ns().max(timing.output_disable_ns()),
        );
        Self {
            setup: delay.ticks(timing.address_setup_ns().max(timing.select_setup_ns())),
            write,
            read,
            rest: write.active.max(write.idle).max(read.active).max(read.idle),
        }
    }
}
