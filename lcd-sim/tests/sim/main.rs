//! The simulator, driven by hand.

mod capture;
mod character;
mod graphic;
mod look;
