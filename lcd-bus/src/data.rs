//! Data lines made of single pins.

use core::fmt;

use display_interface::DisplayError;
use embedded_hal::digital::{InputPin, OutputPin};

use crate::{BusWord, OutputBus, ShareableBus};

/// Data lines that the MCU can let go of and read.
///
/// [`OutputBus::set_value`] must take the lines back if they are floating.
pub trait InputBus: OutputBus {
    /// Stops driving the lines, so that the controller may.
    fn float(&mut self) -> Result<(), DisplayError>;

    /// The level of the lines.
    fn value(&mut self) -> Result<Self::Word, DisplayError>;
}

/// Maps a number of data lines to the word that holds them.
#[diagnostic::on_unimplemented(message = "a bus has 4, 8 or 16 data lines, not `{Self}`")]
pub trait Lines {
    type Word: BusWord;
}

impl<P> Lines for [P; 4] {
    type Word = u8;
}

impl<P> Lines for [P; 8] {
    type Word = u8;
}

impl<P> Lines for [P; 16] {
    type Word = u16;
}

/// 4, 8 or 16 output pins of one type as data lines. Only pins that change are set.
///
/// The first pin is the lowest bit; on a 4-bit bus that is the module's D4. HALs that give each pin a
/// type of its own have a call that erases it, such as `into_dyn_pin` or `erase`.
///
/// **It trusts the pins to keep the levels that it last set**, as [`Generic8BitBus`](crate::Generic8BitBus)
/// and [`Generic16BitBus`](crate::Generic16BitBus) do. If a second display or a keypad scan moves them,
/// wrong words are sent and no call fails, unless the bus has
/// [`with_shared_pins`](crate::ParallelBus::with_shared_pins).
#[derive(Debug)]
pub struct DataPins<P, const N: usize> {
    pins: [P; N],
    last: u32,
}

/// A last word that no bus has, so that the next call sets every pin.
const UNKNOWN: u32 = u32::MAX;

impl<P: OutputPin, const N: usize> DataPins<P, N> {
    /// Takes the pins without setting them.
    pub const fn new(pins: [P; N]) -> Self {
        Self {
            pins,
            last: UNKNOWN,
        }
    }

    /// Returns the pins.
    pub fn release(self) -> [P; N] {
        self.pins
    }
}

impl<P: OutputPin, const N: usize> OutputBus for DataPins<P, N>
where
    [P; N]: Lines,
{
    type Word = <[P; N] as Lines>::Word;

    // Written out pin by pin, this is quicker in a build for size, but takes 300 bytes more.
    fn set_value(&mut self, value: Self::Word) -> Result<(), DisplayError> {
        let value = u32::from(value.into());
        let last = core::mem::replace(&mut self.last, value);
        // Only `UNKNOWN` has a top half, which marks every line as changed.
        let (mut changed, mut levels) = ((last ^ value) | last >> 16, value);
        if changed == 0 {
            return Ok(());
        }
        for pin in &mut self.pins {
            if changed & 1 != 0 && pin.set_state((levels & 1 != 0).into()).is_err() {
                self.last = UNKNOWN;
                return Err(DisplayError::BusWriteError);
            }
            changed >>= 1;
            levels >>= 1;
        }
        Ok(())
    }
}

impl<P: OutputPin, const N: usize> ShareableBus for DataPins<P, N>
where
    [P; N]: Lines,
{
    fn reclaim(&mut self) {
        self.last = UNKNOWN;
    }
}

/// Which way a data pin works.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum PinDirection {
    /// The MCU listens.
    Input,
    /// The MCU drives.
    Output,
}

type Turn<P, E> = fn(&mut P, PinDirection) -> Result<(), E>;

/// Like [`DataPins`], for pins that can also be read. It also trusts them to keep their direction.
///
/// embedded-hal has no way to turn a pin around, so you supply the HAL's own call:
///
/// ```
/// # use core::convert::Infallible;
/// # use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
/// # struct Flex;
/// # impl Flex { fn set_as_input(&mut self) {} fn set_as_output(&mut self) {} }
/// # impl ErrorType for Flex { type Error = Infallible; }
/// # impl OutputPin for Flex {
/// #     fn set_low(&mut self) -> Result<(), Infallible> { Ok(()) }
/// #     fn set_high(&mut self) -> Result<(), Infallible> { Ok(()) }
/// # }
/// # impl InputPin for Flex {
/// #     fn is_low(&mut self) -> Result<bool, Infallible> { Ok(true) }
/// #     fn is_high(&mut self) -> Result<bool, Infallible> { Ok(false) }
/// # }
/// # let pins = [Flex, Flex, Flex, Flex];
/// use lcd_bus::{PinDirection, SwitchablePins};
///
/// let data = SwitchablePins::new(pins, |pin: &mut Flex, direction| {
///     match direction {
///         PinDirection::Input => pin.set_as_input(),
///         PinDirection::Output => pin.set_as_output(),
///     }
///     Ok(())
/// });
/// ```
pub struct SwitchablePins<P: OutputPin, const N: usize> {
    lines: DataPins<P, N>,
    turn: Turn<P, P::Error>,
    direction: Option<PinDirection>,
}

impl<P: OutputPin + InputPin, const N: usize> SwitchablePins<P, N> {
    /// Takes the pins, in either direction, and the call that turns one of them.
    pub const fn new(pins: [P; N], turn: Turn<P, P::Error>) -> Self {
        Self {
            lines: DataPins::new(pins),
            turn,
            direction: None,
        }
    }

    /// Returns the pins.
    pub fn release(self) -> [P; N] {
        self.lines.release()
    }

    fn point(&mut self, direction: PinDirection) -> Result<(), DisplayError> {
        if self.direction.take() != Some(direction) {
            // Some HALs forget the output level when a pin is turned.
            self.lines.last = UNKNOWN;
            for pin in &mut self.lines.pins {
                (self.turn)(pin, direction).map_err(|_| DisplayError::BusWriteError)?;
            }
        }
        self.direction = Some(direction);
        Ok(())
    }
}

impl<P: OutputPin + InputPin, const N: usize> OutputBus for SwitchablePins<P, N>
where
    [P; N]: Lines,
{
    type Word = <[P; N] as Lines>::Word;

    fn set_value(&mut self, value: Self::Word) -> Result<(), DisplayError> {
        self.point(PinDirection::Output)?;
        self.lines.set_value(value)
    }
}

impl<P: OutputPin + InputPin, const N: usize> InputBus for SwitchablePins<P, N>
where
    [P; N]: Lines,
{
    fn float(&mut self) -> Result<(), DisplayError> {
        self.point(PinDirection::Input)
    }

    fn value(&mut self) -> Result<Self::Word, DisplayError> {
        let mut word = 0;
        for pin in self.lines.pins.iter_mut().rev() {
            let high = pin.is_high().map_err(|_| DisplayError::BusWriteError)?;
            word = word << 1 | u16::from(high);
        }
        Ok(crate::parallel::Word::truncate(word))
    }
}

impl<P: OutputPin + InputPin, const N: usize> ShareableBus for SwitchablePins<P, N>
where
    [P; N]: Lines,
{
    fn reclaim(&mut self) {
        self.direction = None;
    }
}

impl<P: OutputPin + fmt::Debug, const N: usize> fmt::Debug for SwitchablePins<P, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SwitchablePins")
            .field("lines", &self.lines)
            .field("direction", &self.direction)
            .finish_non_exhaustive()
    }
}
