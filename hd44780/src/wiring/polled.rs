use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use lcd_bus::Register;

use super::{AsyncReadWiring, AsyncWiring, Connection, ReadWiring, Wired, Wiring};
use crate::Error;
use crate::command::Status;
use crate::plan::{Action, Controllers, Step};

/// Three times the slowest clear known, an OLED clone's 6.2 ms.
const TIMEOUT_US: u32 = 20_000;

/// A wiring that asks the controller when it is ready, in place of waiting for the worst case.
///
/// On GPIO every instruction is polled. On I2C a poll takes longer than an ordinary instruction, so
/// only clear and home are. If the busy flag stays set through 20 ms of pauses between polls, the call
/// fails with [`Error::Timeout`]; that is also what R/W tied to ground looks like.
///
/// ```
/// # fn wire(i2c: impl embedded_hal::i2c::I2c) {
/// use hd44780::{Pcf8574, PinMap, Polled};
///
/// let wiring = Polled::new(Pcf8574::new(i2c, 0x27, 100_000, PinMap::COMMON));
/// # }
/// ```
#[derive(Debug)]
pub struct Polled<W>(W);

impl<W> Polled<W> {
    /// Takes a wiring that can read.
    pub const fn new(wiring: W) -> Self {
        Self(wiring)
    }

    /// Returns the wiring.
    pub fn release(self) -> W {
        self.0
    }
}

/// Passes steps on up to the first that is worth polling, and that one without its wait.
struct UntilPoll<'a, S> {
    steps: &'a mut S,
    read_us: u16,
    to_poll: Option<Step>,
}

impl<'a, S> UntilPoll<'a, S> {
    fn new(steps: &'a mut S, read_us: u16) -> Self {
        Self {
            steps,
            read_us,
            to_poll: None,
        }
    }
}

impl<S: Iterator<Item = Step>> Iterator for UntilPoll<'_, S> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.to_poll.is_some() {
            return None;
        }
        let step = self.steps.next()?;
        // The busy flag cannot be read while the bus width is still being settled.
        if (step.is(Action::Instruction) || step.is(Action::Data))
            && step.wait_us() > self.read_us.into()
        {
            self.to_poll = Some(step);
            return Some(step.without_wait());
        }
        Some(step)
    }
}

/// What the controller still needs once its busy flag has cleared, if its oscillator is as slow as
/// 100 kHz: half a clock, or a clock and a half for the address counter to move after data.
fn settle_us(step: Step) -> u32 {
    if step.is(Action::Data) { 16 } else { 6 }
}

/// Adds a pause between polls to the time spent, and returns its length.
fn pause<E>(spent_us: &mut u32, read_us: u16) -> Result<u32, Error<E>> {
    *spent_us += u32::from(read_us);
    if *spent_us > TIMEOUT_US {
        Err(Error::Timeout)
    } else {
        Ok(read_us.into())
    }
}

impl<W: Connection> Connection for Polled<W> {
    type Error = W::Error;

    #[inline(always)]
    fn wired(&self) -> Wired {
        let wired = self.0.wired();
        Wired {
            mistake: wired.mistake.or(wired.check_reading().err()),
            ..wired
        }
    }

    fn assume(&mut self, step: Step) {
        self.0.assume(step);
    }
}

impl<W: ReadWiring> Wiring for Polled<W> {
    fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<W::Error>> {
        let mut steps = UntilPoll::new(steps, W::READ_US);
        loop {
            self.0.run(&mut steps, delay)?;
            let Some(step) = steps.to_poll.take() else {
                return Ok(());
            };
            let mut spent_us = 0;
            for controller in step.controllers().each() {
                while Status::from_byte(self.0.read(Register::Control, controller)?).is_busy() {
                    delay.delay_us(pause(&mut spent_us, W::READ_US)?);
                }
            }
            delay.delay_us(settle_us(step));
        }
    }
}

impl<W: AsyncReadWiring> AsyncWiring for Polled<W> {
    async fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Error<W::Error>> {
        let mut steps = UntilPoll::new(steps, W::READ_US);
        loop {
            self.0.run(&mut steps, delay).await?;
            let Some(step) = steps.to_poll.take() else {
                return Ok(());
            };
            let mut spent_us = 0;
            for controller in step.controllers().each() {
                while Status::from_byte(self.0.read(Register::Control, controller).await?).is_busy()
                {
                    delay.delay_us(pause(&mut spent_us, W::READ_US)?).await;
                }
            }
            delay.delay_us(settle_us(step)).await;
        }
    }
}

impl<W: ReadWiring> ReadWiring for Polled<W> {
    const READ_US: u16 = W::READ_US;

    fn read(&mut self, register: Register, from: Controllers) -> Result<u8, Error<W::Error>> {
        self.0.read(register, from)
    }
}

impl<W: AsyncReadWiring> AsyncReadWiring for Polled<W> {
    const READ_US: u16 = W::READ_US;

    async fn read(&mut self, register: Register, from: Controllers) -> Result<u8, Error<W::Error>> {
        self.0.read(register, from).await
    }
}
