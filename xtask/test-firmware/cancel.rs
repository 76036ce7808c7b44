//! What the tests of both chips share.

use core::future::poll_fn;
use core::pin::pin;
use core::task::Poll;

/// Runs `future` up to its `nth` await, and drops it there, as a timeout would. It must not finish.
pub async fn cancel_at(nth: u32, future: impl Future) {
    let (mut future, mut awaits) = (pin!(future), 0);
    poll_fn(|context| {
        defmt::assert!(future.as_mut().poll(context).is_pending());
        awaits += 1;
        if awaits == nth {
            Poll::Ready(())
        } else {
            Poll::Pending
        }
    })
    .await;
}
