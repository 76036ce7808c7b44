//! The I2C interface that an AiP31068, ST7032i or ST7036i has built in.

mod backlight;

use backlight::LedDriver;
pub use backlight::RgbBacklight;

use crate::Rule;
use crate::connector::Connector;
use crate::expander::Expander;
use crate::model::{Access, Cycle};
use crate::report::Report;
use crate::violation::Span;

/// The bits of a control byte. The others are 0.
const CONTINUATION: u8 = 0x80;
const REGISTER_SELECT: u8 = 0x40;

pub(crate) struct NativeI2c {
    address: u8,
    /// Nine periods of the fastest clock.
    shortest_byte_ns: u32,
    /// The least time for which SCL must be low, where that asks for more than half a period.
    pub long_low_ns: Option<u32>,
    /// Whether it acknowledges a read, which it cannot answer.
    pub hangs_on_read: bool,
    backlight: Option<LedDriver>,
    next: Next,
    last_byte_at: u64,
}

/// What the next byte is.
#[derive(Clone, Copy)]
enum Next {
    Control,
    /// An instruction or data, and then a control byte.
    One {
        is_data: bool,
    },
    /// Instructions or data up to the stop.
    Stream {
        is_data: bool,
    },
    ForBacklight,
}

impl NativeI2c {
    pub fn new(address: u8, fastest_hz: u32, backlight: RgbBacklight) -> Self {
        NativeI2c {
            address,
            shortest_byte_ns: (9_000_000_000 / u64::from(fastest_hz)) as u32,
            long_low_ns: None,
            hangs_on_read: false,
            backlight: LedDriver::new(backlight),
            next: Next::Control,
            last_byte_at: 0,
        }
    }

    pub fn backlight_rgb(&self, now: u64) -> Option<[u8; 3]> {
        self.backlight.as_ref().map(|chip| chip.rgb(now))
    }

    pub fn backlight_ua(&self) -> Option<[u32; 3]> {
        self.backlight.as_ref()?.currents_ua()
    }

    fn check_clock(&self, byte_ns: u64, report: &mut Report) {
        let khz = |byte_ns: u64| 9_000_000 / byte_ns.max(1);
        if report.is_short(byte_ns, self.shortest_byte_ns.into()) {
            report.violation(
                Rule::CycleTime,
                format_args!("SCL at {} kHz", khz(byte_ns)),
                format_args!("at most {} kHz", khz(self.shortest_byte_ns.into())),
            );
        } else if let Some(low_ns) = self.long_low_ns.map(u64::from)
            && report.is_short(byte_ns, 9 * 2 * low_ns)
        {
            // Only a warning, since the model sees whole bytes, and a master may hold SCL low for longer.
            report.warning(
                Rule::PulseWidth,
                format_args!("SCL at {} kHz", khz(byte_ns)),
                format_args!(
                    "SCL low for {}: at most {} kHz, if it is low for half the time",
                    Span(low_ns.into()),
                    khz(9 * 2 * low_ns)
                ),
            );
        }
    }

    fn take_control_byte(&mut self, byte: u8, lcd: &mut Connector) {
        if byte & !(CONTINUATION | REGISTER_SELECT) != 0 {
            let seen = format!("control byte {byte:02X}");
            lcd.report
                .violation(Rule::UndefinedCommand, seen, "00, 40, 80 or C0");
        }
        let is_data = byte & REGISTER_SELECT != 0;
        self.next = match byte & CONTINUATION {
            0 => Next::Stream { is_data },
            _ => Next::One { is_data },
        };
    }
}

impl Expander for NativeI2c {
    fn power_on(&mut self, _lcd: &mut Connector) {}

    fn address(&self) -> Option<u8> {
        Some(self.address)
    }

    fn set_address(&mut self, address: u8) {
        self.address = address;
    }

    fn answers_at(&self, address: u8, access: Access) -> bool {
        let is_controller =
            address == self.address && (access == Access::Write || self.hangs_on_read);
        is_controller
            || self
                .backlight
                .as_ref()
                .is_some_and(|chip| chip.address == address)
    }

    fn i2c_start(&mut self, address: u8, access: Access, lcd: &mut Connector) {
        self.last_byte_at = lcd.report.now();
        self.next = Next::Control;
        match &mut self.backlight {
            Some(chip) if chip.address == address => {
                chip.start();
                self.next = Next::ForBacklight;
            }
            _ if access == Access::Read => {
                let seen = "a read from a write-only controller, which can hang the bus";
                lcd.report.violation(Rule::Unspecified, seen, "writes only");
            }
            _ => {}
        }
    }

    fn i2c_write(&mut self, byte: u8, lcd: &mut Connector) {
        let began = std::mem::replace(&mut self.last_byte_at, lcd.report.now());
        self.check_clock(lcd.report.now() - began, &mut lcd.report);
        let is_data = match self.next {
            Next::Control => return self.take_control_byte(byte, lcd),
            Next::ForBacklight => {
                return self.backlight.iter_mut().for_each(|chip| chip.write(byte));
            }
            Next::Stream { is_data } => is_data,
            Next::One { is_data } => {
                self.next = Next::Control;
                is_data
            }
        };
        let cycle = Cycle {
            unit: 0,
            is_data,
            began,
        };
        lcd.write_word(cycle, byte.into());
    }

    fn i2c_read(&mut self, _lcd: &mut Connector) -> u8 {
        match (&mut self.backlight, self.next) {
            (Some(chip), Next::ForBacklight) => chip.read(),
            _ => 0xFF,
        }
    }
}
