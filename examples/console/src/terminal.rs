//! From the terminal's bytes to commands, and their answers back.

use core::cell::RefCell;
use core::fmt::{self, Write as _};

use embedded_hal::{delay::DelayNs, i2c::I2c};
use embedded_io::{Read, Write};

use crate::Board;
use crate::command::Command;
use crate::console::Console;
use crate::editor::{Editor, Entry, LONGEST_LINE};
use crate::gpio::Gpio;
use crate::hardware::Hardware;

const GREETING: &str = "LCD bring-up console. Start with `modules`; `help` lists the commands.";
const PROMPT: &str = "lcd> ";

/// Runs the console until `terminal` ends or fails.
///
/// `i2c` runs at 100 kHz, and must take an empty write, with which `scan` asks who is there.
pub fn run<B: Board, T: Read + Write>(
    board: B,
    mut i2c: impl I2c,
    mut delay: impl DelayNs,
    terminal: T,
) -> Result<(), T::Error> {
    let strobe_delay = board.strobe_delay();
    let board = RefCell::new((board, strobe_delay));
    let mut console = Console::new(Hardware {
        board_name: B::NAME,
        tolerates_5v: B::TOLERATES_5V,
        gpio: Gpio(&board),
        i2c: &mut i2c,
        delay: &mut delay,
    });
    let mut editor = Editor::new();
    let mut out = Output {
        terminal,
        is_mid_line: false,
        failure: None,
    };

    // `out` keeps the terminal's own error, which says more than `fmt::Error` does.
    let _ = write!(out, "{GREETING}\n{PROMPT}");
    loop {
        out.flush()?;
        let mut byte = [0];
        if out.terminal.read(&mut byte)? == 0 {
            return Ok(());
        }
        if let Ok(Some(entry)) = editor.accept(byte[0], &mut out) {
            let _ = answer(&mut console, entry, &mut out).and_then(|()| out.prompt());
        }
    }
}

fn answer(console: &mut Console<'_>, entry: Entry<'_>, out: &mut dyn fmt::Write) -> fmt::Result {
    let outcome = match entry {
        Entry::Cancelled => Ok(()),
        Entry::TooLong => {
            return write!(out, "error: a line has at most {LONGEST_LINE} characters");
        }
        Entry::Line(line) => Command::parse(line).and_then(|command| match command {
            Some(command) => console.run(command, out),
            // A terminal that was opened late has missed the greeting.
            None => Ok(out.write_str(GREETING)?),
        }),
    };
    outcome.or_else(|problem| write!(out, "error: {problem}"))
}

/// Text for the terminal, whose lines end in CR LF.
struct Output<T: Write> {
    terminal: T,
    is_mid_line: bool,
    failure: Option<T::Error>,
}

impl<T: Write> Output<T> {
    fn prompt(&mut self) -> fmt::Result {
        let line_end = if self.is_mid_line { "\n" } else { "" };
        write!(self, "{line_end}{PROMPT}")
    }

    fn flush(&mut self) -> Result<(), T::Error> {
        self.failure
            .take()
            .map_or_else(|| self.terminal.flush(), Err)
    }

    fn send(&mut self, text: &str) -> fmt::Result {
        self.terminal.write_all(text.as_bytes()).map_err(|error| {
            self.failure = Some(error);
            fmt::Error
        })
    }
}

impl<T: Write> fmt::Write for Output<T> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for piece in text.split_inclusive('\n') {
            self.send(piece.trim_end_matches('\n'))?;
            self.is_mid_line = !piece.ends_with('\n');
            if !self.is_mid_line {
                self.send("\r\n")?;
            }
        }
        Ok(())
    }
}
