//! The LCD voltage: `(base + step * potentiometer) * (1 + slope * (25 - temperature))`.

use core::ops::RangeInclusive;

use crate::Error;
use crate::command::{self, Bias, TemperatureCompensation};

/// Voltages here are in tens of microvolts, which keeps every product within 32 bits.
const MILLIVOLT: u32 = 100;
const LIMIT: u32 = 18_000 * MILLIVOLT;

/// The potentiometer's opcode. If that is doubled, it is its own value.
pub(crate) const POTENTIOMETER: u8 = command::potentiometer(0)[0];
/// The one command that takes a controller past 18 V in the cold at the voltage that a reset leaves.
pub(crate) const STEEPEST_COMPENSATION: u8 =
    command::temperature_compensation(TemperatureCompensation::High)[0];

/// Settings of the pump that stay within 18 V down to a temperature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Drive {
    pub bias: Bias,
    pub potentiometer: u8,
    pub compensation: TemperatureCompensation,
}

/// The voltage at potentiometer 0, and that of one step (page 32).
const fn curve(bias: Bias) -> (u32, u32) {
    match bias {
        Bias::Fifth => (615_400, 1_122),
        Bias::Tenth => (1_215_700, 2_226),
        Bias::Eleventh => (1_336_900, 2_445),
        Bias::Twelfth => (1_458_000, 2_661),
    }
}

/// Whether a voltage at 25 °C passes 18 V in the cold, after a command that sets the compensation.
const fn passes_limit(voltage: u32, compensation: u8, coldest_c: i8) -> bool {
    const WHOLE: u32 = 2_000;
    // The four compensations add 0, 1, 3 and 5 of those parts for each degree.
    let parts = (2 * (compensation & 3) as u32).saturating_sub(1);
    let degrees = if coldest_c < 25 { 25 - coldest_c } else { 0 } as u32;
    // No module is rated below -40 °C, so the product fits.
    voltage > LIMIT || voltage * (WHOLE + degrees * parts) > LIMIT * WHOLE
}

impl Drive {
    /// The setting nearest to a voltage at 25 °C.
    pub const fn nearest(
        bias: Bias,
        millivolts: u16,
        compensation: TemperatureCompensation,
        coldest_c: i8,
    ) -> Result<Self, Error> {
        let (base, step) = curve(bias);
        let wanted = millivolts as u32 * MILLIVOLT;
        if wanted > LIMIT {
            return Err(Error::Overvoltage);
        }
        let Some(mut above_base) = (wanted + step / 2).checked_sub(base) else {
            return Err(Error::VoltageOutOfRange);
        };
        // A bit at a time, since a Cortex-M0 would link a division routine.
        let (mut potentiometer, mut bit) = (0, 0x80);
        while bit != 0 {
            if let Some(rest) = above_base.checked_sub(step * bit as u32) {
                (potentiometer, above_base) = (potentiometer | bit, rest);
            }
            bit >>= 1;
        }
        if above_base >= step {
            return Err(Error::VoltageOutOfRange);
        }
        Self {
            bias,
            potentiometer,
            compensation,
        }
        .checked(coldest_c)
    }

    /// This drive if it is safe, or a neighbour if its potentiometer's value would do harm as a
    /// command. That is what a value becomes if its opcode is lost, or if it is doubled.
    pub const fn checked(mut self, coldest_c: i8) -> Result<Self, Error> {
        let mut at_a_tenth = self.with_potentiometer(0xE9);
        at_a_tenth.bias = Bias::Tenth;
        let avoids_e9 = matches!(self.bias, Bias::Fifth) && !at_a_tenth.is_safe(coldest_c);
        self.potentiometer = match self.potentiometer {
            // The MTP commands.
            0xB8 => 0xB7,
            0xB9 => 0xBA,
            // Biases of 1/10, 1/11 and 1/12. At the last two, these values pass 19 V.
            0xE9 | 0xEA if avoids_e9 => 0xE8,
            0xEA => 0xE9,
            0xEB => 0xEC,
            value => value,
        };
        match self.is_safe(coldest_c) {
            true => Ok(self),
            false => Err(Error::Overvoltage),
        }
    }

    const fn is_safe(self, coldest_c: i8) -> bool {
        let [compensation] = command::temperature_compensation(self.compensation);
        !passes_limit(self.voltage(), compensation, coldest_c)
    }

