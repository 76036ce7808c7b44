//! `lcd-tool show`

use std::{path::Path, time::Duration};

use anyhow::{Context, Result, ensure};
use lcd_rig::Preset;
use lcd_sim::{Bus, Panel, Sim};

use crate::{
    cli::{Degrees, Show, Source},
    console,
    content::Content,
    input,
    output::{self, Verdict, cannot_write},
    rig::{self, Options},
};

pub fn run(show: &Show) -> Result<Verdict> {
    let sim = Sim::new(show.target.panel()?, show.target.bus()?)?;
    check_module_can(show, sim.panel())?;
    let preset = show.target.preset()?;
    let inputs = show.sources.iter().filter_map(path_of);
    show.outputs.prepare(show.vcd.as_deref(), inputs)?;
    // A bad input must stop the run before any file is written.
    let frames: Vec<_> = (show.sources.iter())
        .map(|source| load(source, show))
        .collect::<Result<_>>()?;

    if let Some(path) = &show.vcd {
        let (file, draft) = output::create(path).with_context(|| cannot_write(path))?;
        let recording = sim.record_vcd(file).with_context(|| cannot_write(path))?;
        drive(&sim, preset, show, &frames)?;
        (recording.finish().and_then(|_| draft.commit())).with_context(|| cannot_write(path))?;
    } else {
        drive(&sim, preset, show, &frames)?;
    }
    show.outputs.deliver(&sim)
}

fn check_module_can(show: &Show, panel: Panel) -> Result<()> {
    let module = show.target.module;
    ensure!(
        !show.gray || matches!(panel, Panel::Uc1698u(_)),
        "{module} has no greys: leave out --gray"
    );
    if let Panel::Character(_) = panel {
        ensure!(
            show.rotate == Degrees::Upright,
            "{module} is a character module and cannot rotate: leave out --rotate"
        );
        ensure!(
            !show
                .sources
                .iter()
                .any(|source| matches!(source, Source::Image(_))),
            "{module} is a character module and cannot show an image: use --text or --text-file"
        );
    }
    Ok(())
}

fn path_of(source: &Source) -> Option<&Path> {
    match source {
        Source::Image(path) | Source::TextFile(path) => Some(path),
        Source::Text(_) => None,
    }
}

fn load(source: &Source, show: &Show) -> Result<Content> {
    match source {
        Source::Image(path) => {
            let image = input::picture::load(path, show.reading, input::picture::NEARLY_WHITE)?;
            Ok(Content::Image(image, show.fit))
        }
        Source::Text(text) => Ok(Content::Text(text.clone())),
        Source::TextFile(path) => input::text::load(path).map(Content::Text),
    }
}

fn drive(sim: &Sim, preset: Preset, show: &Show, frames: &[Content]) -> Result<()> {
    let options = Options {
        rotate: show.rotate,
        gray: show.gray,
    };
    let mut rig = rig::connect(sim, preset, options)?;
    console::say(format_args!("{} on {}", show.target.module, sim.bus()));
    for (number, content) in (1..).zip(frames) {
        let start = Mark::now(sim);
        let notes = rig(content)?;
        console::say(format_args!("frame {number}: {}", start.cost_since(sim)));
        for note in notes {
            console::complain("note", format_args!("frame {number}: {note}"));
        }
    }
    Ok(())
}

/// A point in a run, from which to measure its traffic.
pub struct Mark {
    words: u64,
    time: Duration,
}

impl Mark {
    pub fn now(sim: &Sim) -> Self {
        Self {
            words: sim.words_written(),
            time: sim.now(),
        }
    }

    pub fn cost_since(&self, sim: &Sim) -> String {
        let words = sim.words_written() - self.words;
        let milliseconds = (sim.now() - self.time).as_secs_f64() * 1000.0;
        let cost = format!("{words} bus words, {milliseconds:.3} ms bus time");
        let sends_halves = matches!(sim.panel(), Panel::Character(_))
            && ![Bus::M6800x8, Bus::I2c, Bus::S8].contains(&sim.bus());
        if sends_halves {
            format!("{cost} ({} LCD bytes)", words / 2)
        } else {
            cost
        }
    }
}
