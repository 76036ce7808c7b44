//! The embedded-hal handles that a `Sim` gives out.
//!
//! Each blocking transfer runs its async twin to the end, so the two cannot differ on the wires.

mod delay;
mod i2c;
mod pin;
mod spi;

use std::fmt;

use embedded_hal::i2c::NoAcknowledgeSource;

pub use delay::Delay;
pub use i2c::I2c;
pub use pin::{Pin, Port};
pub(crate) use spi::Shifter;
pub use spi::{SpiBus, SpiDevice};

/// The error of every simulated pin and bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HalError {
    /// An injected [`Fault`](crate::Fault) struck.
    Injected,
    /// No I2C device has this address.
    NoAcknowledge(u8),
}

impl fmt::Display for HalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            HalError::Injected => f.write_str("injected fault"),
            HalError::NoAcknowledge(address) => write!(
                f,
                "no I2C device at {address:#04x}: match the address to CharacterPanel::with_address"
            ),
        }
    }
}

impl std::error::Error for HalError {}

impl embedded_hal::digital::Error for HalError {
    fn kind(&self) -> embedded_hal::digital::ErrorKind {
        embedded_hal::digital::ErrorKind::Other
    }
}

impl embedded_hal::spi::Error for HalError {
    fn kind(&self) -> embedded_hal::spi::ErrorKind {
        embedded_hal::spi::ErrorKind::Other
    }
}

impl embedded_hal::i2c::Error for HalError {
    fn kind(&self) -> embedded_hal::i2c::ErrorKind {
        match self {
            HalError::Injected => embedded_hal::i2c::ErrorKind::Bus,
            HalError::NoAcknowledge(_) => {
                embedded_hal::i2c::ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address)
            }
        }
    }
}

/// The board behind a handle is far too large to print.
macro_rules! debug_as_name {
    ($($handle:ty),+) => {$(
        impl fmt::Debug for $handle {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($handle)).finish_non_exhaustive()
            }
        }
    )+};
}

debug_as_name!(
    Delay,
    I2c,
    Pin,
    Port<u8>,
    Port<u16>,
    SpiBus,
    SpiDevice,
    crate::Feed
);
