//! What the 8080 and 6800 buses share: the order and timing of a transfer.

mod deadlines;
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

use crate::{NoPin, OptionalPin, OutputBus, Register, ShareableBus, StrobeDelay, Timing};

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
    /// Whether the strobes are known to be at rest: not at first, not after a failure, and never on
    /// shared pins.
    at_rest: bool,
    /// Takes shared data lines back. It is a function, so that other buses do not link it.
    reclaim: Option<fn(&mut DATA)>,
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
            reclaim: None,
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
    /// Lets other code use the pins between transfers: a second display, a keypad scan or the like.
    ///
    /// A bus normally trusts its pins to be as it left them. This one sets them all again at the start of
    /// each transfer: the data lines, CD, R/W and the strobes. Only the pin that addresses the module has
    /// to be its own, which is CS, or without one E, or WR and RD.
    ///
    /// ```
    /// use core::cell::RefCell;
    /// use embedded_hal::digital::OutputPin;
    /// use lcd_bus::{Bus6800, CycleDelay, DataPins, SharedPin, Timing};
    ///
    /// fn two_displays<P: OutputPin>(data: [P; 4], rs: P, enables: [P; 2], timing: Timing) {
    ///     let (data, rs) = (data.map(RefCell::new), RefCell::new(rs));
    ///     let [upper, lower] = enables.map(|e| {
    ///         let data = DataPins::new(data.each_ref().map(SharedPin::new));
    ///         let strobe = CycleDelay::new(125_000_000);
    ///         Bus6800::new(data, SharedPin::new(&rs), e, strobe, timing).with_shared_pins()
    ///     });
    /// }
    /// ```
    ///
    /// No await falls inside a transfer, so tasks on one executor may share pins; an interrupt handler
    /// may not. Other code may leave the pins at any level, but has to leave them as outputs, unless they
    /// are [`SwitchablePins`](crate::SwitchablePins). Set every display's own pin up at rest before you
    /// use any of them, and give a keypad diodes or resistors, so that no keys can short two lines.
    #[must_use]
    pub fn with_shared_pins(mut self) -> Self
    where
        DATA: ShareableBus,
    {
        self.reclaim = Some(DATA::reclaim);
        self.at_rest = false;
        self
    }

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
            reclaim: self.reclaim,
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
        match self.reclaim {
            Some(reclaim) => reclaim(&mut self.data),
            None => self.at_rest = true,
        }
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

    #[inline(always)]
    fn strobe(&mut self, word: DATA::Word, active: u32) -> Result {
        self.data.set_value(word)?;
        self.strobes.start_write()?;
        self.delay.wait(active);
        self.strobes.end_write()
    }

    /// The pause between strobes counts on a loop that loads each word from memory, so the compiler
    /// must know neither the words nor how many there are.
    #[inline(never)]
    fn write(&mut self, register: Register, words: impl Iterator<Item = DATA::Word>) -> Result {
        self.selected(|bus| {
            bus.set_cd(register)?;
            if let Some(now) = bus.delay.cycles_so_far() {
                return bus.write_to_deadlines(now, words);
            }
            let Waits { setup, write, .. } = bus.waits;
            bus.delay.wait(setup);
            // Often the loop itself is pause enough, and then even a test would be a loss.
            if write.idle == 0 {
                for word in words {
                    bus.strobe(word, write.active)?;
                }
            } else {
                for word in words {
                    bus.strobe(word, write.active)?;
                    bus.delay.wait(write.idle);
                }
            }
            // No next word makes up the last pause.
            bus.delay.wait(bus.waits.last);
            Ok(())
        })
    }
}
