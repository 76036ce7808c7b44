//! The I/O of a module behind an I2C port expander.

use core::fmt;
use core::marker::PhantomData;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use embedded_hal_async::i2c::I2c as AsyncI2c;
use lcd_bus::{Register, wait_us, wait_us_async};

use super::i2c::Link;
use super::port::{Port, STEP_LENGTH};
use super::transfers::{self, Batch, ShortWrite, Transfer, value_length};
use super::{
    AsyncReadWiring, AsyncWiring, Buttons, Capabilities, Connection, Enable, ExpanderChip, PinMap,
    ReadWiring, Step, Wiring,
};
use crate::Error;
use crate::command::Width;
use crate::step::OneStep;

/// At 400 kHz. Of the usual waits, only those after clear and home are longer.
pub(super) const READ_US: u16 = 300;

/// A module on four data lines behind any I2C port expander, which an [`ExpanderChip`] describes.
///
/// Characters are streamed at four port values each, and the time that they take on the wire counts as
/// the controller's wait.
///
/// # The clock
///
/// The clock that you state decides how much padding keeps the stream slow enough. Too high a figure
/// only costs time; too low a one loses characters. With [`Profile::SAFE`](crate::Profile::SAFE) and eight
/// pins, a bus stated as 100 kHz may run at up to 180 kHz, and one stated as 400 kHz at up to 450. Other
/// clocks and profiles may leave no room at all, so state the fastest that the bus can really run:
/// stm32f4xx-hal makes 480 or 640 kHz of "400" in its 16:9 duty cycle.
pub struct Expander<I2C, C> {
    i2c: I2C,
    link: Link,
    port: Port,
    chip: PhantomData<fn() -> C>,
}

impl<I2C, C> Expander<I2C, C> {
    /// Takes the bus, the 7-bit address, the bus clock in hertz and the board's pin map. It does no I/O.
    pub const fn new(i2c: I2C, address: u8, clock_hz: u32, map: PinMap) -> Self {
        Self {
            i2c,
            link: Link::new(address, clock_hz),
            port: Port::new(map),
            chip: PhantomData,
        }
    }

    /// Sets the most bytes in one write, for a bus that refuses long ones or is shared with something
    /// urgent. The default is 112, and a higher figure changes nothing.
    ///
    /// With fewer than 8, every call fails with [`WiringError::I2cWriteLength`](crate::WiringError).
    #[must_use]
    pub const fn with_longest_write(mut self, bytes: usize) -> Self {
        self.limit_writes(bytes);
        self
    }

    pub(super) const fn limit_writes(&mut self, bytes: usize) {
        self.link.limit_writes(bytes);
    }

    /// Returns the bus.
    pub fn release(self) -> I2C {
        self.i2c
    }
}

// Written out, since a derive would ask the chip to be `Debug` too.
impl<I2C: fmt::Debug, C> fmt::Debug for Expander<I2C, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Expander")
            .field("i2c", &self.i2c)
            .field("link", &self.link)
            .field("port", &self.port)
            .finish()
    }
}

impl<I2C: ErrorType, C: ExpanderChip> Connection for Expander<I2C, C> {
    type Error = I2C::Error;

    #[inline(always)]
    fn capabilities(&self) -> Capabilities {
        let header = Batch::<C>::HEADER;
        let values = STEP_LENGTH * value_length::<C>();
        let writes = 1 + usize::from(header + values > self.link.longest_write.into());
        let pull_up = usize::from(C::PULL_UP.is_some() && self.port.map.inputs() != 0);
        let parts = if header == 0 {
            1
        } else {
            C::SET_UP.len() + pull_up
        };
        let wiring = Capabilities::new(Width::Four).with_set_up_parts(parts as u8);
        let wiring = (self.link).describe(wiring, (values + header * writes) as u32, writes as u32);
        self.port
            .map
            .describe(wiring, 8 * value_length::<C>() as u32)
    }

    fn assume(&mut self, step: Step) {
        self.port.encode(step, &mut ());
    }
}

impl<I2C: I2c, C: ExpanderChip> Wiring for Expander<I2C, C> {
    fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I2C::Error>> {
        let (link, mut batch) = (self.link, Batch::<C>::new());
        loop {
            let wait = batch.fill(&mut self.port, link.clock, steps);
            while let Some(bytes) = batch.next_write(link.longest_write) {
                self.i2c.write(link.address, bytes).map_err(Error::Bus)?;
            }
            let Some(us) = wait else { return Ok(()) };
            wait_us(delay, us);
        }
    }

