use core::fmt;

/// Why a call failed. `E` is the error of the I2C or SPI driver, or [`BusError`](lcd_bus::BusError) on
/// GPIO.
///
/// After `Bus`, `Timeout` or `Dimmer` the controller may be in any state. [`Hd44780`](crate::Hd44780) repairs
/// it in the next call, and [`Hd44780Thin`](crate::Hd44780Thin) needs `init`. After any other but `Format`,
/// nothing was sent and nothing has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The bus failed, with its own cause.
    Bus(E),
    /// The busy flag did not clear.
    Timeout,
    /// The wiring as described cannot do this.
    Wiring(WiringError),
    /// The column or row is not on the display.
    OutOfRange,
    /// The [`Screen`](crate::Screen) is not the size of the module.
    ScreenSize,
    /// The controller has no such glyph slot.
    NoSuchSlot,
    /// Text on the display needs this slot, and no other is free to take over.
    SlotInUse,
    /// A `Display` implementation given to `write!` failed.
    Format,
    /// The value is higher than the controller's [`Setting`](crate::Setting) goes.
    SettingRange,
    /// The PWM channel of a dimmed backlight failed.
    Dimmer,
    /// The thin driver has not been initialised since it was made, or since a call failed or was dropped.
    NeedsInit,
}

/// What is wrong with the description of a wiring.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum WiringError {
    /// The pin map names an output that the expander lacks, or one output twice.
    PinMap,
    /// The I2C address does not fit in seven bits.
    I2cAddress,
    /// The I2C clock is 1,024 Hz or less, so it was probably given in kilohertz.
    I2cClock,
    /// The module has two controllers and the wiring one enable line.
    NoSecondEnable,
    /// Reading or polling needs the R/W line.
    NoReadWrite,
    /// No pin switches the backlight.
    NoBacklight,
    /// The backlight is only on or off, and cannot show a level in between.
    NoDimmer,
    /// The backlight has one colour.
    NoColor,
    /// The controller lacks this [`Setting`](crate::Setting).
    NoSuchSetting,
    /// The controller, as it is set up, does not work on four data lines.
    BusWidth,
    /// The longest I2C write is set to fewer than 8 bytes.
    I2cWriteLength,
}

/// A position or a bar lies outside a [`Screen`](crate::Screen). `?` turns it into [`Error::OutOfRange`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct OutOfRange;

impl<E> From<OutOfRange> for Error<E> {
    fn from(_: OutOfRange) -> Self {
        Self::OutOfRange
    }
}

impl<E> From<fmt::Error> for Error<E> {
    fn from(_: fmt::Error) -> Self {
        Self::Format
    }
}

impl<E> From<WiringError> for Error<E> {
    fn from(error: WiringError) -> Self {
        Self::Wiring(error)
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Bus(cause) => {
                return write!(
                    f,
                    "the bus failed ({cause:?}); check the wiring and any I2C address"
                );
            }
            Self::Wiring(error) => return error.fmt(f),
            Self::OutOfRange => return OutOfRange.fmt(f),
            Self::Timeout => "the busy flag never cleared; check that R/W is wired, or do not poll",
            Self::ScreenSize => "the Screen does not fit; give it the module's columns and rows",
            Self::NoSuchSlot => "no such glyph slot; use 0 to 7, or 0 to 3 with the 5x10 font",
            Self::SlotInUse => "text on the display needs every free glyph slot; clear some first",
            Self::Format => "a Display implementation returned an error",
            Self::SettingRange => {
                "the value is too high for this setting; see the controller's page"
            }
            Self::Dimmer => "the backlight's PWM channel failed; try the call again",
            Self::NeedsInit => "the display is in an unknown state; call init",
        })
    }
}

impl fmt::Display for WiringError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::PinMap => {
                "the pin map is impossible; give each line its own output of the expander"
            }
            Self::I2cAddress => "the I2C address is too large; give the 7-bit form, such as 0x27",
            Self::I2cClock => "the I2C clock is too low; give it in hertz, such as 100_000",
            Self::NoSecondEnable => "this module has two controllers; add with_second_enable",
            Self::NoReadWrite => "reading and polling need R/W; use a pin map that has it",
            Self::NoBacklight => "no pin switches the backlight; add with_backlight to the wiring",
            Self::NoDimmer => "this backlight cannot be dimmed; use levels of 0 and 255 only",
            Self::NoColor => "this backlight has one colour; describe an RGB one in the wiring",
            Self::NoSuchSetting => "this controller lacks the setting; check the module's preset",
            Self::BusWidth => "this controller or font table cannot use four data lines; wire eight, or its serial bus",
            Self::I2cWriteLength => "the longest I2C write is too short; allow at least 8 bytes",
        })
    }
}

impl fmt::Display for OutOfRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("that is off the display; give the column, then the row, both counted from 0")
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}
impl core::error::Error for WiringError {}
impl core::error::Error for OutOfRange {}
