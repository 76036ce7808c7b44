use embedded_hal::digital::{Error, ErrorKind, OutputPin, PinState};

/// Stands for a line that the board ties to its resting or selected level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoPin;

/// Any [`OutputPin`], or [`NoPin`].
pub trait OptionalPin: Sealed {
    /// Whether there is a pin.
    const WIRED: bool;

    /// Drives the pin, if there is one.
    fn drive(&mut self, level: PinState) -> Result<(), ErrorKind>;
}

impl<P: OutputPin> OptionalPin for P {
    const WIRED: bool = true;

    #[inline]
    fn drive(&mut self, level: PinState) -> Result<(), ErrorKind> {
        self.set_state(level).map_err(|error| error.kind())
    }
}

impl OptionalPin for NoPin {
    const WIRED: bool = false;

    #[inline]
    fn drive(&mut self, _: PinState) -> Result<(), ErrorKind> {
        Ok(())
    }
}

pub trait Sealed {}
impl<P: OutputPin> Sealed for P {}
impl Sealed for NoPin {}
