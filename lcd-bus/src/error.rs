use core::fmt;

use display_interface::DisplayError;

/// Why a transport failed: a [`DisplayError`] that can be copied, compared and printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BusError {
    /// A data line, a strobe or the SPI peripheral failed.
    Transfer,
    /// The CD pin failed.
    CdPin,
    /// The chip select pin failed.
    CsPin,
    /// The reset pin failed.
    ResetPin,
    /// The transport does not take the data format that it was handed.
    Format,
}

impl From<DisplayError> for BusError {
    fn from(error: DisplayError) -> Self {
        match error {
            DisplayError::DCError => Self::CdPin,
            DisplayError::CSError => Self::CsPin,
            DisplayError::RSError => Self::ResetPin,
            DisplayError::InvalidFormatError | DisplayError::DataFormatNotImplemented => {
                Self::Format
            }
            _ => Self::Transfer,
        }
    }
}

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Transfer => "a transfer on the bus failed; try the call again",
            Self::CdPin => "the CD pin could not be set; try the call again",
            Self::CsPin => "the chip select pin could not be set; try the call again",
            Self::ResetPin => "the reset pin could not be set; try the call again",
            Self::Format => "the transport refused the data format; use one that takes slices",
        })
    }
}

impl core::error::Error for BusError {}
