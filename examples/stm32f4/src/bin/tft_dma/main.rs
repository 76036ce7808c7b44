//! A live instrument screen on an AFA480272CT, over an 8080 bus that a timer and DMA run while the
//! core sleeps. The bus is all in `bus.rs`, ready to copy.
//!
//! The wiring is that of `tft_8080`. PB0 is high during a flush, for an oscilloscope.
#![no_std]
#![no_main]

mod bus;

use bus::DmaBus;
use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embedded_hal::delay::DelayNs;
use ssd_tft480::{Frame, Module, Tft480Async};
use stm32f411_examples::{Blocking, Board, high, low, port};

const MODULE: Module = Module::AFA480272CT;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let mut board = Board::take();
    let (a, b) = (board.a, board.b);

    // These come first, so that the module ignores the other pins as they come up.
    let (reset, mut cs) = (low(b.pb15), high(b.pb14));
    let (timer, dma, rcc) = (board.tim1, board.dma2, &mut board.rcc);
    let (data, a0, wr) = (port!(a).0, low(b.pb12), b.pb13);
    let bus = DmaBus::new(timer, dma, data, a0, wr, MODULE.timing(), rcc);
    cs.set_low();
    let mut lcd = Tft480Async::new(bus, Blocking(board.delay), MODULE).with_reset(reset);
    unwrap!(lcd.init().await);

    let mut flushing = low(b.pb0);
    let mut frame = Frame::new();
    let mut tick = 0;
    loop {
        let Ok(()) = lcd_scenes::instrument(&mut frame, tick);
        flushing.set_high();
        // Whole frames are cheap on this bus, so there is no shadow copy to find the changes with.
        unwrap!(lcd.flush_all(&mut frame).await);
        // Only the pin needs this wait. The queue empties by itself.
        bus::sent().await;
        flushing.set_low();
        info!("frame {}", tick);
        tick = tick.wrapping_add(1);
        board.timer.delay_ms(250);
    }
}
