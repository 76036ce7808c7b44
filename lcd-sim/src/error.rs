//! What can be wrong with the description of a simulation.

use std::fmt;

use crate::Bus;

/// A panel, bus or wire was described wrongly.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// No panel, bus or wire has this name.
    #[non_exhaustive]
    UnknownName {
        /// `"module"`, `"bus"` or `"wire"`.
        kind: &'static str,
        /// The name that was given.
        name: String,
        /// The names that exist.
        known: Vec<String>,
    },
    /// The panel cannot be wired to this bus.
    #[non_exhaustive]
    UnsupportedBus {
        /// The panel's name.
        panel: String,
        /// The bus that was asked for.
        bus: Bus,
        /// The buses that the panel has.
        supported: Vec<Bus>,
    },
    /// The panel's description is impossible; the text says why.
    InvalidPanel(&'static str),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::UnknownName { kind, name, known } => {
                write!(
                    f,
                    "unknown {kind} {name:?}: use one of {}",
                    known.join(", ")
                )
            }
            Error::UnsupportedBus {
                panel,
                bus,
                supported,
            } => {
                let names: Vec<_> = supported.iter().map(|bus| bus.name()).collect();
                write!(
                    f,
                    "{panel} has no {bus} bus: use one of {}",
                    names.join(", ")
                )
            }
            Error::InvalidPanel(why) => write!(f, "impossible panel: {why}"),
        }
    }
}

impl std::error::Error for Error {}

/// Finds the item that prints as `name`, in any letter case.
pub(crate) fn find_named<T: Copy + fmt::Display>(
    kind: &'static str,
    name: &str,
    items: &[T],
) -> Result<T, Error> {
    let found = items
        .iter()
        .find(|item| item.to_string().eq_ignore_ascii_case(name));
    found.copied().ok_or_else(|| Error::UnknownName {
        kind,
        name: name.to_owned(),
        known: items.iter().map(T::to_string).collect(),
    })
}
