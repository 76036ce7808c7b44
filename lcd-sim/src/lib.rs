//! Pin-level models of UC1698u, HD44780 and AFA480272CT displays for host tests.
//!
//! A [`Sim`] hands out embedded-hal pins, buses and a delay on one virtual clock. Give
//! them to any driver. The model decodes the edges, checks them against the datasheet,
//! and tells you what the panel shows.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, digital::OutputPin};
//! use lcd_sim::{Bus, Panel, Sim, Wire};
//!
//! let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8)?;
//! let (mut cd, mut wr) = (sim.pin(Wire::Cd), sim.pin(Wire::Wr));
//! let (mut data, mut delay) = (sim.port::<u8>(), sim.delay());
//!
//! // A driver would do this part.
//! delay.delay_ms(20);
//! for (is_data, bytes) in [(false, &[0x80, 0xA0, 0x91, 0xFD, 0, 0, 0][..]), (true, &[0xF0])] {
//!     cd.set_state(is_data.into())?;
//!     for &byte in bytes {
//!         data.write(byte)?;
//!         wr.set_low()?;
//!         delay.delay_ns(160);
//!         wr.set_high()?;
//!         delay.delay_ns(160);
//!     }
//! }
//!
//! sim.assert_clean();
//! sim.picture().region(0, 0, 8, 1).assert_art(&["....####"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod backpack;
mod board;
mod bus;
mod capture;
mod character;
mod connector;
mod error;
mod fault;
mod feed;
mod hal;
mod look;
mod model;
mod panel;
mod picture;
mod report;
mod reset;
mod sim;
mod task;
mod tft;
mod traffic;
mod uc1698u;
mod violation;
mod wire;

pub use backpack::PinMap;
pub use bus::Bus;
pub use capture::{Replay, ReplayError, ReplaySummary, VcdRecording};
pub use character::{CharacterPanel, Characters, Chip, Rom};
pub use error::Error;
pub use fault::Fault;
pub use feed::Feed;
pub use hal::{Delay, HalError, I2c, Pin, Port, SpiBus, SpiDevice};
pub use panel::Panel;
pub use picture::Picture;
pub use sim::Sim;
pub use task::{block_on, cancel_at};
pub use tft::{TftLayer, TftPanel, TftQuirk, TftState};
pub use traffic::{Command, Traffic, Word};
pub use uc1698u::{Uc1698uPanel, Uc1698uRegisters, Uc1698uState};
pub use violation::{Rule, Violation, Violations};
pub use wire::{Level, Wire};
