//! The results of a run: its files, its report and its verdict.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{self, Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use lcd_sim::Sim;
use same_file::Handle;
use tempfile::NamedTempFile;

use crate::{cli::Outputs, console, preview};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Clean,
    Violations,
}

impl Outputs {
    /// Checks the names of these outputs and of `vcd`, as [`check_names`] does.
    pub fn prepare<'a>(
        &self,
        vcd: Option<&Path>,
        inputs: impl IntoIterator<Item = &'a Path>,
    ) -> Result<()> {
        let outputs = [self.png.as_deref(), self.dump.as_deref(), vcd];
        check_names(inputs, outputs.into_iter().flatten())
    }

    /// Draws the module, reports what its controller saw, and writes the files that were asked for.
    pub fn deliver(&self, sim: &Sim) -> Result<Verdict> {
        if self.preview || console::is_terminal() {
            preview::print(sim);
        }
        report_warnings(sim);
        let verdict = report_violations(sim);
        if verdict == Verdict::Clean {
            console::say("no violations");
        }
        write_pictures(sim, self.png.as_deref(), self.dump.as_deref())?;
        Ok(verdict)
    }
}

pub fn write_pictures(sim: &Sim, png: Option<&Path>, dump: Option<&Path>) -> Result<()> {
    if let Some(path) = dump {
        let dump = match sim.characters() {
            Some(characters) => characters.to_string().into_bytes(),
            None => sim.picture().to_pgm(),
        };
        write(path, &dump)?;
    }
    if let Some(path) = png {
        let mut png = Vec::new();
        sim.write_png(&mut png)?;
        write(path, &png)?;
    }
    Ok(())
}

/// Refuses to write over an input or to write one file twice, and sets standard output aside if a
/// file is to go there.
pub fn check_names<'a, 'b>(
    inputs: impl IntoIterator<Item = &'a Path>,
    outputs: impl IntoIterator<Item = &'b Path>,
) -> Result<()> {
    let mut taken: Vec<_> = inputs.into_iter().filter_map(Identity::of_input).collect();
    for output in outputs {
        let file = if is_stdout(output) {
            console::reserve_stdout();
            Identity::Name("-".into())
        } else if let Some(file) = Identity::of(output) {
            file
        } else {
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

/// What tells one regular file from another. Devices such as `/dev/null` have none.
#[derive(PartialEq)]
enum Identity {
    /// It is the same through every link.
    File(Handle),
    /// Of a file that is still to be made.
    Name(PathBuf),
}

impl Identity {
    fn of(path: &Path) -> Option<Self> {
        if path.exists() && !path.is_file() {
            return None;
        }
        let name = || path::absolute(without_links(path)).map(Self::Name);
        (Handle::from_path(path).map(Self::File).or_else(|_| name())).ok()
    }

    fn of_input(path: &Path) -> Option<Self> {
        match path == Path::new("-") {
            true => Handle::stdin().ok().map(Self::File),
            false => Self::of(path),
        }
    }
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    write_with(path, |file| file.write_all(bytes))
}

pub fn write_with(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let written = create(path).and_then(|(file, draft)| {
        let mut file = BufWriter::new(file);
        fill(&mut file)?;
        file.flush()?;
        draft.commit()
    });
    written.with_context(|| cannot_write(path))
}

/// A file that is written beside its place, and moved there only once it is whole.
///
/// If it is dropped first, any old file stays as it was. It is empty for a device or a pipe.
#[must_use]
pub struct Draft(Option<(NamedTempFile, PathBuf)>);

impl Draft {
    pub fn commit(self) -> io::Result<()> {
        if let Some((draft, place)) = self.0 {
            // Some file systems report a full disk only now.
            draft.as_file().sync_all()?;
            draft.persist(place)?;
        }
        Ok(())
    }
}

pub fn create(path: &Path) -> io::Result<(Box<dyn Write>, Draft)> {
    if is_stdout(path) {
        return Ok((Box::new(console::Stdout), Draft(None)));
    }
    let is_descriptor = ["/dev/stderr", "/dev/fd", "/proc"]
        .iter()
        .any(|start| path.starts_with(start));
    if is_descriptor || (path.exists() && !path.is_file()) {
        return Ok((Box::new(File::create(path)?), Draft(None)));
    }
    let place = path::absolute(without_links(path))?;
    let folder = place.parent().unwrap_or(&place);
    let draft = (tempfile::Builder::new().prefix(".lcd-tool-"))
        .make_in(folder, |name| File::create_new(name))?;
    if place.exists() {
        // Opening it changes nothing, but fails if it is read-only, which a rename would overrule.
        let old = File::options().write(true).open(&place)?;
        draft
            .as_file()
            .set_permissions(old.metadata()?.permissions())?;
    }
    Ok((
        Box::new(draft.as_file().try_clone()?),
        Draft(Some((draft, place))),
    ))
}

/// Opening `/dev/stdout` anew would truncate a file that the shell has redirected it to.
fn is_stdout(path: &Path) -> bool {
    path == Path::new("-") || path == Path::new("/dev/stdout")
}

/// Where symbolic links lead, even if nothing is there yet.
fn without_links(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let chain = std::iter::successors(Some(path.to_owned()), follow);
    chain.take(MOST_LINKS).last().unwrap_or_default()
}

pub fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

pub fn report_violations(sim: &Sim) -> Verdict {
    let violations = sim.violations();
    for rule in violations.to_string().lines() {
        console::say(format_args!("violation: {rule}"));
    }
    if violations.is_empty() {
        Verdict::Clean
    } else {
        Verdict::Violations
    }
}

/// One rule covers many settings, so the first case alone would hide the others.
fn report_warnings(sim: &Sim) {
    let warnings = sim.warnings();
    for (rule, summary) in warnings
        .rules()
        .into_iter()
        .zip(warnings.to_string().lines())
    {
        console::say(format_args!("warning: {summary}"));
        let mut told = Vec::new();
        for case in warnings.iter().filter(|case| case.rule() == rule) {
            if !told.is_empty() && !told.contains(&case.seen()) {
                console::say(format_args!("  also {case}"));
            }
            told.push(case.seen());
        }
    }
}
