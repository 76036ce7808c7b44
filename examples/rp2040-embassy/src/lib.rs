//! The wiring that the PIO programs share.
//!
//! | UC1698u module | TFT | Pico |
//! |---|---|---|
//! | D0 to D7 | D0 to D7 | GP0 to GP7 |
//! | CD | A0 | GP8 |
//! | WR0 (WR) | /WR | GP9 |
//! | CS0 | /CS | GP11 |
//! | RST | /RST | GP12 |
//! | VDD, WR1 (RD) | VDD, LED+, /RD | 3V3 |
//! | VSS, BM0, BM1, D8, D13, D15 | VSS | GND |
//!
//! A UC1698u module also needs its pump capacitors and a backlight supply: see `docs/modules.md`.
#![no_std]

use defmt::unwrap;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::peripherals::PIO0;
use embassy_rp::pio::{self, Pio};
use embassy_rp::{Peripherals, interrupt::typelevel as irq};
use lcd_bus::Timing;
use lcd_bus_rp2040::{InterruptHandler, Pins, PioBus8080};

/// A module on the PIO bus.
pub struct Wired {
    pub bus: PioBus8080<'static, PIO0, 0>,
    pub reset: Output<'static>,
    /// Low for as long as it is kept, since no other device shares the data lines.
    pub cs: Output<'static>,
    /// GP15, which the programs hold high during a flush, for an oscilloscope.
    pub flushing: Output<'static>,
}

impl Wired {
    /// Sets the pins up as in the table above.
    pub fn new<I>(p: Peripherals, irqs: I, timing: Timing) -> Self
    where
        I: irq::Binding<irq::DMA_IRQ_1, InterruptHandler<PIO0>>
            + irq::Binding<irq::PIO0_IRQ_0, pio::InterruptHandler<PIO0>>,
    {
        // CS goes high first, so that the module ignores the other pins as they come up.
        let mut cs = Output::new(p.PIN_11, Level::High);
        let Pio {
            mut common, sm0, ..
        } = Pio::new(p.PIO0, irqs);
        let data = [
            common.make_pio_pin(p.PIN_0),
            common.make_pio_pin(p.PIN_1),
            common.make_pio_pin(p.PIN_2),
            common.make_pio_pin(p.PIN_3),
            common.make_pio_pin(p.PIN_4),
            common.make_pio_pin(p.PIN_5),
            common.make_pio_pin(p.PIN_6),
            common.make_pio_pin(p.PIN_7),
        ];
        let (cd, wr) = (common.make_pio_pin(p.PIN_8), common.make_pio_pin(p.PIN_9));
        let pins = Pins::new(data, cd, wr);
        let channels = (p.DMA_CH0, p.DMA_CH1);
        let bus = PioBus8080::new(&mut common, sm0, channels, irqs, pins, timing);
        cs.set_low();
        Self {
            bus: unwrap!(bus),
            reset: Output::new(p.PIN_12, Level::Low),
            cs,
            flushing: Output::new(p.PIN_15, Level::Low),
        }
    }
}
