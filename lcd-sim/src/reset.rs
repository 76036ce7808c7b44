//! The waits around power-on and the RST pin, which both graphic controllers have.

use crate::Rule;
use crate::report::Report;

pub(crate) struct ResetPin {
    pulse_ns: u32,
    wait_ns: u32,
    fell: Option<u64>,
    rose: Option<u64>,
}

impl ResetPin {
    /// `wait_ns` follows both power-on and the end of a pulse.
    pub fn new(pulse_ns: u32, wait_ns: u32) -> Self {
        ResetPin {
            pulse_ns,
            wait_ns,
            fell: None,
            rose: None,
        }
    }

    pub fn fall(&mut self, report: &mut Report) {
        self.fell = Some(report.now());
        report.command(&[], "RST low");
    }

    pub fn rise(&mut self, report: &mut Report) {
        // A capture that opens with RST low has missed the start of the pulse.
        let fell = self
            .fell
            .take()
            .filter(|&time| time > 0 || report.power_on.is_some());
        report.require(Rule::ResetPulse, fell, self.pulse_ns);
        self.rose = Some(report.now());
        report.command(&[], "RST high");
    }

    pub fn is_waiting(&self, report: &Report) -> bool {
        let is_recent = |time| report.now() - time < u64::from(self.wait_ns);
        self.fell.is_some() || self.rose.or(report.power_on).is_some_and(is_recent)
    }

    /// Checks an access that began at `time`. Returns whether the chip hears it.
    #[inline]
    pub fn admits(&self, time: u64, report: &mut Report) -> bool {
        if self.fell.is_some() {
            report.violation(Rule::ResetWait, "an access while RST is low", "RST high");
            return false;
        }
        match self.rose {
            Some(_) => report.require_between(Rule::ResetWait, self.rose, time, self.wait_ns),
            None => report.require_between(Rule::PowerOnWait, report.power_on, time, self.wait_ns),
        };
        true
    }
}
