//! A live instrument screen on an AFA480272CT, with page flipping: half a frame is never seen.
//!
//! | Module | Pico |
//! |---|---|
//! | D0 to D7 | GP0 to GP7 |
//! | A0 | GP8 |
//! | /WR | GP9 |
//! | /CS | GP11 |
//! | /RST | GP12 |
//! | VDD, LED+, /RD | 3V3 |
//! | VSS | GND |
#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_hal::delay::DelayNs;
use rp2040_examples::{Pico, high, low, port};
use ssd_tft480::bus::{Bus8080, CycleDelay};
use ssd_tft480::{Module, PageFlip, ShadowFrame, Tft480};

const MODULE: Module = Module::AFA480272CT.with_transfer_cost(12);

#[rp2040_hal::entry]
fn main() -> ! {
    let mut pico = Pico::take();
    let pins = pico.pins;

    // CS goes high first, so that the module ignores the other pins as they come up.
    let cs = high(pins.gpio11);
    let (a0, wr) = (low(pins.gpio8), high(pins.gpio9));
    let strobe = CycleDelay::new(pico.clock.to_Hz());
    let bus = Bus8080::new(port!(pins), a0, wr, strobe, MODULE.timing()).with_cs(cs);
    let mut lcd = Tft480::new(bus, pico.timer, MODULE).with_reset(low(pins.gpio12));
    unwrap!(lcd.init());

    // This is 37 KB of the Pico's stack. On a smaller chip, put it in a static.
    let mut frame = ShadowFrame::new();
    let mut pages = PageFlip::new();
    let mut tick = 0;
    loop {
        let Ok(()) = lcd_scenes::instrument(&mut frame, tick);
        unwrap!(lcd.flip(&mut frame, &mut pages));
        info!("frame {}", tick);
        tick = tick.wrapping_add(1);
        pico.timer.delay_ms(250);
    }
}
