//! Running futures on the virtual clock, with no executor.

use std::future::poll_fn;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

/// Runs a future to its end.
///
/// It polls in a loop, which suits futures that only wait on a [`Sim`](crate::Sim).
pub fn block_on<F: Future>(future: F) -> F::Output {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(&mut context) {
            return output;
        }
    }
}

/// Drops a future at its `n`-th suspension, counting from 0, as a timeout would.
///
/// Returns its output if it finished sooner, so a sweep raises `n` until it gets `Some`.
///
/// ```
/// use embedded_hal_async::delay::DelayNs;
/// use lcd_sim::{Bus, Panel, Sim, cancel_at};
///
/// let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8)?;
/// assert_eq!(cancel_at(0, sim.delay().delay_ms(5)), None);
/// assert_eq!(cancel_at(1, sim.delay().delay_ms(5)), Some(()));
/// # Ok::<(), lcd_sim::Error>(())
/// ```
pub fn cancel_at<F: Future>(n: u64, future: F) -> Option<F::Output> {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    (0..=n).find_map(|_| match future.as_mut().poll(&mut context) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

/// Returns `Pending` once.
pub(crate) async fn suspend() {
    let mut resumed = false;
    poll_fn(|context| {
        if std::mem::replace(&mut resumed, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}
