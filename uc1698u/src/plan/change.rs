//! The calls that change a setting.

use core::ops::{Range, RangeInclusive};

use lcd_bus::Switch;
use lcd_frame::driver::Rows;
use lcd_plan::Health;

use super::job::Job;
use super::script::Groups;
use super::settings::{Partial, Settings};
use super::state::{State, Wanted};
use crate::command::{Bias, FixedLines, LineInversion, LineRate, Pump, TemperatureCompensation};
use crate::module::RAM_ROWS;
use crate::voltage::Drive;
use crate::{Error, rms};

/// New settings, already checked. [`State::keep`] them once they are sent.
pub(crate) struct Change {
    wanted: Wanted,
    groups: Groups,
    /// The display enable to send after them, if any.
    display: Option<Switch>,
    /// Whether the panel then shows other rows of RAM than before.
    reorders_rows: bool,
}

impl Change {
    pub fn job(&self) -> Job<'_> {
        Job {
            wanted: Some(&self.wanted),
            groups: self.groups,
            display: self.display,
            ..Job::NOTHING
        }
    }
}

impl State {
    fn change(&self, groups: Groups, change: impl FnOnce(&mut Settings)) -> Change {
        let mut settings = self.wanted.settings;
        change(&mut settings);
        Change {
            wanted: Wanted::new(settings, &self.module),
            groups: match self.sent.recovery.health {
                Health::Ready => groups,
                _ => Groups::EVERY_REGISTER,
            },
            display: None,
            reorders_rows: false,
        }
    }

    pub fn keep(&mut self, change: &Change) {
        self.wanted = change.wanted;
        if change.reorders_rows {
            self.sent.ram.set_unknown();
        }
    }

    /// The voltage goes first: a controller that was reset unnoticed would wake at the wrong bias.
    pub fn display(&self, display: Switch) -> Change {
        let groups = match display {
            Switch::On => Groups::VOLTAGE,
            Switch::Off => self.voltage_group(self.wanted.settings.drive),
        };
        Change {
            display: Some(display),
            ..self.change(groups, |_| ())
        }
    }

    /// For a call that does not wake the display, so that a reset during it leaves the pump off.
    fn voltage_group(&self, next: Drive) -> Groups {
        let drive = self.wanted.settings.drive;
        match drive.needs_repeats(next, self.module.coldest_c()) {
            true => Groups::VOLTAGE,
            false => Groups::SHORT_VOLTAGE,
        }
    }

    pub fn contrast_range(&self) -> RangeInclusive<u16> {
        self.wanted.settings.drive.range(self.module.coldest_c())
    }

    pub fn contrast(&self, millivolts: u16) -> Result<Change, Error> {
        self.bias(self.wanted.settings.drive.bias, millivolts)
    }

    pub fn contrast_step(&self, steps: i8) -> Result<Change, Error> {
        self.drive(
            self.wanted
                .settings
                .drive
                .stepped(steps, self.module.coldest_c()),
        )
    }

    pub fn bias(&self, bias: Bias, millivolts: u16) -> Result<Change, Error> {
        let compensation = self.wanted.settings.drive.compensation;
        let drive = Drive::nearest(bias, millivolts, compensation, self.module.coldest_c())?;
        self.drive(drive)
    }

    pub fn compensation(&self, compensation: TemperatureCompensation) -> Result<Change, Error> {
        let drive = self.wanted.settings.drive.with_compensation(compensation);
        let drive = drive.checked(self.module.coldest_c())?;
        self.drive(drive)
    }

    fn check_pump(&self) -> Result<(), Error> {
        match self.module.pump() {
            Pump::Internal => Ok(()),
            Pump::External => Err(Error::ExternalSupply),
        }
    }

    fn drive(&self, drive: Drive) -> Result<Change, Error> {
        self.check_pump()?;
        Ok(self.change(self.voltage_group(drive), |settings| {
            settings.drive = drive;
            if settings.partial == Partial::Off {
                settings.full_drive = drive;
            }
        }))
    }

