//! `cargo xtask emulate`: the images that a user would flash, judged by what their pins do.

pub(crate) mod avr_cases;
mod console_cases;
mod expected;
mod frame_time;
mod pio_cases;
mod replay;
mod rp2040_cases;
mod stm32f411_cases;
mod view;
mod waveform;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use lcd_sim::{Bus, Panel, Sim};

use crate::cortex_m::{Package, Target};
use crate::image::Image;
use crate::shell::root;
use avr_cases::Passed;
use expected::Show;

const BOARDS: &[&[Case]] = &[
    rp2040_cases::CASES,
    pio_cases::CASES,
    stm32f411_cases::CASES,
    console_cases::CASES,
];

/// One program, the module that it drives, and what must come of it.
#[derive(Clone, Copy)]
struct Case {
    /// The first part of the trace's name.
    board: &'static str,
    package: &'static str,
    target: Target,
    bin: &'static str,
    panel: Panel,
    bus: Bus,
    show: Show,
    /// Runs the job, and returns for each picture a time in the pause that follows it.
    emulate: fn(&Job) -> Result<Vec<u64>>,
}

/// What an emulator has to do.
struct Job<'a> {
    image: &'a Image,
    /// Where to write the wires, from power-on.
    vcd: &'a Path,
    /// Stop after this many pictures.
    pictures: usize,
    show: Show,
    /// A fresh display, for an emulator that answers reads.
    display: &'a Sim,
}

impl Case {
    fn name(&self) -> String {
        trace_name(self.board, self.panel, self.bus)
    }

    /// Leaves the trace behind, with a PNG of the first picture or of the first wrong one.
    /// Returns the number of pictures.
    fn check(&self, image: &Image) -> Result<usize> {
        let vcd = trace_path(&self.name())?;
        let expected = self.show.views(self.panel)?;
        let pauses = (self.emulate)(&Job {
            image,
            vcd: &vcd,
            pictures: expected.len(),
            show: self.show,
            display: &Sim::new(self.panel, self.bus)?,
        })?;
        replay::judge(self.panel, self.bus, &vcd, &pauses, &expected)?;
        Ok(expected.len())
    }
}

fn trace_name(board: &str, panel: Panel, bus: Bus) -> String {
    format!("{board}_{}_{}", panel.name(), bus.name())
}

fn trace_path(name: &str) -> Result<PathBuf> {
    let folder = root().join("target/emulated");
    fs::create_dir_all(&folder)?;
    Ok(folder.join(name).with_extension("vcd"))
}

/// A trace's name, its program, and the check, which says what it saw.
type Check = (String, &'static str, Box<dyn Fn() -> Result<String>>);

fn checks() -> impl Iterator<Item = Check> {
    let cortex_m = BOARDS.iter().copied().flatten().map(|case| -> Check {
        let check = || {
            let image = Package::new(case.package, case.target).image(case.bin)?;
            Ok(format!("{} pictures", case.check(&image)?))
        };
        (case.name(), case.bin, Box::new(check))
    });
    let avr = avr_cases::CASES.iter().map(|case| -> Check {
        let check = || {
            let Passed {
                pictures,
                flash,
                ram,
            } = case.check()?;
            Ok(format!(
                "{pictures} pictures, {flash} bytes of flash and {ram} of RAM"
            ))
        };
        (case.name(), case.bin, Box::new(check))
    });
    cortex_m.chain(avr)
}

/// Checks every case whose name contains `filter`, and goes on after a failure.
pub fn run(filter: &str) -> Result<()> {
    let cases: Vec<_> = checks()
        .filter(|(name, ..)| name.contains(filter))
        .collect();
    ensure!(
        !cases.is_empty(),
        "no trace's name contains \"{filter}\". They are: {}",
        checks()
            .map(|(name, ..)| name)
            .collect::<Vec<_>>()
            .join(", ")
    );

    let mut failures = 0;
    for (name, bin, check) in &cases {
        println!("{name} ({bin})");
        match check() {
            Ok(seen) => println!("    ok: {seen}, no violation"),
            Err(error) => {
                println!("    FAILED: {error:#}");
                failures += 1;
            }
        }
    }
    println!("Traces and pictures are in target/emulated");
    ensure!(failures == 0, "{failures} of {} failed", cases.len());
    Ok(())
}

/// Checks the image that the starter's instructions built.
pub(crate) fn check_starter(image: &Image) -> Result<()> {
    let case = rp2040_cases::STARTER;
    println!("{}", case.name());
    println!("    ok: {} pictures, no violation", case.check(image)?);
    Ok(())
}
