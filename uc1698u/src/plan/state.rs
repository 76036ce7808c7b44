//! What the driver knows of the controller, and what each call asks for.

use core::ops::Range;

use lcd_bus::Switch;
use lcd_frame::Rows;

use super::Stages;
use super::buffer::{self, Packer};
use super::settings::{Groups, Partial, Settings};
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

/// How RAM differs from the frame, beyond the changes that the frame knows of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Picture {
    Blank,
    /// These rows of the panel hold anything.
    Stale(Range<u8>),
}

impl Picture {
    pub const CURRENT: Self = Self::Stale(0..0);
    pub const UNKNOWN: Self = Self::Stale(0..RAM_ROWS);
}

#[derive(Debug)]
pub(crate) struct State {
    pub module: Module,
    pub settings: Settings,
    pub(super) width: BusWidth,
    pub(super) health: Health,
    pub(super) picture: Picture,
}

/// One call's work, already checked. Its settings take effect once all of it is sent.
pub(crate) struct Request<'a> {
    pub(super) settings: Settings,
    pub(super) groups: Groups,
    pub(super) stages: Stages,
    pub(super) frame: Option<Rows<'a>>,
    pub(super) packer: Packer,
    pub(super) read_row: u8,
}

impl Request<'_> {
    fn with(mut self, stages: Stages, groups: Groups) -> Self {
        self.stages |= stages;
        self.groups |= groups;
        self
    }

    /// Sends the whole frame, not only its changes.
    pub fn whole(self) -> Self {
        self.with(Stages::WHOLE, Groups::empty())
    }

    /// Takes the rows for a band, after which no frame matches the panel.
    pub fn band(self) -> Self {
        self.with(Stages::BAND, Groups::empty())
    }

    /// Sends every register as well.
    pub fn with_registers(self) -> Self {
        self.with(Stages::WAKE, Groups::all())
    }
}

type Checked<'a> = Result<Request<'a>, Error>;

impl State {
    pub const fn new(module: Module) -> Self {
        Self {
            settings: Settings::new(&module),
            module,
            width: BusWidth::Eight,
            health: Health::Cold,
            picture: Picture::UNKNOWN,
        }
    }

    /// Sets the width if the module has it.
    pub fn set_bus_width(&mut self, width: BusWidth) -> Result<(), Error> {
        if width == BusWidth::Sixteen && self.module.widest_bus != width {
            return Err(Error::BusWidth);
        }
        self.width = width;
        Ok(())
    }

    pub fn is_wide(&self) -> bool {
        self.width == BusWidth::Sixteen
    }

    fn change<'a>(&self, groups: Groups, change: impl FnOnce(&mut Settings)) -> Request<'a> {
        let mut settings = self.settings;
        change(&mut settings);
        Request {
            settings,
            groups,
            stages: Stages::empty(),
            frame: None,
            packer: buffer::pack_mono,
            read_row: 0,
        }
    }

    fn stages<'a>(&self, stages: Stages) -> Request<'a> {
        self.change(Groups::empty(), |_| ())
            .with(stages, Groups::empty())
    }

    pub fn init<'a>(&mut self) -> Request<'a> {
        self.health = Health::Cold;
        self.display(Switch::On)
    }

    pub fn refresh_settings<'a>(&self) -> Request<'a> {
        self.stages(Stages::empty()).with_registers()
    }

    pub fn power_down<'a>(&self) -> Request<'a> {
        self.stages(Stages::SOFT_RESET | Stages::DRAIN)
    }

    /// Waits until the controller may be read, and sends nothing.
    pub fn listen<'a>(&self) -> Request<'a> {
        self.stages(Stages::LISTEN)
    }

