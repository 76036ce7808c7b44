//! Runs a program with a display attached, and checks what the display made of it.

use std::fs;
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
/// As in `xtask/bench/src/spi.rs`.
const SPI_GPIOS: Wires = &[("sck", 0), ("sda", 1), ("cd", 8), ("cs", 9)];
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
    let (records, trace) = record(program, opt, panel)?;
    let sim = trace.model()?;
    sim.on_wire(watch);
    Replay::new()
        .from_power_on()
        .run(&sim, trace.vcd.as_bytes())?;
    Ok((records, sim))
}

/// Returns the program's measurements, and what its pins did. A graphic module is on 8080, or on
/// SPI if the program's name ends in `-spi`.
pub fn record(program: &str, opt: Opt, panel: Panel) -> Result<(Records, Trace)> {
    let image = opt.image(program)?;
    let path = image.elf.with_extension("vcd");
    let run = Run::new(&image)?.with_vcd(&path);
    let (run, bus) = match panel {
        Panel::Character(_) => (run.with_pcf8574(BACKPACK), Bus::M6800x4),
        _ if program.ends_with("-spi") => (run.with_gpios(SPI_GPIOS), Bus::S8),
        _ => (run.with_gpios(GPIOS), Bus::I8080x8),
    };
    let records = Records::from_run(&run).with_context(|| format!("{program} failed"))?;
    let vcd = fs::read_to_string(path)?;
    Ok((records, Trace { vcd, panel, bus }))
}

/// Every edge on the wires of a display, from power-on.
pub struct Trace {
    vcd: String,
    panel: Panel,
    bus: Bus,
}

impl Trace {
    fn model(&self) -> Result<Sim> {
        Ok(Sim::new(self.panel, self.bus)?)
    }

    /// The model after it has seen the edges up to this time.
    pub fn model_at(&self, ns: u64) -> Result<Sim> {
        let is_later = |line: &str| {
            let time = line
                .strip_prefix('#')
                .and_then(|time| time.trim().parse().ok());
            time.is_some_and(|time: u64| time > ns)
        };
        let lines = self.vcd.split_inclusive('\n');
        let len = lines.take_while(|line| !is_later(line)).map(str::len).sum();
        let sim = self.model()?;
        Replay::new()
            .from_power_on()
            .run(&sim, &self.vcd.as_bytes()[..len])?;
        Ok(sim)
    }
}

/// Fails unless the panel's driven dots are exactly the set bits of these packed rows.
pub fn check_bitmap(sim: &Sim, rows: &[u8]) -> Result<()> {
    let width = sim.picture().width();
    check_picture(sim, |x, y| {
        rows[((y * width + x) / 8) as usize] << (x % 8) >= 0x80
    })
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
