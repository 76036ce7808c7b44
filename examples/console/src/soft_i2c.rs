//! I2C on plain GPIO, so that its pins can serve another bus after the next command.
//!
//! It also keeps `scan` honest: rp2040-hal 0.12, for one, refuses an empty write and returns `Ok`
//! from a write that nobody acknowledged.

use core::cell::RefCell;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState::{self, Low};
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};
use embedded_io::{Read, Write};
use lcd_bus::StrobeDelay;

use crate::Line::{Scl, Sda};
use crate::{Board, Line};

/// 100 kHz at most. It also covers every set-up and hold time of standard mode.
const HALF_PERIOD_NS: u16 = 5_000;
/// How long a device may hold SCL low, in half periods: the 25 ms of SMBus.
const LONGEST_STRETCH: u32 = 5_000;
/// A device that was cut off in the middle of a byte lets go of SDA within this many clocks.
const RECOVERY_CLOCKS: u32 = 9;

/// Like [`run`](crate::run), with I2C on the board's [`Line::Scl`] and [`Line::Sda`].
///
/// These two are only ever driven low or floated, and so need pull-ups.
pub fn run_with_soft_i2c<T: Read + Write>(
    board: impl Board,
    delay: impl DelayNs,
    terminal: T,
) -> Result<(), T::Error> {
    let board = RefCell::new(board);
    crate::run(
        Shared(&board),
        SoftI2c::new(Shared(&board)),
        delay,
        terminal,
    )
}

/// A board with two users. Neither calls it inside a call of the other, so no borrow fails.
struct Shared<'a, B>(&'a RefCell<B>);

impl<B: Board> Board for Shared<'_, B> {
    const NAME: &'static str = B::NAME;
    const TOLERATES_5V: bool = B::TOLERATES_5V;
    type StrobeDelay = B::StrobeDelay;

    fn pin_name(&self, line: Line) -> Option<&'static str> {
        self.0.borrow().pin_name(line)
    }

    fn drive(&mut self, line: Line, level: PinState) {
        self.0.borrow_mut().drive(line, level);
    }

    fn float(&mut self, line: Line) {
        self.0.borrow_mut().float(line);
    }

    fn is_high(&mut self, line: Line) -> bool {
        self.0.borrow_mut().is_high(line)
    }

    fn strobe_delay(&self) -> Self::StrobeDelay {
        self.0.borrow().strobe_delay()
    }

    fn on_use(&mut self, module: &str, bus: &str) {
        self.0.borrow_mut().on_use(module, bus);
    }
}

/// A controller that only writes, as the console does: a read can hang a write-only module.
struct SoftI2c<B: Board> {
    board: B,
    delay: B::StrobeDelay,
    half_period: u32,
}

impl<B: Board> SoftI2c<B> {
    fn new(board: B) -> Self {
        let delay = board.strobe_delay();
        let half_period = delay.ticks(HALF_PERIOD_NS);
        Self {
            board,
            delay,
            half_period,
        }
    }

    fn wait(&mut self) {
        self.delay.wait(self.half_period);
    }

    /// Sends one bit, and returns the level of SDA. It leaves SCL floating, even if that fails.
    fn clock(&mut self, bit: bool) -> Result<bool, ErrorKind> {
        self.board.drive(Scl, Low);
        match bit {
            true => self.board.float(Sda),
            false => self.board.drive(Sda, Low),
        }
        self.wait();
        self.board.float(Scl);
        for _ in 0..LONGEST_STRETCH {
            let has_risen = self.board.is_high(Scl);
            self.wait();
            if has_risen {
                return Ok(self.board.is_high(Sda));
            }
        }
        Err(ErrorKind::Bus)
    }

    fn start(&mut self) -> Result<(), ErrorKind> {
        self.board.float(Scl);
        self.board.float(Sda);
        self.wait();
        let mut is_free = self.board.is_high(Scl) && self.board.is_high(Sda);
        for _ in 0..RECOVERY_CLOCKS {
            is_free = is_free || self.clock(true)?;
        }
        if !is_free {
            return Err(ErrorKind::Bus);
        }
        self.board.drive(Sda, Low);
        self.wait();
        Ok(())
    }

    fn stop(&mut self) -> Result<(), ErrorKind> {
        let result = self.clock(false);
        self.board.float(Sda);
        self.wait();
        result.map(drop)
    }

    fn send(&mut self, byte: u8, source: NoAcknowledgeSource) -> Result<(), ErrorKind> {
        for place in (0..8).rev() {
            let bit = byte >> place & 1 != 0;
            // Without a pull-up SDA stays low, which would pass for an acknowledge.
            if self.clock(bit)? != bit {
                return Err(ErrorKind::Bus);
            }
        }
        match self.clock(true)? {
            true => Err(ErrorKind::NoAcknowledge(source)),
            false => Ok(()),
        }
    }

    fn send_all(&mut self, address: u8, operations: &[Operation<'_>]) -> Result<(), ErrorKind> {
        self.send(address << 1, NoAcknowledgeSource::Address)?;
        for operation in operations {
            let Operation::Write(bytes) = operation else {
                return Err(ErrorKind::Other);
            };
            for &byte in *bytes {
                self.send(byte, NoAcknowledgeSource::Data)?;
            }
        }
        Ok(())
    }
}

impl<B: Board> ErrorType for SoftI2c<B> {
    type Error = ErrorKind;
}

impl<B: Board> I2c for SoftI2c<B> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        if self.board.pin_name(Scl).is_none() || self.board.pin_name(Sda).is_none() {
            return Err(ErrorKind::Bus);
        }
        self.start()?;
        let sent = self.send_all(address, operations);
        let stopped = self.stop();
        sent.and(stopped)
    }
}

#[cfg(test)]
mod tests;
