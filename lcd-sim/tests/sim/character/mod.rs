//! The HD44780 and its backpacks, driven by hand.

pub mod backpacks;
mod glass;
pub mod host;
mod instructions;
mod timing;
mod upsets;
