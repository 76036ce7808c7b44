//! The drivers against embedded-hal-mock and against lcd-sim.

pub mod character;
