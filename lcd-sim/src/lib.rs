//! Pin-level models of UC1698u, AFA480272CT and HD44780-family displays for host tests.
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
//!
//! The models are written from the datasheets and share no code with any driver. None has
//! been compared with a real module.
//!
//! # Choosing a module
//!
//! [`Panel`] has the modules with a name, and [`Bus`] the ways of wiring them. Three types
//! describe any other module, and say what their model assumes:
//!
//! | Type | Describes | For example |
//! |---|---|---|
//! | [`CharacterPanel`] | an HD44780, AiP31068, ST7032, ST7036 or WS0010, with its backpack | `CharacterPanel::hd44780(20, 4)` |
//! | [`Uc1698uPanel`] | a UC1698u, and which of its outputs reach the glass | `Uc1698uPanel::new(240, 128).with_first_com(33)` |
//! | [`TftPanel`] | the 480x272 TFT, under each reading of its datasheet | `TftPanel::AFA480272CT.with_quirk(TftQuirk::FcIsOn)` |
//!
//! # Wiring a driver
//!
//! | The driver takes | Give it |
//! |---|---|
//! | `OutputPin`, `InputPin` | [`Sim::pin`], [`Sim::data_pins`] |
//! | a port-wide `OutputBus` | [`Sim::port`] |
//! | `DelayNs` | [`Sim::delay`] |
//! | `SpiDevice`, `SpiBus` | [`Sim::spi_device`], [`Sim::spi_bus`] |
//! | `I2c` | [`Sim::i2c`], which [`Sim::add_i2c_device`] shares with other devices |
//!
//! Delays and buses are both blocking and async; [`block_on`] runs a future. Only they move
//! the clock. Pin calls take no time, so a driver that relies on a slow MCU is caught, and
//! [`Sim::now`] gives the exact time on the bus. Real HALs are less ideal: a [`Delay`] can be
//! given a coarse tick, and an [`I2c`] a longest write.
//!
//! # Checking the result
//!
//! | To | Use |
//! |---|---|
//! | check a character module's text | [`Sim::assert_text`] |
//! | check a few dots | [`Sim::picture`], [`Picture::region`] and [`Picture::assert_art`] |
//! | check a whole screen against a PNG file | [`Picture::assert_snapshot`] |
//! | check that no rule of the datasheet was broken | [`Sim::assert_clean`] |
//! | look at the result | [`Picture::sketch`], [`Sim::save_png`], [`Sim::record_animation`] |
//!
//! Each [`Violation`] says when, which [`Rule`], what was seen and what was needed:
//!
//! ```
//! use embedded_hal::{delay::DelayNs, spi::SpiDevice};
//! use lcd_sim::{Bus, Panel, Sim};
//!
//! let sim = Sim::new(Panel::AMG160160Q, Bus::S8)?;
//! sim.delay().delay_ms(150);
//! // The right contrast, but the bias was left at its default.
//! sim.spi_device(25_000_000).write(&[0x81, 195, 0xAD])?;
//!
//! assert_eq!(
//!     sim.violations().to_string(),
//!     "VLCD too high: 1 time, first at 150.00096 ms: \
//!      saw 19769 mV at -20 °C (bias 1/12, potentiometer 195), needed at most 18000 mV",
//! );
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Seeing the traffic
//!
//! [`Sim::record_calls`] returns what the driver asked of its pins and buses, ready to paste into
//! a test with embedded-hal-mock. [`Sim::record`] returns the words that reached the controller,
//! [`Sim::on_command`] decodes them, and [`Sim::record_vcd`] writes the wires to a file.
//! [`Replay`] goes the other way, from a logic analyser's capture to the picture.
//!
//! # Breaking things
//!
//! A sweep fails each pin or bus call in turn, until the [`Fault`] lies past the last one:
//!
//! ```
//! use embedded_hal::{delay::DelayNs, spi::SpiDevice};
//! use lcd_sim::{Bus, Fault, Panel, Sim};
//!
//! for point in 0.. {
//!     let sim = Sim::new(Panel::AMG160160Q, Bus::S8)?;
//!     let mut spi = sim.spi_device(25_000_000);
//!     sim.delay().delay_ms(150);
//!
//!     sim.inject(Fault::once(point));
//!     if spi.write(&[0x81, 38]).is_ok() {
//!         break;
//!     }
//!     // The retry starts with 00, in case the controller still waits for a parameter.
//!     spi.write(&[0x00, 0x81, 38])?;
//!     assert_eq!(sim.uc1698u().unwrap().registers.potentiometer, 38);
//!     sim.assert_clean();
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | drop a future at any await | [`cancel_at`] |
//! | reset the MCU in the middle of a call | [`Fault::halt`], then [`Sim::restart_mcu`] |
//! | reset the controller at any word, or lose that word | [`Sim::upset_at`] |
//! | disturb the controller between calls, as static discharge does | [`Sim::reset_controller`], [`Sim::scramble_controller`] |
//! | take the module's supply away, or bring it late | [`Sim::unplug_between`], [`Sim::cut_supply`] |

mod backpack;
mod board;
mod bus;
mod capture;
mod character;
mod connector;
mod decode;
mod error;
mod expander;
mod fault;
mod feed;
mod hal;
mod hal_call;
mod hal_error;
mod i2c_device;
mod look;
mod model;
mod native_i2c;
mod panel;
mod parts;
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
pub use capture::{Replay, ReplayError, ReplaySummary, VcdRecording, WiringSuggestion};
pub use character::{CharacterPanel, Characters, Chip, CustomRom, Rom, St703xState, Ws0010State};
pub use error::Error;
pub use fault::{Fault, Upset};
pub use feed::Feed;
pub use hal::{Delay, I2c, Pin, Port, SpiBus, SpiDevice};
pub use hal_call::HalCall;
pub use hal_error::HalError;
pub use i2c_device::I2cRegisters;
pub use look::{Animation, Look};
pub use native_i2c::RgbBacklight;
pub use panel::Panel;
pub use picture::Picture;
pub use sim::Sim;
pub use task::{block_on, cancel_at};
pub use tft::{TftLayer, TftPanel, TftQuirk, TftState};
pub use traffic::{Command, Traffic, Word};
pub use uc1698u::{Uc1698uPanel, Uc1698uRegisters, Uc1698uState};
pub use violation::{Rule, Violation, Violations};
pub use wire::{Level, Wire};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;
