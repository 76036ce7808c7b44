//! A stand-in for every pin, bus and delay, which notes the calls that a user's mocks would see.

use std::cell::RefCell;
use std::rc::Rc;

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::{delay, digital, i2c, pwm, spi};
use lcd_bus::{ReadBus, Register};

use crate::notation::{Event, duration};

/// What happens to a call once some of its pin and bus calls have succeeded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// The next one returns an error.
    Fails,
    /// Nothing that is awaited ends any more, so the caller drops the future.
    Hangs,
}

#[derive(Default)]
struct Log {
    events: Vec<Event>,
    /// With the number of pin and bus calls that still come before it.
    fault: Option<(Fault, u32)>,
}

/// Its clones share one log.
#[derive(Clone, Default)]
pub struct Recorder {
    name: &'static str,
    log: Rc<RefCell<Log>>,
}

impl Recorder {
    pub fn pin(&self, name: &'static str) -> Self {
        let log = self.log.clone();
        Self { name, log }
    }

    /// The last `N` of the data lines, as on a 4-bit bus, or all sixteen.
    pub fn data_pins<const N: usize>(&self) -> [Self; N] {
        const NAMES: [&str; 16] = [
            "D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "D8", "D9", "D10", "D11", "D12", "D13",
            "D14", "D15",
        ];
        std::array::from_fn(|line| self.pin(NAMES[line + 8_usize.saturating_sub(N)]))
    }

    pub fn plant(&self, fault: Option<(Fault, u32)>) {
        self.log.borrow_mut().fault = fault;
    }

    pub fn take(&self) -> Vec<Event> {
        self.log.take().events
    }

    /// Notes a call to a pin, such as `E=1`.
    pub fn set(&self, state: impl std::fmt::Display) -> Result<(), digital::ErrorKind> {
        let name = format!("{}={state}", self.name);
        self.attempt(name, &[], digital::ErrorKind::Other)
    }

    fn note(&self, name: impl Into<String>, bytes: &[u8]) {
        let (name, bytes) = (name.into(), bytes.to_vec());
        self.log.borrow_mut().events.push(Event { name, bytes });
    }

    fn attempt<E>(&self, name: impl Into<String>, bytes: &[u8], error: E) -> Result<(), E> {
        self.note(name, bytes);
        let fault = &mut self.log.borrow_mut().fault;
        match fault {
            Some((Fault::Fails, 0)) => {
                *fault = None;
                return Err(error);
            }
            Some((_, calls)) => *calls = calls.saturating_sub(1),
            None => {}
        }
        Ok(())
    }

    async fn hang_if_due(&self) {
        if self.log.borrow().fault == Some((Fault::Hangs, 0)) {
            std::future::pending().await
        }
    }

    fn send(&self, name: &str, words: DataFormat<'_>) -> Result<(), DisplayError> {
        let (name, bytes) = match words {
            DataFormat::U8(bytes) => (name.to_owned(), bytes.to_vec()),
            DataFormat::U16(words) => {
                let bytes = words.iter().flat_map(|word| word.to_be_bytes());
                (format!("{name}16"), bytes.collect())
            }
            _ => panic!("a data format that the drivers have never used"),
        };
        self.attempt(name, &bytes, DisplayError::BusWriteError)
    }

    fn write_i2c(&self, address: u8, bytes: &[u8]) -> I2cResult {
        self.attempt(format!("i2c@{address:02X}"), bytes, i2c::ErrorKind::Other)
    }

    /// Every bit reads low, so a controller is never busy.
    fn read_i2c(&self, address: u8, bytes: &mut [u8]) -> I2cResult {
        bytes.fill(0);
        self.attempt(format!("read@{address:02X}"), bytes, i2c::ErrorKind::Other)
    }

    fn write_spi(&self, bytes: &[u8]) -> SpiResult {
        self.attempt("spi", bytes, spi::ErrorKind::Other)
    }
}

type I2cResult = Result<(), i2c::ErrorKind>;
type SpiResult = Result<(), spi::ErrorKind>;

impl ReadBus for Recorder {
    fn read(&mut self, register: Register, words: &mut [u16]) -> Result<(), DisplayError> {
        words.fill(0);
        let name = format!("read({register:?},{})", words.len());
        self.attempt(name, &[], DisplayError::BusWriteError)
    }
}

impl digital::ErrorType for Recorder {
    type Error = digital::ErrorKind;
}

