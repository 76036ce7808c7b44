//! The I2C backpacks, each a name for one kind of [`Expander`].

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use embedded_hal_async::i2c::I2c as AsyncI2c;
use lcd_bus::Register;

use super::expander::READ_US;
use super::{
    AsyncReadWiring, AsyncWiring, Buttons, Capabilities, Connection, Enable, Expander,
    ExpanderChip, PinMap, ReadWiring, SetUpWrite, Step, Wiring,
};
use crate::Error;
use crate::step::OneStep;

struct Pcf8574Chip;

impl ExpanderChip for Pcf8574Chip {
    const OUTPUT: Option<u8> = None;
    const INPUT: Option<u8> = None;
    const DIRECTION: Option<u8> = None;
    const SET_UP: &'static [SetUpWrite] = &[SetUpWrite::Outputs];
}

/// In an MCP's IOCON: the register pointer does not advance, so one transfer can stream port values.
const SEQOP: u8 = 0x20;

struct Mcp23008Chip;

impl Mcp23008Chip {
    const IODIR: u8 = 0x00;
    const IPOL: u8 = 0x01;
    const IOCON: u8 = 0x05;
    const GPPU: u8 = 0x06;
    const GPIO: u8 = 0x09;
}

impl ExpanderChip for Mcp23008Chip {
    const OUTPUT: Option<u8> = Some(Self::GPIO);
    const INPUT: Option<u8> = Some(Self::GPIO);
    const DIRECTION: Option<u8> = Some(Self::IODIR);
    const SET_UP: &'static [SetUpWrite] = &[
        SetUpWrite::Outputs,
        SetUpWrite::Register(Self::IOCON, SEQOP),
        SetUpWrite::Register(Self::IPOL, 0),
        SetUpWrite::InputMask(Self::IODIR),
    ];
    const PULL_UP: Option<u8> = Some(Self::GPPU);
}

struct Mcp23017Chip;

/// Port A's registers while IOCON's BANK is 0. Port B's are one higher.
impl Mcp23017Chip {
    const IODIR: u8 = 0x00;
    const IPOL: u8 = 0x02;
    const IOCON: u8 = 0x0A;
    const GPPU: u8 = 0x0C;
    const GPIO: u8 = 0x12;
    /// While BANK is 0, this is port B's interrupt enable.
    const IOCON_IN_BANK_1: u8 = 0x05;
}

impl ExpanderChip for Mcp23017Chip {
    const OUTPUT: Option<u8> = Some(Self::GPIO);
    const INPUT: Option<u8> = Some(Self::GPIO);
    const DIRECTION: Option<u8> = Some(Self::IODIR);
    const SET_UP: &'static [SetUpWrite] = &[
        SetUpWrite::Register(Self::IOCON_IN_BANK_1, 0),
        // With BANK at 0, the pointer then alternates between the ports.
        SetUpWrite::Register(Self::IOCON, SEQOP),
        SetUpWrite::Outputs,
        SetUpWrite::Register(Self::IPOL, 0),
        SetUpWrite::Register(Self::IPOL + 1, 0),
        SetUpWrite::InputMask(Self::GPPU),
        SetUpWrite::InputMask(Self::IODIR),
    ];
    const HAS_TWO_PORTS: bool = true;
    const SPARE_PINS_ARE_INPUTS: bool = true;
}

/// A backpack with a PCF8574 (address 0x20 to 0x27, usually 0x27) or a PCF8574A (0x38 to 0x3F, usually
/// 0x3F). The chip is rated for 100 kHz.
///
/// The backpack pulls SDA and SCL up to the module's 5 V, so a 3.3 V MCU that is not 5 V tolerant needs a
/// level shifter. If the backlight is on and nothing shows, turn its contrast potentiometer. A character
/// takes four bytes on the wire; [`Expander`] says what the stated clock is for.
///
/// ```
/// # fn wire(i2c: impl embedded_hal::i2c::I2c) {
/// let wiring = hd44780::Pcf8574::new(i2c, 0x27, 100_000, hd44780::PinMap::COMMON);
/// # }
/// ```
#[derive(Debug)]
pub struct Pcf8574<I2C>(Expander<I2C, Pcf8574Chip>);

/// A backpack with an MCP23008 (address 0x20 to 0x27, usually 0x20). Its pins become outputs, but for the
/// map's [inputs](PinMap::with_input). Characters are streamed as on a [`Pcf8574`].
///
/// ```
/// # fn wire(i2c: impl embedded_hal::i2c::I2c) {
/// let wiring = hd44780::Mcp23008::new(i2c, 0x20, 400_000, hd44780::PinMap::ADAFRUIT_I2C);
/// # }
/// ```
#[derive(Debug)]
pub struct Mcp23008<I2C>(Expander<I2C, Mcp23008Chip>);

