//! A live instrument screen on an AMG160160Q, over an 8080 bus that PIO and DMA run.
//!
//! The wiring is at the top of `src/lib.rs`.
#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embassy_rp::peripherals::PIO0;
use embassy_rp::{bind_interrupts, pio};
use embassy_time::{Delay, Timer};
use rp2040_embassy_examples::Wired;
use uc1698u::{Frame, Module, Switch, Uc1698uAsync};
use {defmt_rtt as _, panic_probe as _};

const MODULE: Module = Module::AMG160160Q.with_voltage_guard(Switch::On);

bind_interrupts!(struct Irqs {
    DMA_IRQ_1 => lcd_bus_rp2040::InterruptHandler<PIO0>;
    PIO0_IRQ_0 => pio::InterruptHandler<PIO0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let mut wired = Wired::new(p, Irqs, MODULE.timing());
    let queue = wired.bus.queue();
    let mut lcd = Uc1698uAsync::new(wired.bus, queue.delay(Delay), MODULE).with_reset(wired.reset);
    unwrap!(lcd.init().await);

    let mut frame = Frame::new();
    let mut tick = 0;
    loop {
        let Ok(()) = lcd_scenes::instrument(&mut frame, tick);
        wired.flushing.set_high();
        // Whole frames are cheap on this bus, so there is no shadow copy to find the changes with.
        unwrap!(lcd.flush_all(&mut frame).await);
        // Only the pin needs this wait. The queue empties by itself.
        queue.sent().await;
        wired.flushing.set_low();
        info!("frame {}", tick);
        tick = tick.wrapping_add(1);
        Timer::after_millis(250).await;
    }
}