impl digital::OutputPin for Recorder {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.set(0)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.set(1)
    }
}

impl digital::InputPin for Recorder {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        self.set('?').map(|()| false)
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        self.is_high().map(|high| !high)
    }
}

impl pwm::ErrorType for Recorder {
    type Error = pwm::ErrorKind;
}

impl pwm::SetDutyCycle for Recorder {
    fn max_duty_cycle(&self) -> u16 {
        1000
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Self::Error> {
        self.set(duty).map_err(|_| pwm::ErrorKind::Other)
    }
}

impl i2c::ErrorType for Recorder {
    type Error = i2c::ErrorKind;
}

impl spi::ErrorType for Recorder {
    type Error = spi::ErrorKind;
}

/// The blocking and the async traits differ by two keywords.
macro_rules! buses {
    ($interface:path, $delay:path, $i2c:path, $device:path, $bus:path $(, $async:tt)?) => {
        impl $interface for Recorder {
            $($async)? fn send_commands(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
                suspend!(self $(, $async)?);
                self.send("command", words)
            }

            $($async)? fn send_data(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
                suspend!(self $(, $async)?);
                self.send("data", words)
            }
        }

        impl $delay for Recorder {
            $($async)? fn delay_ns(&mut self, ns: u32) {
                self.note(duration(ns), &[]);
                suspend!(self $(, $async)?);
            }
        }

        // A mock tells a lone write or read from one inside a transaction.
        impl $i2c for Recorder {
            $($async)? fn write(&mut self, address: u8, bytes: &[u8]) -> I2cResult {
                suspend!(self $(, $async)?);
                self.write_i2c(address, bytes)
            }

            $($async)? fn read(&mut self, address: u8, bytes: &mut [u8]) -> I2cResult {
                suspend!(self $(, $async)?);
                self.read_i2c(address, bytes)
            }

            $($async)? fn write_read(&mut self, address: u8, write: &[u8], read: &mut [u8]) -> I2cResult {
                suspend!(self $(, $async)?);
                self.write_i2c(address, write)?;
                self.note("and", &[]);
                self.read_i2c(address, read)
            }

            $($async)? fn transaction(&mut self, address: u8, parts: &mut [i2c::Operation<'_>]) -> I2cResult {
                suspend!(self $(, $async)?);
                self.note("transaction", &[]);
                parts.iter_mut().try_for_each(|part| match part {
                    i2c::Operation::Write(bytes) => self.write_i2c(address, bytes),
                    i2c::Operation::Read(bytes) => self.read_i2c(address, bytes),
                })
            }
        }

        impl $device for Recorder {
            $($async)? fn transaction(&mut self, parts: &mut [spi::Operation<'_, u8>]) -> SpiResult {
                suspend!(self $(, $async)?);
                self.note("select", &[]);
                for part in parts {
                    match part {
                        spi::Operation::Write(bytes) => self.write_spi(bytes)?,
                        spi::Operation::DelayNs(ns) => self.note(format!("hold({ns}ns)"), &[]),
                        _ => panic!("the serial buses only write"),
                    }
                }
                Ok(())
            }
        }

        impl $bus for Recorder {
            $($async)? fn write(&mut self, bytes: &[u8]) -> SpiResult {
                suspend!(self $(, $async)?);
                self.write_spi(bytes)
            }

            $($async)? fn flush(&mut self) -> SpiResult {
                self.note("flush", &[]);
                Ok(())
            }

            $($async)? fn read(&mut self, _: &mut [u8]) -> SpiResult {
                panic!("the serial buses only write")
            }

            $($async)? fn transfer(&mut self, _: &mut [u8], _: &[u8]) -> SpiResult {
                panic!("the serial buses only write")
            }

            $($async)? fn transfer_in_place(&mut self, _: &mut [u8]) -> SpiResult {
                panic!("the serial buses only write")
            }
        }
    };
}

macro_rules! suspend {
    ($recorder:ident) => {};
    ($recorder:ident, async) => {
        $recorder.hang_if_due().await
    };
}

buses!(
    WriteOnlyDataCommand,
    delay::DelayNs,
    i2c::I2c,
    spi::SpiDevice,
    spi::SpiBus
);
buses!(
    AsyncWriteOnlyDataCommand,
    embedded_hal_async::delay::DelayNs,
    embedded_hal_async::i2c::I2c,
    embedded_hal_async::spi::SpiDevice,
    embedded_hal_async::spi::SpiBus,
    async
);
