//! Strobes timed by the core's cycle counter.

use core::fmt;

use crate::StrobeDelay;

/// Times strobes by the core's cycle counter: DWT's on a Cortex-M3 or above, or `mcycle` on RISC-V.
///
/// Each wait runs to a deadline that is counted from the edge before it. The bus's own loop is thus
/// part of the wait, and a strobe that ran long counts towards its cycle. The counter may wrap, and an
/// interrupt never makes a strobe or a pause too short. One that lasts more than 2³¹ cycles, which is
/// 12 seconds at 168 MHz, can hold the bus up for as long again.
///
/// ```
/// # struct DWT;
/// # impl DWT { fn cycle_count() -> u32 { 0 } }
/// use lcd_bus::CounterDelay;
///
/// // With the cortex-m crate, after `core.DCB.enable_trace()` and `core.DWT.enable_cycle_counter()`.
/// let strobe = CounterDelay::new(168_000_000, DWT::cycle_count);
/// ```
///
/// **Start the counter first.** A write fails while it stands still. A debugger may start it for you,
/// so try the program without one. Do not pass a timer that is slower than the core: it can make a wait
/// too short.
#[derive(Clone, Copy)]
pub struct CounterDelay<F> {
    cpu_mhz: u32,
    count: F,
}

impl<F: FnMut() -> u32> CounterDelay<F> {
    /// A delay for a core that runs at `cpu_hz` or slower. `count` returns the low 32 bits of the
    /// number of cycles so far.
    pub const fn new(cpu_hz: u32, count: F) -> Self {
        Self {
            cpu_mhz: cpu_hz.div_ceil(1_000_000),
            count,
        }
    }
}

impl<F: FnMut() -> u32> StrobeDelay for CounterDelay<F> {
    fn ticks(&self, ns: u16) -> u32 {
        (u32::from(ns) * self.cpu_mhz).div_ceil(1000)
    }

    #[inline]
    fn wait(&mut self, ticks: u32) {
        let start = (self.count)();
        // A turn takes at least a cycle, so the wait is over by then even if the counter stands still.
        for _ in 0..ticks {
            if (self.count)().wrapping_sub(start) >= ticks {
                break;
            }
        }
    }

    #[inline]
    fn cycles_so_far(&mut self) -> Option<u32> {
        Some((self.count)())
    }
}

impl<F> fmt::Debug for CounterDelay<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CounterDelay")
            .field("cpu_mhz", &self.cpu_mhz)
            .finish_non_exhaustive()
    }
}
