//! Driver for LCDs with a UC1698u controller: black and white or 16 greys, on all seven buses,
//! blocking and async.
//!
//! It has presets for the Orient Display AMG160160Q and the P-tec PCOG160160P, and a [`Module`] can
//! describe any other panel, or "glass", on this controller. It is tested at the pins against a model
//! of the controller; **it has not run on real hardware yet**.
//!
//! # A first picture
//!
//! Draw into a [`ShadowFrame`] with [embedded-graphics](https://docs.rs/embedded-graphics), then flush it.
//! Here the pins come from the simulator `lcd-sim`; on a board they come from your HAL,
//! [wired as below](#wiring).
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
//! use lcd_sim::{Bus, Panel, Sim, Wire};
//! use uc1698u::frame::{Font, FontStyle};
//! use uc1698u::{Module, SPIInterface, ShadowFrame, Uc1698u};
//!
//! let sim = Sim::new(Panel::AMG160160Q, Bus::S8)?;
//! let bus = SPIInterface::new(sim.spi_device(25_000_000), sim.pin(Wire::Cd));
//! let mut lcd = Uc1698u::new(bus, sim.delay(), Module::AMG160160Q).with_reset(sim.pin(Wire::Rst));
//! lcd.init()?;
//!
//! let mut frame = ShadowFrame::new();
//! let style = FontStyle::new(&Font::ASCII_6X10, BinaryColor::On);
//! frame.draw_text("Hello", Point::new(10, 20), style);
//! lcd.flush(&mut frame)?; // sends only what changed
//!
//! sim.assert_clean();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Keep one frame from flush to flush: it is what knows the changes. In a `static` it takes no flash and
//! never crosses the stack. Use static_cell's `ConstStaticCell::new(Frame::new())`, say; on a Cortex-M0
//! that also needs portable-atomic with its `critical-section` feature.
//!
//! # Wiring
//!
//! Both modules run on 3.3 V, and no pin tolerates 5 V. Our copy of the PCOG160160P's datasheet lacks
//! the page with pins 1 to 16, so take those marked ? from P-tec's.
//!
//! | Signal | AMG160160Q | PCOG160160P | Connect to |
//! |---|---|---|---|
//! | VLCD | 1 | ? | 330 nF, 25 V, to ground. It carries up to 18 V |
//! | VS+, VS- | 2, 3 | ? | 150 to 220 nF, 25 V, between them |
//! | VB0-, VB1-, VB1+, VB0+ | 4 to 7 | ? | 2.2 µF, 5 V, across VB0, and the same across VB1 |
//! | VDD, VSS | 8, 9 | ? | 3.3 V, ground |
//! | TST4 | 10 | ? | nothing |
//! | BM1, BM0 | 11, 12 | ? | see the next table |
//! | CS0, CD | 13, 14 | ? | see the next table |
//! | WR1, WR0 | 15, 16 | 17, 18 | see the next table |
//! | RST | 17 | 19 | an MCU pin, or 3.3 V |
//! | D0 to D8 | 18 to 26 | 20 to 28 | see the next table |
//! | D13, D15 | 27, 28 | 33, 35 | see the next table |
//! | D9 to D12, D14 | none | 29 to 32, 34 | data on a 16-bit bus |
//!
//! **The panel stays blank without those four capacitors**, with which the controller's charge pump
//! makes the LCD voltage. Where the datasheet lists several pins in one row, as it does 2 to 7, the
//! table follows the order of their names: check it against the maker's drawing.
//!
//! Four pins are tied to ground (0) or 3.3 V (1) to choose the bus. The datasheet calls its three kinds
//! of SPI S8, S8uc and S9; S8 is the usual one. They run in mode 3 or 0 at up to 25 MHz, with SCK on D0
//! and MOSI on D8. Tie every unused data pin to ground.
//!
//! | Bus | BM1 | BM0 | D15 | D13 | CS0 | CD | WR0 | WR1 | Transport |
//! |---|---|---|---|---|---|---|---|---|---|
//! | S8: SPI with CS and CD | 0 | 0 | 1 | 0 | CS | CD | 0 | 0 | [`SPIInterface`] |
//! | S8uc: SPI with no CS | 0 | 0 | 1 | 1 | 0 | CD | 0 | 0 | [`bus::SpiCompact`] |
//! | S9: SPI with no CD | 0 | 1 | 1 | 0 | CS | 0 | 0 | 0 | [`bus::Spi9`] |
//! | 8080 on D0 to D7 | 0 | 0 | 0 | 0 | CS or 0 | CD | /WR | /RD or 1 | [`bus::Bus8080`] |
//! | 6800 on D0 to D7 | 0 | 1 | 0 | 0 | CS or 0 | CD | R/W or 0 | E | [`bus::Bus6800`] |
//! | 8080 on D0 to D15 | 1 | 0 | data | data | CS or 0 | CD | /WR | /RD or 1 | [`bus::Bus8080`] |
//! | 6800 on D0 to D15 | 1 | 1 | data | data | CS or 0 | CD | R/W or 0 | E | [`bus::Bus6800`] |
//!
//! The backlight of either module takes 60 mA at about 3.1 V: from 5 V, put 36 Ω in series.
//!
//! If the picture is mirrored or a dot or two off, see [`Module`]. If it is faint or dark, see
//! [`Uc1698u::set_contrast_mv`] and [`Uc1698u::step_contrast`].
//!
//! # Buses
//!
//! S8 and S9 take an `SpiDevice`: wrap your HAL's bus and CS pin in embedded-hal-bus's `ExclusiveDevice`,
//! or in one of its shared devices.
//!
//! Any other display-interface implementation works too, such as an STM32's FSMC. The driver hands it
//! slices in RAM of at most 81 bytes, so it can use DMA. For 16 data lines, use
//! [`Module::with_bus_width`].
//!
//! The driver's own delay may be a timer of any tick. A parallel bus takes a second one for its
//! strobes, which last tens of nanoseconds: give it a [`bus::CycleDelay`].
//!
//! ```
//! use embedded_hal::{delay::DelayNs, digital::OutputPin};
//! use uc1698u::bus::{Bus8080, CycleDelay, DataPins};
//! use uc1698u::{Error, Module, Uc1698u};
//!
//! fn start<P: OutputPin>(data: [P; 8], cd: P, wr: P, delay: impl DelayNs) -> Result<(), Error> {
//!     let module = Module::PCOG160160P;
//!     let strobes = CycleDelay::new(125_000_000);
//!     let bus = Bus8080::new(DataPins::new(data), cd, wr, strobes, module.timing());
//!     Uc1698u::new(bus, delay, module).init()
//! }
//! ```
//!
//! With [`bus::SwitchablePins`] and the RD or R/W pin, a parallel bus can also be read: see
//! [`Uc1698u::probe`].
//!
//! # Frames
//!
//! | Type | RAM | Use it |
//! |---|---|---|
//! | [`Frame`] | under 4 KB | when you redraw only what changes |
//! | [`ShadowFrame`] | twice that | when you clear and redraw everything |
//! | [`GrayFrame`] | 13 KB | for 16 greys |
//! | [`Band`], [`GrayBand`] | at most 512 bytes | on a small MCU, with [`Uc1698u::flush_bands`] |
//!
//! Each has `set_rotation`, `set_mirror`, a fast `blit` and a fast `draw_text`; see [`frame`].
//!
//! ```
//! # use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
//! # use lcd_sim::{Bus, Panel, Sim};
//! # use uc1698u::{Band, Module, Rotation, Uc1698u, bus::Spi9};
//! # let sim = Sim::new(Panel::AMG160160Q, Bus::S9)?;
//! # let mut lcd = Uc1698u::new(Spi9::new(sim.spi_device(25_000_000)), sim.delay(), Module::AMG160160Q);
//! let mut band = Band::new();
//! band.set_rotation(Rotation::Deg90);
//! let disc = Circle::new(Point::new(20, 20), 120).into_styled(PrimitiveStyle::with_fill(BinaryColor::On));
//! lcd.flush_bands(&mut band, |screen| disc.draw(screen))?;
//! # assert_eq!(sim.picture().get(80, 80), Some(0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Pictures and ink
//!
//! `BinaryColor::On` is a dark dot, but embedded-graphics' `color_converted()` takes it for white. So
//! through that adapter a photograph comes out as a negative on a [`Frame`], and `On` text is invisible
//! on a [`GrayFrame`]. Use a frame's own two views instead:
//!
//! ```
//! use embedded_graphics::image::{Image, ImageRaw};
//! use embedded_graphics::pixelcolor::{BinaryColor, Gray4, Gray8};
//! use embedded_graphics::prelude::*;
//! use uc1698u::{Frame, GrayFrame, INK};
//!
//! // A grey or colour picture, as it looks.
//! let photo = ImageRaw::<Gray8>::new(&[10, 240], 2); // a dark pixel and a light one
//! let mut frame = Frame::new();
//! Image::new(&photo, Point::zero()).draw(&mut frame.picture_view(INK))?;
//! assert_eq!(frame.pixel(Point::zero()), Some(BinaryColor::On));
//!
//! // Black and white text and shapes, with `On` as ink.
//! let mut gray = GrayFrame::new();
//! Pixel(Point::zero(), BinaryColor::On).draw(&mut gray.ink_view())?;
//! assert_eq!(gray.pixel(Point::zero()), Some(Gray4::BLACK));
//! # Ok::<(), core::convert::Infallible>(())
//! ```
//!
//! # In firmware
//!
//! | To | Use |
//! |---|---|
//! | take over a running display after deep sleep or a boot loader | [`Uc1698u::resume`] |
//! | block for no more than a few milliseconds at a time | [`Uc1698u::flush_slice`], [`Uc1698u::refresh_slice`] |
//! | draw the next frame during an async flush | [`ShadowFrame`]'s [`split`](frame::Shadowed::split) |
//! | share the only delay with the main loop | [`Uc1698u::delay_mut`] |
//! | write one function for this driver and `ssd-tft480` | [`MonoDisplay`], [`MonoDisplayAsync`] |
//! | save power | [`Uc1698u::set_display`], [`Uc1698u::set_partial_matched`], [`Uc1698u::power_down`] |
//!
//! # Async
//!
//! [`Uc1698uAsync`] has the same methods, over the async traits of display-interface and embedded-hal.
//! Its futures are not `Send`, since display-interface's are not, and reads block, since only pins can
//! read. A call lets other tasks run only when the bus or the delay does, and some HALs finish a short
//! transfer without that.
//!
//! ```
//! # use lcd_sim::{Bus, Panel, Sim, Wire};
//! use uc1698u::{Frame, Module, SPIInterface, Uc1698uAsync};
//! # let sim = Sim::new(Panel::AMG160160Q, Bus::S8)?;
//! # let (spi, cd, delay) = (sim.spi_device(25_000_000), sim.pin(Wire::Cd), sim.delay());
//! # let mut frame = Frame::new();
//! # lcd_sim::block_on(async {
//! let mut lcd = Uc1698uAsync::new(SPIInterface::new(spi, cd), delay, Module::AMG160160Q);
//! lcd.init().await?;
//! lcd.set_contrast_mv(16_700).await?;
//! lcd.flush(&mut frame).await
//! # })?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Recovery
//!
//! After an error or a dropped future, just call again: the driver resets the controller, restores the
//! settings, and the next flush sends the whole frame. The reset blanks the panel for a moment.
//!
//! If this repair is dropped too, the next call carries on where it stopped. A timeout that the
//! program's calls met before is met again, after some tens of calls. It must be at least 1.5 ms, and
//! long enough for 600 bus words. A program that changes other rows each time needs that many words to
//! spare. After three drops in a row, a call sends only what it has time for and then waits to be
//! dropped, so the next call without a timeout may take 150 ms longer.
//!
//! Against upsets that the driver cannot see, such as static discharge, call [`Uc1698u::refresh`] every
//! second or so. On S8 and S9 a stray or lost data byte, or a reset of the controller in the middle of
//! a flush, can leave every later dot out of place. That needs [`Uc1698u::init`].
//!
//! # The 18 V limit
//!
//! The controller's LCD voltage must stay under 18 V, and the right contrast value at the wrong bias
//! gives 20 V. So contrast is set in millivolts, and a setting that would pass 18 V at the module's
//! coldest rated temperature is refused.
//!
//! The commands are also ordered and repeated so that one upset does no harm, whether it is a byte
//! that is lost or doubled, or a reset of the controller between any two. The few steps of the contrast
//! that are also harmful commands are never sent. No such upset starts an operation on the MTP, the
//! memory that holds the factory trim. This is what remains:
//!
//! - **In the cold, one upset can pass 18 V** without [`Module::with_voltage_guard`]. Each area of a flush
//!   starts with its first and last column of RAM. Columns 25 to 27 (hexadecimal) are also the commands
//!   that set the temperature compensation, and count as those if a byte there is lost or doubled.
//!
//!   | Contrast | What follows |
//!   |---|---|
//!   | up to 16.17 V, as on the PCOG160160P | It stays under 18 V down to -20 °C. For glass rated to -30 °C the figure is 15.8 V, and to -40 °C, 15.4 V. |
//!   | from there to 16.5 V, as on the AMG160160Q | It passes 18 V until the next `refresh` or change of contrast. That preset does so below -11 °C, and reaches 18.35 V at -20 °C. The absolute maximum is 19.8 V. |
//!   | above 16.5 V, or with the guard | The driver sends the compensation again in the same transfer, so it lasts at most seven bytes. |
//!
//! - **A doubled contrast opcode is its own value**, and no order of commands can prevent that. Until
//!   the next `refresh` it gives 15.0 V at a bias of 1/10, 16.5 V at 1/11, and 18.01 V at 1/12, as on the
//!   PCOG160160P. Any compensation that you have set adds to that. At 1/12 the steepest one then passes
//!   the absolute maximum below -14 °C, so choose a gentler one.
//! - A parameter that counts as a command can change another setting, until the next `refresh`. It can
//!   also be a command that the datasheet reserves, which only `init` is sure to undo.
//! - Two upsets between one refresh and the next, or a byte that arrives with wrong bits, can set any
//!   voltage until the next `refresh`. A wrong byte can be an MTP command too.
//! - The controller adds the module's factory trim, if it has one, which the driver's check cannot see.
//!
//! # Features
//!
//! - `defmt`: `defmt::Format` for the plain data types.
//! - `mtp`: encoders for the commands that can erase the factory trim, and for the reserved ones.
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
mod plan;
mod read;
mod rms;
mod voltage;

