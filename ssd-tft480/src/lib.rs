//! Driver for the Orient Display AFA480272CT, a 480x272 black and white TFT with two layers.
//!
//! **This is not a driver for the SSD1963** or any other SSD19xx. The module's controller is unnamed,
//! and its commands match no known part.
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
mod pages;
mod plan;
mod read;

pub use asynch::Tft480Async;
pub use blocking::Tft480;
#[doc(no_inline)]
pub use command::{Layer, Layers};
pub use error::Error;
pub use lcd_bus::{self as bus, Switch};
pub use lcd_frame::{self as frame, Mirror, Rotation};
pub use module::{BitOrder, Module, Polarity};
pub use pages::PageFlip;

/// A frame for the module. `BinaryColor::On` is a lit dot.
pub type Frame = lcd_frame::MonoFrame<480, 272>;

/// A [`Frame`] with a copy of what the panel shows, so that clearing and redrawing costs only the
/// true difference.
pub type ShadowFrame = lcd_frame::Shadowed<Frame>;

/// A buffer of at most 512 bytes, for [`Tft480::flush_bands`].
pub type Band = lcd_frame::MonoBand<480, 272, 8>;
