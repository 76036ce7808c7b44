//! How the module is connected.
//!
//! | Wiring | Type | Reads |
//! |---|---|---|
//! | RS, E and D4 to D7 on GPIO | [`SixPins`] | no |
//! | 4 or 8 data lines on GPIO | [`Gpio`] | with R/W and switchable data pins |
//! | PCF8574 or PCF8574A on I2C | [`Pcf8574`] | if the pin map has R/W |
//! | MCP23008 on I2C | [`Mcp23008`] | if the pin map has R/W |
//! | MCP23017 on I2C | [`Mcp23017`] | if the pin map has R/W |
//! | any other expander on I2C | [`Expander`] | if the pin map has R/W |
//! | 74HC595 on SPI | [`Hc595`] | no |
//! | AiP31068, ST7032 or ST7036 on I2C | [`NativeI2c`] | no |
//! | ST7032 or ST7036 on SPI | [`NativeSpi`] | no |
//!
//! Each works with every driver, and any that reads can be wrapped in [`Polled`]. [`Dimmed`] adds a
//! PWM backlight to any. To read from a backpack on rp2040-hal 0.12, wrap its bus in [`WriteAfterRead`].
//!
//! # After a transfer that was cut
//!
//! A bus error, a dropped future or a reset of the MCU can leave a transfer unfinished. Finishing it may
//! break one of the datasheet's rules for a moment, and the repair then undoes whatever that did. A test
//! on `lcd-sim` should allow these:
//!
//! | Wiring | What happens | `lcd_sim::Rule` |
//! |---|---|---|
//! | four data lines, or eight that noise has put in 4-bit mode | a stray half byte has to complete as something | `PartialWord`, `AddressRange` |
//! | the same, on an ST703x or WS0010 after noise | it completes under the settings that the noise left | `Setting` |
//! | any expander | one that was left with E high lowers it together with its other outputs | `AddressHold`, `DataHold` |
//! | 74HC595 | releasing CS latches a partly shifted byte, which can be any strobe | `AddressSetup`, `UndefinedCommand` |
//!
//! # A wiring of your own
//!
//! Another I2C expander needs only its registers, as an [`ExpanderChip`]. Anything else implements
//! [`Connection`], and [`Wiring`] or [`AsyncWiring`]. It is handed [`Step`]s, and frames them in any way
//! it likes. Text, glyphs and recovery stay with the driver.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, spi::SpiDevice};
//! use hd44780::command::Width;
//! use hd44780::wiring::{Capabilities, Connection, Step, Wiring};
//! use hd44780::{Error, bus::wait_us};
//!
//! /// A controller on SPI that takes a start byte, with RS in bit 1, before each byte.
//! struct StartByte<SPI>(SPI);
//!
//! impl<SPI: SpiDevice> Connection for StartByte<SPI> {
//!     type Error = SPI::Error;
//!
//!     fn capabilities(&self) -> Capabilities {
//!         Capabilities::new(Width::Eight).without_acknowledge()
//!     }
//! }
//!
//! impl<SPI: SpiDevice> Wiring for StartByte<SPI> {
//!     fn run(
//!         &mut self,
//!         steps: &mut impl Iterator<Item = Step>,
//!         delay: &mut impl DelayNs,
//!     ) -> Result<(), Error<SPI::Error>> {
//!         for step in steps {
//!             match step {
//!                 Step::Strobe(byte, _) | Step::Instruction(byte, _) => {
//!                     self.0.write(&[0xF8, byte]).map_err(Error::Bus)?
//!                 }
//!                 Step::Data(byte, _) => self.0.write(&[0xFA, byte]).map_err(Error::Bus)?,
//!                 Step::Wait(us) => wait_us(delay, us),
//!                 Step::SetUp { .. } | Step::Backlight(_) => {}
//!             }
//!         }
//!         Ok(())
//!     }
//! }
//! ```
#![expect(
    async_fn_in_trait,
    reason = "as in embedded-hal-async, a future need not be Send"
)]

