//! The controller's sequences, with the pages of its datasheet (revision 1.21) that give them.

use lcd_bus::Switch;
use lcd_plan::Health::{Cold, Ready, Unknown};
use lcd_plan::{Cut, Stage};

// The datasheet's waits, each with a millisecond to spare.
/// After power-on or the reset pin, while the controller loads its trim (pages 50 and 56).
const POWER_UP_US: u32 = 151_000;
/// After the pump starts, while its inrush could upset the bus (page 21).
pub(super) const INRUSH_US: u32 = 11_000;
/// Before the supply is cut, while the pump's capacitors drain (page 50).
const DRAIN_US: u32 = 4_000;
/// For the reset pulse (3 µs, page 66) and changes of mode (10 µs, page 49).
const BRIEF_US: u32 = 1_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    ResetLow,
    ResetHigh,
    LoadTrim,
    /// Only this is sure to drop half a column of dots, on every bus.
    SystemReset,
    /// Every register.
    Registers,
    /// Chooses 4 bits a dot, which shares a command with the display enable, and leaves the display off.
    Packing,
    /// Blanks RAM, which holds anything at power-on.
    Clear,
    /// Every register, or on a controller that is ready those that the call changes. An init needs it
    /// only on glass whose first or last column has the number of a command that raises the voltage,
    /// which an upset during `Clear` could have run.
    Settings,
    /// The display enable, with the display on or off as it is wanted.
    Enable(Switch),
    /// Writes the rows of a frame or band, or addresses one to be read.
    Rows,
}

pub(crate) type Table = &'static [Stage<Action>];

/// The power-up sequence (figure 12 on page 50, and the table on page 56), and then the call's own work.
pub(super) const POWER_UP: Table = &[
    Stage::new(Action::ResetLow, Cold).then_wait_us(BRIEF_US),
    Stage::new(Action::ResetHigh, Cold),
    Stage::new(Action::LoadTrim, Cold)
        .then_wait_us(POWER_UP_US)
        .cut(Cut::AfterRestart),
    Stage::new(Action::SystemReset, Unknown).then_wait_us(BRIEF_US),
    // In slices a repair may write rows before it turns the display on, and they need these two.
    Stage::new(Action::Registers, Cold).in_slices_also(Unknown),
    Stage::new(Action::Packing, Cold)
        .in_slices_also(Unknown)
        .then_wait_us(BRIEF_US),
    Stage::new(Action::Clear, Cold).cut(Cut::BetweenClearedRows),
    // An upset between two slices could raise the voltage, so it goes with the display enable.
    Stage::new(Action::Settings, Ready).cut(Cut::Never),
    Stage::new(Action::Enable(Switch::On), Ready)
        .then_wait_us(INRUSH_US)
        .cut(Cut::AfterWaking),
    Stage::new(Action::Enable(Switch::Off), Ready)
        .then_wait_us(BRIEF_US)
        .cut(Cut::AfterWaking),
    Stage::new(Action::Rows, Ready).cut(Cut::BetweenChangedRows),
];

/// Where `Registers` is in [`POWER_UP`]. A refresh during an init or repair goes back to it.
pub(super) const REGISTERS: usize = 4;

/// Even to be read the controller must leave reset, and most HALs start a pin low.
pub(crate) const LEAVE_RESET: Table = &[
    Stage::new(Action::ResetHigh, Cold),
    Stage::new(Action::LoadTrim, Cold).then_wait_us(POWER_UP_US),
];

/// The power-down sequence (figure 13 on page 50), which follows [`LEAVE_RESET`].
pub(crate) const POWER_DOWN: Table =
    &[Stage::new(Action::SystemReset, Ready).then_wait_us(DRAIN_US)];
