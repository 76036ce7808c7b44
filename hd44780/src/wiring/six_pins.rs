use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use lcd_bus::{BusError, wait_us, wait_us_async};

use super::{AsyncWiring, Capabilities, Connection, Step, Wiring};
use crate::Error;
use crate::command::Width;

type Result = core::result::Result<(), Error<BusError>>;

/// Each level of E lasts this long, which is more than any of the controllers needs.
const EDGE_US: u32 = 1;

/// A module on six GPIO pins of any types: RS, E and D4 to D7. Tie R/W to ground, and set E up low. The
/// driver's delay times the pulses.
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// use hd44780::{Hd44780Thin, Lcd16x2, SixPins};
///
/// # fn wire<P: OutputPin>([rs, e, d4, d5, d6, d7]: [P; 6], delay: impl DelayNs) {
/// let wiring = SixPins::new(rs, e, d4, d5, d6, d7);
/// let mut lcd = Hd44780Thin::new(wiring, delay, Lcd16x2);
/// # }
/// ```
///
/// It sets every pin for every pulse, so between two calls a keypad or another display may use all but E.
///
/// A byte takes six waits of a microsecond, and a slow timer makes each up to two ticks. [`Gpio`](super::Gpio)
/// counts CPU cycles instead. It also has eight data lines, a second enable, a backlight pin and reading.
#[derive(Debug)]
pub struct SixPins<RS, E, D4, D5, D6, D7> {
    rs: RS,
    e: E,
    data: (D4, D5, D6, D7),
}

impl<RS, E, D4, D5, D6, D7> SixPins<RS, E, D4, D5, D6, D7> {
    /// Takes the pins. It does no I/O.
    pub const fn new(rs: RS, e: E, d4: D4, d5: D5, d6: D6, d7: D7) -> Self {
        let data = (d4, d5, d6, d7);
        Self { rs, e, data }
    }

    /// Returns the pins, in the order of [`new`](Self::new).
    pub fn release(self) -> (RS, E, D4, D5, D6, D7) {
        let (d4, d5, d6, d7) = self.data;
        (self.rs, self.e, d4, d5, d6, d7)
    }
}

impl<RS, E, D4, D5, D6, D7> SixPins<RS, E, D4, D5, D6, D7>
where
    RS: OutputPin,
    E: OutputPin,
    D4: OutputPin,
    D5: OutputPin,
    D6: OutputPin,
    D7: OutputPin,
{
    /// Makes one of a step's [`edges`].
    fn make_edge(&mut self, step: Step, edge: u8) -> Result {
        let (is_data, byte) = match step {
            Step::Strobe(byte, _) | Step::Instruction(byte, _) => (false, byte),
            Step::Data(byte, _) => (true, byte),
            // A pulse that was cut may only just have begun, so the first edge is only a pause.
            _ if edge == 0 => return Ok(()),
            _ => return set(&mut self.e, false),
        };
        let nibble = match edge {
            0 => byte >> 4,
            3 => byte,
            _ => return set(&mut self.e, edge == 1 || edge == 4),
        };
        let (d4, d5, d6, d7) = &mut self.data;
        set(&mut self.rs, is_data)?;
        set(d4, nibble & 1 != 0)?;
        set(d5, nibble & 2 != 0)?;
        set(d6, nibble & 4 != 0)?;
        set(d7, nibble & 8 != 0)
    }
}

/// How often the pins change in a step. Half a byte takes three edges: RS and the data, E up, and E down.
const fn edges(step: Step) -> u8 {
    match step {
        Step::Wait(_) | Step::Backlight(_) => 0,
        Step::SetUp { .. } => 2,
        Step::Strobe(..) => 3,
        Step::Instruction(..) | Step::Data(..) => 6,
    }
}

fn set(pin: &mut impl OutputPin, is_high: bool) -> Result {
    let result = pin.set_state(is_high.into());
    result.map_err(|_| Error::Bus(BusError::Transfer))
}

impl<RS, E, D4, D5, D6, D7> Connection for SixPins<RS, E, D4, D5, D6, D7> {
    type Error = BusError;

    fn capabilities(&self) -> Capabilities {
        Capabilities::new(Width::Four).without_acknowledge()
    }
}

impl<RS, E, D4, D5, D6, D7> Wiring for SixPins<RS, E, D4, D5, D6, D7>
where
    RS: OutputPin,
    E: OutputPin,
    D4: OutputPin,
    D5: OutputPin,
    D6: OutputPin,
    D7: OutputPin,
{
    fn run(&mut self, steps: &mut impl Iterator<Item = Step>, delay: &mut impl DelayNs) -> Result {
        for step in steps {
            for edge in 0..edges(step) {
                self.make_edge(step, edge)?;
                wait_us(delay, EDGE_US);
            }
            if let Step::Wait(us) = step {
                wait_us(delay, us);
            }
        }
        Ok(())
    }
}

/// It yields between edges, so a task that shares the pins has to wait for the whole call.
impl<RS, E, D4, D5, D6, D7> AsyncWiring for SixPins<RS, E, D4, D5, D6, D7>
where
    RS: OutputPin,
    E: OutputPin,
    D4: OutputPin,
    D5: OutputPin,
    D6: OutputPin,
    D7: OutputPin,
{
    async fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl AsyncDelayNs,
    ) -> Result {
        for step in steps {
            for edge in 0..edges(step) {
                self.make_edge(step, edge)?;
                wait_us_async(delay, EDGE_US).await;
            }
            if let Step::Wait(us) = step {
                wait_us_async(delay, us).await;
            }
        }
        Ok(())
    }
}
