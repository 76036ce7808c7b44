//! Building and running the programs in `xtask/bench`.

use std::cell::RefCell;
use std::collections::btree_map::{BTreeMap, Entry};

use anyhow::{Context, Result, ensure};

use crate::cortex_m::{Package, Target};
use crate::image::Image;
use crate::rp2040::{Run, Span};

/// How a program is optimised. Both use LTO and one codegen unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Opt {
    /// opt-level 3.
    Speed,
    /// opt-level "s".
    Size,
}

impl Opt {
    pub const BOTH: [Self; 2] = [Self::Speed, Self::Size];

    pub fn package(self) -> Package {
        let profile = match self {
            Self::Speed => "release",
            Self::Size => "small",
        };
        Package::new("xtask/bench", Target::CortexM0).with_profile(profile)
    }

    pub fn image(self, program: &str) -> Result<Image> {
        self.package().image(program)
    }
}

/// The programs that need no wires. Each is built and run when a row first asks for it.
#[derive(Default)]
pub struct Programs(RefCell<BTreeMap<(&'static str, Opt), Records>>);

impl Programs {
    /// What `program` measured as `name`.
    pub fn record(&self, program: &'static str, opt: Opt, name: &str) -> Result<Record> {
        let mut done = self.0.borrow_mut();
        let records = match done.entry((program, opt)) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let records = Records::from_run(&Run::new(&opt.image(program)?)?);
                entry.insert(records.with_context(|| format!("{program} failed"))?)
            }
        };
        records.get(name).cloned()
    }
}

/// One measurement, with the bytes that show that the work was done.
#[derive(Clone)]
pub struct Record {
    pub span: Span,
    pub evidence: Vec<u8>,
}

/// A program's measurements, by the names that it gave them.
pub struct Records {
    by_name: BTreeMap<String, Record>,
    /// The most stack that the whole program used.
    pub stack_bytes: u32,
}

impl Records {
    pub fn from_run(run: &Run) -> Result<Self> {
        let outcome = run.run()?;
        let (reports, rest) = outcome.dumps.as_chunks();
        ensure!(
            rest.is_empty() && reports.len() == outcome.spans.len(),
            "each measurement needs one report"
        );
        let records = reports
            .iter()
            .zip(outcome.spans)
            .map(|([name, evidence], span)| {
                let evidence = evidence.clone();
                (
                    String::from_utf8_lossy(name).into_owned(),
                    Record { span, evidence },
                )
            });
        Ok(Self {
            by_name: records.collect(),
            stack_bytes: outcome.stack_bytes,
        })
    }

    pub fn get(&self, name: &str) -> Result<&Record> {
        self.by_name
            .get(name)
            .with_context(|| format!("nothing was measured as \"{name}\""))
    }
}
