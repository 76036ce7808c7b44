use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use embedded_hal_async::i2c::I2c as AsyncI2c;
use lcd_bus::Register;

use super::port::Port;
use super::transfers::{self, Clock, GPIO, Transfer, Writes};
use super::{AsyncReadWiring, AsyncWiring, Connection, Lines, PinMap, ReadWiring, Wiring};
use crate::plan::{Controllers, Step};
use crate::{Error, WiringError};

/// At 400 kHz. Of the usual waits, only those after clear and home are longer.
const READ_US: u16 = 300;

/// A backpack with a PCF8574 (address 0x20 to 0x27, usually 0x27) or a PCF8574A (0x38 to 0x3F, usually
/// 0x3F). The chip is rated for 100 kHz.
///
/// ```
/// # fn wire(i2c: impl embedded_hal::i2c::I2c) {
/// let wiring = hd44780::Pcf8574::new(i2c, 0x27, 100_000, hd44780::PinMap::COMMON);
/// # }
/// ```
pub type Pcf8574<I2C> = I2cExpander<I2C, false>;

/// A backpack with an MCP23008 (address 0x20 to 0x27, usually 0x20). All eight pins become outputs.
///
/// ```
/// # fn wire(i2c: impl embedded_hal::i2c::I2c) {
/// let wiring = hd44780::Mcp23008::new(i2c, 0x20, 400_000, hd44780::PinMap::ADAFRUIT_I2C);
/// # }
/// ```
pub type Mcp23008<I2C> = I2cExpander<I2C, true>;

/// A module behind an I2C port expander. Make one as a [`Pcf8574`] or an [`Mcp23008`].
///
/// Characters are streamed at four bytes each, in writes of at most 112 bytes, and the time that they
/// take on the wire counts as the controller's wait.
#[derive(Debug)]
pub struct I2cExpander<I2C, const MCP23008: bool> {
    i2c: I2C,
    address: u8,
    clock: Clock,
    port: Port,
}

impl<I2C, const MCP23008: bool> I2cExpander<I2C, MCP23008> {
    /// Takes the bus, the 7-bit address, the bus clock in hertz and the board's pin map. It does no I/O.
    ///
    /// The clock decides how much padding keeps the stream slow enough for the controller. Too high a
    /// figure only costs time; too low a one loses characters.
    pub const fn new(i2c: I2C, address: u8, clock_hz: u32, map: PinMap) -> Self {
        Self {
            i2c,
            address,
            clock: Clock::new(clock_hz),
            port: Port::new(map),
        }
    }

    /// Returns the bus.
    pub fn release(self) -> I2C {
        self.i2c
    }
}

impl<I2C: ErrorType, const MCP23008: bool> Connection for I2cExpander<I2C, MCP23008> {
    type Error = I2C::Error;

    #[inline(always)]
    fn lines(&self) -> Lines {
        let mut lines = self.port.map.lines();
        if self.address > 0x7F {
            lines.mistake = Some(WiringError::I2cAddress);
        } else if !self.clock.is_plausible() {
            lines.mistake = Some(WiringError::I2cClock);
        }
        lines
    }
}

impl<I2C: I2c, const MCP23008: bool> Wiring for I2cExpander<I2C, MCP23008> {
    fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I2C::Error>> {
        let mut writes = Writes::<MCP23008>::new();
        while let Some((bytes, wait_us)) = writes.next(&mut self.port, self.clock, steps) {
            if !bytes.is_empty() {
                self.i2c.write(self.address, bytes).map_err(Error::Bus)?;
            }
            if wait_us != 0 {
                delay.delay_us(wait_us);
            }
        }
        Ok(())
    }
}

impl<I2C: AsyncI2c, const MCP23008: bool> AsyncWiring for I2cExpander<I2C, MCP23008> {
    async fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Error<I2C::Error>> {
        let mut writes = Writes::<MCP23008>::new();
        while let Some((bytes, wait_us)) = writes.next(&mut self.port, self.clock, steps) {
            if !bytes.is_empty() {
                self.i2c
                    .write(self.address, bytes)
                    .await
                    .map_err(Error::Bus)?;
            }
            if wait_us != 0 {
                delay.delay_us(wait_us).await;
            }
        }
        Ok(())
    }
}

impl<I2C: I2c, const MCP23008: bool> ReadWiring for I2cExpander<I2C, MCP23008> {
    const READ_US: u16 = READ_US;

    fn read(&mut self, register: Register, from: Controllers) -> Result<u8, Error<I2C::Error>> {
        let mut byte = 0;
        for transfer in transfers::read::<MCP23008>(&mut self.port, register, from) {
            let mut port = [0];
            match &transfer {
                Transfer::Write(bytes) => self.i2c.write(self.address, bytes.as_slice()),
                Transfer::Sample if MCP23008 => {
                    self.i2c.write_read(self.address, &[GPIO], &mut port)
                }
                Transfer::Sample => self.i2c.read(self.address, &mut port),
            }
            .map_err(Error::Bus)?;
            if let Transfer::Sample = transfer {
                byte = byte << 4 | self.port.map.gather(port[0]);
            }
        }
        Ok(byte)
    }
}

impl<I2C: AsyncI2c, const MCP23008: bool> AsyncReadWiring for I2cExpander<I2C, MCP23008> {
    const READ_US: u16 = READ_US;

    async fn read(
        &mut self,
        register: Register,
        from: Controllers,
    ) -> Result<u8, Error<I2C::Error>> {
        let mut byte = 0;
        for transfer in transfers::read::<MCP23008>(&mut self.port, register, from) {
            // On the stack, since some DMA cannot read flash.
            let (pointer, mut port) = ([GPIO], [0]);
            match &transfer {
                Transfer::Write(bytes) => self.i2c.write(self.address, bytes.as_slice()).await,
                Transfer::Sample if MCP23008 => {
                    self.i2c.write_read(self.address, &pointer, &mut port).await
                }
                Transfer::Sample => self.i2c.read(self.address, &mut port).await,
            }
            .map_err(Error::Bus)?;
            if let Transfer::Sample = transfer {
                byte = byte << 4 | self.port.map.gather(port[0]);
            }
        }
        Ok(byte)
    }
}
