//! What the 8080 and 6800 buses share: the order and timing of a transfer.

mod interface;
mod read;
mod strobes;
mod waits;

use display_interface::DisplayError;
use embedded_hal::digital::{OutputPin, PinState};
pub use interface::{BusWord, Word};
pub use read::ReadBus;
use strobes::Strobes;
pub use strobes::{Bus6800, Bus8080, Strobes6800, Strobes8080};
use waits::Waits;

use crate::{NoPin, OptionalPin, OutputBus, Register, StrobeDelay, Timing};

type Result<T = ()> = core::result::Result<T, DisplayError>;

/// A parallel bus on GPIO. Make one as a [`Bus8080`] or a [`Bus6800`].
///
/// Each byte takes one strobe. A 16-bit word takes one on 16 data lines and two otherwise. On 4 data
/// lines only the low half of each byte is sent. An empty slice of bytes only puts the strobes at rest.
#[derive(Debug)]
pub struct ParallelBus<DATA, CD, STROBES, D, CS = NoPin> {
    data: DATA,
    cd: CD,
    strobes: STROBES,
    delay: D,
    cs: CS,
    waits: Waits,
    /// Whether the strobes are known to be at rest: not at first, and not after a failure.
    at_rest: bool,
}

impl<DATA, CD, STROBES, D: StrobeDelay> ParallelBus<DATA, CD, STROBES, D> {
    fn from_parts(data: DATA, cd: CD, strobes: STROBES, delay: D, timing: Timing) -> Self {
        Self {
            data,
            cd,
            strobes,
            waits: Waits::new(&timing, &delay),
            delay,
            cs: NoPin,
            at_rest: false,
        }
    }

    /// Adds an active-low chip select. Without one, tie the module's CS low.
    ///
    /// Set `cs` up high, so that the module is not selected before the first transfer.
    pub fn with_cs<CS: OutputPin>(self, cs: CS) -> ParallelBus<DATA, CD, STROBES, D, CS> {
        self.map_pins(|strobes, _| (strobes, cs))
    }
}

impl<DATA, CD, STROBES, D, CS> ParallelBus<DATA, CD, STROBES, D, CS> {
    fn map_pins<S, C>(
        self,
        map: impl FnOnce(STROBES, CS) -> (S, C),
    ) -> ParallelBus<DATA, CD, S, D, C> {
        let (strobes, cs) = map(self.strobes, self.cs);
        ParallelBus {
            data: self.data,
            cd: self.cd,
            strobes,
            delay: self.delay,
            cs,
            waits: self.waits,
            at_rest: false,
        }
    }
}

impl<DATA, CD, STROBES, D, CS> ParallelBus<DATA, CD, STROBES, D, CS>
where
    DATA: OutputBus,
    CD: OutputPin,
    STROBES: Strobes,
    D: StrobeDelay,
    CS: OptionalPin,
{
    /// Ends a strobe that may be under way. Data and CD have not moved since it began, so what the
    /// controller latches is a word that was meant for it.
    fn come_to_rest(&mut self) -> Result {
        self.delay.wait(self.waits.rest);
        self.strobes.end_strobes()?;
        self.delay.wait(self.waits.rest);
        self.strobes.prepare_to_write()?;
        self.at_rest = true;
        Ok(())
    }

    fn set_cd(&mut self, register: Register) -> Result {
        self.cd
            .set_state((register == Register::Data).into())
            .map_err(|_| DisplayError::DCError)
    }

    fn set_cs(&mut self, level: PinState) -> Result {
        self.cs.drive(level).map_err(|_| DisplayError::CSError)
    }

    /// Runs `words` with the chip selected, and deselects it whatever happens. CD moves inside, since
    /// some controllers only see its edges while selected.
    #[inline]
    fn selected(&mut self, words: impl FnOnce(&mut Self) -> Result) -> Result {
        let mut result = if self.at_rest {
            Ok(())
        } else {
            self.come_to_rest()
        };
        result = result
            .and_then(|()| self.set_cs(PinState::Low))
            .and_then(|()| words(self));
        if result.is_err() {
            self.at_rest = false;
            // The first error is the one to report.
            let _ = self.come_to_rest();
        }
        let deselected = self.set_cs(PinState::High);
        if deselected.is_err() {
            // A chip left selected would take another device's traffic.
            let _ = self.set_cs(PinState::High);
        }
        result.and(deselected)
    }

    /// The pause between strobes counts on a loop that loads each word from memory, so the compiler
    /// must know neither the words nor how many there are.
    #[inline(never)]
    fn write(&mut self, register: Register, words: impl Iterator<Item = DATA::Word>) -> Result {
        self.selected(|bus| {
            bus.set_cd(register)?;
            let Waits { setup, write, .. } = bus.waits;
            bus.delay.wait(setup);
            let strobe = |bus: &mut Self, word| {
                bus.data.set_value(word)?;
                bus.strobes.start_write()?;
                bus.delay.wait(write.active);
                bus.strobes.end_write()
            };
            // Often the loop itself is pause enough, and then even a test would be a loss.
            if write.idle == 0 {
                for word in words {
                    strobe(bus, word)?;
                }
            } else {
                for word in words {
                    strobe(bus, word)?;
                    bus.delay.wait(write.idle);
                }
            }
            // No next word makes up the last pause.
            bus.delay.wait(bus.waits.last);
            Ok(())
        })
    }
}
