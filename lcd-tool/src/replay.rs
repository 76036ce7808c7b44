//! `lcd-tool replay`

use std::{
    io::{self, IsTerminal, Read, Write},
    path::Path,
    time::{Duration, Instant},
};

use anyhow::{Context, Result};
use lcd_sim::{ReplaySummary, Sim};

use crate::{cli::Replay, console, input, output::Verdict};

pub fn run(arguments: &Replay) -> Result<Verdict> {
    let sim = arguments.target.simulate()?;
    let path = arguments.capture.as_path();
    arguments.outputs.prepare(None, [path])?;

    let mut replay = lcd_sim::Replay::new().with_map(&arguments.map.join(","))?;
    if let Some(hz) = arguments.sample_rate {
        replay = replay.with_sample_rate(hz);
    }
    if arguments.from_power_on {
        replay = replay.from_power_on();
    }
    if arguments.list {
        sim.on_command(|command| console::say(command));
    }

    let cannot_replay = || format!("cannot replay {}", path.display());
    let mut capture = Capture::open(path).with_context(cannot_replay)?;
    // A listing on the terminal is its own sign of progress.
    capture.shows_progress &= !(arguments.list && console::is_terminal());
    let summary = replay.run(&sim, capture).with_context(cannot_replay)?;
    describe(&sim, arguments, &summary);
    arguments.outputs.deliver(&sim)
}

fn describe(sim: &Sim, arguments: &Replay, summary: &ReplaySummary) {
    console::say(format_args!(
        "{} on {}: {} bus words in {:.3} ms, sampled every {:?}",
        arguments.target.module,
        sim.bus(),
        sim.words_written(),
        sim.now().as_secs_f64() * 1000.0,
        summary.resolution
    ));
    if !summary.absent_wires.is_empty() {
        let names: Vec<_> = summary
            .absent_wires
            .iter()
            .map(|wire| wire.name())
            .collect();
        console::say(format_args!(
            "not captured, taken as tied: {}",
            names.join(", ")
        ));
    }
    if let Some(period) = summary.likely_period
        && !sim.violations().is_empty()
    {
        console::complain(
            "note",
            format_args!(
                "all changes are multiples of {period:?} apart; if that is the sample period, \
                 give --sample-rate {:.0}",
                period.as_secs_f64().recip().max(1.0)
            ),
        );
    }
    if summary.is_cut_off {
        console::complain(
            "note",
            "the file is cut off; what came before the cut was played",
        );
    }
    if sim.words_written() == 0 {
        console::complain(
            "note",
            "nothing was written to the module: check --bus and --map",
        );
    }
}

/// The capture, with a line on the terminal that says how much of it has been read.
struct Capture {
    source: Box<dyn Read>,
    /// 0 if it is not known.
    length: u64,
    read: u64,
    shows_progress: bool,
    shown_at: Instant,
}

impl Capture {
    const UPDATE_EVERY: Duration = Duration::from_millis(100);

    fn open(path: &Path) -> io::Result<Self> {
        let (source, length) = input::open(path)?;
        Ok(Self {
            source,
            length,
            read: 0,
            shows_progress: io::stderr().is_terminal(),
            shown_at: Instant::now(),
        })
    }

    fn show(&self, progress: &str) {
        if self.shows_progress {
            // Progress is not worth failing for.
            let _ = write!(io::stderr(), "\r{progress:32}\r");
        }
    }
}

impl Read for Capture {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.read += count as u64;
        if self.shown_at.elapsed() >= Self::UPDATE_EVERY {
            self.shown_at = Instant::now();
            let megabytes = self.read / 1_000_000;
            self.show(&match (self.read * 100).checked_div(self.length) {
                Some(percent) => format!("replaying: {megabytes} MB, {percent}%"),
                None => format!("replaying: {megabytes} MB"),
            });
        }
        Ok(count)
    }
}

impl Drop for Capture {
    fn drop(&mut self) {
        self.show("");
    }
}
