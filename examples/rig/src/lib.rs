//! Wires the drivers to `lcd-sim`, on a bus that is chosen at run time.
//!
//! This crate is a part of `lcd-tool`, and makes no promise of a stable API.
//!
//! ```
//! use lcd_rig::Rig;
//! use lcd_sim::{Bus, Panel, Sim};
//!
//! let sim = Sim::new(Panel::AMG160160Q, Bus::S9)?;
//! Rig::new(&sim).uc1698u(uc1698u::Module::AMG160160Q).init()?;
//! sim.assert_clean();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cable;
mod character;
mod graphic;
mod parallel;
mod preset;
mod rig;
mod transport;

pub use cable::{Cable, WireFault, is_on_i2c};
pub use character::{WiringOptions, WiringVisitor, WriteOnlyGpio};
pub use graphic::with_width_of;
pub use preset::Preset;
pub use rig::{Pins, Rig};
pub use transport::Transport;
