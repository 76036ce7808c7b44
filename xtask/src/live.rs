//! A simulated display that follows the emulator's wires as they move, and so can answer reads.
//!
//! The emulator prints `NS WIRE LEVEL` for each change, where the level is `0`, `1` or `z`. With `?`
//! for a level it asks, and gets `0` or `1` on a line. A line that starts otherwise is its last.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use embedded_hal::digital::{InputPin, OutputPin};
use lcd_sim::{Sim, Wire};

/// Serves `runner` until it ends, and returns its last line.
///
/// Violations are errors here, because a trace does not show when the processor sampled a read.
pub(crate) fn run(runner: &mut Command, display: &Sim) -> Result<String> {
    let piped = runner.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = piped.spawn().context("cannot start the emulator")?;
    let requests = BufReader::new(child.stdout.take().context("no pipe from the emulator")?);
    let answers = child.stdin.take().context("no pipe to the emulator")?;
    // This closes both pipes, so the emulator ends even after an error of ours.
    let last_line = serve(requests, answers, display);
    let status = child.wait()?;
    let last_line = last_line?;
    let violations = display.violations();
    ensure!(violations.is_empty(), "{violations}");
    ensure!(status.success(), "the emulator stopped early");
    Ok(last_line)
}

fn serve(requests: impl BufRead, mut answers: impl Write, display: &Sim) -> Result<String> {
    let mut pins = HashMap::new();
    for line in requests.lines() {
        let line = line?;
        if !line.starts_with(|first: char| first.is_ascii_digit()) {
            return Ok(line);
        }
        let [ns, wire, level] = line.split(' ').collect::<Vec<_>>()[..] else {
            bail!("the emulator said \"{line}\"");
        };
        display.wait(Duration::from_nanos(ns.parse()?).saturating_sub(display.now()));
        let wire: Wire = wire.parse()?;
        let pin = pins.entry(wire).or_insert_with(|| display.pin(wire));
        match level {
            "?" => answers.write_all(if pin.is_high()? { b"1\n" } else { b"0\n" })?,
            "z" => pin.set_as_input(),
            _ => {
                pin.set_state((level == "1").into())?;
                pin.set_as_output();
            }
        }
    }
    Ok(String::new())
}
