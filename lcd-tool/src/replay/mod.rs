//! `lcd-tool replay`

pub mod pin_map;
mod progress;

use std::{fs::File, io, path::Path};

use anyhow::{Context, Result, anyhow, ensure};
use lcd_sim::{Bus, Panel, ReplayError, ReplaySummary, Sim, WiringSuggestion};

use crate::{
    cli::Replay,
    console::{self, complain, say},
    output::Verdict,
};
use progress::Progress;

const I2C_BACKPACKS: [Bus; 3] = [Bus::Pcf8574, Bus::Mcp23008, Bus::Mcp23017];

pub fn run(arguments: &Replay) -> Result<Verdict> {
    let sim = simulate(arguments)?;
    let path = arguments.capture.as_path();
    arguments.outputs.prepare(None, [path])?;

    let mut replay =
        (lcd_sim::Replay::new().on_typical_part()).with_map(&arguments.map.join(","))?;
    if let Some(hz) = arguments.sample_rate {
        replay = replay.with_sample_rate(hz);
    }
    if let Some(unit) = arguments.time_unit {
        replay = replay.with_time_unit(unit);
    }
    if let Some(address) = arguments.address {
        replay = replay.with_address(address);
    }
    if arguments.from_power_on {
        replay = replay.from_power_on();
    }
    if arguments.list {
        sim.on_command(|command| say(command));
    }

    // A listing on the terminal is its own sign of progress.
    let shows_progress = !(arguments.list && console::is_terminal());
    let summary = play(&replay, &sim, path, shows_progress)
        .map_err(|error| explain(error, sim.bus()))
        .with_context(|| format!("cannot replay {}", path.display()))?;
    describe(&sim, arguments, &summary);
    add_notes(&sim, arguments, &summary);
    arguments.outputs.deliver(&sim)
}

fn simulate(arguments: &Replay) -> Result<Sim> {
    let (mut panel, bus) = (arguments.target.panel()?, arguments.target.bus()?);
    let is_i2c_backpack = I2C_BACKPACKS.contains(&bus);
    ensure!(
        arguments.address.is_none() || is_i2c_backpack || bus == Bus::I2c,
        "{bus} is not an I2C bus: give --bus, or leave out --address"
    );
    ensure!(
        arguments.pin_map.is_none() || is_i2c_backpack || bus == Bus::Hc595,
        "{bus} has no backpack: give --bus, or leave out --pin-map"
    );
    if let Panel::Character(characters) = &mut panel {
        if let Some(map) = arguments.pin_map {
            *characters = characters.with_pin_map(map);
        }
        if let Some(khz) = arguments.oscillator {
            *characters = characters.with_oscillator_khz(khz);
        }
    } else {
        ensure!(
            arguments.oscillator.is_none(),
            "{panel} is not a character module: leave out --oscillator"
        );
    }
    Ok(Sim::new(panel, bus)?)
}

fn play(
    replay: &lcd_sim::Replay,
    sim: &Sim,
    path: &Path,
    shows_progress: bool,
) -> Result<ReplaySummary, ReplayError> {
    if path == Path::new("-") {
        return replay.run(sim, Progress::new(io::stdin(), 0, shows_progress));
    }
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    let capture = Progress::new(file, metadata.len(), shows_progress);
    if metadata.is_file() {
        replay.run_seekable(sim, capture)
    } else {
        replay.run(sim, capture)
    }
}

/// Adds the options that would help.
fn explain(error: ReplayError, bus: Bus) -> anyhow::Error {
    let own_wires = match bus {
        Bus::Hc595 => Some("sck, sda and cs"),
        _ => I2C_BACKPACKS.contains(&bus).then_some("scl and sda"),
    };
    match (&error, own_wires) {
        (
            ReplayError::MissingWires {
                suggestion: Some(suggestion),
                ..
            },
            _,
        ) => {
            anyhow!("{error}; try {}", options_for(suggestion, bus))
        }
        (ReplayError::MissingWires { .. }, Some(wires)) => {
            anyhow!("{error}; on {bus}, the capture needs either {wires}, or the LCD's wires")
        }
        (ReplayError::NoSampleRate, _) => anyhow!("{error} with --sample-rate"),
        (ReplayError::Io(cause), _) => anyhow!("{cause}"),
        _ => error.into(),
    }
}

