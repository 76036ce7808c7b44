//! Demo screens and bring-up self-tests for the LCD drivers, shared by `lcd-tool` and the boards.
//!
//! The graphic scenes draw on any `DrawTarget`, cover all of it and adapt to its size. They use
//! integer maths and no buffer of their own.
#![no_std]
#![forbid(unsafe_code)]

mod graphic;
mod oven;

pub use graphic::{
    Ink, MENU_ITEMS, Pattern, gray_picture, gray_ramp, instrument, menu, pattern, picture,
    test_card,
};
