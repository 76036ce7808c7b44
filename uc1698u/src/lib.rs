//! Driver for UC1698u monochrome and greyscale LCDs, blocking and async.
#![no_std]
#![forbid(unsafe_code)]
#![warn(
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used
)]

mod asynch;
mod blocking;
pub mod command;
mod error;
mod module;
mod plan;
mod read;
mod voltage;

pub use asynch::Uc1698uAsync;
pub use blocking::Uc1698u;
#[doc(no_inline)]
pub use command::{Bias, InversionLines, LineInversion, LineRate, TemperatureCompensation};
pub use display_interface_spi::SPIInterface;
pub use error::Error;
pub use lcd_bus::{self as bus, Switch};
pub use lcd_frame::{self as frame, Mirror, Rotation};
pub use module::{BusWidth, Module};
pub use plan::Partial;
pub use read::{Status, StatusFlags};

/// A black and white frame for the 160x160 modules. `BinaryColor::On` is a dark dot.
pub type Frame = lcd_frame::MonoFrame<160, 160>;

/// A frame of 16 greys for the 160x160 modules. It starts white.
pub type GrayFrame = lcd_frame::GrayFrame<160, 160>;

/// A [`Frame`] with a copy of what the panel shows, so that clearing and redrawing costs only the
/// true difference.
pub type ShadowFrame = lcd_frame::Shadowed<Frame>;

/// A buffer of at most 512 bytes, for [`Uc1698u::flush_bands`].
pub type Band = lcd_frame::MonoBand<160, 160, 24>;

/// The same for 16 greys.
pub type GrayBand = lcd_frame::GrayBand<160, 160, 6>;
