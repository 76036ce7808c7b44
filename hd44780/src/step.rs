//! What a wiring is asked to do.

use crate::Color;
use crate::geometry::SECOND_CONTROLLER;

/// One thing for a [wiring](crate::wiring) to do.
///
/// Every other step is followed by a [`Wait`](Self::Wait), though not always in the same call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Step {
    /// Bring the wiring into a known state from any other, with E and R/W low. It starts every init,
    /// repair and refresh.
    SetUp {
        /// Always 0, unless the wiring has asked for [several](crate::wiring::Capabilities::with_set_up_parts).
        part: u8,
        /// What the backlight should show.
        backlight: Color,
        /// The enable lines that the module has.
        enable: Enable,
    },
    /// Send an instruction in one strobe. Four data lines carry only its high half, and any other wiring
    /// treats it as an instruction.
    Strobe(u8, Enable),
    /// Send a byte with RS low.
    Instruction(u8, Enable),
    /// Send a byte with RS high.
    Data(u8, Enable),
    /// Set the backlight. Black is off.
    Backlight(Color),
    /// Let at least this many microseconds pass before the controller takes another byte.
    /// [`wait_us`](lcd_bus::wait_us) does that on any timer, and for zero too.
    Wait(u32),
}

/// A step and the wait after it, but for the enable lines and the backlight. It fits in one register.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Timed {
    pub kind: Kind,
    pub byte: u8,
    pub us: u16,
}

/// The steps other than a wait.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The byte is the part.
    SetUp,
    Backlight,
    Strobe,
    Instruction,
    Data,
}

impl Kind {
    pub const fn step(self, byte: u8, enable: Enable, backlight: Color) -> Step {
        match self {
            Self::SetUp => Step::SetUp {
                part: byte,
                backlight,
                enable,
            },
            Self::Backlight => Step::Backlight(backlight),
            Self::Strobe => Step::Strobe(byte, enable),
            Self::Instruction => Step::Instruction(byte, enable),
            Self::Data => Step::Data(byte, enable),
        }
    }
}

impl Timed {
    pub const fn new(kind: Kind, byte: u8, us: u16) -> Self {
        Self { kind, byte, us }
    }
}

/// A step and the wait after it, as the thin driver hands them to a wiring. Unlike those of a [`Step`],
/// its fields do not overlap, so a wiring needs no code to take it apart.
#[derive(Debug)]
pub struct OneStep {
    pub(crate) kind: Kind,
    pub(crate) byte: u8,
    pub(crate) enable: Enable,
    pub(crate) backlight: Color,
    pub(crate) us: u32,
}

impl OneStep {
    pub(crate) fn steps(&self) -> impl Iterator<Item = Step> + use<> {
        let step = self.kind.step(self.byte, self.enable, self.backlight);
        [step, Step::Wait(self.us)].into_iter()
    }
}

/// Which enable lines to strobe. Only a module with two controllers, such as a 40x4, has the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Enable {
    /// The only one, or that of rows 0 and 1.
    First = 0b01,
    /// That of rows 2 and 3.
    Second = 0b10,
    /// Both, together or one after the other.
    Both = 0b11,
}

impl Enable {
    /// The line of the controller that holds this address.
    pub(crate) const fn of(address: u8) -> Self {
        if address < SECOND_CONTROLLER {
            Self::First
        } else {
            Self::Second
        }
    }

    pub(crate) const fn includes(self, one: Self) -> bool {
        self as u8 & one as u8 != 0
    }

    pub(crate) fn each(self) -> impl Iterator<Item = Self> {
        [Self::First, Self::Second]
            .into_iter()
            .filter(move |&one| self.includes(one))
    }
}
