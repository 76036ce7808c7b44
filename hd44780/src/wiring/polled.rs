use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use lcd_bus::{Register, wait_us, wait_us_async};

use super::{
    AsyncReadWiring, AsyncWiring, Capabilities, Connection, Enable, ReadWiring, Step, Wiring,
};
use crate::command::Status;
use crate::{Error, WiringError};

/// Three times the slowest clear known, an OLED clone's 6.2 ms.
const TIMEOUT_US: u32 = 20_000;

/// A wiring that asks the controller when it is ready, in place of waiting for the worst case.
///
/// On GPIO every instruction is polled. On I2C a poll takes longer than an ordinary instruction, so
/// only clear and home are. If the busy flag stays set through 20 ms of pauses between polls, the call
/// fails with [`Error::Timeout`]; that is also what R/W tied to ground looks like. On rp2040-hal 0.12,
/// wrap a backpack's bus in [`WriteAfterRead`](super::WriteAfterRead).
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

    /// Lends the wiring.
    pub const fn wiring_mut(&mut self) -> &mut W {
        &mut self.0
    }

    /// Returns the wiring.
    pub fn release(self) -> W {
        self.0
    }
}

/// A poll that takes the place of a wait.
#[derive(Clone, Copy)]
struct Poll {
    enable: Enable,
    /// What the controller still needs once its busy flag has cleared.
    settle_us: u32,
}

impl Poll {
    /// The busy flag cannot be read while the bus width is still being settled. At 100 kHz an instruction
    /// needs half a clock to settle, and data a clock and a half for the address counter to move.
    fn after(step: Step) -> Option<Self> {
        let (enable, settle_us) = match step {
            Step::Instruction(_, enable) => (enable, 6),
            Step::Data(_, enable) => (enable, 16),
            Step::SetUp { .. } | Step::Strobe(..) | Step::Backlight(_) | Step::Wait(_) => {
                return None;
            }
        };
        Some(Self { enable, settle_us })
    }
}

/// Passes steps on up to the first wait that is worth a poll.
struct UntilPoll<'a, S> {
    steps: &'a mut S,
    read_us: u16,
    /// The poll that could follow the last step.
    possible: Option<Poll>,
    due: Option<Poll>,
}

impl<'a, S> UntilPoll<'a, S> {
    fn new(steps: &'a mut S, read_us: u16) -> Self {
        Self {
            steps,
            read_us,
            possible: None,
            due: None,
        }
    }
}

impl<S: Iterator<Item = Step>> Iterator for UntilPoll<'_, S> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.due.is_some() {
            return None;
        }
        let step = self.steps.next()?;
        if matches!(step, Step::Wait(us) if us > self.read_us.into()) {
            self.due = self.possible;
        }
        self.possible = Poll::after(step);
        self.due.is_none().then_some(step)
    }
}

/// Adds a pause between polls to the time spent, and returns its length.
fn pause<E>(spent_us: &mut u32, read_us: u16) -> Result<u32, Error<E>> {
    let us = u32::from(read_us).max(1);
    *spent_us += us;
    if *spent_us > TIMEOUT_US {
        Err(Error::Timeout)
    } else {
        Ok(us)
    }
}

impl<W: Connection> Connection for Polled<W> {
    type Error = W::Error;

    #[inline(always)]
    fn capabilities(&self) -> Capabilities {
        let wiring = self.0.capabilities();
        wiring.requiring(wiring.has_read_write, WiringError::NoReadWrite)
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
            let Some(poll) = steps.due.take() else {
                return Ok(());
            };
            let mut spent_us = 0;
            for controller in poll.enable.each() {
                while Status::from_byte(self.0.read(Register::Control, controller)?).is_busy() {
                    delay.delay_us(pause(&mut spent_us, W::READ_US)?);
                }
            }
            wait_us(delay, poll.settle_us);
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
            let Some(poll) = steps.due.take() else {
                return Ok(());
            };
            let mut spent_us = 0;
            for controller in poll.enable.each() {
                while Status::from_byte(self.0.read(Register::Control, controller).await?).is_busy()
                {
                    delay.delay_us(pause(&mut spent_us, W::READ_US)?).await;
                }
            }
            wait_us_async(delay, poll.settle_us).await;
        }
    }
}

impl<W: ReadWiring> ReadWiring for Polled<W> {
    const READ_US: u16 = W::READ_US;

    fn read(&mut self, register: Register, from: Enable) -> Result<u8, Error<W::Error>> {
        self.0.read(register, from)
    }
}

impl<W: AsyncReadWiring> AsyncReadWiring for Polled<W> {
    const READ_US: u16 = W::READ_US;

    async fn read(&mut self, register: Register, from: Enable) -> Result<u8, Error<W::Error>> {
        self.0.read(register, from).await
    }
}
