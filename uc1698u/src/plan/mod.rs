//! Turns a call into steps for the hardware. There is no I/O here.

mod areas;
mod buffer;
mod change;
mod job;
mod registers;
mod script;
mod settings;
mod stages;
mod state;
mod steps;
mod writes;

pub(crate) use areas::dots_before_glass;
pub(crate) use change::Change;
pub(crate) use job::Job;
pub use settings::Partial;
pub(crate) use stages::{LEAVE_RESET, POWER_DOWN, Table};
pub(crate) use state::State;
pub(crate) use steps::Steps;
