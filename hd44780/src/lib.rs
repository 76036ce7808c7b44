//! A driver for character LCDs with an HD44780 or a compatible controller (ST7066U, KS0066U, SPLC780D),
//! from 8x1 to 40x4, on GPIO, I2C or SPI. It also drives the AiP31068, ST7032, ST7036 and WS0010. It is
//! blocking or async, needs no allocator, and does not panic.
//!
//! It is tested against a pin-level model written from the datasheets, and has not yet run on a real module.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, i2c::I2c};
//! use hd44780::{Error, Hd44780Thin, Lcd16x2, Pcf8574, PinMap};
//!
//! fn show<I: I2c>(i2c: I, delay: impl DelayNs, celsius: i16) -> Result<(), Error<I::Error>> {
//!     let wiring = Pcf8574::new(i2c, 0x27, 100_000, PinMap::COMMON);
//!     let mut lcd = Hd44780Thin::new(wiring, delay, Lcd16x2);
//!     lcd.init()?;
//!     write!(lcd, "Outside\n{celsius} °C")
//! }
//! ```
//!
//! # Where to look
//!
//! Five names get text on a display: **[`Hd44780Thin`]**, **[`Lcd16x2`]**, **[`Pcf8574`]**, **[`PinMap`]** and
//! **[`Error`]**. The others can wait until you need them.
//!
//! | For | Names |
//! |---|---|
//! | another module | [`Lcd20x4`], [`ConstModule`], [`Module`], [`Geometry`], [`Rom`], [`Profile`], and [`controller`] |
//! | another connection | [`SixPins`], and the rest of [`wiring`] |
//! | letters and glyphs | [`letters!`], [`Letters`], [`Glyph`], [`SLOT_CHARS`] |
//! | the cursor and the backlight | [`CursorStyle`], [`Direction`], [`Switch`], [`Color`] |
//! | the full driver | [`Hd44780`], [`Charset`], [`Font`], [`EntryMode`], [`Status`], [`Budget`], [`Progress`] |
//! | its layout | [`Screen`], [`Align`], [`Field`], [`Flow`], [`BigDigits`] |
//! | async | [`Hd44780ThinAsync`], [`Hd44780Async`] |
//!
//! # Two drivers
//!
//! | | [`Hd44780Thin`] | [`Hd44780`] |
//! |---|---|---|
//! | Remembers | the cursor and the settings | every cell and glyph too |
//! | Takes | a [`ConstModule`], which is a type | a [`Module`] |
//! | After an error | needs `init` | [repairs the display](#recovery) |
//! | Only it has | `clear_to_end_of_row`, `with_wrapping`, `write_data` | a [`Screen`], a [`Charset`], entry modes, reading |
//!
//! The thin driver is for small chips. A method that both have has one name and does the same.
//!
//! # Wiring
//!
//! Either driver takes a [`wiring`], which says how the module is connected. A *backpack* is the small I2C or
//! SPI board that is soldered to the back of many modules.
//!
//! | Connection | Wiring |
//! |---|---|
//! | RS, E and D4 to D7 on GPIO | [`SixPins::new`]`(rs, e, d4, d5, d6, d7)` |
//! | GPIO with eight data lines, R/W, a second E or a backlight pin | [`Gpio::new`]`(bus)` |
//! | the usual I2C backpack | [`Pcf8574`]`::new(i2c, 0x27, 100_000, PinMap::COMMON)` |
//! | Adafruit's backpack on I2C | [`Mcp23008`]`::new(i2c, 0x20, 100_000, PinMap::ADAFRUIT_I2C)` |
//! | Adafruit's backpack on SPI | [`Hc595::new`]`(spi, PinMap::ADAFRUIT_SPI)` |
//! | Adafruit's RGB plate | [`Mcp23017`]`::new(i2c, 0x20, 100_000, PinMap::ADAFRUIT_RGB_PLATE)` |
//! | a module with I2C of its own, such as Grove's | [`NativeI2c::new`]`(i2c, 0x3E, 100_000)` |
//! | an ST7032 or ST7036 on SPI | [`NativeSpi::new`]`(spi, rs)` |
//!
//! [`PinMap`] has presets for other backpacks, and can describe any that it lacks. A module with one of the
//! related controllers needs its own preset, such as [`Module::GROVE_16X2`] or [`Module::aqm0802`], and
//! [`controller`] shows how to add another.
//!
//! ## The module's pins
//!
//! This is the usual 16-pin connector. Check it against your module's datasheet.
//!
//! | Pin | Signal | Connect it to |
//! |---|---|---|
//! | 1, 2 | VSS, VDD | ground, and 5 V |
//! | 3 | V0 | the wiper of a 10 kΩ pot between VDD and VSS, which sets the contrast |
//! | 4 | RS | the MCU |
//! | 5 | R/W | ground, unless you want to read |
//! | 6 | E | the MCU |
//! | 7 to 10 | D0 to D3 | nothing, or the MCU for an 8-bit bus |
//! | 11 to 14 | D4 to D7 | the MCU |
//! | 15, 16 | backlight + and - | 5 V through a resistor, and ground |
//!
//! The resistor is 30 Ω for the AMC2002FR and 9.1 Ω for the AGM1604A, by our calculation from their rated
//! currents. Most backpacks have the pot on board. Start with it near the ground end: too far up shows
//! nothing, and too far down shows solid blocks.
//!
//! **Keep 5 V away from pins that take only 3.3 V**, such as an RP2040's. Those two modules accept 3.3 V
//! signals, but drive 5 V when they are read, so tie R/W to ground. An I2C backpack pulls SDA and SCL up to
//! 5 V, and a 74HC595 on 5 V needs more than 3.3 V for a high level, so give either a level shifter.
//!
//! ## Finding a backpack's address
//!
//! A wrong address gives [`Error::Bus`] with the HAL's "no acknowledge". A PCF8574 or an MCP23008 answers
//! at 0x20 to 0x27 and a PCF8574A at 0x38 to 0x3F, as its three solder jumpers say. Reading a byte changes
//! nothing on a backpack. **Never read 0x3E**: modules with I2C of their own answer there, and a read is
//! reported to hang the bus until the power is cycled.
//!
//! ```
//! fn find_backpack(i2c: &mut impl embedded_hal::i2c::I2c) -> Option<u8> {
//!     let mut addresses = (0x20..=0x27).chain(0x38..=0x3D).chain([0x3F]);
//!     addresses.find(|&address| i2c.read(address, &mut [0]).is_ok())
//! }
//! # use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};
//! # struct Backpack(u8);
//! # impl ErrorType for Backpack {
//! #     type Error = ErrorKind;
//! # }
//! # impl I2c for Backpack {
//! #     fn transaction(&mut self, address: u8, _: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
//! #         assert_ne!(address, 0x3E);
//! #         (address == self.0).then_some(()).ok_or(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address))
//! #     }
//! # }
//! # assert_eq!(find_backpack(&mut Backpack(0x27)), Some(0x27));
//! # assert_eq!(find_backpack(&mut Backpack(0x3F)), Some(0x3F));
//! # assert_eq!(find_backpack(&mut Backpack(0x68)), None);
//! ```
//!
//! # Text
//!
//! Text is UTF-8, and wraps to the next row. `\n`, `\r` and `\r\n` work, a tab is a space, and what passes the
//! last cell is dropped. A character that the module's [`Rom`] lacks shows as `?`, unless it is among the
//! [`Letters`] that you name. Those are drawn in the controller's eight glyph slots, which your own [`Glyph`]s
//! share. [`ConstModule`] shows that for the thin driver.
//!
//! For text that you cannot know beforehand, give [`Hd44780`] a larger [`Charset`]. It adds stand-ins such as
//! `oe` for `œ`, or draws any Latin, Greek or Cyrillic letter.
//!
//! ```
//! # use embedded_hal::delay::DelayNs;
//! use hd44780::{Charset, Error, Glyph, Hd44780, Module, SLOT_CHARS, Wiring};
//!
//! fn show<W: Wiring>(wiring: W, delay: impl DelayNs) -> Result<(), Error<W::Error>> {
//!     let mut lcd = Hd44780::new(wiring, delay, Module::AMC2002FR).with_charset(Charset::FULL);
//!     lcd.define_glyph(0, Glyph::new([0, 0b01010, 0b11111, 0b11111, 0b01110, 0b00100, 0, 0]))?;
//!     write!(lcd, "Łódź {} café\nЦена: 5 €", SLOT_CHARS[0])
//! }
//! ```
//!
//! # Layout, and sending only what changed
//!
//! A [`Screen`] has aligned fields, word wrap, a marquee, a log, big digits and bars. Redraw it as often as
//! you like. A flush sends nothing for an unchanged screen and two bytes for one changed cell, so the display
//! does not flicker.
//!
//! ```
//! # use embedded_hal::delay::DelayNs;
//! # use hd44780::{Error, Hd44780, Wiring};
//! use hd44780::{Align, Screen};
//!
//! # fn show<W: Wiring>(mut lcd: Hd44780<W, impl DelayNs>) -> Result<(), Error<W::Error>> {
//! let mut screen = Screen::<20, 2>::new();
//! screen.write_str("Charging");
//! for percent in 0..=100 {
//!     write!(screen.field(15, 0, 5, Align::Right)?, "{percent} %")?;
//!     screen.draw_bar(0, 1, 20, percent)?;
//!     lcd.flush(&mut screen)?;
//! }
//! # Ok(())
//! # }
//! ```
//!
//! A control loop that cannot stop for a whole flush can use [`flush_slice`](Hd44780::flush_slice).
//!
//! # Timing
//!
//! After each byte the driver waits as long as the module's [`Profile`] says. The default holds over the
//! whole temperature range, and on a timer of any tick. [`Profile::NOMINAL`] and
//! [`Profile::for_oscillator_khz`] give up some of that range for speed. Where R/W is wired, [`Polled`] asks
//! the controller instead.
//!
//! # Recovery
//!
//! After an error or a dropped future, the next call of [`Hd44780`] brings the controller back in step and
//! sends all settings, glyphs and text again. That includes the failed call's text, so do not write it twice.
//!
//! [`init`](Hd44780::init) works whatever a reset of the MCU interrupted, and [`resume`](Hd44780::resume)
//! takes over a running display without clearing it. The driver cannot see static discharge reset the
//! controller, so where that can happen call [`refresh`](Hd44780::refresh) or
//! [`refresh_text`](Hd44780::refresh_text) every second or so.
//!
//! # Features
//!
//! - `defmt` implements `defmt::Format` for the errors and the plain data types.
//! - `ufmt` implements `ufmt::uWrite` for the drivers, and for a [`Screen`] and its parts. The async thin
//!   driver gets `write_ufmt` instead.
#![no_std]
#![forbid(unsafe_code)]
#![warn(
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used
)]

