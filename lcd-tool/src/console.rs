//! Printing that does not panic.
//!
//! When the reader of a pipe goes away, the run carries on in silence: its files are still written
//! and its exit status still counts.

use std::{
    fmt::Display,
    io::{self, IsTerminal, Write},
    sync::OnceLock,
};

use anyhow::{Result, bail};

static FAILURE: OnceLock<io::Error> = OnceLock::new();

/// Prints a line on standard output.
pub fn say(line: impl Display) {
    if FAILURE.get().is_none()
        && let Err(error) = writeln!(io::stdout().lock(), "{line}")
    {
        let _ = FAILURE.set(error);
    }
}

/// Prints exactly one line on standard error, whatever a file's name or contents put in it.
pub fn complain(kind: &str, message: impl Display) {
    let message = message.to_string().replace(char::is_control, " ");
    // There is nowhere left to report a failure.
    let _ = writeln!(io::stderr().lock(), "{kind}: {message}");
}

/// Fails if output was lost for any reason but a closed pipe.
pub fn finish() -> Result<()> {
    match FAILURE.get() {
        Some(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            bail!("cannot write to standard output: {error}")
        }
        _ => Ok(()),
    }
}

pub fn is_terminal() -> bool {
    io::stdout().is_terminal()
}

pub fn takes_colour() -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
}

/// The terminal's width, or the traditional one.
pub fn columns() -> u32 {
    let size = terminal_size::terminal_size_of(io::stdout());
    size.map_or(80, |(width, _)| width.0.into())
}
