//! Steps and reads as I2C transfers to an expander, without the I/O.

use core::marker::PhantomData;
use core::mem::take;

use arrayvec::ArrayVec;
use lcd_bus::Register;

use super::i2c::{Clock, LONGEST_WRITE};
use super::port::{Port, STEP_LENGTH, Values};
use super::{Enable, ExpanderChip, SetUpWrite, Step};
use crate::step::{Kind, OneStep};

/// A wait that needs more bytes of padding than this goes to the delay, and frees the bus.
const MOST_PADDING: usize = 12;

/// The bytes in one value of the port.
pub(super) const fn value_length<C: ExpanderChip>() -> usize {
    1 + C::HAS_TWO_PORTS as usize
}

/// The pins that are inputs while the module is not being read.
pub(super) fn inputs<C: ExpanderChip>(port: &Port) -> u16 {
    if C::SPARE_PINS_ARE_INPUTS {
        !port.map.outputs()
    } else {
        port.map.inputs()
    }
}

/// A register's number, if the chip has registers, and values for it.
pub(super) struct Write<C, const N: usize>(ArrayVec<u8, N>, PhantomData<fn() -> C>);

impl<C: ExpanderChip, const N: usize> Write<C, N> {
    pub fn empty() -> Self {
        Self(ArrayVec::new(), PhantomData)
    }

    fn start(&mut self, register: Option<u8>) {
        self.0.clear();
        if let Some(register) = register {
            let _ = self.0.try_push(register);
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// Makes a write that has no values yet into one part of the chip's set-up.
    fn set_up(&mut self, part: u8, port: &mut Port) {
        let pull_up = C::PULL_UP.map(SetUpWrite::InputMask);
        match C::SET_UP.get(usize::from(part)).copied().or(pull_up) {
            Some(SetUpWrite::Outputs) => port.set_up(self),
            Some(SetUpWrite::Register(register, value)) => {
                self.start(Some(register));
                let _ = self.0.try_push(value);
            }
            Some(SetUpWrite::InputMask(register)) => {
                self.start(Some(register));
                self.push(inputs::<C>(port));
            }
            None => {}
        }
    }
}

/// Room for one step on a chip with one port.
pub(super) type ShortWrite<C> = Write<C, { 1 + STEP_LENGTH }>;

impl<C: ExpanderChip> ShortWrite<C> {
    /// The bytes of a step, if it has any.
    pub fn of(&mut self, step: &OneStep, port: &mut Port) -> Option<&[u8]> {
        self.start(C::OUTPUT);
        port.choose_light(step.backlight);
        match step.kind {
            Kind::SetUp if C::OUTPUT.is_some() => self.set_up(step.byte, port),
            Kind::SetUp => port.set_up(self),
            Kind::Backlight => port.set(0, self),
            kind => port.send(kind, step.byte, step.enable, self),
        }
        (self.0.len() > Batch::<C>::HEADER).then_some(self.bytes())
    }
}

/// Callers see to it that there is room.
impl<C: ExpanderChip, const N: usize> Values for Write<C, N> {
    fn push(&mut self, value: u16) {
        let [low, high] = value.to_le_bytes();
        let _ = self.0.try_push(low);
        if C::HAS_TWO_PORTS {
            let _ = self.0.try_push(high);
        }
    }
}

/// Gathers steps into as few writes as their waits allow.
#[repr(C)]
pub(super) struct Batch<C> {
    /// How many bytes after the header have been handed out.
    written: usize,
    write: Write<C, LONGEST_WRITE>,
}

impl<C: ExpanderChip> Batch<C> {
    pub const HEADER: usize = C::OUTPUT.is_some() as usize;
    /// Beyond this length, another step and its padding might not fit.
    const FULL: usize = LONGEST_WRITE - STEP_LENGTH * value_length::<C>() - MOST_PADDING;

    #[inline(always)]
    pub fn new() -> Self {
        Self {
            written: 0,
            write: Write::empty(),
        }
    }

    /// Starts afresh, and takes steps until a write is due. Returns the wait that has to follow it, or
    /// `None` if the steps have run out.
    pub fn fill(
        &mut self,
        port: &mut Port,
        clock: Clock,
        steps: &mut impl Iterator<Item = Step>,
    ) -> Option<u32> {
        self.written = 0;
        self.write.start(C::OUTPUT);
        let mut can_pad = false;
        steps.find_map(|step| match step {
            // The time to the next latch counts once, so a second wait in a row goes to the delay.
            Step::Wait(us) if take(&mut can_pad) => self.pad(us, port, clock),
            Step::Wait(us) => Some(us),
            Step::SetUp {
                part, backlight, ..
            } if C::OUTPUT.is_some() => {
                // A set-up comes first in its call, or after a wait, so the batch is empty.
                port.choose_light(backlight);
                self.write.set_up(part, port);
                Some(0)
            }
            _ => {
                port.encode(step, &mut self.write);
                can_pad = true;
                None
            }
        })
    }

    /// Fills a short wait by repeating the port's value. Returns what is left of it, if a write is due.
    fn pad(&mut self, us: u32, port: &mut Port, clock: Clock) -> Option<u32> {
        let (mut needed, value) = (clock.span(us), value_length::<C>() as u32 * Clock::BYTE);
        if needed > (2 + MOST_PADDING as u32) * Clock::BYTE {
            return Some(us);
        }
        // The next latch is at least two values away.
        while needed > 2 * value {
            port.set(port.last, &mut self.write);
            needed -= value;
        }
        (self.write.0.len() > Self::FULL).then_some(0)
    }

    /// The next write of at most `longest` bytes. Splitting the stream only slows it.
    pub fn next_write(&mut self, longest: u8) -> Option<&[u8]> {
        let room = usize::from(longest) - Self::HEADER;
        let (start, bytes) = (self.written, &mut self.write.0);
        self.written += room - room % value_length::<C>();
        if Self::HEADER != 0 {
            // The byte before this write has been sent, so the header can take its place.
            let register = *bytes.first()?;
            *bytes.get_mut(start)? = register;
        }
        let end = bytes.len().min(self.written + Self::HEADER);
        bytes
            .get(start..end)
            .filter(|write| write.len() > Self::HEADER)
    }
}

/// One transfer of a read.
pub(super) enum Transfer<C> {
    Write(Write<C, 5>),
    /// Read the port, which holds the next half of the byte.
    Sample,
}

/// The transfers that read one byte.
pub(super) fn read<C: ExpanderChip>(
    port: &mut Port,
    register: Register,
    from: Enable,
) -> impl Iterator<Item = Transfer<C>> + use<C> {
    let write = |register: Option<u8>, values: &[u16]| {
        let mut write = Write::empty();
        write.start(register);
        values.iter().for_each(|&value| write.push(value));
        Some(Transfer::Write(write))
    };
    let spare = inputs::<C>(port);
    let make_inputs = |mask: u16| write(Some(C::DIRECTION?), &[mask | spare]);
    let data = port.map.all_data;
    let rs = match register {
        Register::Data => port.map.rs,
        Register::Control => 0,
    };
    // A PCF8574 output that is high is only a weak pull-up, which the module can overrule.
    port.last = port.light | rs | data;
    let low = port.last | port.map.rw;
    let high = low | port.map.enables(from);
    [
        make_inputs(data),
        write(C::OUTPUT, &[low, high]),
        Some(Transfer::Sample),
        write(C::OUTPUT, &[low, high]),
        Some(Transfer::Sample),
        write(C::OUTPUT, &[low, port.last]),
        make_inputs(0),
    ]
    .into_iter()
    .flatten()
}
