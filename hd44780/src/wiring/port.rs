//! Steps as values of an expander's eight outputs.

use super::PinMap;
use crate::plan::{Action, Step};

/// The most port values that one step takes: one to turn RS, and two for each half of the byte.
pub(super) const STEP_LENGTH: usize = 5;

/// Bytes for one transfer.
#[derive(Debug)]
#[repr(C)]
pub(super) struct Bytes<const N: usize> {
    length: usize,
    buffer: [u8; N],
}

impl<const N: usize> Bytes<N> {
    pub const EMPTY: Self = Self {
        length: 0,
        buffer: [0; N],
    };

    pub fn clear(&mut self) {
        self.length = 0;
    }

    /// Callers see to it that there is room.
    #[inline(never)]
    pub fn push(&mut self, byte: u8) {
        if let Some(place) = self.buffer.get_mut(self.length) {
            *place = byte;
            self.length += 1;
        }
    }

    pub fn len(&self) -> usize {
        self.length
    }

    pub fn as_slice(&self) -> &[u8] {
        self.buffer.get(..self.length).unwrap_or(&[])
    }
}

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
        let mut unsent = Bytes::<STEP_LENGTH>::EMPTY;
        self.encode(step, &mut unsent);
    }

    #[inline(never)]
    pub fn encode<const N: usize>(&mut self, step: Step, out: &mut Bytes<N>) {
        if step.sets_backlight() {
            self.light = self.map.light(step.byte() != 0);
            if step.is(Action::Rest) {
                // A PCF8574 powers up with every output high, so E falls first and alone.
                out.push(self.light | self.map.rs | self.map.rw | self.map.all_data);
            }
            self.last = self.light;
            out.push(self.last);
        } else if !step.is(Action::Pause) {
            let rs = if step.is(Action::Data) {
                self.map.rs
            } else {
                0
            };
            if self.last & self.map.rs != rs {
                // RS has to settle before E rises. Data only has to before E falls.
                out.push(self.last ^ self.map.rs);
            }
            let mut bits = u32::from(step.byte()) << 24;
            for _ in 0..if step.is(Action::Strobe) { 1 } else { 2 } {
                self.last = self.light | rs | self.map.spread(bits >> 28);
                out.push(self.last | self.map.enables(step.controllers()));
                out.push(self.last);
                bits <<= 4;
            }
        }
    }
}
