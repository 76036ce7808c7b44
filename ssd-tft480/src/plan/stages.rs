//! The module's start-up, from the sample program in section 10.3 of its datasheet.

use lcd_plan::Health::{Cold, Ready, Stale};
use lcd_plan::{Cut, Stage};

// The sample's waits, each with a millisecond to spare.
const RESET_LOW_US: u32 = 51_000;
const RESET_HIGH_US: u32 = 21_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    ResetLow,
    ResetHigh,
    /// In place of those two without a reset pin: the module's own reset may have only just begun.
    OwnReset,
    /// `Resync`, and then display off.
    DisplayOff,
    /// These blank the layers, which hold anything after a reset.
    ClearOne,
    ClearTwo,
    /// Gets out of an address that was cut off, or that noise has opened.
    Resync,
    /// Layers, mix, display and backlight, or on a module that is ready those that the call changes.
    Settings,
    /// Writes the rows of a frame or band, or addresses one to be read.
    Rows,
    /// Brings the layer that was written out of sight onto the panel.
    Show,
}

/// The start-up, and then the call's own work.
pub(super) const POWER_UP: &[Stage<Action>] = &[
    Stage::new(Action::ResetLow, Cold)
        .then_wait_us(RESET_LOW_US)
        .cut(Cut::AfterRestart),
    Stage::new(Action::ResetHigh, Cold)
        .then_wait_us(RESET_HIGH_US)
        .cut(Cut::AfterRestart),
    Stage::new(Action::OwnReset, Cold)
        .then_wait_us(RESET_LOW_US + RESET_HIGH_US)
        .cut(Cut::AfterRestart),
    Stage::new(Action::DisplayOff, Cold).cut(Cut::Never),
    Stage::new(Action::ClearOne, Cold).cut(Cut::Never),
    Stage::new(Action::ClearTwo, Cold).cut(Cut::BetweenClearedRows),
    Stage::new(Action::Resync, Stale).cut(Cut::Never),
    Stage::new(Action::Settings, Ready).cut(Cut::Never),
    Stage::new(Action::Rows, Ready).cut(Cut::BetweenChangedRows),
    Stage::new(Action::Show, Ready),
];

/// Lets a module that is taken over leave reset, since most HALs start a pin low.
pub(crate) const LEAVE_RESET: &[Stage<Action>] =
    &[Stage::new(Action::ResetHigh, Ready).then_wait_us(RESET_HIGH_US)];
