//! Our parallel buses on a simulated graphic module, with CS.

use lcd_bus::{Bus6800, Bus8080, BusWord, OutputBus, Timing};
use lcd_sim::{Delay, Pin, Sim, Wire};

pub fn i8080<P: OutputBus<Word: BusWord>>(
    sim: &Sim,
    port: P,
    timing: Timing,
) -> Bus8080<P, Pin, Pin, Delay, Pin> {
    let [cd, wr, cs] = [Wire::Cd, Wire::Wr, Wire::Cs].map(|wire| sim.pin(wire));
    Bus8080::new(port, cd, wr, sim.delay(), timing).with_cs(cs)
}

pub fn m6800<P: OutputBus<Word: BusWord>>(
    sim: &Sim,
    port: P,
    timing: Timing,
) -> Bus6800<P, Pin, Pin, Delay, Pin> {
    let [cd, e, cs] = [Wire::Cd, Wire::E, Wire::Cs].map(|wire| sim.pin(wire));
    Bus6800::new(port, cd, e, sim.delay(), timing).with_cs(cs)
}