pub use asynch::Uc1698uAsync;
pub use blocking::Uc1698u;
#[doc(no_inline)]
pub use command::{
    Bias, InversionLines, LineInversion, LineRate, PanelLoad, Pump, TemperatureCompensation,
};
pub use display_interface_spi::SPIInterface;
pub use error::Error;
pub use lcd_bus::{self as bus, Budget, Progress, Switch};
pub use lcd_frame::{self as frame, Ink, Mirror, MonoDisplay, MonoDisplayAsync, Rotation, Surface};
pub use module::{BusWidth, Module};
pub use plan::Partial;
pub use read::{Status, StatusFlags};

/// How a driven dot looks on these modules, for a frame's [`picture_view`](crate#pictures-and-ink).
pub const INK: Ink = Ink::Dark;

/// A black and white frame for the 160x160 modules. `BinaryColor::On` is a dark dot.
///
/// Draw grey or colour images through its [`picture_view`](crate#pictures-and-ink).
pub type Frame = lcd_frame::MonoFrame<160, 160>;

/// A frame of 16 greys for the 160x160 modules. It starts white.
///
/// Draw `BinaryColor` text and shapes through its [`ink_view`](crate#pictures-and-ink).
pub type GrayFrame = lcd_frame::GrayFrame<160, 160>;

/// A [`Frame`] with a copy of what the panel shows, so that clearing and redrawing costs only the
/// true difference.
pub type ShadowFrame = lcd_frame::Shadowed<Frame>;

/// A buffer of at most 512 bytes, for [`Uc1698u::flush_bands`].
pub type Band = lcd_frame::MonoBand<160, 160, 24>;

/// The same for 16 greys.
pub type GrayBand = lcd_frame::GrayBand<160, 160, 6>;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
