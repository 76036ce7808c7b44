//! `lcd-tool demo`

use std::fs;

use anyhow::{Context, Result};
use lcd_rig::Preset;
use lcd_sim::{Panel, Sim};

use crate::{
    cli::Demo,
    console::{printable, say},
    content::Content,
    output::{Verdict, cannot_write, report_violations, write_pictures},
    preview,
    rig::{self, Options},
    show::Mark,
};

pub fn run(demo: &Demo) -> Result<Verdict> {
    fs::create_dir_all(&demo.out).with_context(|| cannot_write(&demo.out))?;
    let mut verdict = Verdict::Clean;
    for &panel in Panel::ALL {
        say(format_args!("{panel} on {}", panel.default_bus()));
        // The two 160x160 modules would look the same.
        let previewed = match panel {
            Panel::PCOG160160P => "menu",
            _ => "instrument",
        };
        let mut lines = Vec::new();
        for (name, content, gray) in scenes(panel) {
            let sim = Sim::new(panel, panel.default_bus())?;
            let mut rig = rig::connect(
                &sim,
                Preset::of(panel)?,
                Options {
                    gray,
                    ..Options::default()
                },
            )?;
            let start = Mark::now(&sim);
            rig(&content)?;
            if name == previewed {
                preview::print(&sim);
            }
            verdict = verdict.max(report_violations(&sim));

            let path = demo.out.join(format!("{panel}-{name}.png"));
            write_pictures(&sim, Some(&path), None)?;
            lines.push(format!(
                "  {}: {}",
                printable(path.display()),
                start.cost_since(&sim)
            ));
        }
        say(format_args!("{}\n", lines.join("\n")));
    }
    say("Each picture went through the real driver, pin by pin, into a model of the controller.");
    say(format_args!(
        "The PNGs are in {}",
        printable(demo.out.display())
    ));
    Ok(verdict)
}

/// Each scene that a module can show: its name, its content, and whether it is in greys.
fn scenes(panel: Panel) -> Vec<(&'static str, Content, bool)> {
    let mut scenes = vec![
        ("instrument", Content::Instrument, false),
        ("menu", Content::Menu, false),
    ];
    scenes.push(match panel {
        Panel::Character(_) => ("readout", Content::Readout, false),
        _ => ("picture", Content::Landscape, false),
    });
    if let Panel::Uc1698u(_) = panel {
        scenes.push(("gray", Content::Landscape, true));
    }
    scenes
}
