//! Waiting on the virtual clock.

use crate::board::Shared;
use crate::task::suspend;

/// A blocking and async `DelayNs` that moves the virtual clock by exactly what is asked.
///
/// An async delay is pending once, before any of its time has passed.
#[derive(Clone)]
pub struct Delay(pub(crate) Shared);

impl Delay {
    #[inline]
    fn wait(&self, count: u32, unit_ns: u64) {
        self.0.borrow_mut().wait(count as u64 * unit_ns);
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    #[inline]
    fn delay_ns(&mut self, ns: u32) {
        self.wait(ns, 1);
    }

    fn delay_us(&mut self, us: u32) {
        self.wait(us, 1_000);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.wait(ms, 1_000_000);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        suspend().await;
        self.wait(ns, 1);
    }

    async fn delay_us(&mut self, us: u32) {
        suspend().await;
        self.wait(us, 1_000);
    }

    async fn delay_ms(&mut self, ms: u32) {
        suspend().await;
        self.wait(ms, 1_000_000);
    }
}