    pub const fn with_compensation(mut self, compensation: TemperatureCompensation) -> Self {
        self.compensation = compensation;
        self
    }

    const fn with_potentiometer(mut self, potentiometer: u8) -> Self {
        self.potentiometer = potentiometer;
        self
    }

    /// The command for the gentlest compensation at which this voltage would pass 18 V, or `u8::MAX`.
    pub const fn gentlest_unsafe_compensation(self, coldest_c: i8) -> u8 {
        let (voltage, steepest) = (self.voltage(), STEEPEST_COMPENSATION);
        if passes_limit(voltage, steepest - 2, coldest_c) {
            steepest - 2
        } else if passes_limit(voltage, steepest - 1, coldest_c) {
            steepest - 1
        } else if passes_limit(voltage, steepest, coldest_c) {
            steepest
        } else {
            u8::MAX
        }
    }

    /// After a reset one value counts as a compensation that is too steep at 1/12. If that is the
    /// wanted one, sending it again cannot undo this, so the value goes one step lower.
    pub const fn value_to_send(self) -> u8 {
        let steps_down = self.potentiometer == STEEPEST_COMPENSATION
            && matches!(self.bias, Bias::Twelfth)
            && matches!(self.compensation, TemperatureCompensation::High);
        self.potentiometer - steps_down as u8
    }

    /// Whether the potentiometer's value would set a compensation that is steeper than this one and
    /// passes 18 V, were its opcode doubled.
    pub const fn value_may_steepen(self, coldest_c: i8) -> bool {
        let [own] = command::temperature_compensation(self.compensation);
        let doubled = self.with_potentiometer(POTENTIOMETER);
        own < self.potentiometer
            && self.potentiometer <= STEEPEST_COMPENSATION
            && passes_limit(doubled.voltage(), self.potentiometer, coldest_c)
    }

    /// Whether one upset could take the pump past 18 V on the way from this drive to the next, if each
    /// command is sent only once: potentiometer 0, bias, compensation, potentiometer.
    ///
    /// A call changes either the compensation, or the bias and the potentiometer.
    pub fn needs_repeats(self, next: Self, coldest_c: i8) -> bool {
        let [bias_command] = command::bias(next.bias);
        let at_old_bias = self.with_compensation(next.compensation);
        let on_the_way = [
            // Without the first opcode, the new bias meets the old potentiometer.
            Self {
                bias: next.bias,
                ..self
            },
            // Without the 0, the bias command becomes the potentiometer's value.
            self.with_potentiometer(bias_command),
            at_old_bias.with_potentiometer(bias_command),
            // Without the bias command, the old bias meets the new potentiometer.
            at_old_bias.with_potentiometer(next.potentiometer),
        ];
        next.value_may_steepen(coldest_c) || on_the_way.iter().any(|it| !it.is_safe(coldest_c))
    }

    /// This many usable steps of the potentiometer up or down, or as many as there are.
    pub fn stepped(mut self, steps: i8, coldest_c: i8) -> Self {
        let (mut value, mut left) = (self.potentiometer, steps.unsigned_abs());
        while let (Some(next), 1..) = (value.checked_add_signed(steps.signum()), left) {
            let drive = self.with_potentiometer(next);
            if drive.checked(coldest_c) == Ok(drive) && drive.value_to_send() == next {
                (self, left) = (drive, left - 1);
            }
            value = next;
        }
        self
    }

    /// The millivolts that [`nearest`](Self::nearest) takes at this bias and compensation.
    pub fn range(self, coldest_c: i8) -> RangeInclusive<u16> {
        let at = |potentiometer| self.with_potentiometer(potentiometer).millivolts();
        let fits = |&mv: &u16| Self::nearest(self.bias, mv, self.compensation, coldest_c).is_ok();
        at(0)..=(0..=u8::MAX).rev().map(at).find(fits).unwrap_or(at(0))
    }

    const fn voltage(self) -> u32 {
        let (base, step) = curve(self.bias);
        base + step * self.potentiometer as u32
    }

    /// Whether [`millivolts`](Self::millivolts) is more than this, without its division.
    pub const fn is_above(self, millivolts: u16) -> bool {
        self.voltage() >= millivolts as u32 * MILLIVOLT + MILLIVOLT / 2
    }

    pub const fn millivolts(self) -> u16 {
        ((self.voltage() + MILLIVOLT / 2) / MILLIVOLT) as u16
    }
}
