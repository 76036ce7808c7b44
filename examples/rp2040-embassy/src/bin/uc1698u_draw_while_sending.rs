//! A starburst on an AMG160160Q, over 4-wire SPI (S8). Each frame is drawn while DMA sends the one
//! before, in the RAM of one `ShadowFrame`. GP15 is high while a ray is drawn, for an oscilloscope.
//!
//! The wiring is that of `uc1698u_async.rs`.
#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embassy_futures::{join::join, yield_now};
use embassy_rp::gpio::{Level, Output};
use embassy_rp::spi::{Config, Phase, Polarity, Spi};
use embassy_rp::{bind_interrupts, dma, peripherals::DMA_CH0};
use embassy_time::{Delay, Timer};
use embedded_graphics::primitives::{Line, PrimitiveStyle};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal_bus::spi::ExclusiveDevice;
use uc1698u::{Frame, Module, SPIInterface, ShadowFrame, Switch, Uc1698uAsync};
use {defmt_rtt as _, panic_probe as _};

const MODULE: Module = Module::AMG160160Q
    .with_voltage_guard(Switch::On)
    .with_transfer_cost(32);

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

/// Yields after each ray, since a flush starts its next transfer only when it is polled.
async fn draw(frame: &mut Frame, tick: u8, drawing: &mut Output<'_>) {
    let centre = Point::new(16 + i32::from(tick % 32) * 4, 80);
    let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    let Ok(()) = frame.clear(BinaryColor::Off);
    for along in (0..160).step_by(4) {
        for end in [(along, 0), (along, 159), (0, along), (159, along)] {
            drawing.set_high();
            let Ok(()) = Line::new(centre, end.into()).into_styled(pen).draw(frame);
            drawing.set_low();
            yield_now().await;
        }
    }
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let mut drawing = Output::new(p.PIN_15, Level::Low);

    let cs = Output::new(p.PIN_17, Level::High);
    let mut mode_3 = Config::default();
    mode_3.polarity = Polarity::IdleHigh;
    mode_3.phase = Phase::CaptureOnSecondTransition;
    // The controller takes 25 MHz. Jumper wires may not.
    mode_3.frequency = 8_000_000;
    let spi = Spi::new_txonly(p.SPI0, p.PIN_18, p.PIN_19, p.DMA_CH0, Irqs, mode_3);
    let Ok(device) = ExclusiveDevice::new(spi, cs, Delay);
    let bus = SPIInterface::new(device, Output::new(p.PIN_20, Level::Low));
    let reset = Output::new(p.PIN_21, Level::Low);
    let mut lcd = Uc1698uAsync::new(bus, Delay, MODULE).with_reset(reset);
    unwrap!(lcd.init().await);

    let mut frame = ShadowFrame::new();
    let mut tick = 0;
    draw(frame.split().1, tick, &mut drawing).await;
    loop {
        tick = tick.wrapping_add(1);
        let (ready, next) = frame.split();
        let (sent, ()) = join(lcd.flush(ready), draw(next, tick, &mut drawing)).await;
        unwrap!(sent);
        info!("frame {}", tick);
        // Only so that the eye can follow.
        Timer::after_millis(250).await;
    }
}