    pub fn address_row<'a>(&self, y: u16, dots: usize) -> Checked<'a> {
        if y >= self.module.height() || dots > self.module.width().into() {
            return Err(Error::OutOfRange);
        }
        Ok(Request {
            read_row: y as u8,
            ..self.stages(Stages::ADDRESS)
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
    pub fn flush<'a>(&self, frame: Rows<'a>, gray: bool) -> Checked<'a> {
        self.check_size(&frame)?;
        let (shades, packer): (_, Packer) = match gray {
            true => (Shades::Gray, buffer::pack_gray),
            false => (Shades::OnOff, buffer::pack_mono),
        };
        let request = Request {
            frame: Some(frame),
            packer,
            ..self.change(Groups::empty(), |settings| settings.shades = shades)
        };
        Ok(match shades == self.settings.shades {
            true => request.with(Stages::PICTURE, Groups::empty()),
            false => request.with(
                Stages::PICTURE | Stages::WAKE | Stages::OTHER_FRAME,
                Groups::VOLTAGE,
            ),
        })
    }

    /// The voltage goes first: a controller that was reset unnoticed would wake at the wrong bias.
    pub fn display<'a>(&self, state: Switch) -> Request<'a> {
        self.change(Groups::VOLTAGE, |settings| settings.display = state)
            .with(Stages::WAKE, Groups::empty())
    }

    pub fn contrast<'a>(&self, millivolts: u16) -> Checked<'a> {
        self.bias(self.settings.drive.bias, millivolts)
    }

    pub fn bias<'a>(&self, bias: Bias, millivolts: u16) -> Checked<'a> {
        let compensation = self.settings.drive.compensation;
        let drive = Drive::nearest(bias, millivolts, compensation, self.module.coldest_c())?;
        Ok(self.change(Groups::VOLTAGE, |settings| settings.drive = drive))
    }

    pub fn compensation<'a>(&self, compensation: TemperatureCompensation) -> Checked<'a> {
        let drive = Drive {
            compensation,
            ..self.settings.drive
        };
        let drive = drive.checked(self.module.coldest_c())?;
        Ok(self.change(Groups::VOLTAGE, |settings| settings.drive = drive))
    }

    pub fn line_rate<'a>(&self, rate: LineRate) -> Request<'a> {
        self.change(Groups::LINE_RATE, |settings| settings.line_rate = rate)
    }

    pub fn line_inversion<'a>(&self, inversion: LineInversion) -> Request<'a> {
        self.change(Groups::LINE_INVERSION, |settings| {
            settings.line_inversion = inversion
        })
    }

    pub fn inverse<'a>(&self, state: Switch) -> Request<'a> {
        self.change(Groups::INVERSE, |settings| settings.inverse = state)
    }

    pub fn all_on<'a>(&self, state: Switch) -> Request<'a> {
        self.change(Groups::ALL_ON, |settings| settings.all_on = state)
    }

    pub fn partial<'a>(&self, partial: Partial) -> Checked<'a> {
        let request = self.change(Groups::LAYOUT, |settings| settings.partial = partial);
        request.settings.check_layout(&self.module)?;
        Ok(request)
    }

    pub fn fixed_lines<'a>(&self, top: u8, bottom: u8) -> Checked<'a> {
        let fixed = FixedLines::new(top, bottom).ok_or(Error::OutOfRange)?;
        let request = self.change(Groups::SCROLL | Groups::LAYOUT, |settings| {
            (settings.fixed, settings.scroll) = (fixed, 0);
        });
        request.settings.check_layout(&self.module)?;
        Ok(match self.settings.scroll {
            0 => request,
            _ => request.whole(),
        })
    }

    /// The rows of the panel that scroll.
    fn scrolling_rows(&self) -> Range<u8> {
        let ring = self.settings.ring();
        ring.start..ring.end.min(self.module.rows())
    }

    pub fn scroll<'a>(&self, frame: &Rows<'_>, up: i16) -> Checked<'a> {
        self.check_size(frame)?;
        if usize::from(up.unsigned_abs()) >= self.scrolling_rows().len() {
            return Err(Error::OutOfRange);
        }
        let line = wrap(i16::from(self.settings.scroll) + up, self.settings.ring());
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
            let count = up.unsigned_abs() as u8;
            self.picture = match (self.picture == Picture::CURRENT, up > 0) {
                (true, true) => Picture::Stale(rows.end - count..rows.end),
                (true, false) => Picture::Stale(rows.start..rows.start + count),
                (false, _) => Picture::UNKNOWN,
            };
        }
    }
}

/// Brings an offset that is less than one turn out back into a ring of rows.
fn wrap(offset: i16, ring: Range<u8>) -> u8 {
    let len = ring.len() as i16;
    let turns = i16::from(offset < 0) - i16::from(offset >= len);
    (offset + turns * len) as u8
}
