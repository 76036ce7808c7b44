use super::Wired;
use crate::WiringError;
use crate::command::Width;
use crate::plan::Controllers;

/// The level at which a pin lights the backlight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Polarity {
    /// On when high.
    ActiveHigh,
    /// On when low.
    ActiveLow,
}

/// Which output of an expander, 0 to 7, goes to which pin of the module.
///
/// Use a preset, or describe a board. Outputs that you leave out are held low. An impossible map makes
/// the driver's first call fail with [`WiringError::PinMap`].
///
/// ```
/// use hd44780::{PinMap, Polarity};
///
/// let map = PinMap::new(0, 2, [4, 5, 6, 7]).with_rw(1).with_backlight(3, Polarity::ActiveHigh);
/// assert_eq!(map, PinMap::COMMON);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(align(4))]
pub struct PinMap {
    // Each is a mask, and 0 for a line that is not wired.
    pub(super) rs: u8,
    pub(super) rw: u8,
    enable: u8,
    second_enable: u8,
    data: [u8; 4],
    pub(super) all_data: u8,
    /// The output that is high with the backlight off, then the one with it on.
    backlight: [u8; 2],
    in_range: bool,
}

impl PinMap {
    /// The PCF8574 backpack that is sold everywhere: YwRobot, DFRobot, SainSmart and unbranded.
    pub const COMMON: Self = Self::new(0, 2, [4, 5, 6, 7]).with_rw(1).lit_by(3);
    /// Robot Arduino LCM1602 (PCF8574): the common map with the backlight inverted.
    pub const LCM1602: Self = Self::COMMON.with_backlight(3, Polarity::ActiveLow);
    /// mjkdz and GY-I2CLCD (PCF8574).
    pub const MJKDZ: Self = Self::new(6, 4, [0, 1, 2, 3])
        .with_rw(5)
        .with_backlight(7, Polarity::ActiveLow);
    /// ElectroFun LCDXIO (PCF8574). Some have no backlight switch fitted.
    pub const LCDXIO: Self = Self::new(4, 6, [0, 1, 2, 3])
        .with_rw(5)
        .with_backlight(7, Polarity::ActiveLow);
    /// The common PCF8574 backpack adapted to a 40x4 module, with the second enable in place of R/W.
    pub const COMMON_40X4: Self = Self::new(0, 2, [4, 5, 6, 7])
        .with_second_enable(1)
        .lit_by(3);
    /// Adafruit 292 on I2C (MCP23008).
    pub const ADAFRUIT_I2C: Self = Self::new(1, 2, [3, 4, 5, 6]).lit_by(7);
    /// Adafruit 292 on SPI (74HC595), whose data lines run the other way.
    pub const ADAFRUIT_SPI: Self = Self::new(1, 2, [6, 5, 4, 3]).lit_by(7);
    /// WIDE.HK (MCP23008).
    pub const WIDE_HK: Self = Self::new(4, 7, [0, 1, 2, 3]).with_rw(5).lit_by(6);
    /// JeeLabs LCD Plug (MCP23008).
    pub const JEELABS: Self = Self::new(4, 6, [0, 1, 2, 3]).lit_by(7);
    /// Elecfreaks (MCP23008).
    pub const ELECFREAKS: Self = Self::new(7, 6, [5, 4, 3, 2]).lit_by(1);
    /// MLT Blue Board (MCP23008), with its R/W jumper to ground.
    pub const MLT_BLUE_BOARD: Self = Self::new(1, 3, [4, 5, 6, 7]).lit_by(0);

    /// The outputs for RS, E, and D4 to D7, with R/W tied to ground and no backlight switch.
    pub const fn new(rs: u8, e: u8, data: [u8; 4]) -> Self {
        let [d4, d5, d6, d7] = data;
        Self {
            rs: mask(rs),
            rw: 0,
            enable: mask(e),
            second_enable: 0,
            data: [mask(d4), mask(d5), mask(d6), mask(d7)],
            all_data: mask(d4) | mask(d5) | mask(d6) | mask(d7),
            backlight: [0; 2],
            in_range: rs | e | d4 | d5 | d6 | d7 < 8,
        }
    }

    /// Adds R/W, which lets an I2C expander read and poll.
    #[must_use]
    pub const fn with_rw(mut self, output: u8) -> Self {
        self.rw = self.checked_mask(output);
        self
    }

    /// Adds the enable line of rows 2 and 3 of a 40x4 module.
    #[must_use]
    pub const fn with_second_enable(mut self, output: u8) -> Self {
        self.second_enable = self.checked_mask(output);
        self
    }

    /// Adds the backlight switch.
    #[must_use]
    pub const fn with_backlight(mut self, output: u8, polarity: Polarity) -> Self {
        let mask = self.checked_mask(output);
        self.backlight = match polarity {
            Polarity::ActiveHigh => [0, mask],
            Polarity::ActiveLow => [mask, 0],
        };
        self
    }

    const fn lit_by(self, output: u8) -> Self {
        self.with_backlight(output, Polarity::ActiveHigh)
    }

    const fn checked_mask(&mut self, output: u8) -> u8 {
        self.in_range &= output < 8;
        mask(output)
    }

    #[inline(always)]
    pub(super) fn wired(&self) -> Wired {
        let [d4, d5, d6, d7] = self.data;
        let light = self.light(false) | self.light(true);
        // Bits that are all different add up without a carry. A loop would not fold away for a preset.
        let add = |a: u8, b: u8, c: u8| u16::from(a) + u16::from(b) + u16::from(c);
        let sum = add(self.rs, self.rw, light)
            + add(self.enable, self.second_enable, d4)
            + add(d5, d6, d7);
        let all = self.rs | self.rw | light | self.enable | self.second_enable | self.all_data;
        let distinct = sum == u16::from(all);
        Wired {
            width: Width::Four,
            second_enable: self.second_enable != 0,
            read_write: self.rw != 0,
            backlight: light != 0,
            mistake: (!self.in_range || !distinct).then_some(WiringError::PinMap),
        }
    }

    pub(super) fn light(&self, on: bool) -> u8 {
        let [dark, lit] = self.backlight;
        if on { lit } else { dark }
    }

    pub(super) fn enables(&self, controllers: Controllers) -> u8 {
        let if_included = |one, mask| if controllers.include(one) { mask } else { 0 };
        if_included(Controllers::FIRST, self.enable)
            | if_included(Controllers::SECOND, self.second_enable)
    }

    /// The outputs that put the low half of `nibble` on D4 to D7.
    pub(super) fn spread(&self, mut nibble: u8) -> u8 {
        let mut port = 0;
        for mask in &self.data {
            port |= mask * (nibble & 1);
            nibble >>= 1;
        }
        port
    }

    /// The levels of D4 to D7 in a reading of the port.
    pub(super) fn gather(&self, port: u8) -> u8 {
        self.data
            .iter()
            .rev()
            .fold(0, |nibble, mask| nibble << 1 | u8::from(port & mask != 0))
    }
}

const fn mask(output: u8) -> u8 {
    1 << (output % 8)
}
