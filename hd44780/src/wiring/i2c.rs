//! The I2C backpacks, each a name for one kind of [`Expander`].

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use embedded_hal_async::i2c::I2c as AsyncI2c;
use lcd_bus::Register;

use super::expander::Expander;
use super::{AsyncReadWiring, AsyncWiring, Connection, PinMap, ReadWiring, Wired, Wiring};
use crate::Error;
use crate::plan::{Controllers, Step};

/// At 400 kHz. Of the usual waits, only those after clear and home are longer.
const READ_US: u16 = 300;

/// A backpack with a PCF8574 (address 0x20 to 0x27, usually 0x27) or a PCF8574A (0x38 to 0x3F, usually
/// 0x3F). The chip is rated for 100 kHz.
///
/// Characters are streamed at four bytes each, in writes of at most 112 bytes, and the time that they
/// take on the wire counts as the controller's wait.
///
/// ```
/// # fn wire(i2c: impl embedded_hal::i2c::I2c) {
/// let wiring = hd44780::Pcf8574::new(i2c, 0x27, 100_000, hd44780::PinMap::COMMON);
/// # }
/// ```
#[derive(Debug)]
pub struct Pcf8574<I2C>(Expander<I2C, false>);

/// A backpack with an MCP23008 (address 0x20 to 0x27, usually 0x20). All eight pins become outputs, and
/// characters are streamed as on a [`Pcf8574`].
///
/// ```
/// # fn wire(i2c: impl embedded_hal::i2c::I2c) {
/// let wiring = hd44780::Mcp23008::new(i2c, 0x20, 400_000, hd44780::PinMap::ADAFRUIT_I2C);
/// # }
/// ```
#[derive(Debug)]
pub struct Mcp23008<I2C>(Expander<I2C, true>);

macro_rules! forward_to_expander {
    ($backpack:ident) => {
        impl<I2C> $backpack<I2C> {
            /// Takes the bus, the 7-bit address, the bus clock in hertz and the board's pin map. It does
            /// no I/O.
            ///
            /// The clock decides how much padding keeps the stream slow enough for the controller. Too
            /// high a figure only costs time; too low a one loses characters.
            pub const fn new(i2c: I2C, address: u8, clock_hz: u32, map: PinMap) -> Self {
                Self(Expander::new(i2c, address, clock_hz, map))
            }

            /// Returns the bus.
            pub fn release(self) -> I2C {
                self.0.i2c
            }
        }

        impl<I2C: ErrorType> Connection for $backpack<I2C> {
            type Error = I2C::Error;

            #[inline(always)]
            fn wired(&self) -> Wired {
                self.0.wired()
            }

            fn assume(&mut self, step: Step) {
                self.0.port.assume(step);
            }
        }

        impl<I2C: I2c> Wiring for $backpack<I2C> {
            fn run(
                &mut self,
                steps: &mut impl Iterator<Item = Step>,
                delay: &mut impl DelayNs,
            ) -> Result<(), Error<I2C::Error>> {
                self.0.run(steps, delay).map_err(Error::Bus)
            }
        }

        impl<I2C: AsyncI2c> AsyncWiring for $backpack<I2C> {
            async fn run(
                &mut self,
                steps: &mut impl Iterator<Item = Step>,
                delay: &mut impl AsyncDelayNs,
            ) -> Result<(), Error<I2C::Error>> {
                self.0.run_async(steps, delay).await.map_err(Error::Bus)
            }
        }

        impl<I2C: I2c> ReadWiring for $backpack<I2C> {
            const READ_US: u16 = READ_US;

            fn read(
                &mut self,
                register: Register,
                from: Controllers,
            ) -> Result<u8, Error<I2C::Error>> {
                self.0.read(register, from).map_err(Error::Bus)
            }
        }

        impl<I2C: AsyncI2c> AsyncReadWiring for $backpack<I2C> {
            const READ_US: u16 = READ_US;

            async fn read(
                &mut self,
                register: Register,
                from: Controllers,
            ) -> Result<u8, Error<I2C::Error>> {
                self.0.read_async(register, from).await.map_err(Error::Bus)
            }
        }
    };
}

forward_to_expander!(Pcf8574);
forward_to_expander!(Mcp23008);
