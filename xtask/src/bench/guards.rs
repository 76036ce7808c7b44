//! The most that each of our figures may be, kept in `xtask/bench/guards.txt`.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::shell::root;

/// The room for another compiler, which moves counts by a few percent.
const MARGIN_PERCENT: u64 = 15;
/// The room in flash and stack, where growth can stop a user's program from fitting its chip.
const SIZE_MARGIN_PERCENT: u64 = 5;

const HEADING: &str =
    "# The most that each figure may be. `cargo xtask bench --set-guards` writes this file.";

/// A limit for each "TABLE: ROW: COLUMN".
#[derive(Default)]
pub struct Guards(BTreeMap<String, u64>);

impl Guards {
    pub fn load() -> Result<Self> {
        let text = fs::read_to_string(path())?;
        let lines = text.lines().filter(|line| !line.starts_with('#'));
        let guards = lines.map(|line| {
            let guard = line.trim().split_once(' ');
            let guard = guard.and_then(|(most, name)| Some((name.to_owned(), most.parse().ok()?)));
            guard.with_context(|| format!("guards.txt: {line:?} is not a number and a name"))
        });
        Ok(Self(guards.collect::<Result<_>>()?))
    }

    pub fn save(&self) -> Result<()> {
        let lines = self
            .0
            .iter()
            .map(|(name, most)| format!("{most:8} {name}\n"));
        let text = format!("{HEADING}\n{}", lines.collect::<String>());
        Ok(fs::write(path(), text)?)
    }

    pub fn get(&self, name: &str) -> Option<u64> {
        self.0.get(name).copied()
    }

    /// Puts the guard the margin above `figure`.
    pub fn set(&mut self, name: String, figure: u64) {
        let is_size = name.ends_with(": Flash") || name.ends_with(": Stack");
        let margin = if is_size {
            SIZE_MARGIN_PERCENT
        } else {
            MARGIN_PERCENT
        };
        self.0.insert(name, figure + figure * margin / 100);
    }
}

fn path() -> PathBuf {
    root().join("xtask/bench/guards.txt")
}
