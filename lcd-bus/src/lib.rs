//! Timed 8080, 6800 and serial transports for LCD controllers.
//!
//! The drivers `uc1698u`, `ssd-tft480` and `hd44780-lcd` re-export this crate as `bus`, so firmware
//! seldom depends on it by name. It knows no controller: a module supplies a [`Timing`], and a
//! transport keeps to it however fast the MCU is. Every transport implements both traits of
//! [`display_interface`], blocking and async.
//!
//! | Wiring | Transport |
//! |---|---|
//! | 8080 (WR and RD strobes), 8 or 16 data lines | [`Bus8080`] |
//! | 6800 (E and R/W), 4, 8 or 16 data lines | [`Bus6800`] |
//! | SPI with the command/data flag as a ninth bit | [`Spi9`] |
//! | SPI with a CD pin and no chip select | [`SpiCompact`] |
//!
//! # A parallel bus
//!
//! It is made of data lines, control pins, a delay for the strobes, and the module's timing.
//!
//! ```
//! use embedded_hal::digital::OutputPin;
//! use lcd_bus::display_interface::{DataFormat, WriteOnlyDataCommand};
//! use lcd_bus::{Bus8080, BusError, CycleDelay, DataPins, Timing};
//!
//! fn greet<P: OutputPin>(data: [P; 8], cd: P, wr: P, cs: P) -> Result<(), BusError> {
//!     let timing = Timing::new(320, 160).with_data_ns(120, 80);
//!     let strobe = CycleDelay::new(125_000_000);
//!     let mut bus = Bus8080::new(DataPins::new(data), cd, wr, strobe, timing).with_cs(cs);
//!     bus.send_commands(DataFormat::U8(&[0x91]))?;
//!     Ok(())
//! }
//! ```
//!
//! - **Data lines** are any [`OutputBus`]: [`DataPins`] for single pins of one type,
//!   [`Generic8BitBus`] or [`Generic16BitBus`] for pins of mixed types, or a few lines of your own
//!   that write a whole port at once, which is several times faster. [`SwitchablePins`] can also be
//!   read, which gives the bus [`ReadBus`].
//! - **The strobe delay** is any [`StrobeDelay`]. Prefer [`CounterDelay`] on a core with a cycle
//!   counter, and otherwise [`CycleDelay`], which needs no timer. [`NoDelay`] suits an MCU that is too
//!   slow to break the timing.
//! - **The pins are the bus's alone**: it trusts them to stay as it left them. If a second display or a
//!   keypad uses them too, say so with [`ParallelBus::with_shared_pins`].
//!
//! The crate display-interface-parallel-gpio also works with the drivers, but it has no waits. On an
//! emulated RP2040 at 125 MHz it breaks the timing of both graphic modules.
//!
//! The data lines settle before a strobe starts, so a pin that fails, or an MCU that resets, never
//! leaves half a word to be latched. There are no async pins, so the async side of a parallel bus
//! never yields, unless you wrap it in [`Yielding`].
#![no_std]
#![forbid(unsafe_code)]
#![warn(
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used
)]

mod budget;
mod bytes;
mod counter;
mod data;
mod delay;
mod error;
mod parallel;
mod pin;
mod ratings;
mod serial;
mod shared;
mod timing;
mod wait;
mod yielding;

pub use budget::{Budget, Progress};
pub use counter::CounterDelay;
pub use data::{DataPins, InputBus, PinDirection, SwitchablePins};
pub use delay::{CycleDelay, NoDelay, StrobeDelay, TrustedDelay};
pub use display_interface;
pub use display_interface_parallel_gpio::{Generic8BitBus, Generic16BitBus, OutputBus};
pub use error::BusError;
pub use parallel::{Bus6800, Bus8080, BusWord, ParallelBus, ReadBus, Strobes6800, Strobes8080};
pub use pin::{NoPin, OptionalPin};
pub use ratings::Ratings;
pub use serial::{Spi9, SpiCompact};
pub use shared::{ShareableBus, SharedPin};
pub use timing::Timing;
pub use wait::{wait_us, wait_us_async};
pub use yielding::Yielding;

/// What a transfer addresses, as chosen by the CD line (also called RS, A0 or D/C).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Register {
    /// CD low: commands when writing, status when reading.
    Control,
    /// CD high: display memory.
    Data,
}

/// The two positions of a setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Switch {
    /// Switched off.
    Off = 0,
    /// Switched on.
    On = 1,
}

impl Switch {
    /// Whether this is [`Switch::On`].
    pub const fn is_on(self) -> bool {
        matches!(self, Self::On)
    }
}

impl From<bool> for Switch {
    fn from(on: bool) -> Self {
        if on { Self::On } else { Self::Off }
    }
}
