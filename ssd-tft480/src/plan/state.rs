//! What the driver knows of the module, and what each call asks for.

use core::ops::Range;

use lcd_bus::Switch;
use lcd_frame::Rows;

use super::Stages;
use crate::command::{self, Layer, Layers};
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

/// The settings, as the command that makes each.
#[derive(Clone, Copy, Debug)]
#[repr(align(4))]
pub(super) struct Settings([u8; 4]);

/// Which of the [`Settings`] to send.
pub(super) type Registers = Range<u8>;

const LAYERS: Registers = 0..1;
const MIX: Registers = 1..2;
const DISPLAY: Registers = 2..3;
const BACKLIGHT: Registers = 3..4;
const LAYERS_AND_MIX: Registers = LAYERS.start..MIX.end;
const NO_REGISTERS: Registers = 0..0;
pub(super) const ALL_REGISTERS: Registers = LAYERS.start..BACKLIGHT.end;

impl Settings {
    #[inline]
    fn with(mut self, register: Registers, [command]: [u8; 1]) -> Self {
        if let Some(slot) = self.0.get_mut(usize::from(register.start)) {
            *slot = command;
        }
        self
    }

    #[inline]
    pub fn commands(&self, registers: &Registers) -> &[u8] {
        let range = registers.start.into()..registers.end.into();
        self.0.get(range).unwrap_or_default()
    }

    pub const fn layers(self) -> Layers {
        let [layers, ..] = self.0;
        Layers::from_command(layers)
    }

    fn mixes(self) -> bool {
        self.commands(&MIX) == command::mix(Switch::On)
    }
}

/// One call's work, already checked. Its settings take effect once all of it is sent.
pub(crate) struct Request<'a> {
    pub(super) stages: Stages,
    /// What is sent before the frame and after it.
    pub(super) before: (Settings, Registers),
    pub(super) after: (Settings, Registers),
    /// What the layers will hold.
    pub(super) content: [Content; 2],
    pub(super) read_row: u16,
    pub(super) frame: Option<Rows<'a>>,
}

#[derive(Debug)]
pub(crate) struct State {
    pub(super) settings: Settings,
    pub module: Module,
    pub(super) health: Health,
    /// What the layers hold once the next plan has done any repairs.
    pub(super) content: [Content; 2],
}

type Checked<'a> = Result<Request<'a>, Error>;

impl State {
    pub const fn new(module: Module) -> Self {
        Self {
            settings: Settings([
                command::layers(Layers::all(Layer::One))[0],
                command::mix(Switch::Off)[0],
                command::display(Switch::On)[0],
                command::backlight(Switch::On)[0],
            ]),
            module,
            health: Health::Cold,
            content: [Content::Blank; 2],
        }
    }

    pub const fn layers(&self) -> Layers {
        self.settings.layers()
    }

    fn no_change<'a>(&self) -> Request<'a> {
        Request {
            stages: Stages::empty(),
            before: (self.settings, NO_REGISTERS),
            after: (self.settings, NO_REGISTERS),
            content: self.content,
            read_row: 0,
            frame: None,
        }
    }

    fn change<'a>(&self, register: Registers, command: [u8; 1]) -> Request<'a> {
        let settings = self.settings.with(register.clone(), command);
        Request {
            before: (settings, register),
            after: (settings, NO_REGISTERS),
            ..self.no_change()
        }
    }

    pub fn init<'a>(&mut self) -> Request<'a> {
        (self.health, self.content) = (Health::Cold, [Content::Blank; 2]);
        self.display(Switch::On)
    }

    pub fn assume_init(&mut self) {
        self.settings = self.init().after.0;
        self.health = Health::Ready;
    }

    /// Trusts neither the module's settings nor its layers.
    pub fn doubt(&mut self) {
        if self.health != Health::Cold {
            (self.health, self.content) = (Health::Unknown, [Content::Unknown; 2]);
        }
    }

    pub fn refresh_settings<'a>(&mut self) -> Request<'a> {
        self.doubt();
        self.no_change()
    }

