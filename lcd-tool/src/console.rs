//! Printing that does not panic.
//!
//! When the reader of a pipe goes away, the run carries on in silence: its files are still written
//! and its exit status still counts.

use std::{
    fmt::Display,
    io::{self, IsTerminal, Write},
    sync::{
        OnceLock,
        atomic::{AtomicBool, Ordering},
    },
};

use anyhow::{Result, bail};

static FAILURE: OnceLock<io::Error> = OnceLock::new();
static CARRIES_A_FILE: AtomicBool = AtomicBool::new(false);

/// Standard output, which keeps its first error for [`finish`].
pub struct Stdout;

impl Stdout {
    fn attempt(action: impl FnOnce(io::Stdout) -> io::Result<()>) {
        if FAILURE.get().is_none()
            && let Err(error) = action(io::stdout())
        {
            let _ = FAILURE.set(error);
        }
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Self::attempt(|mut out| out.write_all(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Self::attempt(|mut out| out.flush());
        Ok(())
    }
}

/// Keeps standard output for a file, and moves the report to standard error.
pub fn reserve_stdout() {
    CARRIES_A_FILE.store(true, Ordering::Relaxed);
}

/// Prints a line of the report.
pub fn say(line: impl Display) {
    prompt(format_args!("{line}\n"));
}

/// Prints a part of the report at once, though it may not end a line.
pub fn prompt(text: impl Display) {
    if CARRIES_A_FILE.load(Ordering::Relaxed) {
        let _ = write!(io::stderr().lock(), "{text}");
    } else {
        Stdout::attempt(|mut out| write!(out, "{text}").and_then(|()| out.flush()));
    }
}

/// Text from outside, such as a file's name, without anything that would steer a terminal.
pub fn printable(text: impl Display) -> String {
    text.to_string().replace(char::is_control, " ")
}

/// Prints exactly one line on standard error, whatever a file's name or contents put in it.
pub fn complain(kind: &str, message: impl Display) {
    let message = printable(message);
    // There is nowhere left to report a failure.
    let _ = writeln!(io::stderr().lock(), "{kind}: {message}");
}

/// Fails if output was lost for any reason but a closed pipe.
pub fn finish() -> Result<()> {
    Stdout.flush()?;
    match FAILURE.get() {
        Some(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            bail!("cannot write to standard output: {error}")
        }
        _ => Ok(()),
    }
}

/// Whether the report goes to standard output, and a person is watching it.
pub fn is_terminal() -> bool {
    !CARRIES_A_FILE.load(Ordering::Relaxed) && io::stdout().is_terminal()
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
