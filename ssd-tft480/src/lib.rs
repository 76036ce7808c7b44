//! Driver for the Orient Display AFA480272CT, a 480x272 black and white TFT with two layers.
//! **This is not a driver for the SSD1963** or any other SSD19xx: the module's controller is unnamed,
//! and its commands match no known part.
//!
//! It is tested at the pins against a model of the module; **it has not run on real hardware yet**,
//! and the datasheet leaves [some things to guess](#guesses).
//!
//! # A first picture
//!
//! Draw into a [`ShadowFrame`] with [embedded-graphics](https://docs.rs/embedded-graphics), then flush it.
//! Here the pins come from the simulator `lcd-sim`. On a board they come from your HAL, and the strobe
//! delay is a [`bus::CycleDelay`].
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
//! use lcd_sim::{Bus, Panel, Sim, Wire};
//! use ssd_tft480::bus::{Bus8080, DataPins};
//! use ssd_tft480::frame::{Font, FontStyle};
//! use ssd_tft480::{Module, ShadowFrame, Tft480};
//!
//! let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8)?;
//! let module = Module::AFA480272CT;
//! let data = DataPins::new(sim.data_pins::<8>());
//! let bus = Bus8080::new(data, sim.pin(Wire::Cd), sim.pin(Wire::Wr), sim.delay(), module.timing());
//! let mut lcd = Tft480::new(bus, sim.delay(), module).with_reset(sim.pin(Wire::Rst));
//! lcd.init()?;
//!
//! let mut frame = ShadowFrame::new();
//! let style = FontStyle::new(&Font::ASCII_6X10, BinaryColor::On);
//! frame.draw_text("Hello", Point::new(20, 40), style);
//! lcd.flush(&mut frame)?; // sends only what changed
//!
//! sim.assert_clean();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Wiring
//!
//! The module runs on 3.3 V, and no pin tolerates 5 V. It needs no other parts. Its logic draws up to
//! 75 mA and its backlight up to 120 mA, so check what your board's regulator can spare.
//!
//! | Pin | Signal | Connect to |
//! |---|---|---|
//! | 1 | VSS | ground |
//! | 2 | VDD | 3.3 V |
//! | 3 | LED+ | 3.3 V, for the backlight |
//! | 4 | /RST | an MCU pin, for [`Tft480::with_reset`], or 3.3 V |
//! | 5 | /WR | an MCU pin: the bus's `wr` |
//! | 6 | /RD | 3.3 V, or an MCU pin for the bus's `with_rd` if you want to read |
//! | 7 | /CS | ground, or an MCU pin for the bus's `with_cs` |
//! | 8 | A0 | an MCU pin: the bus's `cd` |
//! | 9 to 16 | D0 to D7 | eight MCU pins |
//! | 17 to 20 | | nothing |
//!
//! The bus is slow, with a cycle of 320 ns, and [`bus::Bus8080`] waits as it needs. Any other
//! display-interface implementation works too, such as an STM32's FSMC, if it keeps to
//! [`Module::timing`]. It is handed slices in RAM of at most 60 bytes, so it can use DMA.
//!
//! If the screen stays dark, or the picture is a negative or scrambled, see the [guesses](#guesses).
//!
//! # Frames
//!
//! | Type | RAM | Use it |
//! |---|---|---|
//! | [`Frame`] | 18 KB | when you redraw only what changes |
//! | [`ShadowFrame`] | twice that | when you clear and redraw everything |
//! | [`Band`] | at most 512 bytes | on a small MCU, with [`Tft480::flush_bands`] |
//!
//! Each has `set_rotation`, `set_mirror`, a fast `blit` and a fast `draw_text`; see [`frame`].
//!
//! Keep one frame from flush to flush: it is what knows the changes. In a `static` it takes no flash and
//! never crosses the stack. Use static_cell's `ConstStaticCell::new(Frame::new())`, say; on a Cortex-M0
//! that also needs portable-atomic with its `critical-section` feature.
//!
//! # Pictures and ink
//!
//! `BinaryColor::On` is a lit dot. Draw a grey or colour image through a frame's `picture_view`, and it
//! looks the same here as on a panel whose dots are dark. Text and shapes in `BinaryColor` need no view,
//! though code that also serves grey frames can use `ink_view` on all of them.
//!
//! ```
//! use embedded_graphics::image::{Image, ImageRaw};
//! use embedded_graphics::pixelcolor::{BinaryColor, Gray8};
//! use embedded_graphics::prelude::*;
//! use ssd_tft480::{Frame, INK};
//!
//! let photo = ImageRaw::<Gray8>::new(&[240, 10], 2); // a light pixel and a dark one
//! let mut frame = Frame::new();
//! Image::new(&photo, Point::zero()).draw(&mut frame.picture_view(INK))?;
//! assert_eq!(frame.pixel(Point::zero()), Some(BinaryColor::On));
//! # Ok::<(), core::convert::Infallible>(())
//! ```
//!
//! # Two layers
//!
//! [`Tft480::flip`] animates without ever showing half a frame. [`Tft480::flush_background`] puts a
//! fixed picture behind what you flush. [`Tft480::set_layers`] gives full control.
//!
//! ```
//! # use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
//! # use lcd_sim::{Bus, Panel, Sim, Wire};
//! # use ssd_tft480::{Module, Tft480, bus::Bus8080};
//! use ssd_tft480::{PageFlip, ShadowFrame};
//! # let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8)?;
//! # let timing = Module::AFA480272CT.timing();
//! # let bus = Bus8080::new(sim.port::<u8>(), sim.pin(Wire::Cd), sim.pin(Wire::Wr), sim.delay(), timing);
//! # let mut lcd = Tft480::new(bus, sim.delay(), Module::AFA480272CT);
//!
//! let (mut frame, mut pages) = (ShadowFrame::new(), PageFlip::new());
//! for x in [0, 10, 20] {
//!     frame.clear(BinaryColor::Off)?;
//!     Circle::new(Point::new(x, 100), 40)
//!         .into_styled(PrimitiveStyle::with_fill(BinaryColor::On))
//!         .draw(&mut frame)?;
//!     lcd.flip(&mut frame, &mut pages)?;
//! }
//! # assert_eq!(sim.tft().map(|tft| tft.writes_while_shown), Some(0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # In firmware
//!
//! [`Tft480Async`] has the same methods for async programs. Its futures are not `Send`, since
//! display-interface's are not, and reads block, since only pins can read. A call lets other tasks run
//! only when the bus or the delay does, which a bus on plain GPIO never does.
//!
//! | To | Use |
//! |---|---|
//! | take over a running display after deep sleep or a boot loader | [`Tft480::resume`] |
//! | block for no more than a few milliseconds at a time | [`Tft480::flush_slice`], [`Tft480::flip_slice`], [`Tft480::refresh_slice`] |
//! | draw the next frame during an async flush | [`ShadowFrame`]'s [`split`](frame::Shadowed::split) |
//! | share the only delay with the main loop | [`Tft480::delay_mut`] |
//! | write one function for this driver and `uc1698u` | [`MonoDisplay`], [`MonoDisplayAsync`] |
//!
//! # Recovery
//!
//! After an error or a dropped future, just call again: the driver gets back in step, restores the
//! settings, and the next flush sends the whole frame. If this repair is dropped too, the next call
//! carries on where it stopped, so a timeout that the program's flushes or flips met before is met again.
//! It must be long enough for 600 bus words, and leave 1,000 to spare. An address that was cut off
//! may complete as a row past 271, but no data is written there.
//!
//! Against upsets that the driver cannot see, such as static discharge, call [`Tft480::refresh`] every
//! second or so.
//!
//! # Guesses
//!
//! The datasheet contradicts itself in places and is silent in others. None of this is confirmed.
//!
//! | Question | Guess | What the driver does |
//! |---|---|---|
//! | Which of `FC` and `FD` is on | `FD` | [`Module::with_display_command`], if the screen stays dark |
//! | Bytes per X address | one, so 60 a row | follows the table, not the sample program |
//! | Last row | 271 | never addresses row 272 |
//! | Layer command | `80 + 4 * shown + 2 * read + written` | follows the table's hex column |
//! | Address | three bytes, which CS does not restart | sends them in one transfer |
//! | Leftmost dot | DB7 | [`Module::with_bit_order`], if each eight dots are mirrored |
//! | Polarity | 1 is white | [`Module::with_polarity`], if the picture is a negative |
//! | After the last byte of a row | the next row | addresses every row, unless [`Module::with_row_wrap`] |
//! | A layer command keeps the address | yes | sets the layer first anyway |
//! | Reads | share the write address; no dummy read | addresses every read and write; [`Module::with_dummy_read`] |
//! | Mix mode | OR | promises only that both layers show |
//! | Reset | 50 ms low, then 20 ms | sets layers, mix, display and backlight itself |
//!
//! # Features
//!
//! - `defmt`: `defmt::Format` for the plain data types.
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
mod display;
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
pub use lcd_bus::{self as bus, Budget, Progress, Switch};
pub use lcd_frame::{self as frame, Ink, Mirror, MonoDisplay, MonoDisplayAsync, Rotation, Surface};
pub use module::{BitOrder, DisplayCommand, Module, Polarity};
pub use pages::PageFlip;

/// How a driven dot looks on this module, for a frame's [`picture_view`](crate#pictures-and-ink).
pub const INK: Ink = Ink::Light;

/// A frame for the module. `BinaryColor::On` is a lit dot.
///
/// Draw grey or colour images through its [`picture_view`](crate#pictures-and-ink).
pub type Frame = lcd_frame::MonoFrame<480, 272>;

/// A [`Frame`] with a copy of what the panel shows, so that clearing and redrawing costs only the
/// true difference.
pub type ShadowFrame = lcd_frame::Shadowed<Frame>;

/// A buffer of at most 512 bytes, for [`Tft480::flush_bands`].
pub type Band = lcd_frame::MonoBand<480, 272, 8>;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
