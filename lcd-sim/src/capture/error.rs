//! Why a capture cannot be replayed.

use std::{fmt, io};

use crate::Wire;

/// Why a capture cannot be replayed. Each prints as one line that says what to do.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReplayError {
    /// The source could not be read.
    Io(io::Error),
    /// The file has no VCD header.
    NotVcd,
    /// The file is damaged.
    #[non_exhaustive]
    Syntax {
        /// The line, counted from 1.
        line: u64,
        /// What is wrong there.
        problem: String,
    },
    /// The capture lacks wires that the bus needs, or that were asked for by name.
    #[non_exhaustive]
    MissingWires {
        /// Each missing wire, with the name that it was mapped to, if any.
        missing: Vec<(Wire, Option<String>)>,
        /// The capture's signals; of very many, the first 64.
        found: Vec<String>,
    },
    /// The wire map is malformed, or does not fit the bus; the text says how.
    Map(String),
}

impl fmt::Display for ReplayError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => write!(f, "cannot read the capture: {error}"),
            Self::NotVcd => f.write_str(
                "not a VCD file: export the capture as a Value Change Dump, uncompressed",
            ),
            Self::Syntax { line, problem } => write!(f, "line {line}: {problem}"),
            Self::MissingWires { missing, found } => {
                let describe = |(wire, name): &(Wire, Option<String>)| match name {
                    Some(name) => format!("{wire} (mapped to {name})"),
                    None => wire.to_string(),
                };
                let missing: Vec<_> = missing.iter().map(describe).collect();
                let found = if found.is_empty() {
                    "none".to_owned()
                } else {
                    found.join(", ")
                };
                write!(
                    f,
                    "the capture has no wire {}; found {found}: check the bus, or map each as WIRE=NAME",
                    missing.join(", "),
                )
            }
            Self::Map(problem) => write!(f, "bad wire map: {problem}"),
        }
    }
}

impl std::error::Error for ReplayError {}

impl From<io::Error> for ReplayError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}