    pub fn refresh<'a>(&mut self, frame: Rows<'a>) -> Checked<'a> {
        check_size(&frame)?;
        self.doubt();
        self.flush_all(frame)
    }

    pub fn display<'a>(&self, state: Switch) -> Request<'a> {
        self.change(DISPLAY, command::display(state))
    }

    pub fn backlight<'a>(&self, state: Switch) -> Request<'a> {
        self.change(BACKLIGHT, command::backlight(state))
    }

    pub fn mix<'a>(&self, state: Switch) -> Request<'a> {
        self.change(MIX, command::mix(state))
    }

    pub fn select<'a>(&self, layers: Layers) -> Request<'a> {
        self.change(LAYERS, command::layers(layers))
    }

    pub fn address_row<'a>(&self, y: u16, bytes: usize) -> Checked<'a> {
        if y >= HEIGHT || bytes > ROW_BYTES.into() {
            return Err(Error::OutOfRange);
        }
        Ok(Request {
            stages: Stages::ADDRESS,
            read_row: y,
            ..self.no_change()
        })
    }

    #[inline]
    pub fn flush<'a>(&self, mut frame: Rows<'a>) -> Checked<'a> {
        check_size(&frame)?;
        let content = held(self.content, self.layers().written());
        if content == Content::Blank {
            frame.mark_drawn();
        }
        let mut request = self.flush_all(frame)?;
        request.stages.set(
            Stages::CHANGES_ONLY,
            matches!(content, Content::Blank | Content::Frame),
        );
        Ok(request)
    }

    #[inline]
    pub fn flush_all<'a>(&self, frame: Rows<'a>) -> Checked<'a> {
        let written = self.layers().written();
        let other = match held(self.content, written.other()) {
            Content::Blank => Content::Blank,
            _ => Content::Unknown,
        };
        self.write(frame, Stages::FORGET, pair(written, Content::Frame, other))
    }

    pub fn band<'a>(&self, band: Rows<'a>) -> Checked<'a> {
        self.untracked(band, self.layers().written())
    }

    pub fn background<'a>(&self, frame: Rows<'a>) -> Checked<'a> {
        let behind = self.layers().written().other();
        let layers = command::layers(self.layers().with_written(behind));
        Ok(Request {
            before: (self.settings.with(LAYERS, layers), LAYERS),
            after: (
                self.settings.with(MIX, command::mix(Switch::On)),
                LAYERS_AND_MIX,
            ),
            ..self.untracked(frame, behind)?
        })
    }

    pub fn flip<'a>(&self, mut frame: Rows<'a>, pages: &mut PageFlip) -> Checked<'a> {
        check_size(&frame)?;
        let (layers, mixes) = (self.layers(), self.settings.mixes());
        let hidden = layers.shown().other();
        let on_show = held(self.content, layers.shown());
        let is_flipped = layers == Layers::all(layers.shown()) && !mixes;
        if on_show == Content::Frame && is_flipped && frame.range().all(|y| frame.changes(y) == 0) {
            return Ok(self.no_change());
        }
        match on_show {
            Content::Frame => {}
            Content::Blank => frame.mark_drawn(),
            Content::Unknown | Content::PreviousFrame => frame.mark(frame.range()),
        }
        pages.exchange(&mut frame);
        let stages = match held(self.content, hidden) {
            Content::PreviousFrame => Stages::FORGET | Stages::CHANGES_ONLY,
            Content::Blank => {
                frame.mark_drawn();
                Stages::FORGET | Stages::CHANGES_ONLY
            }
            // The frame's changes now count from the shown layer, and no longer from this one.
            Content::Frame | Content::Unknown => Stages::FORGET,
        };
        let unmixed = self.settings.with(MIX, command::mix(Switch::Off));
        let select = |layers| unmixed.with(LAYERS, command::layers(layers));
        let first = if mixes { LAYERS_AND_MIX } else { LAYERS };
        Ok(Request {
            before: (select(layers.with_written(hidden)), first),
            after: (select(Layers::all(hidden)), LAYERS),
            ..self.write(
                frame,
                stages,
                pair(hidden, Content::Frame, Content::PreviousFrame),
            )?
        })
    }

    /// Sends rows that are no frame to keep track of: a band, or the background.
    fn untracked<'a>(&self, rows: Rows<'a>, layer: Layer) -> Checked<'a> {
        let other = held(self.content, layer.other());
        self.write(rows, Stages::empty(), pair(layer, Content::Unknown, other))
    }

    #[inline]
    fn write<'a>(&self, frame: Rows<'a>, stages: Stages, content: [Content; 2]) -> Checked<'a> {
        check_size(&frame)?;
        Ok(Request {
            stages: stages | Stages::PICTURE,
            content,
            frame: Some(frame),
            ..self.no_change()
        })
    }
}

#[inline]
fn check_size(frame: &Rows<'_>) -> Result<(), Error> {
    if (frame.width(), frame.height()) != (WIDTH, HEIGHT) {
        return Err(Error::FrameSize);
    }
    Ok(())
}

#[inline]
fn held([one, two]: [Content; 2], layer: Layer) -> Content {
    if layer == Layer::One { one } else { two }
}

/// The content of both layers, given that of `layer` and of the other.
#[inline]
fn pair(layer: Layer, this: Content, other: Content) -> [Content; 2] {
    if layer == Layer::One {
        [this, other]
    } else {
        [other, this]
    }
}
