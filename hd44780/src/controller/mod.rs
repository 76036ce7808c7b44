//! Controllers as data: how to wake one, and which extra settings it has.
//!
//! A [`Module`](crate::Module) names its controller. To add one, start from [`Controller::HD44780`] and
//! change what its datasheet changes. It then has text, glyphs, [`Screen`](crate::Screen) and recovery
//! on every wiring and on both drivers.
//!
//! ```
//! use hd44780::controller::{Action, Bits, Controller, Setting};
//! use hd44780::{Geometry, Module, Profile};
//!
//! /// A display whose brightness, 0 to 3, is a data byte that follows the function set.
//! const VFD: Controller = Controller::HD44780
//!     .with_power_up_ms(300)
//!     .with_setting(Setting::Brightness, 0, 3)
//!     .with_configuration(&[
//!         Action::FunctionSet(0),
//!         Action::DataWith(0, Bits::of(Setting::Brightness, 0b11)),
//!     ]);
//!
//! const MODULE: Module = Module::new(Geometry::LCD_20X2)
//!     .with_controller(&VFD)
//!     .with_profile(Profile::new(10, 10, 2300));
//! ```
//!
//! Execution times are the module's [`Profile`](crate::Profile), and row addresses its
//! [`Geometry`](crate::Geometry::with_row_addresses).
//!
//! # What the driver sends
//!
//! | `init` | A repair, a refresh or `resume` |
//! |---|---|
//! | the [power-up wait](Controller::with_power_up_ms) | |
//! | the wiring's set-up, with E low | the same |
//! | on I2C, the power-up wait again | the same, if the bus has failed |
//! | the [wake-up](Controller::with_wake_up) | the [resync](Controller::with_resync) |
//! | the [configuration](Controller::with_configuration) | the same |
//! | display off, Clear | Return Home |
//! | entry mode, display on | the same |
//! | glyphs | glyphs and, but for `resume`, cells |

mod action;
mod aip31068;
mod hd44780;
mod st703x;
mod ws0010;

pub use action::{Action, Bits, Setting};
pub(crate) use action::{Effect, Values};
pub use st703x::Supply;
pub use ws0010::FontTable;

use crate::command::Width;

/// An HD44780 or one of its relatives. The [module's page](self) shows how to describe another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Controller {
    pub(crate) power_up_ms: u16,
    /// For four data lines, then for eight.
    wake_up: [&'static [Action]; 2],
    resync: [&'static [Action]; 2],
    pub(crate) configuration: &'static [Action],
    function_bits: u8,
    function_setting: Bits,
    pub(crate) initial: Values,
    /// 0 for a setting that the controller lacks.
    pub(crate) highest: Values,
    pub(crate) line_length: u8,
    pub(crate) glyph_slots: u8,
    pub(crate) repeats_glyph_codes: bool,
    pub(crate) takes_four_bits: bool,
}

#[expect(clippy::indexing_slicing, reason = "there are two widths")]
impl Controller {
    /// Sets how long the controller needs after its supply comes on.
    #[must_use]
    pub const fn with_power_up_ms(mut self, ms: u16) -> Self {
        self.power_up_ms = ms;
        self
    }

    /// Sets the list that takes the controller from any state to this bus width, usually ending in
    /// [`Action::FunctionSet`]. It serves as the resync too. A serial wiring counts as eight bits.
    #[must_use]
    pub const fn with_wake_up(mut self, width: Width, actions: &'static [Action]) -> Self {
        self.wake_up[width as usize] = actions;
        self.with_resync(width, actions)
    }

    /// Sets another list for a display that may be showing text, if the wake-up would disturb it. The
    /// list has to work from any state too. Call this after [`with_wake_up`](Self::with_wake_up).
    #[must_use]
    pub const fn with_resync(mut self, width: Width, actions: &'static [Action]) -> Self {
        self.resync[width as usize] = actions;
        self
    }

    /// Sets the list that follows the wake-up and the resync, and is sent again whenever a [`Setting`]
    /// changes. It has to leave the controller taking the HD44780's instructions.
    #[must_use]
    pub const fn with_configuration(mut self, actions: &'static [Action]) -> Self {
        self.configuration = actions;
        self
    }

    /// Gives the controller a setting that starts at `initial`, and runs from 0 to `highest`. The
    /// configuration sends it.
    #[must_use]
    pub const fn with_setting(mut self, setting: Setting, initial: u8, highest: u8) -> Self {
        let initial = if initial < highest { initial } else { highest };
        self.initial.set(setting, initial);
        self.highest.set(setting, highest);
        self
    }

    /// Sets bits that are added to every function set.
    #[must_use]
    pub const fn with_function_bits(mut self, bits: u8) -> Self {
        self.function_bits = bits;
        self
    }

    /// Adds bits of a setting to every function set. Put an [`Action::FunctionSet`] in the
    /// configuration, so that a change is sent at once.
    #[must_use]
    pub const fn with_function_setting(mut self, bits: Bits) -> Self {
        self.function_setting = bits;
        self
    }

    /// Sets the cells in each of the two lines of display RAM, from the HD44780's 40 up to 64. The display
    /// shifts within a line. A geometry with its own row addresses or two controllers is not affected.
    #[must_use]
    pub const fn with_line_length(mut self, cells: u8) -> Self {
        self.line_length = match cells {
            ..40 => 40,
            40..=64 => cells,
            65.. => 64,
        };
        self
    }

    /// Sets the number of glyph slots, if the controller has fewer than eight.
    #[must_use]
    pub const fn with_glyph_slots(mut self, count: u8) -> Self {
        self.glyph_slots = if count < 8 { count } else { 8 };
        self
    }

    /// Says that codes 8 to 15 are characters of the ROM, and do not show the glyph slots again.
    #[must_use]
    pub const fn without_repeated_glyph_codes(mut self) -> Self {
        self.repeats_glyph_codes = false;
        self
    }

    /// Makes a wiring with four data lines fail with [`WiringError::BusWidth`](crate::WiringError).
    #[must_use]
    pub const fn without_four_bit_bus(mut self) -> Self {
        self.takes_four_bits = false;
        self
    }

    pub(crate) const fn wake_up(&self, width: Width) -> &'static [Action] {
        self.wake_up[width as usize]
    }

    pub(crate) const fn resync(&self, width: Width) -> &'static [Action] {
        self.resync[width as usize]
    }

    pub(crate) const fn extra_function_bits(&self, values: &Values) -> u8 {
        self.function_bits | self.function_setting.among(values)
    }
}