/// A board with an MCP23017 (address 0x20 to 0x27, usually 0x20), such as Adafruit's RGB plate. In its pin
/// map, outputs 0 to 7 are port A and 8 to 15 port B. A character takes eight bytes on the wire.
///
/// Pins that the map leaves out become inputs with pull-ups, for buttons. The chip may start with either
/// of its register layouts; it is left with BANK at 0, and port B's interrupts off.
///
/// ```
/// use embedded_hal::{delay::DelayNs, i2c::I2c};
/// use hd44780::{Buttons, Color, Error, Geometry, Hd44780, Mcp23017, Module, PinMap};
///
/// fn ask<I: I2c>(i2c: I, delay: impl DelayNs) -> Result<(), Error<I::Error>> {
///     let wiring = Mcp23017::new(i2c, 0x20, 400_000, PinMap::ADAFRUIT_RGB_PLATE);
///     let mut lcd = Hd44780::new(wiring, delay, Module::new(Geometry::LCD_16X2));
///     lcd.init()?;
///     lcd.write_str("Press Select")?;
///     while !lcd.wiring_mut().read_buttons()?.is_pressed(Buttons::SELECT) {}
///     lcd.set_backlight_color(Color::new(0, 255, 0))
/// }
/// ```
#[derive(Debug)]
pub struct Mcp23017<I2C>(Expander<I2C, Mcp23017Chip>);

macro_rules! forward_to_expander {
    ($backpack:ident) => {
        impl<I2C> $backpack<I2C> {
            /// Takes the bus, the 7-bit address, the bus clock in hertz and the board's pin map. It does
            /// no I/O.
            ///
            /// State the fastest that the clock can really run: see [`Expander`](Expander#the-clock).
            pub const fn new(i2c: I2C, address: u8, clock_hz: u32, map: PinMap) -> Self {
                Self(Expander::new(i2c, address, clock_hz, map))
            }

            /// Sets the most bytes in one write, from 8 to the default of 112. See
            /// [`Expander::with_longest_write`].
            #[must_use]
            pub const fn with_longest_write(mut self, bytes: usize) -> Self {
                self.0.limit_writes(bytes);
                self
            }

            /// Returns the bus.
            pub fn release(self) -> I2C {
                self.0.release()
            }
        }

        impl<I2C: I2c> $backpack<I2C> {
            /// Reads the buttons on the map's [inputs](PinMap::with_input), and on every spare pin of an
            /// MCP23017. Call it after the driver's `init`, which sets them up. It does not disturb the display.
            ///
            /// The driver does not learn that this call failed. If the board may have been unplugged, call
            /// `init`. On rp2040-hal 0.12, wrap the bus in [`WriteAfterRead`](super::WriteAfterRead).
            pub fn read_buttons(&mut self) -> Result<Buttons, Error<I2C::Error>> {
                self.0.read_buttons()
            }
        }

        impl<I2C: AsyncI2c> $backpack<I2C> {
            /// As [`read_buttons`](Self::read_buttons).
            pub async fn read_buttons_async(&mut self) -> Result<Buttons, Error<I2C::Error>> {
                self.0.read_buttons_async().await
            }
        }

        impl<I2C: ErrorType> Connection for $backpack<I2C> {
            type Error = I2C::Error;

            #[inline(always)]
            fn capabilities(&self) -> Capabilities {
                self.0.capabilities()
            }

            fn assume(&mut self, step: Step) {
                self.0.assume(step);
            }
        }

        impl<I2C: I2c> Wiring for $backpack<I2C> {
            fn run(
                &mut self,
                steps: &mut impl Iterator<Item = Step>,
                delay: &mut impl DelayNs,
            ) -> Result<(), Error<I2C::Error>> {
                Wiring::run(&mut self.0, steps, delay)
            }

            fn run_one(
                &mut self,
                step: &OneStep,
                delay: &mut impl DelayNs,
            ) -> Result<(), Error<I2C::Error>> {
                Wiring::run_one(&mut self.0, step, delay)
            }
        }

        impl<I2C: AsyncI2c> AsyncWiring for $backpack<I2C> {
            async fn run(
                &mut self,
                steps: &mut impl Iterator<Item = Step>,
                delay: &mut impl AsyncDelayNs,
            ) -> Result<(), Error<I2C::Error>> {
                AsyncWiring::run(&mut self.0, steps, delay).await
            }

            async fn run_one(
                &mut self,
                step: &OneStep,
                delay: &mut impl AsyncDelayNs,
            ) -> Result<(), Error<I2C::Error>> {
                AsyncWiring::run_one(&mut self.0, step, delay).await
            }
        }

        impl<I2C: I2c> ReadWiring for $backpack<I2C> {
            const READ_US: u16 = READ_US;

            fn read(&mut self, register: Register, from: Enable) -> Result<u8, Error<I2C::Error>> {
                ReadWiring::read(&mut self.0, register, from)
            }
        }

        impl<I2C: AsyncI2c> AsyncReadWiring for $backpack<I2C> {
            const READ_US: u16 = READ_US;

            async fn read(
                &mut self,
                register: Register,
                from: Enable,
            ) -> Result<u8, Error<I2C::Error>> {
                AsyncReadWiring::read(&mut self.0, register, from).await
            }
        }
    };
}

forward_to_expander!(Pcf8574);
forward_to_expander!(Mcp23008);
forward_to_expander!(Mcp23017);
