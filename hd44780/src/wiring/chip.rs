//! I2C expanders as data.

/// The registers of an I2C port expander, for an [`Expander`](super::Expander).
///
/// ```
/// use hd44780::wiring::{Expander, ExpanderChip, SetUpWrite};
///
/// struct Pca9554;
///
/// impl ExpanderChip for Pca9554 {
///     const OUTPUT: Option<u8> = Some(1);
///     const INPUT: Option<u8> = Some(0);
///     const DIRECTION: Option<u8> = Some(3);
///     const SET_UP: &'static [SetUpWrite] = &[
///         SetUpWrite::Outputs,
///         SetUpWrite::Register(2, 0), // reads are not inverted
///         SetUpWrite::InputMask(3),
///     ];
/// }
///
/// # fn wire(i2c: impl embedded_hal::i2c::I2c) {
/// let wiring = Expander::<_, Pca9554>::new(i2c, 0x20, 400_000, hd44780::PinMap::COMMON);
/// # }
/// ```
pub trait ExpanderChip {
    /// The register that takes a stream of output values, or `None` if the chip has no registers.
    const OUTPUT: Option<u8>;
    /// The register that holds the levels of the pins.
    const INPUT: Option<u8>;
    /// The register in which a 1 makes a pin an input. With `None`, a pin is read while its output is
    /// high.
    const DIRECTION: Option<u8>;
    /// The writes that make the chip ready from any state.
    const SET_UP: &'static [SetUpWrite];
    /// Whether it has 16 pins. Every register is then a pair that a transfer alternates between,
    /// starting with pins 0 to 7.
    const HAS_TWO_PORTS: bool = false;
    /// Whether pins that the map leaves out are inputs. Otherwise they are held low, but for those that
    /// it names [`with_input`](super::PinMap::with_input).
    const SPARE_PINS_ARE_INPUTS: bool = false;
    /// The register in which a 1 pulls a pin up. It is written after the set-up, if the map names an input.
    const PULL_UP: Option<u8> = None;
}

/// One I2C write in an expander's set-up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SetUpWrite {
    /// Gives the outputs their resting levels. Put it before the write that makes the pins outputs.
    Outputs,
    /// Writes one register: its number, then the value.
    Register(u8, u8),
    /// Writes a 1 for each pin that stays an input to this register, or pair of registers.
    InputMask(u8),
}