mod backpacks;
mod buttons;
mod capabilities;
mod chip;
mod dimmed;
mod expander;
mod frames;
mod gpio;
mod hc595;
mod i2c;
mod native_i2c;
mod native_spi;
mod pin_map;
mod polled;
mod port;
mod rgb_backlight;
mod six_pins;
mod transfers;
mod write_after_read;

pub use backpacks::{Mcp23008, Mcp23017, Pcf8574};
pub use buttons::Buttons;
pub use capabilities::{BacklightControl, Capabilities};
pub use chip::{ExpanderChip, SetUpWrite};
pub use dimmed::Dimmed;
use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
pub use expander::Expander;
pub use gpio::{DataLines, Gpio};
pub use hc595::Hc595;
use lcd_bus::Register;
pub use native_i2c::NativeI2c;
pub use native_spi::NativeSpi;
pub use pin_map::{PinMap, Polarity};
pub use polled::Polled;
pub use rgb_backlight::RgbBacklight;
pub use six_pins::SixPins;
pub use write_after_read::WriteAfterRead;

use crate::Error;
use crate::step::OneStep;
pub use crate::step::{Enable, Step};

/// What every wiring has, blocking or async.
pub trait Connection {
    /// The cause in [`Error::Bus`].
    type Error: core::fmt::Debug;

    /// What the wiring can do. The answer must not change.
    fn capabilities(&self) -> Capabilities;

    /// Takes a step as done, without I/O, for [`assume_init`](crate::Hd44780::assume_init). Only a
    /// wiring that remembers something of earlier steps needs it.
    fn assume(&mut self, _step: Step) {}
}

/// A wiring for [`Hd44780Thin`](crate::Hd44780Thin) and [`Hd44780`](crate::Hd44780).
#[diagnostic::on_unimplemented(
    note = "wrap the bus in a type from `hd44780::wiring`, such as `SixPins`, `Gpio`, `Pcf8574` or `Hc595`"
)]
pub trait Wiring: Connection {
    /// Carries out every step, in order, and returns at the first failure. It may gather several steps
    /// into one transfer, but holds nothing back when it returns.
    fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<Self::Error>>;

    /// Carries out one step and its wait. The thin driver calls nothing else, so a wiring that gathers
    /// steps can spare it the code and the buffer for that.
    #[doc(hidden)]
    fn run_one(
        &mut self,
        step: &OneStep,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<Self::Error>> {
        self.run(&mut step.steps(), delay)
    }
}

/// A wiring for [`Hd44780ThinAsync`](crate::Hd44780ThinAsync) and [`Hd44780Async`](crate::Hd44780Async).
pub trait AsyncWiring: Connection {
    /// As [`Wiring::run`]. The future may be dropped anywhere; a [`Step::SetUp`] then comes next.
    async fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Error<Self::Error>>;

    /// As [`Wiring::run_one`].
    #[doc(hidden)]
    async fn run_one(
        &mut self,
        step: &OneStep,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Error<Self::Error>> {
        self.run(&mut step.steps(), delay).await
    }
}

/// A [`Wiring`] that can read from the controller.
pub trait ReadWiring: Wiring {
    /// About how many microseconds a read takes. A shorter wait is not worth polling.
    const READ_US: u16;

    /// Reads the status or a byte of RAM. `from` is never [`Enable::Both`].
    fn read(&mut self, register: Register, from: Enable) -> Result<u8, Error<Self::Error>>;
}

/// An [`AsyncWiring`] that can read from the controller.
pub trait AsyncReadWiring: AsyncWiring {
    /// As [`ReadWiring::READ_US`].
    const READ_US: u16;

    /// As [`ReadWiring::read`].
    async fn read(&mut self, register: Register, from: Enable) -> Result<u8, Error<Self::Error>>;
}
