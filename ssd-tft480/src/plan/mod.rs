//! Turns a call into steps for the hardware. There is no I/O here.

mod job;
mod settings;
mod stages;
mod state;
mod steps;
mod writes;

pub(crate) use job::Job;
pub(crate) use stages::LEAVE_RESET;
pub(crate) use state::State;
pub(crate) use steps::Steps;
