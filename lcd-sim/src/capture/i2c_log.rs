//! Counts who was addressed on an I2C bus, and who answered.

use std::collections::BTreeMap;

use crate::Rule;
use crate::decode::{I2cEvent, I2cPart};
use crate::model::Access;
use crate::report::Report;

/// A scan of the bus would otherwise fill the line.
const MOST_ADDRESSES_LISTED: usize = 6;

#[derive(Default)]
pub(super) struct I2cLog {
    devices: BTreeMap<u8, Device>,
}

#[derive(Clone, Copy, Default)]
struct Device {
    answered: u64,
    unanswered: u64,
    /// Those of `unanswered` that came before the first answer.
    unanswered_at_first: u64,
    first_unanswered_at: u64,
    /// When the first one after an answer came.
    first_lapse_at: Option<u64>,
}

impl I2cLog {
    pub fn count(&mut self, time: u64, event: I2cEvent) {
        let device = self.devices.entry(event.address).or_default();
        match (event.part, event.is_acknowledged) {
            (I2cPart::Address, true) => device.answered += 1,
            // The master ends a read so, and some go on writing after an unanswered address.
            (I2cPart::Byte(_), false) if event.access == Access::Read || device.answered == 0 => {}
            (I2cPart::Byte(_), true) => {}
            (_, false) if device.answered == 0 => {
                if device.unanswered == 0 {
                    device.first_unanswered_at = time;
                }
                device.unanswered += 1;
                device.unanswered_at_first += 1;
            }
            (_, false) => {
                device.unanswered += 1;
                device.first_lapse_at.get_or_insert(time);
            }
        }
    }

    pub fn is_answered(&self, address: u8) -> bool {
        self.devices
            .get(&address)
            .is_some_and(|device| device.answered > 0)
    }

    /// The address that was tried most and never answered, with the number of tries.
    /// Of several that were tried as often, it is one that passes `is_likely`.
    pub fn most_unanswered(&self, is_likely: impl Fn(u8) -> bool) -> Option<(u8, u64)> {
        let silent = self
            .devices
            .iter()
            .filter(|(_, device)| device.answered == 0);
        let tries = silent.map(|(&address, device)| (address, device.unanswered));
        tries.max_by_key(|&(address, tries)| (tries, is_likely(address)))
    }

    /// Reports the transfers to the module's address that got no acknowledge.
    pub fn report_silence(&self, address: u8, report: &mut Report) {
        let Some(device) = self.devices.get(&address) else {
            return self.report_other_display(address, report);
        };
        let seen = |count, when| format!("{count} unanswered at I2C address {address:#04x}{when}");
        if device.answered == 0 {
            let needed = "an acknowledge; this is the likely cause of a blank screen, so check \
                          the address, the supply and the wires";
            let seen = seen(transfers(device.unanswered), "");
            report.violation_at(
                device.first_unanswered_at,
                Rule::NoAcknowledge,
                seen,
                needed,
            );
        } else if let Some(time) = device.first_lapse_at {
            let lapses = transfers(device.unanswered - device.unanswered_at_first);
            let needed = "an acknowledge; what was not acknowledged is lost, which is the likely \
                          cause of a blank or wrong screen";
            let seen = seen(lapses, ", after it had answered");
            report.violation_at(time, Rule::NoAcknowledge, seen, needed);
        }
    }

    /// Nothing was sent to `address`, so a device that answers where displays do is the likely one.
    fn report_other_display(&self, address: u8, report: &mut Report) {
        let is_display = |other: &&u8| is_display_address(**other) && self.is_answered(**other);
        if let Some(other) = self.devices.keys().find(is_display) {
            let seen = format!("traffic for I2C address {other:#04x} and none for {address:#04x}");
            report.violation_at(0, Rule::Wiring, seen, "the right module, bus and address");
        }
    }

    /// Sentences on the traffic that was not played into the module at `address`.
    pub fn remarks(&self, address: u8) -> Vec<String> {
        let mut remarks = Vec::new();
        match self.devices.get(&address) {
            None if self.devices.is_empty() => {
                return vec![
                    "no I2C transfer was found: check that scl and sda are not swapped".to_owned(),
                ];
            }
            None => remarks.push(format!("nothing was sent to I2C address {address:#04x}")),
            Some(device) if device.answered > 0 && device.unanswered_at_first > 0 => {
                remarks.push(format!(
                    "the first {} to I2C address {address:#04x} had no acknowledge: if the screen \
                     is blank, the likely cause is that the module's supply came up late",
                    transfers(device.unanswered_at_first),
                ));
            }
            Some(_) => {}
        }
        let mut others: Vec<_> = self
            .devices
            .iter()
            .filter(|(other, _)| **other != address)
            .collect();
        others.sort_by_key(|(_, device)| (device.answered == 0, u64::MAX - device.unanswered));
        let describe = |(address, device): &(&u8, &Device)| match device.answered {
            0 => format!("{address:#04x} (no acknowledge)"),
            count => format!("{address:#04x} ({})", transfers(count)),
        };
        let mut listed: Vec<_> = others
            .iter()
            .take(MOST_ADDRESSES_LISTED)
            .map(describe)
            .collect();
        if others.len() > listed.len() {
            listed.push(format!("and {} more", others.len() - listed.len()));
        }
        if !listed.is_empty() {
            remarks.push(format!(
                "other I2C addresses in the capture: {}",
                listed.join(", ")
            ));
        }
        remarks
    }
}

/// The addresses of the expanders, which include those of the controllers that speak I2C.
pub(super) fn is_display_address(address: u8) -> bool {
    matches!(address, 0x20..=0x27 | 0x38..=0x3F)
}

fn transfers(count: u64) -> String {
    format!("{count} transfer{}", if count == 1 { "" } else { "s" })
}
