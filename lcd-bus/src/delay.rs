use core::hint::black_box;

use embedded_hal::delay::DelayNs;

/// Times the strobes of a parallel bus: waits of tens or hundreds of nanoseconds.
///
/// The bus converts each wait to ticks once, so that the work per word is only the wait itself.
/// Every [`DelayNs`] is a `StrobeDelay`, but see [`CycleDelay`].
pub trait StrobeDelay {
    /// The number of ticks that lasts at least `ns`.
    fn ticks(&self, ns: u16) -> u32;

    /// Waits at least `ticks`.
    fn wait(&mut self, ticks: u32);
}

impl<D: DelayNs> StrobeDelay for D {
    fn ticks(&self, ns: u16) -> u32 {
        ns.into()
    }

    #[inline]
    fn wait(&mut self, ticks: u32) {
        // Many HALs round even a zero wait up to a microsecond.
        if ticks != 0 {
            self.delay_ns(ticks);
        }
    }
}

/// No waits at all, for an MCU whose pin calls alone are slower than the module's timing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoDelay;

impl StrobeDelay for NoDelay {
    fn ticks(&self, _: u16) -> u32 {
        0
    }

    #[inline]
    fn wait(&mut self, _: u32) {}
}

/// Waits by counting CPU cycles in a loop. It needs no timer, and may wait too long but not too
/// briefly.
///
/// A HAL's delay is made for longer waits: `delay_ns(40)` takes 1 µs on most and 40 µs on some, and
/// those that watch a free-running timer (rp2040-hal, embassy-time) can return almost at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CycleDelay {
    turns_per_1024_ns: u32,
}

/// The least that one turn of the loop costs. It stores, loads, subtracts and branches: 2 + 2 + 1 + 1
/// cycles on a Cortex-M0, and on any other MCU a load and a subtraction that must wait for it.
const CYCLES_PER_TURN: u32 = if cfg!(all(target_arch = "arm", not(target_has_atomic = "32"))) {
    6
} else {
    2
};

impl CycleDelay {
    /// A delay for a core that runs at `cpu_hz` or slower.
    pub const fn new(cpu_hz: u32) -> Self {
        // The frequency with a period of 1024 ns, rounded down.
        const ONE_CYCLE_HZ: u32 = 976_562;
        Self {
            turns_per_1024_ns: cpu_hz.div_ceil(ONE_CYCLE_HZ * CYCLES_PER_TURN),
        }
    }
}

impl StrobeDelay for CycleDelay {
    fn ticks(&self, ns: u16) -> u32 {
        (u32::from(ns) * self.turns_per_1024_ns).div_ceil(1024)
    }

    #[inline(always)]
    fn wait(&mut self, ticks: u32) {
        let mut left = ticks.cast_signed();
        loop {
            left = black_box(left).wrapping_sub(1);
            if left <= 0 {
                break;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cycle_delay_rounds_up_and_by_little() {
        for hz in [1, 8_000_000, 125_000_000, 480_000_000, u32::MAX] {
            for ns in [1, 45, 160, 450, u16::MAX] {
                let cycles = u64::from(CycleDelay::new(hz).ticks(ns) * CYCLES_PER_TURN);
                let needed = (u64::from(hz) * u64::from(ns)).div_ceil(1_000_000_000);
                assert!(cycles >= needed, "{ns} ns at {hz} Hz");
                if hz >= 125_000_000 {
                    assert!(cycles <= needed * 21 / 20 + 6, "{ns} ns at {hz} Hz");
                }
            }
        }
    }
}
