//! Plays a trace into the controller models.

use std::fs::File;
use std::path::Path;
use std::time::Duration;

use anyhow::Result;
use lcd_sim::{Replay, Sim, Violations};

use super::waveform;

/// What `lcd-tool replay` would report, with the power-on wait checked too. `sim` must be fresh.
pub(super) fn violations(sim: &Sim, vcd: &Path) -> Result<Violations> {
    Replay::new().from_power_on().run(sim, File::open(vcd)?)?;
    Ok(sim.violations())
}

/// Plays `vcd` into a fresh `sim`, and calls `look` in each pause with its index.
pub(super) fn look_in_pauses(
    sim: &Sim,
    vcd: &Path,
    pauses_ns: &[u64],
    mut look: impl FnMut(usize) -> Result<()>,
) -> Result<()> {
    let mut feed = sim.feed(Duration::from_nanos(1)).from_power_on();
    let mut pauses = pauses_ns.iter().enumerate().peekable();
    let mut wires = Vec::new();
    waveform::follow(vcd, |time, changes| {
        while let Some((index, _)) = pauses.next_if(|&(_, &pause)| pause <= time) {
            look(index)?;
        }
        // A trace may also hold wires that do not go to the display.
        let known = changes
            .iter()
            .filter_map(|&(name, level)| Some((name.parse().ok()?, level)));
        wires.clear();
        wires.extend(known);
        feed.sample(Duration::from_nanos(time), &wires);
        Ok(())
    })?;
    pauses.try_for_each(|(index, _)| look(index))
}
