//! What the driver knows of the controller, and what each call asks for.

use core::ops::{Range, RangeInclusive};

use lcd_bus::Switch;
use lcd_frame::Rows;

use super::Stages;
use super::buffer::{self, Packer};
use super::settings::{Partial, Settings};
use super::setup::{Groups, Setup};
use crate::command::{Bias, FixedLines, LineInversion, LineRate, Shades, TemperatureCompensation};
use crate::module::RAM_ROWS;
use crate::voltage::Drive;
use crate::{BusWidth, Error, Module};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Health {
    /// No init has completed.
    Cold,
    /// A call failed or was dropped, perhaps inside a command.
    Unknown,
    Ready,
}

/// What RAM holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Picture {
    Unknown,
    Blank,
    /// The frame, less the changes that the frame knows of.
    Frame,
}

/// The part of the state that any call may change.
#[derive(Debug)]
pub(super) struct Condition {
    pub health: Health,
    pub picture: Picture,
    pub display: Switch,
    pub shades: Shades,
}

#[derive(Debug)]
#[repr(C)] // The condition first, where a short offset reaches it.
pub(crate) struct State {
    pub(super) condition: Condition,
    pub module: Module,
    pub setup: Setup,
}

/// One call's work, already checked.
pub(crate) struct Request<'a> {
    pub(super) stages: Stages,
    /// Both take effect once all of the request is sent.
    pub(super) display: Switch,
    pub(super) shades: Shades,
    /// The rows of the panel that the picture covers.
    pub(super) rows: Range<u16>,
    /// Settings to send in place of the state's.
    pub(super) setup: Option<&'a Setup>,
    pub(super) frame: Option<(Rows<'a>, Packer)>,
}

impl Request<'_> {
    fn with(mut self, stages: Stages) -> Self {
        self.stages |= stages;
        self
    }

    /// Sends the whole frame, not only its changes.
    pub fn whole(self) -> Self {
        self.with(Stages::WHOLE)
    }

    /// Takes the rows for a band, after which no frame matches the panel.
    pub fn band(self) -> Self {
        self.with(Stages::WHOLE | Stages::LOSE_PICTURE)
    }

    /// Sends every register as well.
    pub fn with_registers(self) -> Self {
        self.with(Stages::REGISTERS | Stages::WAKE)
    }
}

/// New settings, already checked. [`State::keep`] them once they are sent.
pub(crate) struct Change {
    setup: Setup,
    stages: Stages,
    display: Switch,
}

type Checked<T> = Result<T, Error>;

impl State {
    #[inline]
    pub const fn new(module: Module) -> Self {
        Self {
            condition: Condition {
                health: Health::Cold,
                picture: Picture::Unknown,
                display: Switch::On,
                shades: Shades::OnOff,
            },
            setup: Setup::new(Settings::new(&module), Groups::all(), &module),
            module,
        }
    }

    pub fn is_wide(&self) -> bool {
        self.module.bus_width() == BusWidth::Sixteen
    }

    fn change(&self, mut groups: Groups, change: impl FnOnce(&mut Settings)) -> Change {
        let mut settings = self.setup.settings;
        change(&mut settings);
        if self.condition.health != Health::Ready {
            // The plan will start with a reset.
            groups = Groups::all();
        }
        Change {
            setup: Setup::new(settings, groups, &self.module),
            stages: Stages::REGISTERS,
            display: self.condition.display,
        }
    }

