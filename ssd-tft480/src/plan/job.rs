//! What each call asks for.

use lcd_bus::Switch;
use lcd_frame::driver::Rows;
use lcd_plan::Health;

use super::settings::{Register, Script};
use super::state::State;
use crate::command::{self, HEIGHT, Layer, Layers, ROW_BYTES, WIDTH};
use crate::{Error, PageFlip};

/// What a call does with a layer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    Nothing,
    /// Writes the dots of a frame that the layer may lack.
    Changes,
    Frame,
    /// Writes all of a band or a background, after which the layer holds no frame.
    Untracked,
    /// Addresses this row, to be read.
    Address(u16),
}

/// One call's work, already checked.
pub(crate) struct Job<'a> {
    /// What is sent before the rows and after them. The last settings are kept once all is sent.
    pub(super) before: Script,
    pub(super) after: Script,
    pub(super) extent: Extent,
    pub(super) layer: Layer,
    /// Whether no repair is left to do afterwards.
    pub(super) ends_backlog: bool,
    /// In a flip, the rest of what the layer lacks.
    pub(super) pages: Option<&'a mut PageFlip>,
}

impl Job<'_> {
    /// Sends the whole frame, not only its changes.
    pub fn whole(mut self) -> Self {
        self.extent = Extent::Frame;
        self
    }

    /// Takes the rows for those of a band.
    pub fn band(mut self) -> Self {
        self.extent = Extent::Untracked;
        self
    }
}

impl State {
    /// Only what the module's health calls for.
    pub fn nothing<'a>(&self) -> Job<'a> {
        Job {
            before: Script::empty(self.wanted),
            after: Script::empty(self.wanted),
            extent: Extent::Nothing,
            layer: self.layers().written(),
            ends_backlog: false,
            pages: None,
        }
    }

    fn change<'a>(&self, register: Register, command: [u8; 1]) -> Job<'a> {
        let settings = self.wanted.with(register, command);
        Job {
            before: Script::new(settings, register, register),
            after: Script::empty(settings),
            ..self.nothing()
        }
    }

    pub fn display<'a>(&self, state: Switch) -> Job<'a> {
        self.change(Register::Display, self.module.display(state))
    }

    pub fn backlight<'a>(&self, state: Switch) -> Job<'a> {
        self.change(Register::Backlight, command::backlight(state))
    }

    pub fn mix<'a>(&self, state: Switch) -> Job<'a> {
        self.change(Register::Mix, command::mix(state))
    }

    pub fn select<'a>(&self, layers: Layers) -> Job<'a> {
        self.change(Register::Layers, command::layers(layers))
    }

    /// Switches the display, and the backlight with it unless that was off before the sleep.
    pub fn power<'a>(&mut self, state: Switch) -> Job<'a> {
        let is_asleep = self
            .wanted
            .has(Register::Display, self.module.display(Switch::Off));
        let is_lit = (self.wanted).has(Register::Backlight, command::backlight(Switch::On));
        self.relights = is_lit || is_asleep && self.relights;
        let backlight = command::backlight((state.is_on() && self.relights).into());
        let settings = (self.display(state).after.settings).with(Register::Backlight, backlight);
        Job {
            before: Script::new(settings, Register::Display, Register::Backlight),
            after: Script::empty(settings),
            ..self.nothing()
        }
    }

    pub fn read_row<'a>(&self, y: u16, bytes: usize) -> Result<Job<'a>, Error> {
        if y >= HEIGHT || bytes > ROW_BYTES.into() {
            return Err(Error::OutOfRange);
        }
        Ok(Job {
            extent: Extent::Address(y),
            ..self.nothing()
        })
    }

    pub fn flush<'a>(&self, frame: &Rows<'_>) -> Result<Job<'a>, Error> {
        if (frame.width(), frame.height()) != (WIDTH, HEIGHT) {
            return Err(Error::FrameSize);
        }
        Ok(Job {
            extent: Extent::Changes,
            ends_backlog: true,
            ..self.nothing()
        })
    }

    pub fn background<'a>(&self, frame: &Rows<'_>) -> Result<Job<'a>, Error> {
        self.flush(frame)?;
        let layer = self.layers().written().other();
        let writing = self.wanted.with_layers(self.layers().with_written(layer));
        let mixed = self.wanted.with_mix(Switch::On);
        Ok(Job {
            before: Script::new(writing, Register::Layers, Register::Layers),
            after: Script::new(mixed, Register::Layers, Register::Mix),
            extent: Extent::Untracked,
            layer,
            ..self.nothing()
        })
    }

    /// Begins a flip, or carries on with the last if it did not end. Unlike the other jobs, this one
    /// moves the records of both layers on.
    pub fn start_flip<'a>(
        &mut self,
        frame: &mut Rows<'_>,
        pages: &'a mut PageFlip,
        in_slices: bool,
    ) -> Result<Job<'a>, Error> {
        self.flush(frame)?;
        self.assess();
        let layers = self.layers();
        let layer = layers.shown().other();
        let mixes = self.wanted.has(Register::Mix, command::mix(Switch::On));
        let was_flipping = self.is_flipping;
        let has_begun = was_flipping || self.recovery.has_backlog();
        // Slices send no settings for a job without rows.
        let is_settled = !in_slices || self.recovery.health == Health::Ready;
        let is_flipped = is_settled && layers == Layers::all(layers.shown()) && !mixes;
        let [hidden, shown] = self.ram(layer);
        if is_flipped && shown.holds(frame) && frame.next_changed(0).is_none() {
            return Ok(self.nothing());
        }
        if !(has_begun && pages.carry_on(frame, hidden, shown)) {
            if was_flipping {
                // Either layer may be that flip's.
                hidden.set_unknown();
                shown.set_unknown();
            }
            pages.start(frame, hidden, shown, in_slices);
        } else if !in_slices {
            pages.exchange(frame, frame.range());
        }
        self.is_flipping = in_slices;

        let unmixed = self.wanted.with_mix(Switch::Off);
        let writing = unmixed.with_layers(layers.with_written(layer));
        let flipped = unmixed.with_layers(Layers::all(layer));
        let last = match mixes {
            true => Register::Mix,
            false => Register::Layers,
        };
        Ok(Job {
            before: Script::new(writing, Register::Layers, last),
            after: Script::new(flipped, Register::Layers, Register::Layers),
            extent: Extent::Changes,
            layer,
            // A repair leaves the other layer to the next flip.
            ends_backlog: self.recovery.health == Health::Ready,
            pages: Some(pages),
        })
    }
}