    fn run_one(
        &mut self,
        step: &OneStep,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I2C::Error>> {
        if C::HAS_TWO_PORTS {
            // Its step may be longer than the longest write.
            return self.run(&mut step.steps(), delay);
        }
        let mut write = ShortWrite::<C>::empty();
        if let Some(bytes) = write.of(step, &mut self.port) {
            (self.i2c.write(self.link.address, bytes)).map_err(Error::Bus)?;
        }
        wait_us(delay, step.us);
        Ok(())
    }
}

impl<I2C: AsyncI2c, C: ExpanderChip> AsyncWiring for Expander<I2C, C> {
    async fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Error<I2C::Error>> {
        let (link, mut batch) = (self.link, Batch::<C>::new());
        loop {
            let wait = batch.fill(&mut self.port, link.clock, steps);
            while let Some(bytes) = batch.next_write(link.longest_write) {
                let written = self.i2c.write(link.address, bytes).await;
                written.map_err(Error::Bus)?;
            }
            let Some(us) = wait else { return Ok(()) };
            wait_us_async(delay, us).await;
        }
    }

    async fn run_one(
        &mut self,
        step: &OneStep,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Error<I2C::Error>> {
        if C::HAS_TWO_PORTS {
            return self.run(&mut step.steps(), delay).await;
        }
        let mut write = ShortWrite::<C>::empty();
        if let Some(bytes) = write.of(step, &mut self.port) {
            (self.i2c.write(self.link.address, bytes).await).map_err(Error::Bus)?;
        }
        wait_us_async(delay, step.us).await;
        Ok(())
    }
}

impl<I2C: I2c, C: ExpanderChip> Expander<I2C, C> {
    /// Reads the buttons on the map's [inputs](PinMap::with_input), or on the chip's
    /// [spare pins](ExpanderChip::SPARE_PINS_ARE_INPUTS). Call it after the driver's `init`, which sets
    /// them up. It does not disturb the display.
    pub fn read_buttons(&mut self) -> Result<Buttons, Error<I2C::Error>> {
        let levels = self.levels()?;
        Ok(Buttons(!levels & transfers::inputs::<C>(&self.port)))
    }

    /// The levels of all pins.
    fn levels(&mut self) -> Result<u16, Error<I2C::Error>> {
        let (address, mut levels) = (self.link.address, [0; 2]);
        let ports = levels.get_mut(..value_length::<C>()).unwrap_or_default();
        let result = match C::INPUT {
            Some(register) => self.i2c.write_read(address, &[register], ports),
            None => self.i2c.read(address, ports),
        };
        result.map_err(Error::Bus)?;
        Ok(u16::from_le_bytes(levels))
    }
}

impl<I2C: AsyncI2c, C: ExpanderChip> Expander<I2C, C> {
    /// As [`read_buttons`](Self::read_buttons).
    pub async fn read_buttons_async(&mut self) -> Result<Buttons, Error<I2C::Error>> {
        let levels = self.levels_async().await?;
        Ok(Buttons(!levels & transfers::inputs::<C>(&self.port)))
    }

    async fn levels_async(&mut self) -> Result<u16, Error<I2C::Error>> {
        let (address, mut levels) = (self.link.address, [0; 2]);
        let ports = levels.get_mut(..value_length::<C>()).unwrap_or_default();
        let result = match C::INPUT {
            Some(register) => self.i2c.write_read(address, &[register], ports).await,
            None => self.i2c.read(address, ports).await,
        };
        result.map_err(Error::Bus)?;
        Ok(u16::from_le_bytes(levels))
    }
}

impl<I2C: I2c, C: ExpanderChip> ReadWiring for Expander<I2C, C> {
    const READ_US: u16 = READ_US;

    fn read(&mut self, register: Register, from: Enable) -> Result<u8, Error<I2C::Error>> {
        let mut byte = 0;
        for transfer in transfers::read::<C>(&mut self.port, register, from) {
            match transfer {
                Transfer::Write(write) => {
                    let written = self.i2c.write(self.link.address, write.bytes());
                    written.map_err(Error::Bus)?;
                }
                Transfer::Sample => {
                    let levels = self.levels()?;
                    byte = byte << 4 | self.port.map.gather(levels);
                }
            }
        }
        Ok(byte)
    }
}

impl<I2C: AsyncI2c, C: ExpanderChip> AsyncReadWiring for Expander<I2C, C> {
    const READ_US: u16 = READ_US;

    async fn read(&mut self, register: Register, from: Enable) -> Result<u8, Error<I2C::Error>> {
        let mut byte = 0;
        for transfer in transfers::read::<C>(&mut self.port, register, from) {
            match transfer {
                Transfer::Write(write) => {
                    let written = self.i2c.write(self.link.address, write.bytes()).await;
                    written.map_err(Error::Bus)?;
                }
                Transfer::Sample => {
                    let levels = self.levels_async().await?;
                    byte = byte << 4 | self.port.map.gather(levels);
                }
            }
        }
        Ok(byte)
    }
}
