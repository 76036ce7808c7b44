//! Demo screens and bring-up self-tests for the LCD drivers, shared by `lcd-tool` and the boards.
//!
//! | For | See |
//! |---|---|
//! | the dot-matrix modules | [`instrument`], [`menu`], [`picture`], [`test_card`], [`pattern`] |
//! | the character modules | [`text`] |
//! | a module that was just wired up | [`self_test`] |
//!
//! The graphic scenes draw on any `DrawTarget`, cover all of it and adapt to its size. They use
//! integer maths and no buffer of their own. On a frame or band, [`fast`] draws them sooner. How a
//! scene looks may change between releases.
//!
//! ```
//! use lcd_sim::{Bus, Panel, Sim, Wire};
//! use uc1698u::{Module, SPIInterface, ShadowFrame, Uc1698u};
//!
//! let sim = Sim::new(Panel::AMG160160Q, Bus::S8)?;
//! let bus = SPIInterface::new(sim.spi_device(25_000_000), sim.pin(Wire::Cd));
//! let mut lcd = Uc1698u::new(bus, sim.delay(), Module::AMG160160Q);
//! let mut frame = ShadowFrame::new();
//! for tick in 0..3 {
//!     lcd_scenes::fast::instrument(&mut frame, tick);
//!     lcd.flush(&mut frame)?;
//! }
//! sim.assert_clean();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! `defmt` implements `defmt::Format` for the plain data types.
#![no_std]
#![forbid(unsafe_code)]
#![warn(
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used
)]

mod graphic;
mod oven;
pub mod self_test;
mod settings;
pub mod text;

pub use graphic::{
    Ink, Pattern, fast, gray_picture, gray_ramp, instrument, menu, pattern, picture, test_card,
    voltage_card,
};
pub use settings::MENU_ITEMS;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;
