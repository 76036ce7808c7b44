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

/// Gathers steps into as few writes as their waits allow.
pub(super) struct Batch<const MCP23008: bool>(Bytes<CAPACITY>);

impl<const MCP23008: bool> Batch<MCP23008> {
    /// An MCP23008 is first told which register to write.
    const HEADER: usize = MCP23008 as usize;

    #[inline(always)]
    pub fn new() -> Self {
        let mut bytes = Bytes::new();
        if MCP23008 {
            let _ = bytes.try_push(GPIO);
        }
        Self(bytes)
    }

    /// Takes steps until a write is due. Returns the last, with its wait unless padding covers that, or
    /// `None` if the steps have run out.
    pub fn fill(
        &mut self,
        port: &mut Port,
        clock: Clock,
        steps: &mut impl Iterator<Item = Step>,
    ) -> Option<Step> {
        steps.find_map(|step| self.add(step, port, clock))
    }

    fn add(&mut self, step: Step, port: &mut Port, clock: Clock) -> Option<Step> {
        port.encode(step, &mut self.0);
        // The next latch is at least two bytes away, and repeating the port's value adds more.
        let mut needed = step.wait_us() * u32::from(clock.0);
        if needed > (2 + MOST_PADDING) * Clock::BYTE
            || step.is(Action::Pause)
            || !Self::set_up_after(step).is_empty()
        {
            return Some(step);
        }
        while needed > 2 * Clock::BYTE {
            port.set(port.last, &mut self.0);
            needed -= Clock::BYTE;
        }
        (self.0.len() > CAPACITY - STEP_LENGTH - MOST_PADDING as usize).then(|| step.without_wait())
    }

    /// The bytes to write, if there are any.
    pub fn bytes(&self) -> Option<&[u8]> {
        (self.0.len() > Self::HEADER).then_some(&self.0)
    }

    /// The register writes that follow a step. The pins become outputs only once they have their levels.
    pub fn set_up_after(step: Step) -> &'static [[u8; 2]] {
        if MCP23008 && step.is(Action::Rest) {
            &[[IOCON, SEQOP], [IPOL, 0], [IODIR, 0]]
        } else {
            &[]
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
        let mut bytes = Bytes::new();
        if MCP23008 {
            let _ = bytes.try_push(register);
        }
        let _ = bytes.try_extend_from_slice(values);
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
