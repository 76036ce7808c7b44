//! Running other programs, with errors that name them.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// The top of the repository.
pub fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask)
}

/// Runs a command, which shares our terminal.
pub fn run(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| cannot_start(command))?;
    ensure!(status.success(), "`{}` failed", describe(command));
    Ok(())
}

/// Runs a command and returns what it printed. If it fails, its complaint is the error.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| cannot_start(command))?;
    ensure!(
        output.status.success(),
        "{}: {}",
        command.get_program().display(),
        String::from_utf8_lossy(&output.stderr).trim()
    );
    Ok(String::from_utf8(output.stdout)?.trim().to_owned())
}

fn cannot_start(command: &Command) -> String {
    format!("cannot start {}", command.get_program().display())
}

fn describe(command: &Command) -> String {
    let words = [command.get_program()]
        .into_iter()
        .chain(command.get_args());
    let words: Vec<_> = words.map(|word| word.to_string_lossy()).collect();
    words.join(" ")
}

/// Checks the format of a host package outside the workspace, lints it, and runs `cargo LAST` on it.
///
/// It builds in the workspace's folder, so that the two share what they can.
pub fn check_package(folder: &str, last: &str) -> Result<()> {
    let steps: [&[&str]; 3] = [
        &["fmt", "--check"],
        &["clippy", "--quiet", "--all-targets", "--", "-D", "warnings"],
        &[last, "--quiet"],
    ];
    steps.into_iter().try_for_each(|args| {
        let mut cargo = Command::new("cargo");
        cargo.args(args).current_dir(root().join(folder));
        run(cargo.env("CARGO_TARGET_DIR", root().join("target")))
    })
}
