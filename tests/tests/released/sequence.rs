//! Seeded sequences of calls. Any change here needs a new `cargo xtask record`.

use std::fmt::Debug;

use crate::notation::{Event, hash};
use crate::recorder::{Fault, Recorder};

/// A generator of our own, since the recordings must outlive any version of a crate.
pub struct Random(pub u32);

impl Random {
    pub fn below(&mut self, end: u32) -> u32 {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (self.0 >> 12) % end
    }

    pub fn pick<T: Copy>(&mut self, among: &[T]) -> T {
        among[self.below(among.len() as u32) as usize]
    }
}

pub struct Turn<C> {
    pub call: C,
    /// The seed of what is drawn before the call.
    pub drawing: u32,
    /// How many of its pin and bus calls succeed before a fault, if there is one.
    pub fault_after: Option<u32>,
}

impl<C> Turn<C> {
    pub fn new(call: C, fault_after: Option<u32>) -> Self {
        Self {
            call,
            drawing: 0,
            fault_after,
        }
    }
}

/// Each of `calls` once, in an order that `name` seeds, with up to `most` of the `usual` ones after each.
pub fn shuffled<C: Copy>(name: &str, calls: &[C], usual: &[C], most: u32) -> Vec<Turn<C>> {
    let mut random = Random(hash(name.bytes()));
    let mut order = calls.to_vec();
    order.sort_by_cached_key(|_| random.below(1 << 20));
    let mut turns = Vec::new();
    for call in order {
        for index in 0..=random.below(most + 1) {
            turns.push(Turn {
                call: if index == 0 { call } else { random.pick(usual) },
                drawing: random.below(1 << 20),
                fault_after: (random.below(10) == 0).then(|| random.pick(&[0, 0, 1, 2, 9])),
            });
        }
    }
    turns
}

/// Makes each call, and returns a line for each. `make` returns the call's result as text.
pub fn play<C: Debug>(
    turns: &[Turn<C>],
    fault: Fault,
    recorder: &Recorder,
    write_down: fn(&[Event]) -> String,
    mut make: impl AsyncFnMut(&Turn<C>) -> String,
) -> Vec<String> {
    let lines = turns.iter().map(|turn| {
        recorder.plant(turn.fault_after.map(|calls| (fault, calls)));
        let result = match embassy_futures::poll_once(make(turn)) {
            std::task::Poll::Ready(result) => result,
            std::task::Poll::Pending => "dropped".into(),
        };
        let traffic = write_down(&recorder.take());
        let line = format!("{:?} -> {result}: {traffic}", turn.call);
        line.replace(" -> Ok(())", "").trim_end().to_owned()
    });
    lines.collect()
}

/// A result as text.
pub fn show(result: impl Debug) -> String {
    format!("{result:?}")
}
