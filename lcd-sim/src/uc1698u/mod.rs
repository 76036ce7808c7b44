//! UltraChip's UC1698u on monochrome glass. Page numbers are those of its datasheet, revision 1.21.

mod glass;
mod model;
mod ram;
mod registers;
mod timing;

use crate::Sim;
pub use glass::Uc1698uPanel;
use model::Uc1698u;
pub use registers::Uc1698uRegisters;

/// A snapshot of a UC1698u, from [`Sim::uc1698u`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Uc1698uState {
    /// The settings.
    pub registers: Uc1698uRegisters,
    /// CA: the column of the next access, in triplets.
    pub column: u8,
    /// RA: the row of the next access.
    pub row: u8,
    /// VLCD at 25 °C, or 0 while the pump is off.
    pub vlcd_mv: u32,
    /// The highest VLCD so far, at the panel's coldest rated temperature.
    pub peak_vlcd_mv: u32,
}

/// # The UC1698u
impl Sim {
    /// The UC1698u's registers and voltage, or `None` for another panel.
    pub fn uc1698u(&self) -> Option<Uc1698uState> {
        self.controller(Uc1698u::state)
    }
}