    pub fn line_rate(&self, rate: LineRate) -> Change {
        self.change(Groups::LINE_RATE, |settings| settings.line_rate = rate)
    }

    pub fn line_inversion(&self, inversion: LineInversion) -> Change {
        self.change(Groups::LINE_INVERSION, |it| it.line_inversion = inversion)
    }

    pub fn inverse(&self, state: Switch) -> Change {
        self.change(Groups::INVERSE, |settings| settings.inverse = state)
    }

    pub fn all_on(&self, state: Switch) -> Change {
        self.change(Groups::ALL_ON, |settings| settings.all_on = state)
    }

    pub fn partial(&self, partial: Partial) -> Result<Change, Error> {
        let mut checked = self.wanted.settings;
        checked.partial = partial;
        checked.check(&self.module)?;
        Ok(self.change(Groups::SCAN, |settings| *settings = checked))
    }

    pub fn partial_matched(&self, partial: Partial) -> Result<Change, Error> {
        self.check_pump()?;
        let module = &self.module;
        let mut matched = self.partial(partial)?.wanted.settings;
        let full = (matched.full_drive).with_compensation(matched.drive.compensation);
        let rows = matched.scanned_rows(module);
        matched.drive = rms::matching(full, module.com_end(), rows, module.coldest_c())?;
        let groups = Groups::VOLTAGE | Groups::SCAN;
        Ok(self.change(groups, |settings| *settings = matched))
    }

    pub fn fixed_lines(&self, top: u8, bottom: u8) -> Result<Change, Error> {
        let fixed = FixedLines::new(top, bottom).ok_or(Error::OutOfRange)?;
        let mut checked = self.wanted.settings;
        (checked.fixed, checked.scroll) = (fixed, 0);
        checked.check(&self.module)?;
        let mut change = self.change(Groups::SCROLL | Groups::SCAN, |it| *it = checked);
        change.reorders_rows = self.wanted.settings.scroll != 0;
        Ok(change)
    }

    /// The rows of the panel that scroll.
    fn scrolling_rows(&self) -> Range<u8> {
        let ring = self.wanted.settings.ring();
        ring.start..ring.end.min(self.module.rows())
    }

    pub fn scroll(&self, frame: &Rows<'_>, up: i16) -> Result<Change, Error> {
        self.check_size(frame)?;
        if usize::from(up.unsigned_abs()) >= self.scrolling_rows().len() {
            return Err(Error::OutOfRange);
        }
        let settings = &self.wanted.settings;
        let line = wrap(i16::from(settings.scroll) + up, settings.ring());
        Ok(self.change(Groups::SCROLL, |settings| settings.scroll = line))
    }

    /// Moves the frame as the panel has just moved.
    pub fn scrolled(&mut self, mut frame: Rows<'_>, up: i16) {
        let rows = self.scrolling_rows();
        let ram = &mut self.sent.ram;
        let held = ram.holds(&frame);
        frame.roll_up(
            rows.start.into()..rows.end.into(),
            wrap(up, rows.clone()).into(),
        );
        // On shorter glass the rows that come in are from RAM that was out of sight.
        let brings_unseen_rows = self.module.rows() < RAM_ROWS && up != 0;
        if held {
            let (top, bottom, count) = (rows.start.into(), rows.end.into(), up.unsigned_abs());
            match (brings_unseen_rows, up > 0) {
                (true, true) => frame.mark(bottom - count..bottom),
                (true, false) => frame.mark(top..top + count),
                (false, _) => {}
            }
            ram.adopt(&mut frame);
        } else if brings_unseen_rows || !ram.is_blank() {
            ram.set_unknown();
        }
    }
}

/// Brings an offset that is less than one turn out back into a ring of rows.
fn wrap(offset: i16, ring: Range<u8>) -> u8 {
    let len = ring.len() as i16;
    let turns = i16::from(offset < 0) - i16::from(offset >= len);
    (offset + turns * len) as u8
}
