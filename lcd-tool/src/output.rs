//! The results of a run: its files, its report and its verdict.

use std::{
    fs,
    path::{self, Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use lcd_sim::{Sim, Violations};

use crate::{cli::Outputs, console, preview};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Clean,
    Violations,
}

impl Outputs {
    /// Refuses to write over an input, or to write one file twice.
    pub fn check_distinct<'a>(
        &self,
        vcd: Option<&Path>,
        inputs: impl IntoIterator<Item = &'a Path>,
    ) -> Result<()> {
        let mut taken: Vec<_> = inputs.into_iter().filter_map(identity).collect();
        for output in [self.png.as_deref(), self.dump.as_deref(), vcd]
            .into_iter()
            .flatten()
        {
            let Some(file) = identity(output) else {
                continue;
            };
            ensure!(
                !taken.contains(&file),
                "{} is also an input or another output: choose another name",
                output.display()
            );
            taken.push(file);
        }
        Ok(())
    }

    /// Draws the module, reports what its controller saw, and writes the files that were asked for.
    pub fn deliver(&self, sim: &Sim) -> Result<Verdict> {
        if self.preview || console::is_terminal() {
            preview::print(sim);
        }
        print_groups("warning", &sim.warnings());
        let verdict = report_violations(sim);
        if verdict == Verdict::Clean {
            console::say("no violations");
        }
        if let Some(path) = &self.dump {
            let dump = match sim.characters() {
                Some(characters) => characters.to_string().into_bytes(),
                None => sim.picture().to_pgm(),
            };
            fs::write(path, dump).with_context(|| cannot_write(path))?;
        }
        if let Some(path) = &self.png {
            sim.save_png(path).with_context(|| cannot_write(path))?;
        }
        Ok(verdict)
    }
}

/// The one name for a regular file, existing or not. Devices such as `/dev/null` have none.
fn identity(path: &Path) -> Option<PathBuf> {
    match path.canonicalize() {
        Ok(existing) => existing.is_file().then_some(existing),
        Err(_) => path::absolute(path).ok(),
    }
}

pub fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

pub fn report_violations(sim: &Sim) -> Verdict {
    let violations = sim.violations();
    print_groups("violation", &violations);
    if violations.is_empty() {
        Verdict::Clean
    } else {
        Verdict::Violations
    }
}

fn print_groups(kind: &str, groups: &Violations) {
    for rule in groups.to_string().lines() {
        console::say(format_args!("{kind}: {rule}"));
    }
}
