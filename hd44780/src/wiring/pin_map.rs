use super::{BacklightControl, Capabilities, Enable};
use crate::{Color, WiringError};

/// The level at which a pin lights the backlight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Polarity {
    /// On when high.
    ActiveHigh,
    /// On when low.
    ActiveLow,
}

/// Which output of an expander goes to which pin of the module.
///
/// Outputs are 0 to 7, and 8 to 15 for the second port of a chip that has one. Use a preset, or describe
/// a board. On a chip with eight outputs, those that you leave out are held low, so name any button
/// [`with_input`](Self::with_input). An impossible map makes the driver's first call fail with
/// [`WiringError::PinMap`].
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
    pub(super) rs: u16,
    pub(super) rw: u16,
    enable: u16,
    second_enable: u16,
    data: [u16; 4],
    pub(super) all_data: u16,
    /// The outputs for red, green and blue, which are all the same one if the backlight has one colour.
    backlight: [u16; 3],
    /// Those of them that are active low, and the inputs.
    high_when_dark: u16,
    has_colors: bool,
    /// Whether every pin is below 16, and no input is the backlight's.
    is_possible: bool,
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
    /// Adafruit's RGB plate and shield (MCP23017). Outputs 0 to 4 are left for its [buttons](super::Buttons).
    ///
    /// Adafruit's `Adafruit_RGBLCDShield.cpp` and LCDproc's `hd44780-piplate.c` agree on this map.
    pub const ADAFRUIT_RGB_PLATE: Self = Self::new(15, 13, [12, 11, 10, 9])
        .with_rw(14)
        .with_rgb_backlight([6, 7, 8], Polarity::ActiveLow);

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
            backlight: [0; 3],
            high_when_dark: 0,
            has_colors: false,
            is_possible: rs | e | d4 | d5 | d6 | d7 < 16,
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
    pub const fn with_backlight(self, output: u8, polarity: Polarity) -> Self {
        Self {
            has_colors: false,
            ..self.with_rgb_backlight([output; 3], polarity)
        }
    }

    /// Adds the switches of a red, a green and a blue backlight, in that order.
    #[must_use]
    pub const fn with_rgb_backlight(mut self, outputs: [u8; 3], polarity: Polarity) -> Self {
        let [red, green, blue] = outputs;
        let (red, green) = (self.checked_mask(red), self.checked_mask(green));
        let blue = self.checked_mask(blue);
        let inputs = self.inputs();
        self.backlight = [red, green, blue];
        self.is_possible &= inputs & self.lights() == 0;
        self.high_when_dark = match polarity {
            Polarity::ActiveHigh => inputs,
            Polarity::ActiveLow => inputs | self.lights(),
        };
        self.has_colors = true;
        self
    }

    /// Keeps a spare pin as an input, such as for a button to ground, which `read_buttons` then reads. Call
    /// it once for each. The chip pulls the pin up. A 74HC595 has no inputs, and only holds it high.
    ///
    /// ```
    /// use hd44780::{Pcf8574, PinMap};
    ///
    /// // The common map, on a board with a button in place of R/W.
    /// const MAP: PinMap = PinMap::new(0, 2, [4, 5, 6, 7]).with_input(1);
    ///
    /// fn is_pressed(wiring: &mut Pcf8574<impl embedded_hal::i2c::I2c>) -> bool {
    ///     wiring.read_buttons().is_ok_and(|buttons| buttons.is_pressed(1))
    /// }
    /// ```
    #[must_use]
    pub const fn with_input(mut self, pin: u8) -> Self {
        self.is_possible &= mask(pin) & self.lights() == 0;
        self.high_when_dark |= self.checked_mask(pin);
        self
    }

    const fn lit_by(self, output: u8) -> Self {
        self.with_backlight(output, Polarity::ActiveHigh)
    }

    const fn checked_mask(&mut self, output: u8) -> u16 {
        self.is_possible &= output < 16;
        mask(output)
    }

    const fn lights(&self) -> u16 {
        let [red, green, blue] = self.backlight;
        red | green | blue
    }

    /// The spare pins that the user keeps.
    pub(super) const fn inputs(&self) -> u16 {
        self.high_when_dark & !self.lights()
    }

    /// Every output that is wired.
    pub(super) const fn outputs(&self) -> u16 {
        self.rs | self.rw | self.enable | self.second_enable | self.all_data | self.lights()
    }

    /// Adds the map's lines, or that it is impossible on a chip with this many outputs.
    // Inlined, so that it folds away for a preset.
    #[inline(always)]
    pub(super) fn describe(&self, mut wiring: Capabilities, outputs: u32) -> Capabilities {
        wiring.has_second_enable = self.second_enable != 0;
        wiring.has_read_write = self.rw != 0;
        let (control, lights) = match self.backlight {
            [0, ..] => (BacklightControl::None, 0),
            _ if self.has_colors => (BacklightControl::ColorSwitches, 3),
            _ => (BacklightControl::Switch, 1),
        };
        // RS, E and four data lines, and the optional ones.
        let lines = 6 + u32::from(wiring.has_second_enable) + u32::from(wiring.has_read_write);
        let are_distinct =
            self.outputs().count_ones() == lines + lights && self.outputs() & self.inputs() == 0;
        let exist = self.is_possible && u32::from(self.outputs() | self.inputs()) >> outputs == 0;
        wiring
            .with_backlight(control)
            .requiring(are_distinct && exist, WiringError::PinMap)
    }

    /// The outputs that show a colour, and those that are high because they are inputs.
    pub(super) fn light(&self, color: Color) -> u16 {
        let ([red, green, blue], [r, g, b]) = (self.backlight, color.levels());
        let if_lit = |level, mask| if level == 0 { 0 } else { mask };
        (if_lit(r, red) | if_lit(g, green) | if_lit(b, blue)) ^ self.high_when_dark
    }

    pub(super) fn enables(&self, enable: Enable) -> u16 {
        let if_included = |one, mask| if enable.includes(one) { mask } else { 0 };
        if_included(Enable::First, self.enable) | if_included(Enable::Second, self.second_enable)
    }

    /// The outputs that put the low half of `nibble` on D4 to D7.
    pub(super) fn spread(&self, mut nibble: u8) -> u16 {
        let mut port = 0;
        for mask in &self.data {
            port |= mask * u16::from(nibble & 1);
            nibble >>= 1;
        }
        port
    }

    /// The levels of D4 to D7 in a reading of the port.
    pub(super) fn gather(&self, port: u16) -> u8 {
        self.data
            .iter()
            .rev()
            .fold(0, |nibble, mask| nibble << 1 | u8::from(port & mask != 0))
    }
}

const fn mask(output: u8) -> u16 {
    1 << (output % 16)
}
