use core::convert::Infallible;
use core::fmt;

use display_interface::DisplayError;
use lcd_bus::BusError;

/// Why a call failed. After any error but [`Error::Bus`], nothing was sent and nothing has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// A pin or the bus failed. The next call repairs the controller's state first.
    Bus(BusError),
    /// The frame is not 480x272.
    FrameSize,
    /// A read goes past the edge of the panel.
    OutOfRange,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => error.fmt(f),
            Self::FrameSize => f.write_str("the frame is not 480x272; use `ssd_tft480::Frame`"),
            Self::OutOfRange => f.write_str("read at most 60 bytes, from a row up to 271"),
        }
    }
}

impl core::error::Error for Error {}

impl From<DisplayError> for Error {
    fn from(error: DisplayError) -> Self {
        BusError::from(error).into()
    }
}

/// So that `?` works on drawing, which cannot fail.
impl From<Infallible> for Error {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl From<BusError> for Error {
    fn from(error: BusError) -> Self {
        Self::Bus(error)
    }
}
