//! Why a command was refused or failed.

use core::fmt;

use lcd_bus::BusError;
use lcd_bus::display_interface::DisplayError;

use crate::choice::Names;

pub(crate) type Result<T = ()> = core::result::Result<T, Problem>;

#[derive(Clone, Copy)]
pub(crate) enum Problem {
    /// A sentence that says what to do.
    Advice(&'static str),
    NotOneOf(&'static dyn Names),
    NotBetween(u16, u16),
    /// A UC1698u's contrast is not within these millivolts.
    NoSuchContrast(u16, u16),
    /// A setting needs the contrast to be moved to these millivolts.
    ContrastFirst(u16),
    /// Nothing acknowledged this I2C address.
    NoAnswer(u8),
    Bus(BusError),
    Uc1698u(uc1698u::Error),
    Tft(ssd_tft480::Error),
    Character(hd44780::Error<()>),
    Terminal,
}

impl Problem {
    pub const NO_SUCH_SETTING: Self = Self::Advice("no such setting; `set` lists this module's");
    pub const NOT_PARALLEL: Self =
        Self::Advice("only a parallel bus has lines to test; go on to `show`");
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Advice(advice) => f.write_str(advice),
            Self::NotOneOf(names) => write!(f, "give one of: {names}"),
            Self::NotBetween(least, most) => {
                write!(f, "give a whole number from {least} to {most}")
            }
            Self::NoSuchContrast(least, most) => write!(
                f,
                "give the LCD voltage in millivolts, as a whole number from {least} to {most}"
            ),
            Self::ContrastFirst(millivolts) => write!(
                f,
                "the contrast would be out of range, or pass 18 V in the cold; first `set contrast {millivolts}`"
            ),
            Self::NoAnswer(address) => write!(
                f,
                "nothing answers at {address:#04x}; `scan` finds the address, for `set address`"
            ),
            Self::Bus(error) => error.fmt(f),
            Self::Uc1698u(error) => error.fmt(f),
            Self::Tft(error) => error.fmt(f),
            Self::Character(hd44780::Error::Bus(())) => {
                f.write_str("the bus failed; check the wiring, and with `scan` any addresses")
            }
            Self::Character(error) => error.fmt(f),
            Self::Terminal => f.write_str("the terminal failed"),
        }
    }
}

impl From<fmt::Error> for Problem {
    fn from(_: fmt::Error) -> Self {
        Self::Terminal
    }
}

impl From<BusError> for Problem {
    fn from(error: BusError) -> Self {
        Self::Bus(error)
    }
}

impl From<DisplayError> for Problem {
    fn from(error: DisplayError) -> Self {
        Self::Bus(error.into())
    }
}

impl From<uc1698u::Error> for Problem {
    fn from(error: uc1698u::Error) -> Self {
        Self::Uc1698u(error)
    }
}

impl From<ssd_tft480::Error> for Problem {
    fn from(error: ssd_tft480::Error) -> Self {
        Self::Tft(error)
    }
}

impl<E> From<hd44780::Error<E>> for Problem {
    fn from(error: hd44780::Error<E>) -> Self {
        Self::Character(match error {
            hd44780::Error::Wiring(mistake) => mistake.into(),
            hd44780::Error::NoSuchSlot => hd44780::Error::NoSuchSlot,
            _ => hd44780::Error::Bus(()),
        })
    }
}
