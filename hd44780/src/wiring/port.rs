//! Steps as values of an expander's outputs.

use super::{Enable, PinMap, Step};
use crate::Color;
use crate::step::Kind;

/// The most port values that one step takes: one to turn RS, and two for each half of the byte.
pub(super) const STEP_LENGTH: usize = 5;

/// Takes port values, to be sent in order.
pub(super) trait Values {
    fn push(&mut self, value: u16);
}

/// Discards them.
impl Values for () {
    fn push(&mut self, _: u16) {}
}

/// An expander's outputs.
#[derive(Debug)]
pub(super) struct Port {
    pub map: PinMap,
    /// The backlight's outputs and the inputs' pull-ups, which go into every value.
    pub light: u16,
    /// The last value, in which E and R/W are low.
    pub last: u16,
}

impl Port {
    pub const fn new(map: PinMap) -> Self {
        Self {
            map,
            light: 0,
            last: 0,
        }
    }

    pub fn encode(&mut self, step: Step, out: &mut impl Values) {
        let (kind, byte, enable) = match step {
            Step::Strobe(byte, enable) => (Kind::Strobe, byte, enable),
            Step::Instruction(byte, enable) => (Kind::Instruction, byte, enable),
            Step::Data(byte, enable) => (Kind::Data, byte, enable),
            Step::SetUp { backlight, .. } => {
                self.choose_light(backlight);
                return self.set_up(out);
            }
            Step::Backlight(backlight) => {
                self.choose_light(backlight);
                return self.set(0, out);
            }
            Step::Wait(_) => return,
        };
        self.send(kind, byte, enable, out);
    }

    /// Sets what the values that follow do to the backlight.
    pub fn choose_light(&mut self, backlight: Color) {
        self.light = self.map.light(backlight);
    }

    pub fn set_up(&mut self, out: &mut impl Values) {
        // A PCF8574 powers up with every output high, so E falls first and alone.
        self.set(self.map.rs | self.map.rw | self.map.all_data, out);
        self.set(0, out);
    }

    /// Sends a strobe, an instruction or data.
    pub fn send(&mut self, kind: Kind, byte: u8, enable: Enable, out: &mut impl Values) {
        let rs = if kind == Kind::Data { self.map.rs } else { 0 };
        if self.last & self.map.rs != rs {
            // RS has to settle before E rises. Data only has to before E falls.
            self.set(self.last ^ self.map.rs, out);
        }
        self.strobe(rs, byte >> 4, enable, out);
        if kind != Kind::Strobe {
            self.strobe(rs, byte, enable, out);
        }
    }

    fn strobe(&mut self, rs: u16, nibble: u8, enable: Enable, out: &mut impl Values) {
        let value = rs | self.map.spread(nibble);
        self.set(value | self.map.enables(enable), out);
        self.set(value, out);
    }

    /// Adds a value, with the backlight's outputs.
    #[inline(never)]
    pub fn set(&mut self, value: u16, out: &mut impl Values) {
        self.last = value | self.light;
        out.push(self.last);
    }
}
