//! The LED drivers that share a module's I2C bus, as data.

use arrayvec::ArrayVec;

use super::Step;
use crate::Color;

/// The SGM31323's register with two bits for each output: 0 for off, and 1 for on.
const SGM31323_ENABLE: u8 = 0x04;
const SGM31323_ALL_ON: u8 = 0b01_01_01;
const SGM31323_STEPS: u16 = 192;

/// The chip that drives an RGB backlight, for [`NativeI2c::with_rgb_backlight`](super::NativeI2c).
///
/// It has an I2C address of its own, so a scan of the bus tells the presets apart. Their registers are
/// those of Seeed's `Grove_LCD_RGB_Backlight`, DFRobot's `DFRobot_RGBLCD1602` and Linux's LED drivers.
///
/// ```
/// use hd44780::RgbBacklight;
///
/// // A chip at 0x2D that needs no set-up, with red, green and blue in registers 1, 2 and 3.
/// const OTHER: RgbBacklight = RgbBacklight::new(0x2D, &[], [1, 2, 3]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RgbBacklight {
    pub(super) address: u8,
    pub(super) set_up: &'static [[u8; 2]],
    registers: [u8; 3],
    /// Whether it is an SGM31323, whose level 0 still glows.
    needs_switching_off: bool,
    is_scaled: bool,
}

impl RgbBacklight {
    /// A PCA9632 or PCA9633 at 0x62, on the Grove module up to version 4.
    pub const GROVE_V4: Self = Self::pca9633(0x62);
    /// An SGM31323 at 0x30, on version 5 of the Grove module and on some of DFRobot's.
    ///
    /// Levels are sent as they are, as in Seeed's library. The chip has only 192, so those from 191 to
    /// 255 are all fully on. [`GROVE_V5_SCALED`](Self::GROVE_V5_SCALED) tells them apart.
    // Seeed's library also resets the chip, which would blink.
    pub const GROVE_V5: Self = Self {
        needs_switching_off: true,
        ..Self::new(
            0x30,
            &[[SGM31323_ENABLE, SGM31323_ALL_ON]],
            [0x06, 0x07, 0x08],
        )
    };
    /// Like [`GROVE_V5`](Self::GROVE_V5), with the levels up to 255 spread evenly over the chip's 192.
    pub const GROVE_V5_SCALED: Self = Self {
        is_scaled: true,
        ..Self::GROVE_V5
    };
    /// A PCA9633 at 0x60, on Waveshare's module and on some of DFRobot's.
    pub const WAVESHARE: Self = Self::pca9633(0x60);

    /// Takes the chip's 7-bit address, the writes that set it up, each a register and its value, and the
    /// registers of red, green and blue. Every refresh repeats the set-up.
    pub const fn new(address: u8, set_up: &'static [[u8; 2]], registers: [u8; 3]) -> Self {
        Self {
            address,
            set_up,
            registers,
            needs_switching_off: false,
            is_scaled: false,
        }
    }

    const fn pca9633(address: u8) -> Self {
        const AWAKE: [u8; 2] = [0x00, 0x00];
        // The boards' libraries write FF, under which a blink that an earlier program started goes on.
        const PWM_WITHOUT_THE_GROUP: [u8; 2] = [0x08, 0xAA];
        // Bit 5 concerns only the group.
        const OPEN_DRAIN_OUTPUTS: [u8; 2] = [0x01, 0x20];
        let set_up = &[AWAKE, PWM_WITHOUT_THE_GROUP, OPEN_DRAIN_OUTPUTS];
        Self::new(address, set_up, [0x04, 0x03, 0x02])
    }

    fn level_writes(&self, color: Color) -> LedWrites {
        let steps = if self.is_scaled { SGM31323_STEPS } else { 256 };
        let mut writes = LedWrites::new();
        for (register, level) in self.registers.into_iter().zip(color.levels()) {
            let _ = writes.try_push([register, (u16::from(level) * steps / 256) as u8]);
        }
        writes
    }
}

/// Writes to a backlight's chip, each a register and its value.
pub(super) type LedWrites = ArrayVec<[u8; 2], 4>;

/// A backlight's chip, and what it was last told.
#[derive(Debug)]
pub(super) struct LedDriver {
    pub chip: RgbBacklight,
    /// An SGM31323's enable register.
    outputs: u8,
}

impl LedDriver {
    pub const fn new(chip: RgbBacklight) -> Self {
        Self {
            chip,
            outputs: SGM31323_ALL_ON,
        }
    }

    /// The writes that a step asks for. Of a set-up, part 1 is the colour, and the chip's own follow.
    pub fn writes(&mut self, step: Step) -> LedWrites {
        let (mut writes, last) = match step {
            Step::SetUp {
                part: part @ 2..,
                backlight,
                ..
            } => {
                let listed = self.chip.set_up.get(usize::from(part - 2)).copied();
                (LedWrites::new(), self.switch_outputs(backlight).or(listed))
            }
            Step::SetUp { backlight, .. } => (self.chip.level_writes(backlight), None),
            Step::Backlight(color) => {
                let before = self.outputs;
                let switch = self.switch_outputs(color);
                let writes = self.chip.level_writes(color);
                (writes, switch.filter(|_| self.outputs != before))
            }
            _ => (LedWrites::new(), None),
        };
        if let Some(write) = last {
            let _ = writes.try_push(write);
        }
        writes
    }

    /// The write that leaves on just the outputs that a colour needs, if the chip needs one.
    fn switch_outputs(&mut self, color: Color) -> Option<[u8; 2]> {
        let [red, green, blue] = color.levels().map(|level| u8::from(level != 0));
        self.outputs = red | green << 2 | blue << 4;
        (self.chip.needs_switching_off).then_some([SGM31323_ENABLE, self.outputs])
    }
}
