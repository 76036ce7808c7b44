//! `cargo xtask bench`: our crates and their peers on the same work, on an emulated RP2040.
//!
//! The measured programs are the package in `xtask/bench`. No figure counts until the picture that
//! came with it has been checked. `docs/performance.md` describes the method.

mod character;
mod drawing;
mod edges;
mod flush;
mod gpio;
mod guards;
mod native_i2c;
mod program;
mod screens;
mod size;
mod table;
mod traffic;
mod u8g2;
mod wire_speed;
mod wires;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};

use guards::Guards;
use table::Filter;

/// A group of measurements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Part {
    /// Shapes, bitmaps and text on a frame.
    Drawing,
    /// Cycles and stack of a flush into a bus that takes no time.
    Flush,
    /// Time, timing and stack of a flush on GPIO.
    Gpio,
    /// Whole frames of two real screens, from drawing to the pins.
    Screens,
    /// Bus time for a full screen, on every bus.
    Wire,
    /// Bus words for the demo's instrument screen.
    Traffic,
    /// Bus time of character modules on I2C.
    Character,
    /// Flash, stack and panics of whole programs, and the RAM of frames.
    Size,
}

/// What to measure.
#[derive(Clone, Debug, Args)]
pub struct Options {
    /// Only these parts.
    parts: Vec<Part>,
    /// Only the rows whose "TABLE: ROW" contains this, in any case. It builds only what they need.
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,
    /// Set the guards of the measured rows a margin above their figures, in xtask/bench/guards.txt.
    #[arg(long)]
    set_guards: bool,
}

/// Prints the tables. A figure over its guard or its fixed limit is an error.
pub fn run(options: &Options) -> Result<()> {
    let parts = match &options.parts[..] {
        [] => Part::value_variants(),
        parts => parts,
    };
    let filter = Filter::new(options.only.as_deref().unwrap_or_default());
    let is_everything = options.parts.is_empty() && options.only.is_none();
    let mut guards = if options.set_guards && is_everything {
        Guards::default()
    } else {
        Guards::load()?
    };
    let (mut failures, mut has_measured) = (Vec::new(), false);
    for part in parts {
        let tables = match part {
            Part::Drawing => drawing::tables(&filter)?,
            Part::Flush => flush::tables(&filter)?,
            Part::Gpio => gpio::tables(&filter)?,
            Part::Screens => screens::tables(&filter)?,
            Part::Wire => wire_speed::tables(&filter)?,
            Part::Traffic => traffic::tables(&filter)?,
            Part::Character => character::tables(&filter)?,
            Part::Size => size::tables(&filter)?,
        };
        for table in tables.iter().filter(|table| !table.is_empty()) {
            if options.set_guards {
                table.set_guards(&mut guards);
            }
            println!("{}", table.render(&guards));
            failures.extend(table.failures(&guards));
            has_measured = true;
        }
    }
    ensure!(has_measured, "no row matches --only");
    println!("{}", u8g2::METHOD);
    if options.set_guards {
        guards.save()?;
    }
    ensure!(
        failures.is_empty(),
        "some figures are out of bounds:\n  {}",
        failures.join("\n  ")
    );
    Ok(())
}
