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
    /// The frame is not the size of the module.
    FrameSize,
    /// The LCD voltage would pass 18 V at the module's coldest rated temperature.
    Overvoltage,
    /// The bias cannot give this LCD voltage.
    VoltageOutOfRange,
    /// The rows or dots asked for do not fit the module.
    OutOfRange,
    /// The glass does not fit the controller.
    Geometry,
    /// The module's connector has no bus of that width.
    BusWidth,
}

impl From<BusError> for Error {
    fn from(error: BusError) -> Self {
        Self::Bus(error)
    }
}

impl From<DisplayError> for Error {
    fn from(error: DisplayError) -> Self {
        Self::Bus(error.into())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Bus(error) => return error.fmt(f),
            Self::FrameSize => "the frame is not the size of the module; use one that is",
            Self::Overvoltage => {
                "the LCD voltage would pass 18 V in the cold; lower the contrast or the temperature compensation"
            }
            Self::VoltageOutOfRange => {
                "the bias cannot give this LCD voltage; choose one in its range, or another bias"
            }
            Self::OutOfRange => "the rows or dots do not fit the module; see the method's limits",
            Self::Geometry => {
                "the glass must be 10 to 160 rows by a multiple of 8 dots, within SEG1 to SEG384"
            }
            Self::BusWidth => "the module's connector has no 16-bit bus; use 8 bits or SPI",
        })
    }
}

impl core::error::Error for Error {}
