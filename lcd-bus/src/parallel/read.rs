use embedded_hal::digital::OutputPin;

use super::strobes::ReadStrobes;
use super::waits::Waits;
use super::{BusWord, ParallelBus, Result};
use crate::{InputBus, OptionalPin, Register, StrobeDelay};

/// A transport that can also read from the controller.
///
/// A [`Bus8080`](crate::Bus8080) with RD and a [`Bus6800`](crate::Bus6800) with R/W have it when
/// their data lines are an [`InputBus`]. Implement it yourself for a memory controller such as FSMC.
pub trait ReadBus {
    /// Fills `words`, one read strobe each.
    ///
    /// A read of [`Register::Control`] starts with a falling edge on CD, which takes a controller
    /// with several status bytes back to its first.
    fn read(&mut self, register: Register, words: &mut [u16]) -> Result;
}

impl<DATA, CD, STROBES, D, CS> ReadBus for ParallelBus<DATA, CD, STROBES, D, CS>
where
    DATA: InputBus<Word: BusWord>,
    CD: OutputPin,
    STROBES: ReadStrobes,
    D: StrobeDelay,
    CS: OptionalPin,
{
    fn read(&mut self, register: Register, words: &mut [u16]) -> Result {
        self.selected(|bus| {
            let Waits { setup, read, .. } = bus.waits;
            bus.data.float()?;
            bus.set_cd(Register::Data)?;
            // The pause after a write can be shorter than the one that a read needs.
            bus.delay.wait(read.idle);
            bus.set_cd(register)?;
            bus.strobes.prepare_to_read()?;
            bus.delay.wait(setup);
            for word in words {
                bus.strobes.start_read()?;
                bus.delay.wait(read.active);
                *word = bus.data.value()?.into();
                bus.strobes.end_read()?;
                bus.delay.wait(read.idle);
            }
            bus.strobes.prepare_to_write()?;
            // Lines left floating would draw current at both ends.
            bus.data.set_value(0.into())
        })
    }
}
