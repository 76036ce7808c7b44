//! The self-test for an AFA480272CT. Each picture stays for three seconds, and the log says what to
//! look for in it; `docs/bring-up.md` says the same. A blinking LED means a bad data line.
//!
//! | Module | Pico |
//! |---|---|
//! | D0 to D7 | GP0 to GP7 |
//! | A0 | GP8 |
//! | /WR | GP9 |
//! | /RD | GP10 |
//! | /CS | GP11 |
//! | /RST | GP12 |
//! | VDD, LED+ | 3V3 |
//! | VSS | GND |
#![no_std]
#![no_main]

use defmt::unwrap;
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use lcd_scenes::self_test;
use rp2040_examples::bring_up::{explain, halt_unless_good};
use rp2040_examples::{Pico, high, low, port};
use ssd_tft480::bus::{Bus8080, CycleDelay};
use ssd_tft480::{Frame, Module, Tft480};

const MODULE: Module = Module::AFA480272CT;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut pico = Pico::take();
    let pins = pico.pins;

    // CS goes high first, so that the module ignores the other pins as they come up.
    let cs = high(pins.gpio11);
    let (a0, wr, rd) = (low(pins.gpio8), high(pins.gpio9), high(pins.gpio10));
    let strobe = CycleDelay::new(pico.clock.to_Hz());
    let bus = Bus8080::new(port!(pins), a0, wr, strobe, MODULE.timing());
    let mut bus = bus.with_cs(cs).with_rd(rd);

    // RST has been pulled low since power-on. The test of the lines needs it high.
    let mut reset = low(pins.gpio12);
    pico.timer.delay_ms(60);
    let Ok(()) = reset.set_high();
    let lines = unwrap!(self_test::tft480_lines(&mut bus, &mut pico.timer));
    halt_unless_good(lines, low(pins.gpio25), pico.timer);

    let mut frame = Frame::new();
    loop {
        let mut lcd = Tft480::new(bus, pico.timer, MODULE).with_reset(reset);
        unwrap!(self_test::tft480(&mut lcd, &mut frame, explain(pico.timer)));
        (bus, _, reset) = lcd.release();
        unwrap!(self_test::tft480_questions(&mut bus, explain(pico.timer)));
        unwrap!(self_test::tft480_read_questions(
            &mut bus,
            explain(pico.timer)
        ));
    }
}
