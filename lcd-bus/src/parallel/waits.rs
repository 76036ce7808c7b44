use crate::{StrobeDelay, Timing};

/// The fewest cycles of a Cortex-M0 between two write strobes: the test for the last word (1), the
/// branch back (2), the load of the next (2), and the store that starts its strobe (1). Setting the
/// data lines counts as nothing.
const BETWEEN_STROBES: u32 = 6;
/// The same for a whole write cycle, which also has the store that ends the strobe.
const IN_A_CYCLE: u32 = BETWEEN_STROBES + 1;

/// The few waits that meet every figure of a [`Timing`], in the delay's ticks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Waits {
    /// From selecting the chip and setting CD to the first strobe.
    pub setup: u32,
    pub write: Cycle,
    /// What the pause after the last word lacks.
    pub last: u32,
    /// The pause that even a strobe as long as the whole cycle needs.
    pub least_pause_ns: u16,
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
    pub fn new<D: StrobeDelay>(timing: &Timing, delay: &D) -> Self {
        let hold = timing.address_hold_ns().max(timing.select_hold_ns());
        let active_ns = timing.active_ns().max(timing.data_setup_ns());
        let idle_ns = timing.idle_ns().max(hold);
        let active = delay.ticks(active_ns);
        // Only the data's hold time cannot count on the loop, which changes the data.
        let idle = (delay.ticks_besides(timing.cycle_ns(), IN_A_CYCLE))
            .saturating_sub(active)
            .max(delay.ticks_besides(idle_ns, BETWEEN_STROBES))
            .max(delay.ticks(timing.data_hold_ns()));
        let least_pause_ns = idle_ns.max(timing.data_hold_ns());
        let last_idle_ns = (timing.cycle_ns().saturating_sub(active_ns)).max(least_pause_ns);

        let read_active_ns = timing.read_active_ns().max(timing.access_ns());
        let read_idle_ns = (timing.read_cycle_ns().saturating_sub(read_active_ns))
            .max(timing.read_idle_ns())
            .max(timing.output_disable_ns())
            .max(hold);
        let longest_ns = active_ns
            .max(last_idle_ns)
            .max(read_active_ns)
            .max(read_idle_ns);
        Self {
            setup: delay.ticks(timing.address_setup_ns().max(timing.select_setup_ns())),
            write: Cycle { active, idle },
            last: delay.ticks(last_idle_ns).saturating_sub(idle),
            least_pause_ns,
            read: Cycle {
                active: delay.ticks(read_active_ns),
                idle: delay.ticks(read_idle_ns),
            },
            rest: delay.ticks(longest_ns),
        }
    }
}