    pub fn request<'a>(&self, change: &'a Change) -> Request<'a> {
        Request {
            setup: Some(&change.setup),
            display: change.display,
            ..self.stages(change.stages)
        }
    }

    pub fn keep(&mut self, change: &Change) {
        self.setup = Setup::new(change.setup.settings, Groups::all(), &self.module);
    }

    fn stages<'a>(&self, stages: Stages) -> Request<'a> {
        Request {
            stages,
            display: self.condition.display,
            shades: self.condition.shades,
            rows: 0..0,
            setup: None,
            frame: None,
        }
    }

    pub fn init<'a>(&mut self) -> Request<'a> {
        self.condition.health = Health::Cold;
        Request {
            display: Switch::On,
            ..self.stages(Stages::empty())
        }
    }

    pub fn assume_init(&mut self) {
        self.condition.health = Health::Ready;
        self.condition.picture = Picture::Blank;
        self.condition.display = Switch::On;
    }

    pub fn refresh_settings<'a>(&self) -> Request<'a> {
        self.stages(Stages::empty()).with_registers()
    }

    /// The next call starts with an init, and so with the display on.
    pub fn power_down<'a>(&self) -> Request<'a> {
        Request {
            display: Switch::On,
            ..self.stages(Stages::SOFT_RESET | Stages::DRAIN)
        }
    }

    /// Waits until the controller may be read, and sends nothing.
    pub fn listen<'a>(&self) -> Request<'a> {
        self.stages(Stages::LISTEN)
    }

    pub fn address_row<'a>(&self, y: u16, dots: usize) -> Checked<Request<'a>> {
        if y >= self.module.height() || dots > self.module.width().into() {
            return Err(Error::OutOfRange);
        }
        Ok(Request {
            rows: y..y + 1,
            ..self.stages(Stages::PICTURE | Stages::ADDRESS_ONLY)
        })
    }

    fn check_size(&self, frame: &Rows<'_>) -> Result<(), Error> {
        if (frame.width(), frame.height()) != (self.module.width(), self.module.height()) {
            return Err(Error::FrameSize);
        }
        Ok(())
    }

    // Inlined, so that the grey packer is linked only with a grey frame.
    #[inline(always)]
    pub fn flush<'a>(&self, frame: Rows<'a>, gray: bool) -> Checked<Request<'a>> {
        self.check_size(&frame)?;
        let (shades, packer): (_, Packer) = match gray {
            true => (Shades::Gray, buffer::pack_gray),
            false => (Shades::OnOff, buffer::pack_mono),
        };
        let request = Request {
            rows: frame.range(),
            frame: Some((frame, packer)),
            shades,
            ..self.stages(Stages::PICTURE)
        };
        Ok(match shades == self.condition.shades {
            true => request,
            // The shades share a command with waking, before which the voltage must be right.
            false => request.whole().with_registers(),
        })
    }

    /// The voltage goes first: a controller that was reset unnoticed would wake at the wrong bias.
    pub fn display(&self, display: Switch) -> Change {
        Change {
            stages: Stages::REGISTERS | Stages::WAKE,
            display,
            ..self.change(Groups::VOLTAGE, |_| ())
        }
    }

    pub fn contrast_range(&self) -> RangeInclusive<u16> {
        self.setup.settings.drive.range(self.module.coldest_c())
    }

    pub fn contrast(&self, millivolts: u16) -> Checked<Change> {
        self.bias(self.setup.settings.drive.bias, millivolts)
    }

    pub fn bias(&self, bias: Bias, millivolts: u16) -> Checked<Change> {
        let compensation = self.setup.settings.drive.compensation;
        let drive = Drive::nearest(bias, millivolts, compensation, self.module.coldest_c())?;
        Ok(self.change(Groups::VOLTAGE, |settings| settings.drive = drive))
    }

    pub fn compensation(&self, compensation: TemperatureCompensation) -> Checked<Change> {
        let drive = Drive {
            compensation,
            ..self.setup.settings.drive
        };
        let drive = drive.checked(self.module.coldest_c())?;
        Ok(self.change(Groups::VOLTAGE, |settings| settings.drive = drive))
    }

    pub fn line_rate(&self, rate: LineRate) -> Change {
        self.change(Groups::LINE_RATE, |settings| settings.line_rate = rate)
    }

    pub fn line_inversion(&self, inversion: LineInversion) -> Change {
        self.change(Groups::LINE_INVERSION, |settings| {
            settings.line_inversion = inversion
        })
    }

    pub fn inverse(&self, state: Switch) -> Change {
        self.change(Groups::INVERSE, |settings| settings.inverse = state)
    }

    pub fn all_on(&self, state: Switch) -> Change {
        self.change(Groups::ALL_ON, |settings| settings.all_on = state)
    }

    pub fn partial(&self, partial: Partial) -> Checked<Change> {
        let checked = Settings {
            partial,
            ..self.setup.settings
        }
        .checked(&self.module)?;
        Ok(self.change(Groups::LAYOUT, |settings| *settings = checked))
    }

    pub fn fixed_lines(&self, top: u8, bottom: u8) -> Checked<Change> {
        let fixed = FixedLines::new(top, bottom).ok_or(Error::OutOfRange)?;
        let checked = Settings {
            fixed,
            scroll: 0,
            ..self.setup.settings
        }
        .checked(&self.module)?;
        let mut change = self.change(Groups::SCROLL | Groups::LAYOUT, |settings| {
            *settings = checked
        });
        let was_scrolled = self.setup.settings.scroll != 0;
        change.stages.set(Stages::LOSE_PICTURE, was_scrolled);
        Ok(change)
    }

    /// The rows of the panel that scroll.
    fn scrolling_rows(&self) -> Range<u8> {
        let ring = self.setup.settings.ring();
        ring.start..ring.end.min(self.module.rows())
    }

    pub fn scroll(&self, frame: &Rows<'_>, up: i16) -> Checked<Change> {
        self.check_size(frame)?;
        if usize::from(up.unsigned_abs()) >= self.scrolling_rows().len() {
            return Err(Error::OutOfRange);
        }
        let line = wrap(
            i16::from(self.setup.settings.scroll) + up,
            self.setup.settings.ring(),
        );
        Ok(self.change(Groups::SCROLL, |settings| settings.scroll = line))
    }

    /// Moves the frame as the panel has just moved.
    pub fn scrolled(&mut self, mut frame: Rows<'_>, up: i16) {
        let rows = self.scrolling_rows();
        frame.roll_up(
            rows.start.into()..rows.end.into(),
            wrap(up, rows.clone()).into(),
        );
        if self.module.rows() < RAM_ROWS && up != 0 {
            // On shorter glass the rows that come in are from RAM that was out of sight.
            let (top, bottom, count) = (rows.start.into(), rows.end.into(), up.unsigned_abs());
            match (self.condition.picture, up > 0) {
                (Picture::Frame, true) => frame.mark(bottom - count..bottom),
                (Picture::Frame, false) => frame.mark(top..top + count),
                _ => self.condition.picture = Picture::Unknown,
            }
        }
    }
}

/// Brings an offset that is less than one turn out back into a ring of rows.
fn wrap(offset: i16, ring: Range<u8>) -> u8 {
    let len = ring.len() as i16;
    let turns = i16::from(offset < 0) - i16::from(offset >= len);
    (offset + turns * len) as u8
}
