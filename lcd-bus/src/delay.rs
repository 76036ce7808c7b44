use core::hint::black_box;

use embedded_hal::delay::DelayNs;

/// Times the strobes of a parallel bus: waits of tens or hundreds of nanoseconds.
///
/// The bus converts each wait to ticks once, so that the work per word is only the wait itself.
///
/// Every [`DelayNs`] that rounds up, as embedded-hal asks, is a `StrobeDelay`. It keeps the timing
/// whatever its tick, because each wait is two calls. [`TrustedDelay`] makes that one call, and
/// [`CycleDelay`] is quicker still. Do not use the `Timer` of nrf-hal 0.19 here: it rounds these waits
/// down to zero, and then hangs.
pub trait StrobeDelay {
    /// The number of ticks that lasts at least `ns`.
    fn ticks(&self, ns: u16) -> u32;

    /// Waits at least `ticks`.
    fn wait(&mut self, ticks: u32);

    /// The same as `ticks`, for a time in which the bus's own instructions take `m0_cycles` if the
    /// core is a Cortex-M0.
    #[doc(hidden)]
    #[inline]
    fn ticks_besides(&self, ns: u16, m0_cycles: u32) -> u32 {
        let _ = m0_cycles;
        self.ticks(ns)
    }

    /// The core's cycle counter, if the ticks are its cycles. The bus then writes to deadlines.
    #[doc(hidden)]
    #[inline]
    fn cycles_so_far(&mut self) -> Option<u32> {
        None
    }
}

impl<D: DelayNs> StrobeDelay for D {
    fn ticks(&self, ns: u16) -> u32 {
        ns.into()
    }

    #[inline]
    fn wait(&mut self, ticks: u32) {
        // As in `wait_us`: the shortest wait ends at a tick of the timer, and the rest starts there.
        if ticks > 0 {
            self.delay_ns(1);
        }
        if ticks > 1 {
            self.delay_ns(ticks - 1);
        }
    }
}

/// Times each wait with one call to a delay that never ends early.
///
/// A plain [`DelayNs`] is called twice for each wait, in case it counts the ticks of a timer that is
/// already running. That doubles a frame's time if the shortest delay is a microsecond. Wrap a delay
/// that starts its own count, as those on SysTick and on the STM32's timers do. Do not wrap
/// embassy-time's or rp2040-hal's `Timer`: they can end almost at once.
///
/// ```
/// use embedded_hal_mock::eh1::delay::{CheckedDelay, Transaction};
/// use lcd_bus::{StrobeDelay, TrustedDelay};
///
/// let mut strobe = TrustedDelay::new(CheckedDelay::new(&[Transaction::delay_ns(160)]));
/// strobe.wait(strobe.ticks(160));
/// strobe.wait(strobe.ticks(0));
/// strobe.release().done();
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TrustedDelay<D>(D);

impl<D: DelayNs> TrustedDelay<D> {
    /// Takes your word that `delay` waits at least as long as it is asked to.
    pub const fn new(delay: D) -> Self {
        Self(delay)
    }

    /// Returns the delay.
    pub fn release(self) -> D {
        self.0
    }
}

impl<D: DelayNs> StrobeDelay for TrustedDelay<D> {
    fn ticks(&self, ns: u16) -> u32 {
        ns.into()
    }

    #[inline]
    fn wait(&mut self, ticks: u32) {
        if ticks > 0 {
            self.0.delay_ns(ticks);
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
/// briefly. On a core larger than a Cortex-M0 it waits two or three times too long, and
/// [`CounterDelay`](crate::CounterDelay) is quicker.
///
/// Build for the core's own target. Built for `thumbv6m` it counts on a Cortex-M0's instruction times,
/// which a larger core running the same code can beat.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CycleDelay {
    cycles_per_1024_ns: u32,
}

/// A Cortex-M0 or its like, where every instruction has a known least time.
const IS_SIMPLE_CORE: bool = cfg!(all(target_arch = "arm", not(target_has_atomic = "32")));

/// The least that one turn of the loop costs: a subtraction and a taken branch on a simple core, and
/// on any other a load and a subtraction that must wait for it.
const CYCLES_PER_TURN: u32 = if IS_SIMPLE_CORE { 3 } else { 2 };

impl CycleDelay {
    /// A delay for a core that runs at `cpu_hz` or slower.
    pub const fn new(cpu_hz: u32) -> Self {
        // 1024 ns are 16 / (15,625 * 1,000) seconds.
        Self {
            cycles_per_1024_ns: (cpu_hz.div_ceil(15_625) * 16).div_ceil(1_000),
        }
    }
}

impl StrobeDelay for CycleDelay {
    #[inline]
    fn ticks(&self, ns: u16) -> u32 {
        self.ticks_besides(ns, 0)
    }

    #[inline]
    fn ticks_besides(&self, ns: u16, m0_cycles: u32) -> u32 {
        let cycles = (u32::from(ns) * self.cycles_per_1024_ns).div_ceil(1024);
        let spent = if IS_SIMPLE_CORE { m0_cycles } else { 0 };
        // Hidden from the compiler, which would unroll a loop of known length into nothing.
        black_box(cycles.saturating_sub(spent).div_ceil(CYCLES_PER_TURN))
    }

    #[inline(always)]
    fn wait(&mut self, ticks: u32) {
        let mut left = ticks.max(1);
        while left != 0 {
            if IS_SIMPLE_CORE {
                // No instruction, but it keeps the loop.
                black_box(());
            } else {
                left = black_box(left);
            }
            left = left.wrapping_sub(1);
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
