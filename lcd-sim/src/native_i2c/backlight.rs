//! The LED drivers that sit beside a controller on its I2C bus.

/// The chip that drives a module's RGB backlight, at an I2C address of its own.
///
/// These models are not from datasheets. They hold the registers that the boards' own Arduino
/// libraries use (Seeed's `Grove_LCD_RGB_Backlight` and DFRobot's `DFRobot_RGBLCD1602`), with the
/// meanings that Linux's leds-pca963x and leds-ktd202x give them, and stay dark until they are set
/// up. [`Sim::backlight_rgb`](crate::Sim::backlight_rgb) gives the colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RgbBacklight {
    /// The backlight has one colour, and is always on.
    None,
    /// A PCA9633 at 0x62, on the Grove module up to version 4.
    ///
    /// An output that is under group control dims or blinks with the group.
    GroveV4,
    /// An SGM31323 at 0x30, on version 5 of the Grove module and on some of DFRobot's.
    ///
    /// Its levels are currents, which [`Sim::backlight_ua`](crate::Sim::backlight_ua) gives. An
    /// output that is switched on glows even at level 0, and then reads as level 1. Its own
    /// blinking is not modelled.
    GroveV5,
    /// A PCA9633 at 0x60, on Waveshare's module and on some of DFRobot's.
    Waveshare,
}

mod pca9633 {
    pub const MODE1: usize = 0x00;
    pub const MODE2: usize = 0x01;
    /// Blue, green and red follow.
    pub const PWM0: usize = 0x02;
    /// The group's share of time, in 256ths. It is full at power-on.
    pub const GRPPWM: usize = 0x06;
    /// One less than the period of a blink, in 24ths of a second.
    pub const GRPFREQ: usize = 0x07;
    /// Two bits for each output: off, on, its own PWM, and that with the group's on top.
    pub const LEDOUT: usize = 0x08;
    pub const LAST: usize = 0x0C;
    /// The MODE1 bit that stops the PWM. It is set at power-on.
    pub const SLEEP: u8 = 0x10;
    /// The MODE2 bit that makes the group blink, where it would dim.
    pub const DMBLNK: u8 = 0x20;
    /// The bit of the register's number that makes it advance.
    pub const AUTO_INCREMENT: u8 = 0x80;
}

mod sgm31323 {
    /// Writing `RESET` here clears every register.
    pub const CONTROL: usize = 0x00;
    pub const RESET: u8 = 0x07;
    /// Two bits for each output, which is off while both are 0.
    pub const ENABLE: usize = 0x04;
    /// Green and blue follow.
    pub const RED: usize = 0x06;
    /// Level 0 is the first step, and the levels past the last are all alike.
    pub const STEPS: u32 = 192;
    pub const STEP_UA: u32 = 125;
}

pub(super) struct LedDriver {
    pub address: u8,
    is_pca9633: bool,
    registers: [u8; 16],
    pointer: usize,
    expects_pointer: bool,
    advances: bool,
}

impl LedDriver {
    pub fn new(backlight: RgbBacklight) -> Option<Self> {
        let (address, is_pca9633) = match backlight {
            RgbBacklight::None => return None,
            RgbBacklight::GroveV4 => (0x62, true),
            RgbBacklight::GroveV5 => (0x30, false),
            RgbBacklight::Waveshare => (0x60, true),
        };
        let mut registers = [0; 16];
        if is_pca9633 {
            registers[pca9633::MODE1] = pca9633::SLEEP;
            registers[pca9633::GRPPWM] = 0xFF;
        }
        Some(LedDriver {
            address,
            is_pca9633,
            registers,
            pointer: 0,
            expects_pointer: false,
            advances: false,
        })
    }

    pub fn start(&mut self) {
        self.expects_pointer = true;
    }

    pub fn write(&mut self, byte: u8) {
        if std::mem::take(&mut self.expects_pointer) {
            self.pointer = usize::from(byte) % self.registers.len();
            self.advances = self.is_pca9633 && byte & pca9633::AUTO_INCREMENT != 0;
        } else if !self.is_pca9633 && (self.pointer, byte) == (sgm31323::CONTROL, sgm31323::RESET) {
            self.registers.fill(0);
        } else {
            *self.next_register() = byte;
        }
    }

    pub fn read(&mut self) -> u8 {
        *self.next_register()
    }

    fn next_register(&mut self) -> &mut u8 {
        let register = self.pointer;
        if self.advances {
            self.pointer = (register + 1) % (pca9633::LAST + 1);
        }
        &mut self.registers[register]
    }

    pub fn rgb(&self, now: u64) -> [u8; 3] {
        if !self.is_pca9633 {
            return self
                .sgm31323_levels()
                .map(|on| on.map_or(0, |level| level.max(1)));
        }
        let is_asleep = self.registers[pca9633::MODE1] & pca9633::SLEEP != 0;
        [2, 1, 0].map(|output| {
            let level = self.registers[pca9633::PWM0 + output];
            match self.mode_of(pca9633::LEDOUT, output) {
                1 => 255,
                2 if !is_asleep => level,
                3 if !is_asleep => self.under_group_control(level, now),
                _ => 0,
            }
        })
    }

    /// `None` for a PCA9633, whose currents the board's resistors set.
    pub fn currents_ua(&self) -> Option<[u32; 3]> {
        let current = |level| (u32::from(level) + 1).min(sgm31323::STEPS) * sgm31323::STEP_UA;
        (!self.is_pca9633).then(|| self.sgm31323_levels().map(|on| on.map_or(0, current)))
    }

    fn mode_of(&self, register: usize, output: usize) -> u8 {
        self.registers[register] >> (2 * output) & 3
    }

    /// The level of each output that is switched on.
    fn sgm31323_levels(&self) -> [Option<u8>; 3] {
        [0, 1, 2].map(|output| {
            let is_on = self.mode_of(sgm31323::ENABLE, output) != 0;
            is_on.then_some(self.registers[sgm31323::RED + output])
        })
    }

    /// A share of 255 counts as all of the time, since no eye sees the rest.
    fn under_group_control(&self, level: u8, now: u64) -> u8 {
        let share = u64::from(self.registers[pca9633::GRPPWM]);
        if self.registers[pca9633::MODE2] & pca9633::DMBLNK == 0 {
            return (u64::from(level) * share / 255) as u8;
        }
        let period = (u64::from(self.registers[pca9633::GRPFREQ]) + 1) * 1_000_000_000 / 24;
        let is_lit = now % period < period * share / 255;
        if is_lit { level } else { 0 }
    }
}
