//! What a wiring is asked to do.

use core::num::NonZeroU32;

use crate::Profile;
use crate::geometry::SECOND_CONTROLLER;

/// One thing for a wiring to do, and how long the controller then needs.
///
/// It is packed to travel in a register. From the top: the wait in microseconds, the flags, the byte.
#[derive(Clone, Copy, Debug)]
pub struct Step(NonZeroU32);

/// What a step does, as its bit among the flags. An instruction has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Action {
    Instruction = 0,
    Data = 0x04,
    /// One strobe with RS low. A 4-bit bus sends only the high half.
    Strobe = 0x08,
    /// Switch the backlight on if the byte is 1.
    Backlight = 0x10,
    /// The same, and lower E and R/W from any state.
    Rest = 0x20,
    /// Only wait.
    Pause = 0x40,
}

const ACTION: u8 = 0x7C;
/// The top flag, which is always set so that `None` takes no more room.
const NOT_ZERO: NonZeroU32 = NonZeroU32::new(0x8000).unwrap();

/// Which enable lines to strobe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Controllers(u8);

impl Controllers {
    pub(crate) const FIRST: Self = Self(0b01);
    pub(crate) const SECOND: Self = Self(0b10);

    pub(super) const fn all(count: u8) -> Self {
        Self(count | 1)
    }

    pub(super) const fn at(address: u8) -> Self {
        Self(1 + address / SECOND_CONTROLLER)
    }

    pub(crate) const fn include(self, one: Self) -> bool {
        self.0 & one.0 != 0
    }

    pub(crate) fn each(self) -> impl Iterator<Item = Self> {
        [Self::FIRST, Self::SECOND]
            .into_iter()
            .filter(move |&one| self.include(one))
    }
}

impl Step {
    pub(super) fn new(action: Action, byte: u8, controllers: Controllers, wait_us: u16) -> Self {
        let flags = action as u8 | controllers.0;
        Self(NOT_ZERO | (u32::from(wait_us) << 16 | u32::from(flags) << 8 | u32::from(byte)))
    }

    const fn flags(self) -> u8 {
        (self.0.get() >> 8) as u8
    }

    pub(crate) const fn is(self, action: Action) -> bool {
        match action {
            Action::Instruction => self.flags() & ACTION == 0,
            _ => self.flags() & action as u8 != 0,
        }
    }

    /// Whether it is [`Action::Backlight`] or [`Action::Rest`].
    pub(crate) const fn sets_backlight(self) -> bool {
        self.is(Action::Backlight) || self.is(Action::Rest)
    }

    pub(crate) const fn byte(self) -> u8 {
        self.0.get() as u8
    }

    pub(crate) const fn controllers(self) -> Controllers {
        Controllers(self.flags() & 0b11)
    }

    pub(crate) const fn wait_us(self) -> u32 {
        self.0.get() >> 16
    }

    pub(crate) fn without_wait(self) -> Self {
        Self(NOT_ZERO | (self.0.get() & 0xFFFF))
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Wait {
    Instruction,
    Data,
    Clear,
    WakeShort,
    WakeLong,
    PowerUp,
}

/// Microseconds for each [`Wait`], margin included.
#[derive(Clone, Copy, Debug)]
#[repr(align(4))]
pub(super) struct Waits([u16; 6]);

impl Waits {
    #[inline(always)]
    pub fn new(profile: Profile) -> Self {
        let with_margin = |us: u16| us.saturating_add(profile.margin_us());
        Self([
            with_margin(profile.instruction_us()),
            with_margin(profile.data_us()),
            with_margin(profile.clear_us()),
            // Waking asks for more than 100 µs and 4.1 ms, whatever the oscillator.
            with_margin(profile.instruction_us().max(101)),
            with_margin(profile.clear_us().max(4101)),
            // 40 ms from 2.7 V, and 10 for the supply to get there after the MCU has started.
            with_margin(50_000),
        ])
    }

    pub fn us(&self, wait: Wait) -> u16 {
        self.0.get(wait as usize).copied().unwrap_or(0)
    }
}
