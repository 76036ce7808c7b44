//! A serial console that takes an LCD module from wires to a right picture.
//!
//! In any terminal you choose a module and a bus, are shown the pins to wire, step through test
//! pictures, change each setting until they are right, and get the result as Rust. `help`
//! lists the commands.
//!
//! To put it on a board, describe the board's GPIO as a [`Board`] and call [`run`]. It needs no
//! allocator, and about 24 KB of stack, most of it for the TFT's frame.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, i2c::I2c};
//! use lcd_console::{Board, embedded_io::{Read, Write}};
//!
//! fn bring_up<U: Read + Write>(board: impl Board, i2c: impl I2c, delay: impl DelayNs, uart: U) -> Result<(), U::Error> {
//!     lcd_console::run(board, i2c, delay, uart)
//! }
//! ```
#![no_std]
#![forbid(unsafe_code)]
#![warn(
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used
)]

mod board;
mod bus;
mod catalog;
mod character;
mod choice;
mod command;
mod console;
mod editor;
mod family;
mod finding;
mod fstn;
mod gpio;
mod hardware;
mod picture;
mod problem;
mod soft_i2c;
mod spi;
mod terminal;
mod tft;

pub use board::{Board, Line};
pub use embedded_io;
pub use soft_i2c::run_with_soft_i2c;
pub use terminal::run;
