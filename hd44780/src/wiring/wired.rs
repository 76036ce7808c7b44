//! What a wiring tells the driver about itself.

use crate::command::Width;
use crate::{Geometry, WiringError};

/// The lines that a wiring has connected. Other crates cannot name it, which seals the traits.
#[derive(Clone, Copy, Debug)]
pub struct Wired {
    pub(crate) width: Width,
    pub(super) second_enable: bool,
    pub(super) read_write: bool,
    pub(super) backlight: bool,
    pub(super) mistake: Option<WiringError>,
}

impl Wired {
    /// Why this wiring cannot drive a module at all.
    pub(crate) fn misfit(self, geometry: Geometry) -> Option<WiringError> {
        let lacks_enable = geometry.controllers() > 1 && !self.second_enable;
        self.mistake
            .or(lacks_enable.then_some(WiringError::NoSecondEnable))
    }

    pub(crate) fn check_backlight(self) -> Result<(), WiringError> {
        self.backlight.then_some(()).ok_or(WiringError::NoBacklight)
    }

    pub(crate) fn check_reading(self) -> Result<(), WiringError> {
        self.read_write
            .then_some(())
            .ok_or(WiringError::NoReadWrite)
    }
}
