//! Flushes to an AMG160160Q that are dropped part way. The next one still gives the right picture.
//!
//! The wiring is that of the PIO examples.
#![no_std]
#![no_main]

#[path = "../../../cancel.rs"]
mod cancel;

use cancel::cancel_at;
use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embassy_rp::peripherals::PIO0;
use embassy_rp::{bind_interrupts, pio};
use embassy_time::{Delay, Timer};
use rp2040_embassy_examples::Wired;
use uc1698u::{Frame, Module, Uc1698uAsync};
use {defmt_rtt as _, panic_probe as _};

const MODULE: Module = Module::AMG160160Q;

bind_interrupts!(struct Irqs {
    DMA_IRQ_1 => lcd_bus_rp2040::InterruptHandler<PIO0>;
    PIO0_IRQ_0 => pio::InterruptHandler<PIO0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let wired = Wired::new(p, Irqs, MODULE.timing());
    let queue = wired.bus.queue();
    let mut lcd = Uc1698uAsync::new(wired.bus, queue.delay(Delay), MODULE).with_reset(wired.reset);
    unwrap!(lcd.init().await);

    let mut frame = Frame::new();
    let mut tick = 0;
    loop {
        let Ok(()) = lcd_scenes::instrument(&mut frame, tick);
        cancel_at(1 + tick % 3, lcd.flush_all(&mut frame)).await;
        // The repair is cancelled too, while the queue is still full.
        cancel_at(1 + tick % 2, lcd.flush_all(&mut frame)).await;
        unwrap!(lcd.flush(&mut frame).await);
        info!("frame {}", tick);
        tick = tick.wrapping_add(1);
        Timer::after_millis(250).await;
    }
}
