//! Packed framebuffers that know what changed.
//!
//! Each is an [embedded-graphics](https://docs.rs/embedded-graphics) `DrawTarget` that cannot
//! fail, clips any coordinate, and knows no bus or controller. To write a driver, see [`driver`].
//!
//! | Type | Holds | Choose it when |
//! |---|---|---|
//! | [`MonoFrame`], [`GrayFrame`] | the screen, and a change bit for every 8 dots | you redraw the parts that change |
//! | [`Shadowed`] | two of those | you clear and redraw everything, or [draw while sending](Shadowed::split) |
//! | [`MonoBand`], [`GrayBand`] | a few rows | RAM is short |
//!
//! # Drawing
//!
//! Any embedded-graphics drawing works. The trait [`Surface`] adds quicker calls for text, bitmaps,
//! lines and circles, and can invert, scroll, clip, scale and XOR. A [`Terminal`] takes `write!`.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
//! use embedded_graphics::primitives::{PrimitiveStyle, Triangle};
//! use lcd_frame::{Bitmap, MonoFrame, Rotation, Surface};
//!
//! let mut frame = MonoFrame::<240, 64>::new();
//! frame.set_rotation(Rotation::Deg90);
//! assert_eq!(frame.size(), Size::new(64, 240));
//!
//! Triangle::new(Point::new(2, 100), Point::new(60, 100), Point::new(31, 150))
//!     .into_styled(PrimitiveStyle::with_fill(BinaryColor::On))
//!     .draw(&mut frame)?;
//! frame.draw_line(Point::new(0, 90), Point::new(63, 80), BinaryColor::On);
//! frame.blit(Bitmap::new(&[0b1010_0000, 0b0100_0000], 3)?, Point::new(5, 5));
//! assert_eq!(frame.pixel(Point::new(6, 6)), Some(BinaryColor::On));
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```
//!
//! On a microcontroller keep the frame in a `static`, for example static_cell's
//! `ConstStaticCell::new(MonoFrame::new())`. It then takes no flash and never crosses the stack. On a
//! Cortex-M0, static_cell needs portable-atomic with its `critical-section` feature.
//!
//! A frame at least 80 dots wide and 32 high takes at most 1.25 times the RAM of its bare bitmap.
//!
//! # Text
//!
//! embedded-graphics' own text styles work as on any target, one dot at a time. A packed [`Font`] is
//! drawn by words, which is many times quicker.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
//! use lcd_frame::{Font, FontStyle, MonoFrame};
//!
//! let style = FontStyle::new(&Font::ASCII_6X10, BinaryColor::On).with_background(BinaryColor::Off);
//!
//! let mut frame = MonoFrame::<160, 160>::new();
//! let end = frame.draw_text("Oven\n215 C", Point::new(4, 4), style);
//! assert_eq!(end, Point::new(34, 14));
//! ```
//!
//! # Pictures and ink
//!
//! `BinaryColor::On` is a driven dot, which is dark on a UC1698u's module and lit on the TFT.
//! embedded-graphics' own `color_converted()` takes `On` for white. Through it a photograph comes
//! out as a negative where driven dots are dark, and `On` text is white on a white grey frame. Two
//! views, on every surface, convert the way you would expect:
//!
//! | To draw | Use |
//! |---|---|
//! | a grey or colour picture, as it looks | [`picture_view`](Surface::picture_view), with the panel's [`Ink`], and perhaps [`dithered`](View::dithered) |
//! | `BinaryColor` text and shapes, with `On` as ink | [`ink_view`](Surface::ink_view) |
//!
//! ```
//! use embedded_graphics::image::{Image, ImageRaw};
//! use embedded_graphics::pixelcolor::{BinaryColor, Gray4, Gray8};
//! use embedded_graphics::prelude::*;
//! use lcd_frame::{GrayFrame, Ink, MonoFrame};
//!
//! let photo = ImageRaw::<Gray8>::new(&[10, 240], 2); // a dark pixel and a light one
//! let mut frame = MonoFrame::<160, 160>::new();
//! Image::new(&photo, Point::zero()).draw(&mut frame.picture_view(Ink::Dark))?;
//! assert_eq!(frame.pixel(Point::zero()), Some(BinaryColor::On));
//!
//! let mut gray = GrayFrame::<160, 160>::new();
//! Pixel(Point::zero(), BinaryColor::On).draw(&mut gray.ink_view())?;
//! assert_eq!(gray.pixel(Point::zero()), Some(Gray4::BLACK));
//! # Ok::<(), core::convert::Infallible>(())
//! ```
//!
//! # Features
//!
//! `defmt` implements `defmt::Format` for the plain data types.
#![no_std]
#![forbid(unsafe_code)]
#![warn(
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used,
    clippy::expect_used
)]

mod area;
mod band;
mod bitmap;
mod canvas;
mod changes;
mod destination;
mod display;
mod draw;
pub mod driver;
mod font;
mod frame;
mod orientation;
mod packing;
mod raster;
mod rows;
mod runs;
mod scroll;
mod span;
mod stamp;
mod surface;
mod target;
mod terminal;
mod tile;
mod view;

pub use band::{AnyBand, GrayBand, MonoBand, PackedBand};
pub use bitmap::{Bitmap, BitmapError};
pub use display::{MonoDisplay, MonoDisplayAsync};
pub use font::{Font, FontBuilder, FontError, FontStyle};
pub use frame::{AnyFrame, GrayFrame, MonoFrame, PackedFrame, Shadowed};
pub use orientation::{Mirror, Rotation};
pub use packing::Packed;
pub use surface::Surface;
pub use terminal::{Terminal, TerminalWriter};
pub use view::{DitheredView, Ink, PartView, ScaledView, View, XorView};

// Released paths. cargo-semver-checks takes a hidden path for a removed one, unless it is deprecated.
#[doc(hidden)]
#[deprecated(note = "import it from `lcd_frame::driver`")]
pub use driver::{Destination, Rows, Runs, Stamp};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
