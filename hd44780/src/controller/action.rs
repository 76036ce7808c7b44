//! What a controller's lists are made of, and the steps that they stand for.

use crate::Profile;
use crate::command;
use crate::step::{Kind, Timed};

/// Waking asks for more than 100 µs after a strobe, whatever the oscillator.
const STROBE_US: u16 = 101;

/// One line in a controller's list. The driver waits for the execution time after each byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Action {
    /// An instruction.
    Instruction(u8),
    /// An instruction with bits of a setting added.
    InstructionWith(u8, Bits),
    /// A data byte.
    Data(u8),
    /// A data byte with bits of a setting added.
    DataWith(u8, Bits),
    /// The function set for this wiring and module, with these bits added.
    FunctionSet(u8),
    /// An instruction in one strobe, of which a 4-bit bus carries only the high half. It is followed by
    /// more than 100 µs, and the busy flag is not polled. If it is a function set, it gets the module's
    /// lines and font and the controller's extra bits.
    Strobe(u8),
    /// A strobe that is followed by the time of a Clear, and more than 4.1 ms.
    SlowStrobe(u8),
    /// A further wait, in microseconds.
    WaitUs(u16),
    /// A further wait, in milliseconds.
    WaitMs(u16),
    /// A wait in milliseconds for a supply to settle. A refresh leaves it out.
    SupplyWaitMs(u16),
}

/// What an [`Action`] comes to on one module.
pub(crate) enum Effect {
    Send(Timed),
    WaitUs(u32),
}

impl Action {
    /// `function_set` is the one for the wiring, the module and these values. A strobe that is a function
    /// set names its own width, and gets `strobe_bits` for the rest.
    pub(crate) fn effect(
        self,
        function_set: u8,
        strobe_bits: u8,
        values: &Values,
        profile: &Profile,
    ) -> Effect {
        let (instruction_us, data_us) = (profile.instruction_us(), profile.data_us());
        let (kind, mut byte, us) = match self {
            Self::Instruction(byte) | Self::InstructionWith(byte, _) => {
                (Kind::Instruction, byte, instruction_us)
            }
            Self::Data(byte) | Self::DataWith(byte, _) => (Kind::Data, byte, data_us),
            Self::FunctionSet(bits) => (Kind::Instruction, function_set | bits, instruction_us),
            Self::Strobe(byte) => (Kind::Strobe, byte, instruction_us.max(STROBE_US)),
            Self::SlowStrobe(byte) => (Kind::Strobe, byte, profile.slow_us()),
            Self::WaitUs(us) => return Effect::WaitUs(us.into()),
            Self::WaitMs(ms) | Self::SupplyWaitMs(ms) => {
                return Effect::WaitUs(u32::from(ms) * 1000);
            }
        };
        if let Self::InstructionWith(_, bits) | Self::DataWith(_, bits) = self {
            byte |= bits.among(values);
        } else if kind == Kind::Strobe && command::is_function_set(byte) {
            byte |= strobe_bits;
        }
        Effect::Send(Timed::new(kind, byte, us))
    }
}

/// A value that a controller has besides those of the HD44780.
/// [`Hd44780::set`](crate::Hd44780::set) changes it, and a refresh restores it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Setting {
    /// The contrast of an LCD.
    Contrast,
    /// The brightness of a display that gives light itself.
    Brightness,
    /// Which of several character ROMs is shown.
    FontTable,
    /// Whatever else a controller of your own needs.
    Other,
}

/// A value for each [`Setting`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Values([u8; 4]);

#[expect(clippy::indexing_slicing, reason = "there are four settings")]
impl Values {
    pub const ZERO: Self = Self([0; 4]);

    pub const fn are_zero(&self) -> bool {
        matches!(self.0, [0, 0, 0, 0])
    }

    pub const fn get(&self, setting: Setting) -> u8 {
        self.0[setting as usize]
    }

    pub const fn set(&mut self, setting: Setting, value: u8) {
        self.0[setting as usize] = value;
    }
}

/// Some bits of a setting's value, and their place in a byte.
///
/// ```
/// use hd44780::controller::{Action, Bits, Setting};
///
/// // Bits 5 and 4 of the contrast go into bits 1 and 0 of instruction 0x54.
/// let high = Action::InstructionWith(0x54, Bits::of(Setting::Contrast, 0b11_0000).shifted_right(4));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bits {
    setting: Setting,
    mask: u8,
    /// To the left, from 0 to 7.
    rotation: u8,
}

impl Bits {
    pub(super) const NONE: Self = Self::of(Setting::Other, 0);

    /// The bits of the value that are set in `mask`, in their own places.
    pub const fn of(setting: Setting, mask: u8) -> Self {
        Self {
            setting,
            mask,
            rotation: 0,
        }
    }

    /// Moves the bits to higher places.
    #[must_use]
    pub const fn shifted_left(mut self, places: u8) -> Self {
        self.rotation = self.rotation.wrapping_add(places) % 8;
        self
    }

    /// Moves the bits to lower places.
    #[must_use]
    pub const fn shifted_right(self, places: u8) -> Self {
        self.shifted_left(places.wrapping_neg())
    }

    pub(crate) const fn among(self, values: &Values) -> u8 {
        (values.get(self.setting) & self.mask).rotate_left(self.rotation as u32)
    }
}
