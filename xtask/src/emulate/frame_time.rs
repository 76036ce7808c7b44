//! How long a full frame takes on an 8080 bus, and for how much of that the core is awake.

use anyhow::{Result, ensure};

use super::{Job, waveform};

/// What the datasheets say of a full frame.
pub(super) struct Wire {
    bytes: u64,
    write_cycle_ns: u64,
}

/// 54 columns of three dots at 4 bits each.
pub(super) const UC1698U: Wire = Wire {
    bytes: 160 * 81,
    write_cycle_ns: 90,
};

pub(super) const TFT: Wire = Wire {
    bytes: 272 * 60,
    write_cycle_ns: 320,
};

/// What a bus is held to.
pub(super) struct Limits {
    pub wire: Wire,
    /// The most that a full frame may take, as a multiple of the wire's limit.
    pub over_the_wire: f64,
    /// The most of that time that the core may be awake.
    pub awake: f64,
}

/// Measures a trace with the wires `awake` and `flushing`. The program holds the second high from its
/// call of `flush_all` until the last byte has left.
pub(super) fn check(job: &Job, limits: &Limits) -> Result<()> {
    let wire = &limits.wire;
    let flushes = waveform::marked(job.vcd, "flushing", "awake")?;
    ensure!(
        flushes.len() == job.pictures && flushes.iter().all(|it| it.bytes >= wire.bytes),
        "not every picture was a full frame: {flushes:?}"
    );
    let (mut ns, mut awake) = (0, 0.0_f64);
    for flush in flushes {
        ns = ns.max(flush.ns);
        awake = awake.max(flush.awake_ns as f64 / flush.ns as f64);
    }
    let over_the_wire = ns as f64 / (wire.bytes * wire.write_cycle_ns) as f64;
    let report = format!(
        "a full frame took {} µs, {over_the_wire:.3} times the wire's limit, with the core awake \
         for {:.1}% of it",
        ns / 1000,
        100.0 * awake
    );
    ensure!(
        over_the_wire <= limits.over_the_wire && awake <= limits.awake,
        "{report}; the most allowed are {} times and {}%",
        limits.over_the_wire,
        100.0 * limits.awake
    );
    println!("    {report}");
    Ok(())
}
