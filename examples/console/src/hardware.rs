//! The board's buses, made afresh for each command.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{self, Error as _, ErrorKind, I2c, Operation};
use lcd_bus::display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use lcd_bus::{Bus6800, Bus8080, NoPin, SwitchablePins, Timing};

use crate::Line;
use crate::gpio::{Gpio, Pin};

pub(crate) const I2C_HZ: u32 = 100_000;

pub(crate) struct Hardware<'a> {
    pub board_name: &'static str,
    pub tolerates_5v: bool,
    pub gpio: Gpio<'a>,
    pub i2c: &'a mut dyn AnyI2c,
    pub delay: &'a mut dyn DelayNs,
}

pub(crate) type Data<'a, const N: usize> = SwitchablePins<Pin<'a>, N>;
pub(crate) type Pins8080<'a, const N: usize> =
    Bus8080<Data<'a, N>, Pin<'a>, Pin<'a>, Gpio<'a>, NoPin, Pin<'a>>;
pub(crate) type Pins6800<'a, const N: usize> =
    Bus6800<Data<'a, N>, Pin<'a>, Pin<'a>, Gpio<'a>, NoPin, NoPin>;

impl<'a> Hardware<'a> {
    /// Without CS.
    pub fn bus_8080<const N: usize>(&self, timing: Timing) -> Pins8080<'a, N> {
        let gpio = self.gpio;
        let [cd, wr, rd] = [Line::Cd, Line::Wr, Line::Rd].map(|line| gpio.pin(line));
        Bus8080::new(gpio.data_pins(0), cd, wr, gpio, timing).with_rd(rd)
    }

    /// Without CS and R/W, which not every module has wired.
    pub fn bus_6800<const N: usize>(&self, enable: Line, timing: Timing) -> Pins6800<'a, N> {
        let (gpio, first) = (self.gpio, if N == 4 { 4 } else { 0 });
        let [cd, e] = [Line::Cd, enable].map(|line| gpio.pin(line));
        Bus6800::new(gpio.data_pins(first), cd, e, gpio, timing)
    }

    /// Asks with an empty write, since a read can hang a module that is write-only.
    pub fn answers_at(&mut self, address: u8) -> Result<bool, ErrorKind> {
        match self.i2c.run(address, &mut [Operation::Write(&[])]) {
            Ok(()) => Ok(true),
            Err(ErrorKind::NoAcknowledge(_)) => Ok(false),
            Err(error) => Err(error),
        }
    }
}

/// An I2C bus without its type.
pub(crate) trait AnyI2c {
    fn run(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind>;
}

impl<T: I2c> AnyI2c for T {
    fn run(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        self.transaction(address, operations)
            .map_err(|error| error.kind())
    }
}

pub(crate) struct BorrowedI2c<'a>(pub &'a mut dyn AnyI2c);

impl i2c::ErrorType for BorrowedI2c<'_> {
    type Error = ErrorKind;
}

impl I2c for BorrowedI2c<'_> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        self.0.run(address, operations)
    }
}

/// A graphic module's bus without its type.
pub(crate) struct Transport<'a>(pub &'a mut dyn WriteOnlyDataCommand);

impl WriteOnlyDataCommand for Transport<'_> {
    fn send_commands(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_commands(words)
    }

    fn send_data(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_data(words)
    }
}

/// A transport and a delay that do nothing, for asking a driver what it would take.
pub(crate) struct NoBus;

impl WriteOnlyDataCommand for NoBus {
    fn send_commands(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }

    fn send_data(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }
}

impl DelayNs for NoBus {
    fn delay_ns(&mut self, _: u32) {}
}
