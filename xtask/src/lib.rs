//! Builds, emulates and measures the firmware. `cargo xtask --help` lists the commands.

mod avr;
pub mod bench;
pub mod consumers;
pub mod cortex_m;
mod debian;
pub mod desktop;
pub mod emulate;
pub mod firmware;
pub mod image;
mod linux;
mod live;
pub mod package;
pub mod released;
pub mod rp2040;
pub mod shell;
mod snapshot;
pub mod starter;
pub mod stm32f411;
pub mod targets;
