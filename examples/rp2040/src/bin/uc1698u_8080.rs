//! A live instrument screen on an AMG160160Q, over an 8080 bus that is written a port at a time.
//!
//! | Module | Pico |
//! |---|---|
//! | D0 to D7 | GP0 to GP7 |
//! | CD | GP8 |
//! | WR0 (WR) | GP9 |
//! | CS0 | GP11 |
//! | RST | GP12 |
//! | VDD, WR1 (RD) | 3V3 |
//! | VSS, BM0, BM1, D8, D13, D15 | GND |
//!
//! The module also needs its pump capacitors and a backlight supply: see `docs/modules.md`.
#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_hal::delay::DelayNs;
use rp2040_examples::{Pico, high, low, port};
use uc1698u::bus::{Bus8080, CycleDelay};
use uc1698u::{Module, ShadowFrame, Switch, Uc1698u};

const MODULE: Module = Module::AMG160160Q
    .with_voltage_guard(Switch::On)
    .with_transfer_cost(32);

#[rp2040_hal::entry]
fn main() -> ! {
    let mut pico = Pico::take();
    let pins = pico.pins;

    // CS goes high first, so that the module ignores the other pins as they come up.
    let cs = high(pins.gpio11);
    let (cd, wr) = (low(pins.gpio8), high(pins.gpio9));
    let strobe = CycleDelay::new(pico.clock.to_Hz());
    let bus = Bus8080::new(port!(pins), cd, wr, strobe, MODULE.timing()).with_cs(cs);
    let mut lcd = Uc1698u::new(bus, pico.timer, MODULE).with_reset(low(pins.gpio12));
    unwrap!(lcd.init());

    let mut frame = ShadowFrame::new();
    let mut tick = 0;
    loop {
        let Ok(()) = lcd_scenes::instrument(&mut frame, tick);
        unwrap!(lcd.flush(&mut frame));
        info!("frame {}", tick);
        tick = tick.wrapping_add(1);
        pico.timer.delay_ms(250);
    }
}
