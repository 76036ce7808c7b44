use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use embedded_hal_async::i2c::I2c as AsyncI2c;
use lcd_bus::{wait_us, wait_us_async};

use super::frames::{Frames, Transfer};
use super::i2c::Link;
use super::rgb_backlight::LedDriver;
use super::{AsyncWiring, BacklightControl, Capabilities, Connection, RgbBacklight, Step, Wiring};
use crate::command::Width;
use crate::{Error, WiringError};

/// A controller that speaks I2C itself: an AiP31068 or ST7032 at 0x3E, or an ST7036i at 0x3C to 0x3F.
///
/// These cannot be read, and a read of a Grove module is reported to hang the bus.
///
/// ```
/// use embedded_hal::{delay::DelayNs, i2c::I2c};
/// use hd44780::{Color, Error, Hd44780, Module, NativeI2c, RgbBacklight};
///
/// fn warn<I: I2c>(i2c: I, delay: impl DelayNs) -> Result<(), Error<I::Error>> {
///     let wiring = NativeI2c::new(i2c, 0x3E, 400_000).with_rgb_backlight(RgbBacklight::GROVE_V5);
///     let mut lcd = Hd44780::new(wiring, delay, Module::GROVE_16X2);
///     lcd.init()?;
///     lcd.set_backlight_color(Color::new(255, 96, 0))?;
///     lcd.write_str("Door open")
/// }
/// ```
///
/// # The clock
///
/// The controller acknowledges a byte even while it is too busy to take it. The wiring therefore spaces
/// bytes by the clock that you state: too high a figure only costs time, and too low a one loses
/// characters. A bus stated as 100 kHz may run at up to 145 kHz with an AiP31068, and at up to 300 with an
/// ST7032 or ST7036.
///
/// None of these chips is rated above 400 kHz. Below 4.5 V an ST7036i needs SCL low for 2.5 µs, which
/// on most masters means 200 kHz at most.
#[derive(Debug)]
pub struct NativeI2c<I2C> {
    i2c: I2C,
    link: Link,
    backlight: Option<LedDriver>,
}

impl<I2C> NativeI2c<I2C> {
    /// Takes the bus, the controller's 7-bit address and the bus clock in hertz. It does no I/O.
    pub const fn new(i2c: I2C, address: u8, clock_hz: u32) -> Self {
        Self {
            i2c,
            link: Link::new(address, clock_hz),
            backlight: None,
        }
    }

    /// Adds the chip that drives the backlight. If it does not answer, every call fails with
    /// [`Error::Bus`].
    #[must_use]
    pub const fn with_rgb_backlight(mut self, backlight: RgbBacklight) -> Self {
        self.backlight = Some(LedDriver::new(backlight));
        self
    }

    /// Sets the most bytes in one write, from 8 to the default of 112. See
    /// [`Expander::with_longest_write`](super::Expander::with_longest_write).
    #[must_use]
    pub const fn with_longest_write(mut self, bytes: usize) -> Self {
        self.link.limit_writes(bytes);
        self
    }

    /// Returns the bus.
    pub fn release(self) -> I2C {
        self.i2c
    }
}

impl<I2C: ErrorType> Connection for NativeI2c<I2C> {
    type Error = I2C::Error;

    #[inline(always)]
    fn capabilities(&self) -> Capabilities {
        let wiring = Capabilities::new(Width::Eight);
        let Some(LedDriver { chip, .. }) = &self.backlight else {
            return self.link.describe(wiring, 2, 1);
        };
        let parts = u8::try_from(2 + chip.set_up.len()).unwrap_or(u8::MAX);
        // The longest step of a slice is a colour's three levels.
        (self.link.describe(wiring, 6, 3))
            .with_backlight(BacklightControl::ColorDimmer)
            .with_set_up_parts(parts)
            .requiring(chip.address <= 0x7F, WiringError::I2cAddress)
    }
}

impl<I2C: I2c> Wiring for NativeI2c<I2C> {
    fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I2C::Error>> {
        let mut frames = Frames::new(self.link, self.backlight.as_mut());
        while let Some(transfer) = frames.next(steps) {
            match transfer {
                Transfer::Write(to, bytes) => self.i2c.write(to, bytes).map_err(Error::Bus)?,
                Transfer::Wait(us) => wait_us(delay, us),
            }
        }
        Ok(())
    }
}

impl<I2C: AsyncI2c> AsyncWiring for NativeI2c<I2C> {
    async fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Error<I2C::Error>> {
        let mut frames = Frames::new(self.link, self.backlight.as_mut());
        while let Some(transfer) = frames.next(steps) {
            match transfer {
                Transfer::Write(to, bytes) => {
                    self.i2c.write(to, bytes).await.map_err(Error::Bus)?
                }
                Transfer::Wait(us) => wait_us_async(delay, us).await,
            }
        }
        Ok(())
    }
}
