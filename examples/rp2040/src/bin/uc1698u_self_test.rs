//! The self-test for an AMG160160Q. Each picture stays for three seconds, and the log says what to
//! look for in it; `docs/bring-up.md` says the same. A blinking LED means a bad data line.
//!
//! | Module | Pico |
//! |---|---|
//! | D0 to D7 | GP0 to GP7 |
//! | CD | GP8 |
//! | WR0 (WR) | GP9 |
//! | WR1 (RD) | GP10 |
//! | CS0 | GP11 |
//! | RST | GP12 |
//! | VDD | 3V3 |
//! | VSS, BM0, BM1, D8, D13, D15 | GND |
//!
//! The module also needs its pump capacitors and a backlight supply: see `docs/modules.md`.
#![no_std]
#![no_main]

use defmt::unwrap;
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use lcd_scenes::self_test;
use rp2040_examples::bring_up::{explain, halt_unless_good};
use rp2040_examples::{Pico, high, low, port};
use uc1698u::bus::{Bus8080, CycleDelay};
use uc1698u::{Frame, Module, Uc1698u};

const MODULE: Module = Module::AMG160160Q;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut pico = Pico::take();
    let pins = pico.pins;

    // CS goes high first, so that the module ignores the other pins as they come up.
    let cs = high(pins.gpio11);
    let (cd, wr, rd) = (low(pins.gpio8), high(pins.gpio9), high(pins.gpio10));
    let strobe = CycleDelay::new(pico.clock.to_Hz());
    let bus = Bus8080::new(port!(pins), cd, wr, strobe, MODULE.timing());
    let mut bus = bus.with_cs(cs).with_rd(rd);

    // RST has been pulled low since power-on. The test of the lines needs it high.
    let mut reset = low(pins.gpio12);
    pico.timer.delay_ms(60);
    let Ok(()) = reset.set_high();
    let lines = unwrap!(self_test::uc1698u_lines(&mut bus, &mut pico.timer));
    halt_unless_good(lines, low(pins.gpio25), pico.timer);

    let mut lcd = Uc1698u::new(bus, pico.timer, MODULE).with_reset(reset);
    let mut frame = Frame::new();
    loop {
        unwrap!(self_test::uc1698u(
            &mut lcd,
            &mut frame,
            explain(pico.timer)
        ));
    }
}
