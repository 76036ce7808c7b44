//! Steps as values of an expander's eight outputs.

use arrayvec::ArrayVec;

use super::PinMap;
use crate::plan::{Action, Step};

/// The most port values that one step takes: one to turn RS, and two for each half of the byte.
pub(super) const STEP_LENGTH: usize = 5;

/// Bytes for one transfer.
pub(super) type Bytes<const N: usize> = ArrayVec<u8, N>;

/// An expander's outputs.
#[derive(Debug)]
pub(super) struct Port {
    pub map: PinMap,
    /// The backlight's output, which goes into every value.
    pub light: u8,
    /// The last value, in which E and R/W are low.
    pub last: u8,
}

impl Port {
    pub const fn new(map: PinMap) -> Self {
        Self {
            map,
            light: 0,
            last: 0,
        }
    }

    pub fn assume(&mut self, step: Step) {
        self.encode(step, &mut Bytes::<STEP_LENGTH>::new());
    }

    pub fn encode<const N: usize>(&mut self, step: Step, out: &mut Bytes<N>) {
        if step.sets_backlight() {
            self.light = self.map.light(step.byte() & 1 != 0);
            if step.is(Action::Rest) {
                // A PCF8574 powers up with every output high, so E falls first and alone.
                self.set(self.map.rs | self.map.rw | self.map.all_data, out);
            }
            self.set(0, out);
        } else if !step.is(Action::Pause) {
            self.strobe(step, step.byte() >> 4, out);
            if !step.is(Action::Strobe) {
                self.strobe(step, step.byte(), out);
            }
        }
    }

    #[inline(never)]
    fn strobe<const N: usize>(&mut self, step: Step, nibble: u8, out: &mut Bytes<N>) {
        let rs = self.map.rs * u8::from(step.is(Action::Data));
        if self.last & self.map.rs != rs {
            // RS has to settle before E rises. Data only has to before E falls.
            self.set(self.last ^ self.map.rs, out);
        }
        let value = rs | self.map.spread(nibble);
        self.set(value | self.map.enables(step.controllers()), out);
        self.set(value, out);
    }

    /// Adds a value, with the backlight's output. Callers see to it that there is room.
    #[inline(never)]
    pub fn set<const N: usize>(&mut self, value: u8, out: &mut Bytes<N>) {
        self.last = value | self.light;
        let _ = out.try_push(self.last);
    }
}
