//! How the module is connected.
//!
//! | Wiring | Type | Reads |
//! |---|---|---|
//! | 4 or 8 data lines on GPIO | [`Gpio`] | with R/W and switchable data pins |
//! | PCF8574 or PCF8574A on I2C | [`Pcf8574`] | if the pin map has R/W |
//! | MCP23008 on I2C | [`Mcp23008`] | if the pin map has R/W |
//! | 74HC595 on SPI | [`Hc595`] | no |
//!
//! Each works with both drivers, and any that reads can be wrapped in [`Polled`]. The traits here are
//! for generic code to name; they cannot be implemented outside this crate.
#![expect(async_fn_in_trait, reason = "the traits are sealed")]

mod expander;
mod gpio;
mod hc595;
mod i2c;
mod pin_map;
mod polled;
mod port;
mod transfers;
mod wired;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
pub use gpio::Gpio;
pub use hc595::Hc595;
pub use i2c::{Mcp23008, Pcf8574};
use lcd_bus::Register;
pub use pin_map::{PinMap, Polarity};
pub use polled::Polled;
pub(crate) use wired::Wired;

use crate::Error;
use crate::plan::{Controllers, Step};

/// What every wiring has, blocking or async. Like the other traits here, it is sealed.
pub trait Connection {
    /// The cause in [`Error::Bus`].
    type Error: core::fmt::Debug;

    #[doc(hidden)]
    fn wired(&self) -> Wired;

    /// Takes a step as done, without I/O.
    #[doc(hidden)]
    fn assume(&mut self, _: Step) {}
}

/// A wiring for [`Hd44780`](crate::Hd44780).
#[diagnostic::on_unimplemented(note = "wrap the bus in `Gpio`, `Pcf8574`, `Mcp23008` or `Hc595`")]
pub trait Wiring: Connection {
    /// Runs steps, and returns when the controller is ready for more.
    #[doc(hidden)]
    fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<Self::Error>>;
}

/// A wiring for [`Hd44780Async`](crate::Hd44780Async).
pub trait AsyncWiring: Connection {
    #[doc(hidden)]
    async fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Error<Self::Error>>;
}

/// A [`Wiring`] that can read from the controller.
pub trait ReadWiring: Wiring {
    /// About how long a read takes. A shorter wait is not worth polling.
    #[doc(hidden)]
    const READ_US: u16;

    #[doc(hidden)]
    fn read(&mut self, register: Register, from: Controllers) -> Result<u8, Error<Self::Error>>;
}

/// An [`AsyncWiring`] that can read from the controller.
pub trait AsyncReadWiring: AsyncWiring {
    #[doc(hidden)]
    const READ_US: u16;

    #[doc(hidden)]
    async fn read(
        &mut self,
        register: Register,
        from: Controllers,
    ) -> Result<u8, Error<Self::Error>>;
}
