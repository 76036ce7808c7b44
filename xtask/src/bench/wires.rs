//! Runs a program with a display attached, and checks what the display made of it.

use std::fs::File;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use lcd_sim::{Bus, Level, Panel, Picture, Replay, Sim, Wire};

use super::program::{Opt, Records};
use crate::rp2040::{Run, Wires};

/// As in `xtask/bench/src/board.rs`.
const GPIOS: Wires = &[
    ("d0", 0),
    ("d1", 1),
    ("d2", 2),
    ("d3", 3),
    ("d4", 4),
    ("d5", 5),
    ("d6", 6),
    ("d7", 7),
    ("cd", 8),
    ("wr", 9),
];
pub const BACKPACK: u8 = 0x27;

/// Returns the program's measurements, and the model after it has seen every edge.
pub fn run(program: &str, opt: Opt, panel: Panel) -> Result<(Records, Sim)> {
    run_watched(program, opt, panel, |_, _, _| ())
}

/// The same, showing each edge to `watch`.
pub fn run_watched(
    program: &str,
    opt: Opt,
    panel: Panel,
    watch: impl FnMut(Duration, Wire, Level) + 'static,
) -> Result<(Records, Sim)> {
    let image = opt.image(program)?;
    let vcd = image.elf.with_extension("vcd");
    let run = Run::new(&image)?.with_vcd(&vcd);
    let (run, bus) = match panel {
        Panel::Character(_) => (run.with_pcf8574(BACKPACK), Bus::M6800x4),
        _ => (run.with_gpios(GPIOS), Bus::I8080x8),
    };
    let records = Records::from_run(&run).with_context(|| format!("{program} failed"))?;
    let sim = Sim::new(panel, bus)?;
    sim.on_wire(watch);
    Replay::new().from_power_on().run(&sim, File::open(vcd)?)?;
    Ok((records, sim))
}

/// Fails unless the panel's driven dots are exactly those for which `is_on` holds.
pub fn check_picture(sim: &Sim, is_on: impl Fn(u32, u32) -> bool) -> Result<()> {
    let shown = sim.picture();
    let lights_up = matches!(sim.panel(), Panel::Tft(_));
    let expected = Picture::from_fn(shown.width(), shown.height(), |x, y| {
        if is_on(x, y) == lights_up {
            Picture::LIGHT
        } else {
            Picture::DARK
        }
    });
    ensure!(
        shown == expected,
        "the {} shows the wrong picture",
        sim.panel()
    );
    Ok(())
}

/// Fails unless a character module's first rows hold this text.
pub fn check_text(sim: &Sim, expected: &[&str]) -> Result<()> {
    let lines = sim.characters().context("not a character module")?.lines();
    let agree = lines
        .iter()
        .zip(expected)
        .all(|(line, text)| line.trim_end() == *text);
    ensure!(agree, "the module shows {lines:?}, not {expected:?}");
    Ok(())
}

/// Fails if the model saw a violation.
pub fn check_clean(sim: &Sim) -> Result<()> {
    let violations = sim.violations();
    ensure!(
        violations.is_empty(),
        "the {} saw violations:\n{violations}",
        sim.panel()
    );
    Ok(())
}
