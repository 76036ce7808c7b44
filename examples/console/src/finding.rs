//! What `lines` found, and the wires that could be to blame for it.

use core::fmt;

use lcd_bus::{ReadBus, Register};
use lcd_scenes::self_test::Lines;

use crate::Line;
use crate::problem::Result;

#[derive(Clone, Copy)]
pub(crate) enum Finding {
    /// The result of the walking-bit test, with nothing to add.
    Walk(Lines),
    /// The data lines are good, but the module answers while CS is high.
    AlwaysSelected,
    /// The data lines are good, but a pulse on RST changes nothing.
    NeverReset,
    /// The data lines are good, but only through the first of a 40x4's two enables.
    NoSecondController,
    /// The data lines are good, and this sentence names what no read can test.
    GoodExcept(&'static str),
}

impl Finding {
    /// Whether a fault in this control line would give the finding.
    pub fn suspects(self, line: Line) -> bool {
        match self {
            Self::Walk(Lines::NoAnswer | Lines::WritesLost | Lines::Garbled) => true,
            Self::Walk(Lines::CdIgnored) => line == Line::Cd,
            Self::Walk(_) | Self::GoodExcept(_) => false,
            Self::AlwaysSelected => line == Line::Cs,
            Self::NeverReset => line == Line::Rst,
            Self::NoSecondController => line == Line::E2,
        }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let but = match self {
            Self::Walk(lines) => return lines.fmt(f),
            Self::AlwaysSelected => {
                "the module is always selected; that is fine if you tied CS low"
            }
            Self::NeverReset => "the module cannot be reset; that is fine if you tied RST high",
            Self::NoSecondController => "the second controller does not answer",
            Self::GoodExcept(untested) => untested,
        };
        write!(f, "{}, but {but}", Lines::Good)
    }
}

/// Whether a module with good data lines answers on a bus that leaves CS high.
///
/// The walking-bit test has left numbers in its RAM. Lines that float give a few words at most.
pub(crate) fn answers(mut unselected: impl ReadBus) -> Result<bool> {
    let mut words = [0; 16];
    unselected.read(Register::Data, &mut words)?;
    Ok(words.chunk_by(PartialEq::eq).count() > words.len() / 2)
}
