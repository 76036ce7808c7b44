//! Where the two bus families differ: their strobe pins.

use display_interface::DisplayError;
use embedded_hal::digital::OutputPin;
use embedded_hal::digital::PinState::{self, High, Low};

use super::{ParallelBus, Result};
use crate::{NoPin, OptionalPin, StrobeDelay, Timing};

/// An 8080 bus: active-low WR and RD strobes.
pub type Bus8080<DATA, CD, WR, D, CS = NoPin, RD = NoPin> =
    ParallelBus<DATA, CD, Strobes8080<WR, RD>, D, CS>;

/// A 6800 bus: an active-high enable strobe, and R/W for the direction.
pub type Bus6800<DATA, CD, E, D, CS = NoPin, RW = NoPin> =
    ParallelBus<DATA, CD, Strobes6800<E, RW>, D, CS>;

/// The strobe pins of a [`Bus8080`].
#[derive(Debug)]
pub struct Strobes8080<WR, RD> {
    wr: WR,
    rd: RD,
}

/// The strobe pins of a [`Bus6800`].
#[derive(Debug)]
pub struct Strobes6800<E, RW> {
    e: E,
    rw: RW,
}

impl<DATA, CD, WR, D: StrobeDelay> Bus8080<DATA, CD, WR, D> {
    /// Makes a write-only 8080 bus, for a module with CS tied low and RD tied high. It does no I/O.
    ///
    /// Set `wr` up high, so that the module sees no stray strobe.
    pub fn new(data: DATA, cd: CD, wr: WR, strobe_delay: D, timing: Timing) -> Self {
        Self::from_parts(
            data,
            cd,
            Strobes8080 { wr, rd: NoPin },
            strobe_delay,
            timing,
        )
    }
}

impl<DATA, CD, WR, D, CS> Bus8080<DATA, CD, WR, D, CS> {
    /// Adds the RD strobe. With an [`InputBus`](crate::InputBus) the bus can then be read.
    ///
    /// Set `rd` up high, or the module drives the data lines until the first transfer.
    pub fn with_rd<RD: OutputPin>(self, rd: RD) -> Bus8080<DATA, CD, WR, D, CS, RD> {
        self.map_pins(|Strobes8080 { wr, .. }, cs| (Strobes8080 { wr, rd }, cs))
    }
}

impl<DATA, CD, WR, D, CS, RD> Bus8080<DATA, CD, WR, D, CS, RD> {
    /// Returns the data lines, CD, WR, the strobe delay, CS and RD.
    pub fn release(self) -> (DATA, CD, WR, D, CS, RD) {
        let Strobes8080 { wr, rd } = self.strobes;
        (self.data, self.cd, wr, self.delay, self.cs, rd)
    }
}

impl<DATA, CD, E, D: StrobeDelay> Bus6800<DATA, CD, E, D> {
    /// Makes a write-only 6800 bus, for a module with CS and R/W tied low. It does no I/O.
    ///
    /// Set `e` up low, so that the module sees no stray strobe.
    pub fn new(data: DATA, cd: CD, e: E, strobe_delay: D, timing: Timing) -> Self {
        Self::from_parts(data, cd, Strobes6800 { e, rw: NoPin }, strobe_delay, timing)
    }
}

impl<DATA, CD, E, D, CS> Bus6800<DATA, CD, E, D, CS> {
    /// Adds the R/W line. With an [`InputBus`](crate::InputBus) the bus can then be read.
    pub fn with_rw<RW: OutputPin>(self, rw: RW) -> Bus6800<DATA, CD, E, D, CS, RW> {
        self.map_pins(|Strobes6800 { e, .. }, cs| (Strobes6800 { e, rw }, cs))
    }
}

impl<DATA, CD, E, D, CS, RW> Bus6800<DATA, CD, E, D, CS, RW> {
    /// The enable pin, for one that steers the strobe among several controllers.
    #[doc(hidden)]
    pub fn enable_mut(&mut self) -> &mut E {
        &mut self.strobes.e
    }

    /// Returns the data lines, CD, E, the strobe delay, CS and R/W.
    pub fn release(self) -> (DATA, CD, E, D, CS, RW) {
        let Strobes6800 { e, rw } = self.strobes;
        (self.data, self.cd, e, self.delay, self.cs, rw)
    }
}

pub trait Strobes {
    fn start_write(&mut self) -> Result;
    fn end_write(&mut self) -> Result;
    fn end_strobes(&mut self) -> Result;
    fn prepare_to_write(&mut self) -> Result;
}

pub trait ReadStrobes: Strobes {
    fn prepare_to_read(&mut self) -> Result;
    fn start_read(&mut self) -> Result;
    fn end_read(&mut self) -> Result;
}

#[inline(always)]
fn drive(pin: &mut impl OptionalPin, level: PinState) -> Result {
    pin.drive(level).map_err(|_| DisplayError::BusWriteError)
}

impl<WR: OutputPin, RD: OptionalPin> Strobes for Strobes8080<WR, RD> {
    #[inline]
    fn start_write(&mut self) -> Result {
        drive(&mut self.wr, Low)
    }

    #[inline]
    fn end_write(&mut self) -> Result {
        drive(&mut self.wr, High)
    }

    fn end_strobes(&mut self) -> Result {
        drive(&mut self.rd, High)?;
        self.end_write()
    }

    fn prepare_to_write(&mut self) -> Result {
        Ok(())
    }
}

impl<WR: OutputPin, RD: OutputPin> ReadStrobes for Strobes8080<WR, RD> {
    fn prepare_to_read(&mut self) -> Result {
        Ok(())
    }

    fn start_read(&mut self) -> Result {
        drive(&mut self.rd, Low)
    }

    fn end_read(&mut self) -> Result {
        drive(&mut self.rd, High)
    }
}

impl<E: OutputPin, RW: OptionalPin> Strobes for Strobes6800<E, RW> {
    #[inline]
    fn start_write(&mut self) -> Result {
        drive(&mut self.e, High)
    }

    #[inline]
    fn end_write(&mut self) -> Result {
        drive(&mut self.e, Low)
    }

    fn end_strobes(&mut self) -> Result {
        self.end_write()
    }

    fn prepare_to_write(&mut self) -> Result {
        drive(&mut self.rw, Low)
    }
}

impl<E: OutputPin, RW: OutputPin> ReadStrobes for Strobes6800<E, RW> {
    fn prepare_to_read(&mut self) -> Result {
        drive(&mut self.rw, High)
    }

    fn start_read(&mut self) -> Result {
        self.start_write()
    }

    fn end_read(&mut self) -> Result {
        self.end_write()
    }
}
