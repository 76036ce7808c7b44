//! Steps and reads as I2C transfers, without the I/O.

use lcd_bus::Register;

use super::port::{Bytes, Port, STEP_LENGTH};
use crate::plan::{Action, Controllers, Step};

// The MCP23008's registers.
const IODIR: u8 = 0x00;
const IPOL: u8 = 0x01;
const IOCON: u8 = 0x05;
pub(super) const GPIO: u8 = 0x09;
/// In IOCON: the register pointer stays put, so one transfer can stream port values.
const SEQOP: u8 = 0x20;

/// Follows a rest, so that the pins become outputs only once they have their levels.
const SET_UP: &[[u8; 2]] = &[[IOCON, SEQOP], [IPOL, 0], [IODIR, 0]];

/// A wait that needs more padding than this goes to the delay, and frees the bus.
const MOST_PADDING: u32 = 12;

/// Enough for a 20x2 screen in two transfers at 100 kHz.
const CAPACITY: usize = 112;

/// An I2C clock, in units of 1,024 Hz so that timing it needs no division.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clock(u16);

impl Clock {
    /// Microseconds times the clock, for the nine bits of a byte.
    const BYTE: u32 = 9_000_000 / 1024;

    pub const fn new(hz: u32) -> Self {
        let units = hz.div_ceil(1024);
        Self(if units > u16::MAX as u32 {
            u16::MAX
        } else {
            units as u16
        })
    }

    /// A clock given in kilohertz by mistake is not.
    pub const fn is_plausible(self) -> bool {
        self.0 > 1
    }
}

/// Packs steps into as few writes as their waits allow.
pub(super) struct Writes<const MCP23008: bool> {
    /// The MCP23008's set-up that is still to follow a rest, and the wait after that.
    set_up: &'static [[u8; 2]],
    owed_us: u32,
    bytes: Bytes<CAPACITY>,
}

impl<const MCP23008: bool> Writes<MCP23008> {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            set_up: &[],
            owed_us: 0,
            bytes: Bytes::EMPTY,
        }
    }

    /// The bytes of the next write, which may be none, and the microseconds to wait after it.
    pub fn next(
        &mut self,
        port: &mut Port,
        clock: Clock,
        steps: &mut impl Iterator<Item = Step>,
    ) -> Option<(&[u8], u32)> {
        self.bytes.clear();
        if let (true, [[register, value], rest @ ..]) = (MCP23008, self.set_up) {
            self.set_up = rest;
            self.bytes.push(*register);
            self.bytes.push(*value);
            return Some((
                self.bytes.as_slice(),
                if rest.is_empty() { self.owed_us } else { 0 },
            ));
        }
        if MCP23008 {
            self.bytes.push(GPIO);
        }
        let header = self.bytes.len();
        let mut wait_us = 0;
        while self.bytes.len() + STEP_LENGTH + MOST_PADDING as usize <= CAPACITY
            && let Some(step) = steps.next()
        {
            port.encode(step, &mut self.bytes);
            if MCP23008 && step.is(Action::Rest) {
                (self.set_up, self.owed_us) = (SET_UP, step.wait_us());
                break;
            }
            // The next latch is at least two bytes away, and repeating the port's value adds more.
            let needed = step.wait_us() * u32::from(clock.0);
            if needed > (2 + MOST_PADDING) * Clock::BYTE || step.is(Action::Pause) {
                wait_us = step.wait_us();
                break;
            }
            let mut covered = 2 * Clock::BYTE;
            while covered < needed {
                self.bytes.push(port.last);
                covered += Clock::BYTE;
            }
        }
        if self.bytes.len() > header {
            Some((self.bytes.as_slice(), wait_us))
        } else {
            (wait_us != 0).then_some((&[], wait_us))
        }
    }
}

/// One transfer of a read.
pub(super) enum Transfer {
    Write(Bytes<3>),
    /// Read the port, which holds the next half of the byte.
    Sample,
}

/// The transfers that read one byte.
pub(super) fn read<const MCP23008: bool>(
    port: &mut Port,
    register: Register,
    from: Controllers,
) -> impl Iterator<Item = Transfer> + use<MCP23008> {
    let write = |register: u8, values: &[u8]| {
        let mut bytes = Bytes::EMPTY;
        if MCP23008 {
            bytes.push(register);
        }
        values.iter().for_each(|&value| bytes.push(value));
        Some(Transfer::Write(bytes))
    };
    let make_inputs = |mask| write(IODIR, &[mask]).filter(|_| MCP23008);
    let data = port.map.all_data;
    let rs = if register == Register::Data {
        port.map.rs
    } else {
        0
    };
    // A PCF8574 output that is high is only a weak pull-up, which the module can overrule.
    port.last = port.light | rs | data;
    let low = port.last | port.map.rw;
    let high = low | port.map.enables(from);
    [
        make_inputs(data),
        write(GPIO, &[low, high]),
        Some(Transfer::Sample),
        write(GPIO, &[low, high]),
        Some(Transfer::Sample),
        write(GPIO, &[low, port.last]),
        make_inputs(0),
    ]
    .into_iter()
    .flatten()
}
