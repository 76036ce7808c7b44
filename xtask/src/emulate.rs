//! `cargo xtask emulate`: the images that a user would flash, judged by what their pins do.

mod expected;
mod replay;
mod rp2040_cases;
mod view;
mod waveform;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use lcd_sim::{Bus, Panel, Rule, Sim};

use crate::cortex_m::{Package, Target};
use crate::image::Image;
use crate::shell::root;
use expected::Show;

const BOARDS: &[&[Case]] = &[rp2040_cases::CASES];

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
    /// The rules that the program must be seen to break. Empty, but for a warning example.
    breaks: &'static [Rule],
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
    /// A fresh display, for an emulator that answers reads.
    display: &'a Sim,
}

impl Case {
    fn name(&self) -> String {
        format!("{}_{}_{}", self.board, self.panel.name(), self.bus.name())
    }

    /// Leaves the trace behind, with a PNG of the first picture or of the first wrong one.
    fn check(&self) -> Result<String> {
        // Kept apart, so that every trace in `emulated` is a good one.
        let folder = root().join(match self.breaks {
            [] => "target/emulated",
            _ => "target/too-fast",
        });
        fs::create_dir_all(&folder)?;
        let image = Package::new(self.package, self.target).image(self.bin)?;
        let vcd = folder.join(self.name()).with_extension("vcd");
        let expected = self.show.views(self.panel)?;
        let pauses = (self.emulate)(&Job {
            image: &image,
            vcd: &vcd,
            pictures: expected.len(),
            display: &Sim::new(self.panel, self.bus)?,
        })?;
        let (seen, wanted) = (pauses.len(), expected.len());
        ensure!(seen == wanted, "it showed {seen} pictures of {wanted}");

        // Violations come first, since they are the likeliest cause of a wrong picture.
        let violations = replay::violations(&Sim::new(self.panel, self.bus)?, &vcd)?;
        let broken = violations.rules();
        ensure!(
            broken.is_empty() || !self.breaks.is_empty(),
            "the controller saw violations:\n{violations}"
        );
        let missed: Vec<_> = self.breaks.iter().filter(|r| !broken.contains(r)).collect();
        ensure!(missed.is_empty(), "it should have broken {missed:?}");

        let sim = Sim::new(self.panel, self.bus)?;
        replay::look_in_pauses(&sim, &vcd, &pauses, |index| {
            let verdict = expected[index].check(&sim);
            if index == 0 || verdict.is_err() {
                sim.save_png(vcd.with_extension("png"))?;
            }
            verdict.with_context(|| format!("picture {} of {wanted} is wrong", index + 1))
        })?;
        Ok(match violations.total() {
            0 => format!("{wanted} pictures, no violation"),
            total => format!("{wanted} pictures, and {total} violations as intended"),
        })
    }
}

/// Checks every case whose name contains `filter`, and goes on after a failure.
pub fn run(filter: &str) -> Result<()> {
    let all = || BOARDS.iter().copied().flatten();
    let cases: Vec<_> = all().filter(|case| case.name().contains(filter)).collect();
    ensure!(
        !cases.is_empty(),
        "no trace's name contains \"{filter}\". They are: {}",
        all().map(Case::name).collect::<Vec<_>>().join(", ")
    );

    let mut failures = 0;
    for case in &cases {
        println!("{} ({})", case.name(), case.bin);
        match case.check() {
            Ok(summary) => println!("    ok: {summary}"),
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
