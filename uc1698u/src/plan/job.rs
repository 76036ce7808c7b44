//! What each call asks for.

use lcd_bus::Switch;
use lcd_frame::driver::Rows;

use super::buffer::{self, Packer};
use super::script::Groups;
use super::state::{State, Wanted};
use crate::Error;
use crate::command::Shades;

/// What a call does with RAM.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    Nothing,
    /// Writes the dots of a frame that RAM may lack.
    Changes,
    Frame,
    /// The same, after every register.
    Refresh,
    /// Writes all of a band, after which RAM holds no frame.
    Band,
    /// Addresses this row, to be read.
    Address(u8),
}

/// One call's work, already checked.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    /// What to send in place of the state's own settings, and which of them have changed.
    pub(super) wanted: Option<&'a Wanted>,
    pub(super) groups: Groups,
    /// The display enable to send even if the controller is ready.
    pub(super) display: Option<Switch>,
    /// Whether to send every register and the display enable even then.
    pub(super) refreshes: bool,
    pub(super) extent: Extent,
    /// How the frame's dots are shown, and how they are packed.
    pub(super) dots: Option<(Shades, Packer)>,
}

impl Job<'_> {
    /// Only what the controller's health calls for.
    pub const NOTHING: Self = Self {
        wanted: None,
        groups: Groups::empty(),
        display: None,
        refreshes: false,
        extent: Extent::Nothing,
        dots: None,
    };

    /// For a cold controller.
    pub const INIT: Self = Self {
        display: Some(Switch::On),
        ..Self::NOTHING
    };

    pub const REFRESH_SETTINGS: Self = Self {
        refreshes: true,
        ..Self::NOTHING
    };

    /// Sends the whole frame, not only its changes.
    pub fn whole(mut self) -> Self {
        self.extent = Extent::Frame;
        self
    }

    /// Takes the rows for those of a band.
    pub fn band(mut self) -> Self {
        self.extent = Extent::Band;
        self
    }

    /// Sends every register and the whole frame.
    pub fn refresh(mut self) -> Self {
        (self.refreshes, self.extent) = (true, Extent::Refresh);
        self
    }

    /// Only the repair that must come before it, with its shades.
    pub fn repair(self) -> Self {
        Self {
            dots: self.dots,
            refreshes: self.refreshes && self.extent == Extent::Band,
            ..Self::NOTHING
        }
    }

    pub fn sends_frame(self) -> bool {
        matches!(
            self.extent,
            Extent::Changes | Extent::Frame | Extent::Refresh
        )
    }

    pub fn is_refresh(self) -> bool {
        self.extent == Extent::Refresh
    }
}

impl State {
    pub fn flush<'a>(&self, frame: &Rows<'_>, gray: bool) -> Result<Job<'a>, Error> {
        self.check_size(frame)?;
        let (shades, packer): (_, Packer) = match gray {
            true => (Shades::Gray, buffer::pack_gray),
            false => (Shades::OnOff, buffer::pack_mono),
        };
        // The shades are part of the display enable, before which the voltage must be right.
        let refreshes = shades != self.sent.shades;
        Ok(Job {
            refreshes,
            extent: if refreshes {
                Extent::Frame
            } else {
                Extent::Changes
            },
            dots: Some((shades, packer)),
            ..Job::NOTHING
        })
    }

    pub fn read_row<'a>(&self, y: u16, dots: usize) -> Result<Job<'a>, Error> {
        if y >= self.module.height() || dots > self.module.width().into() {
            return Err(Error::OutOfRange);
        }
        Ok(Job {
            extent: Extent::Address(y as u8),
            ..Job::NOTHING
        })
    }

    pub(super) fn check_size(&self, frame: &Rows<'_>) -> Result<(), Error> {
        if (frame.width(), frame.height()) != (self.module.width(), self.module.height()) {
            return Err(Error::FrameSize);
        }
        Ok(())
    }
}
