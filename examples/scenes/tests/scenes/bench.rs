//! Parallel buses to a simulated panel, with a fault in the data lines if asked for.

use lcd_bus::{
    Bus6800, Bus8080, InputBus, OutputBus, ReadBus, Timing,
    display_interface::{DisplayError, WriteOnlyDataCommand},
};
use lcd_scenes::self_test::Lines;
use lcd_sim::{Bus, Port, Sim, Wire};

/// A port that has the fault which a walking-bit test would report as `fault`.
struct Cable {
    port: Port<u8>,
    /// The connector's number for the port's bit 0.
    first_line: u8,
    fault: Lines,
}

impl Cable {
    fn new(sim: &Sim, fault: Lines) -> Self {
        Self {
            port: sim.port(),
            first_line: if sim.bus() == Bus::M6800x4 { 4 } else { 0 },
            fault,
        }
    }

    fn carry(&self, word: u8) -> u8 {
        let mask = |line: u8| 1 << (line - self.first_line);
        match self.fault {
            Lines::StuckLow(line) => word & !mask(line),
            Lines::StuckHigh(line) => word | mask(line),
            Lines::Swapped(one, other) if (word & mask(one) == 0) != (word & mask(other) == 0) => {
                word ^ mask(one) ^ mask(other)
            }
            Lines::NoAnswer => 0,
            Lines::Garbled => word.reverse_bits() >> self.first_line,
            _ => word,
        }
    }
}

impl OutputBus for Cable {
    type Word = u8;

    fn set_value(&mut self, word: u8) -> Result<(), DisplayError> {
        self.port.set_value(self.carry(word))?;
        self.port.set_as_output();
        Ok(())
    }
}

impl InputBus for Cable {
    fn float(&mut self) -> Result<(), DisplayError> {
        self.port.set_as_input();
        Ok(())
    }

    fn value(&mut self) -> Result<u8, DisplayError> {
        let word = self.port.read().map_err(|_| DisplayError::BusWriteError)?;
        Ok(self.carry(word))
    }
}

pub fn bus_8080(
    sim: &Sim,
    timing: Timing,
    fault: Lines,
) -> impl WriteOnlyDataCommand + ReadBus + use<> {
    let [cd, wr, rd, cs] = [Wire::Cd, Wire::Wr, Wire::Rd, Wire::Cs].map(|wire| sim.pin(wire));
    Bus8080::new(Cable::new(sim, fault), cd, wr, sim.delay(), timing)
        .with_rd(rd)
        .with_cs(cs)
}

pub fn bus_6800(
    sim: &Sim,
    timing: Timing,
    fault: Lines,
) -> impl WriteOnlyDataCommand + ReadBus + use<> {
    let [rs, e, rw] = [Wire::Rs, Wire::E, Wire::Rw].map(|wire| sim.pin(wire));
    Bus6800::new(Cable::new(sim, fault), rs, e, sim.delay(), timing).with_rw(rw)
}
