//! What can be typed.

use core::fmt::{self, Write};

use crate::problem::{Problem, Result};

pub(crate) enum Command<'a> {
    Help,
    Modules,
    Use {
        module: &'a str,
        bus: Option<&'a str>,
    },
    Pins,
    Scan,
    Lines,
    Show {
        picture: Option<&'a str>,
    },
    Next,
    Set {
        name: Option<&'a str>,
        value: Option<&'a str>,
    },
    Code,
    Report,
}

const HELP: [(&str, &str); 10] = [
    ("modules", "List the modules and their buses"),
    (
        "use MODULE [BUS]",
        "Choose a module and a bus, and see the pins to wire",
    ),
    ("pins", "See the pins to wire again"),
    ("scan", "Find the devices on I2C"),
    (
        "lines",
        "Test the wires of a parallel bus, where they can be read",
    ),
    (
        "show [PICTURE]",
        "Show the test card, or a named picture; a wrong name lists them",
    ),
    ("next", "Show the next picture"),
    (
        "set [NAME [VALUE]]",
        "List the settings, or change one and see the result",
    ),
    ("code", "Print the settings as Rust"),
    ("report", "Print a short report to send us"),
];

impl<'a> Command<'a> {
    /// `None` for a blank line.
    pub fn parse(line: &'a str) -> Result<Option<Self>> {
        let mut words = line.split_ascii_whitespace();
        if words
            .clone()
            .any(|word| matches!(word, "help" | "--help" | "-h"))
        {
            return Ok(Some(Self::Help));
        }
        let command = match words.next() {
            None => return Ok(None),
            Some("modules") => Self::Modules,
            Some("use") => Self::Use {
                module: words.next().ok_or(Problem::Advice(
                    "missing required argument: the module; `modules` lists them",
                ))?,
                bus: words.next(),
            },
            Some("pins") => Self::Pins,
            Some("scan") => Self::Scan,
            Some("lines") => Self::Lines,
            Some("show") => Self::Show {
                picture: words.next(),
            },
            Some("next") => Self::Next,
            Some("set") => Self::Set {
                name: words.next(),
                value: words.next(),
            },
            Some("code") => Self::Code,
            Some("report") => Self::Report,
            Some(_) => return Err(Problem::Advice("unknown command; `help` lists them")),
        };
        match words.next() {
            None => Ok(Some(command)),
            Some(_) => Err(Problem::Advice(
                "unexpected argument; `help` shows what each command takes",
            )),
        }
    }
}

pub(crate) fn write_help(out: &mut dyn Write) -> fmt::Result {
    for (usage, what) in HELP {
        writeln!(out, "  {usage:<20}{what}")?;
    }
    write!(out, "Ctrl-C or Ctrl-U drops the line that you are typing.")
}