mod asynch;
mod backlight;
mod blocking;
pub mod command;
pub mod controller;
mod error;
mod font;
mod geometry;
mod glyph;
mod module;
mod plan;
mod profile;
mod screen;
mod step;
mod text;
mod thin;
#[cfg(feature = "ufmt")]
mod ufmt;
pub mod wiring;

pub use asynch::Hd44780Async;
pub use backlight::Color;
pub use blocking::Hd44780;
pub use command::{CursorStyle, Direction, EntryMode, Status};
#[doc(no_inline)]
pub use controller::{Controller, FontTable, Setting, Supply};
pub use error::{Error, OutOfRange, WiringError};
#[doc(hidden)]
pub use font::Gathered as __Gathered;
pub use font::{Font, Letters};
pub use geometry::Geometry;
pub use glyph::{Glyph, SLOT_CHARS};
pub use lcd_bus as bus;
pub use lcd_bus::{Budget, Progress, Switch};
pub use module::Module;
pub use plan::Charset;
pub use profile::Profile;
pub use screen::{Align, BigDigits, Field, Flow, Screen};
pub use text::{Rom, RomRange};
pub use thin::{ConstModule, Hd44780Thin, Hd44780ThinAsync, Lcd16x2, Lcd20x4};
#[doc(no_inline)]
pub use wiring::{
    AsyncReadWiring, AsyncWiring, Buttons, Dimmed, Gpio, Hc595, Mcp23008, Mcp23017, NativeI2c,
    NativeSpi, Pcf8574, PinMap, Polarity, Polled, ReadWiring, RgbBacklight, SixPins, Wiring,
};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
