//! What the driver knows of the module, and what each call asks for.

use bitflags::bitflags;
use lcd_bus::Switch;
use lcd_frame::Rows;

use crate::command::{Address, Layer, Layers};
use crate::module::{HEIGHT, ROW_BYTES, WIDTH};
use crate::{Error, Module, PageFlip};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Health {
    /// No init has completed.
    Cold,
    /// A call failed or was dropped, perhaps inside an address.
    Unknown,
    Ready,
}

/// What a layer holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Unknown,
    Blank,
    /// The frame as it was last sent.
    Frame,
    /// That, less what the `PageFlip` has recorded.
    PreviousFrame,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub layers: Layers,
    pub mix: Switch,
    pub display: Switch,
    pub backlight: Switch,
}

bitflags! {
    /// Which settings to send.
    #[derive(Clone, Copy, Debug)]
    pub(super) struct Registers: u8 {
        const LAYERS = 1 << 0;
        const MIX = 1 << 1;
        const DISPLAY = 1 << 2;
        const BACKLIGHT = 1 << 3;
    }
}

/// What a request does between its two sets of registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Work {
    Nothing,
    /// Sends what the written layer lacks of the frame.
    Changes,
    Whole,
    /// Sends rows that are no frame to keep track of: a band, or the background.
    Untracked,
    Address(Address),
}

/// One call's work, already checked. Its settings take effect once all of it is sent.
pub(crate) struct Request<'a> {
    pub(super) before: (Settings, Registers),
    pub(super) work: Work,
    pub(super) after: (Settings, Registers),
    pub(super) frame: Option<Rows<'a>>,
    pub(super) pages: Option<&'a mut PageFlip>,
    pub(super) resync: bool,
}

impl Request<'_> {
    /// Sends the whole frame, not only its changes.
    pub fn whole(mut self) -> Self {
        self.work = Work::Whole;
        self
    }

    /// Takes the rows for a band, after which the layer matches no frame.
    pub fn band(mut self) -> Self {
        self.work = Work::Untracked;
        self
    }

    /// Sends every setting as well, and trusts neither layer.
    pub fn with_registers(mut self) -> Self {
        self.resync = true;
        self
    }
}

#[derive(Debug)]
pub(crate) struct State {
    pub module: Module,
    pub settings: Settings,
    pub(super) health: Health,
    pub(super) content: [Content; 2],
}

type Checked<'a> = Result<Request<'a>, Error>;

impl State {
    pub const fn new(module: Module) -> Self {
        Self {
            module,
            settings: Settings {
                layers: Layers::all(Layer::One),
                mix: Switch::Off,
                display: Switch::On,
                backlight: Switch::On,
            },
            health: Health::Cold,
            content: [Content::Unknown; 2],
        }
    }

    pub(super) fn content(&mut self, layer: Layer) -> &mut Content {
        let [one, two] = &mut self.content;
        if layer == Layer::One { one } else { two }
    }

    fn change<'a>(&self, registers: Registers, change: impl FnOnce(&mut Settings)) -> Request<'a> {
        let mut settings = self.settings;
        change(&mut settings);
        Request {
            before: (settings, registers),
            work: Work::Nothing,
            after: (settings, Registers::empty()),
            frame: None,
            pages: None,
            resync: false,
        }
    }

    fn no_change<'a>(&self) -> Request<'a> {
        self.change(Registers::empty(), |_| ())
    }

    pub fn init<'a>(&mut self) -> Request<'a> {
        self.health = Health::Cold;
        self.display(Switch::On)
    }

    pub fn refresh_settings<'a>(&self) -> Request<'a> {
        self.no_change().with_registers()
    }

    pub fn display<'a>(&self, state: Switch) -> Request<'a> {
        self.change(Registers::DISPLAY, |settings| settings.display = state)
    }

    pub fn backlight<'a>(&self, state: Switch) -> Request<'a> {
        self.change(Registers::BACKLIGHT, |settings| settings.backlight = state)
    }

    pub fn mix<'a>(&self, state: Switch) -> Request<'a> {
        self.change(Registers::MIX, |settings| settings.mix = state)
    }

    pub fn layers<'a>(&self, layers: Layers) -> Request<'a> {
        self.change(Registers::LAYERS, |settings| settings.layers = layers)
    }

    pub fn address_row<'a>(&self, y: u16, bytes: usize) -> Checked<'a> {
        let address = Address::new(0, y).filter(|_| bytes <= ROW_BYTES.into());
        Ok(Request {
            work: Work::Address(address.ok_or(Error::OutOfRange)?),
            ..self.no_change()
        })
    }

    pub fn flush<'a>(&self, frame: Rows<'a>) -> Checked<'a> {
        if (frame.width(), frame.height()) != (WIDTH, HEIGHT) {
            return Err(Error::FrameSize);
        }
        Ok(Request {
            work: Work::Changes,
            frame: Some(frame),
            ..self.no_change()
        })
    }

    pub fn background<'a>(&self, frame: Rows<'a>) -> Checked<'a> {
        let mut request = self.flush(frame)?;
        let layers = self.settings.layers;
        request.work = Work::Untracked;
        request.before.0.layers = layers.with_written(layers.written().other());
        request.before.1 = Registers::LAYERS;
        request.after.0.mix = Switch::On;
        request.after.1 = Registers::LAYERS | Registers::MIX;
        Ok(request)
    }

    pub fn flip<'a>(&mut self, frame: Rows<'a>, pages: &'a mut PageFlip) -> Checked<'a> {
        let unchanged = frame.range().all(|y| frame.changes(y) == 0);
        let mut request = self.flush(frame)?;
        let Settings { layers, mix, .. } = self.settings;
        let on_show =
            self.health == Health::Ready && *self.content(layers.shown()) == Content::Frame;
        if unchanged && on_show && !mix.is_on() {
            return Ok(self.no_change());
        }
        let hidden = layers.shown().other();
        request.pages = Some(pages);
        request.before.0.layers = layers.with_written(hidden);
        request.before.0.mix = Switch::Off;
        request.before.1 = Registers::LAYERS;
        request.before.1.set(Registers::MIX, mix.is_on());
        request.after = (request.before.0, Registers::LAYERS);
        request.after.0.layers = Layers::all(hidden);
        Ok(request)
    }
}