fn options_for(suggestion: &WiringSuggestion, tried: Bus) -> String {
    let bus = (suggestion.bus != tried).then(|| format!("--bus {}", suggestion.bus));
    let map = suggestion
        .map
        .as_deref()
        .map(|map| format!("--map {}", quoted(map)));
    let pin_map = suggestion.pin_map.and_then(pin_map::name_of);
    let options = [bus, map, pin_map.map(|name| format!("--pin-map {name}"))];
    options.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// As a shell would take it for one word.
fn quoted(map: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "=,._-/".contains(letter);
    match () {
        () if map.chars().all(is_plain) => map.to_owned(),
        () if map.contains(['$', '`', '"', '!', '\\']) => {
            format!("'{}'", map.replace('\'', "'\\''"))
        }
        () => format!("\"{map}\""),
    }
}

fn describe(sim: &Sim, arguments: &Replay, summary: &ReplaySummary) {
    say(format_args!(
        "{} on {}: {} bus words in {:.3} ms, sampled every {:?}",
        arguments.target.module,
        sim.bus(),
        sim.words_written(),
        sim.now().as_secs_f64() * 1000.0,
        summary.resolution
    ));
    let mapping = summary
        .wires
        .iter()
        .map(|(wire, name)| format!("{wire}={name}"));
    say(format_args!(
        "wires: {}",
        mapping.collect::<Vec<_>>().join(", ")
    ));
    if !summary.absent_wires.is_empty() {
        let names: Vec<_> = summary
            .absent_wires
            .iter()
            .map(|wire| wire.name())
            .collect();
        say(format_args!(
            "not captured, taken as tied: {}",
            names.join(", ")
        ));
    }
    if let Some(address) = summary.address {
        say(format_args!("I2C address: {address:#04x}"));
    }
    if let Some(name) = summary.pin_map.and_then(pin_map::name_of) {
        say(format_args!("pin map: {name}"));
    }
    let mut advice =
        (summary.guessed_time_unit).map(|_| "; if not, give --time-unit s, ms, us or ns");
    for assumption in &summary.assumptions {
        let advice = advice.take().unwrap_or_default();
        say(format_args!("assumed: {assumption}{advice}"));
    }
    summary.remarks.iter().for_each(say);
    if let Some(suggestion) = &summary.suggestion {
        let options = options_for(suggestion, sim.bus());
        say(format_args!("the traffic makes more sense with {options}"));
    }
    for wait in &summary.short_waits {
        say(format_args!("warning: {wait}"));
    }
}

fn add_notes(sim: &Sim, arguments: &Replay, summary: &ReplaySummary) {
    if let Some(period) = summary.likely_period
        && !sim.violations().is_empty()
    {
        complain(
            "note",
            format_args!(
                "all changes are multiples of {period:?} apart; if that is the sample period, \
                 give --sample-rate {:.0}",
                period.as_secs_f64().recip().max(1.0)
            ),
        );
    }
    if summary.is_cut_off {
        complain(
            "note",
            "the file is cut off; what came before the cut was played",
        );
    }
    if sim.words_written() == 0 && summary.address.is_none() {
        complain(
            "note",
            "nothing was written to the module: check --bus and --map",
        );
    }
    let has_two_lines = sim
        .characters()
        .is_some_and(|shown| shown.chip().has_two_lines());
    if arguments.target.module.is_linear_16x1() && has_two_lines {
        let note =
            "the firmware sets two lines, as most 16x1 modules need: try --module 16x1-split";
        complain("note", note);
    }
}
