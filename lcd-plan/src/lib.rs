//! Power-up, recovery and time slices, shared by the `uc1698u` and `ssd-tft480` drivers.
//!
//! **It is a part of those two drivers, and changes with them.** Depend on a driver, not on this crate.
//!
//! A driver turns each call into a [`Plan`], which does no I/O. The plan has a table of [`Stage`]s: the
//! controller's power-up sequence, and then the call's own work. The controller's [`Health`] chooses
//! among them, so an init, a repair and a flush are one walk through the same table. [`Hardware`] makes
//! that walk, whole or in slices, and [`Recovery`] remembers what is left of it between calls.
#![no_std]
#![forbid(unsafe_code)]
#![warn(
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used
)]

mod cost;
mod hardware;
mod plan;
mod recovery;
mod slice;

pub use cost::TransferCost;
pub use hardware::Hardware;
pub use plan::{Cut, MAX_WORDS, Plan, Stage, Step, Table, Unpacker, Walk};
pub use recovery::{Backlog, Health, Recovery};
pub use slice::REPAIR_SLICE;
