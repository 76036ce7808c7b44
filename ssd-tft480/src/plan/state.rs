//! What the module should hold, and what it is known to hold.

use lcd_bus::Switch;
use lcd_frame::driver::Destination;
use lcd_plan::{Backlog, Health, Recovery};

use super::settings::{Register, Settings};
use crate::Module;
use crate::command::{HEIGHT, Layer, Layers};

#[derive(Debug)]
pub(crate) struct State {
    pub module: Module,
    /// What the registers should hold.
    pub(super) wanted: Settings,
    pub recovery: Recovery,
    /// Whether a flip in slices has begun and not ended. Part of what its layer lacks is then in the
    /// `PageFlip`, and not among the frame's changes.
    pub(super) is_flipping: bool,
    /// Whether `sleep` switched the backlight off, so that `wake` should switch it on.
    pub(super) relights: bool,
    ram: [Destination; 2],
}

impl State {
    pub const fn new(module: Module) -> Self {
        Self {
            wanted: Settings::new(&module),
            module,
            recovery: Recovery::cold(),
            is_flipping: false,
            relights: false,
            ram: [Destination::new(), Destination::new()],
        }
    }

    pub const fn layers(&self) -> Layers {
        self.wanted.layers()
    }

    /// What a layer holds, and what the other one does.
    pub(super) fn ram(&mut self, layer: Layer) -> [&mut Destination; 2] {
        let [one, two] = &mut self.ram;
        match layer {
            Layer::One => [one, two],
            Layer::Two => [two, one],
        }
    }

    /// Records what the layers will hold once any init or repair that is due has run.
    pub(super) fn assess(&mut self) {
        self.is_flipping &= self.recovery.health != Health::Cold;
        self.ram.iter_mut().for_each(|it| self.recovery.assess(it));
    }

    pub fn assume_init(&mut self) {
        self.wanted = (self.wanted).with(Register::Display, self.module.display(Switch::On));
        self.recovery.reset(Health::Ready);
        (self.recovery.owed_wait_us, self.is_flipping) = (0, false);
        self.ram.iter_mut().for_each(Destination::set_blank);
    }

    /// Takes the module to be running, with anything in its registers and layers.
    pub fn resume(&mut self) {
        self.recovery.reset(Health::Stale);
        self.recovery.start_backlog(Backlog::Repair);
        self.ram.iter_mut().for_each(Destination::set_unknown);
    }

    /// Makes the next call send every setting, and trust neither layer. An init does that anyway.
    pub fn distrust(&mut self) {
        if self.recovery.health != Health::Cold {
            self.resume();
        }
    }

    /// The same for the next slices, unless they are doing so already.
    pub fn start_refresh(&mut self) {
        if self.recovery.health != Health::Cold && self.recovery.start_refresh(0, HEIGHT) {
            self.recovery.health = Health::Stale;
            self.ram.iter_mut().for_each(Destination::set_unknown);
        }
    }
}
