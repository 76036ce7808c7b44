//! Self-tests for a module that was just wired up.
//!
//! | | UC1698u | TFT | Character modules |
//! |---|---|---|---|
//! | 1. Where reads are wired, on the bare bus | [`uc1698u_lines`] | [`tft480_lines`] | [`hd44780_lines_4_bit`], [`hd44780_lines_8_bit`] |
//! | 2. With the driver | [`uc1698u()`] | [`tft480`] | [`hd44780()`] |
//! | 3. On the released bus | | [`tft480_questions`], [`tft480_read_questions`] | |
//!
//! Each picture is followed by a call of `observe`, which should log the [`Step`] and then pause, or
//! wait for a button. To show one picture at a time, there are [`hd44780_picture`] and
//! [`tft480_question`]. [`segment_ruler`] and [`com_ruler`] show where a UC1698u's glass is wired.
//!
//! ```
//! use lcd_scenes::self_test;
//! use uc1698u::{Frame, Module, SPIInterface, Uc1698u};
//! # let sim = lcd_sim::Sim::new(lcd_sim::Panel::AMG160160Q, lcd_sim::Bus::S8)?;
//! # let (spi, cd, delay) = (sim.spi_device(25_000_000), sim.pin(lcd_sim::Wire::Cd), sim.delay());
//!
//! let mut lcd = Uc1698u::new(SPIInterface::new(spi, cd), delay, Module::AMG160160Q);
//! self_test::uc1698u(&mut lcd, &mut Frame::new(), |step| println!("{step}"))?;
//! # sim.assert_clean();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod characters;
mod lines;
mod pictures;
mod questions;
mod rulers;
mod step;

pub use characters::{TextPicture, hd44780, hd44780_picture};
pub use lines::{Lines, hd44780_lines_4_bit, hd44780_lines_8_bit, tft480_lines, uc1698u_lines};
pub use pictures::{tft480, uc1698u};
pub use questions::{tft480_question, tft480_questions, tft480_read_questions};
pub use rulers::{com_ruler, segment_ruler};
pub use step::Step;
