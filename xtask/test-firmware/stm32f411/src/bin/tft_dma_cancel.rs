//! Flushes to an AFA480272CT that are dropped part way, on the bus of the `tft_dma` example. The next
//! one still gives the right picture.
#![no_std]
#![no_main]

#[path = "../../../../../examples/stm32f4/src/bin/tft_dma/bus.rs"]
mod bus;
#[path = "../../../cancel.rs"]
mod cancel;

use bus::DmaBus;
use cancel::cancel_at;
use defmt::unwrap;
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

    let mut frame = Frame::new();
    let mut tick = 0;
    loop {
        let Ok(()) = lcd_scenes::instrument(&mut frame, tick);
        cancel_at(1 + tick % 3, lcd.flush_all(&mut frame)).await;
        // The repair is cancelled too, while the queue is still full.
        cancel_at(1 + tick % 2, lcd.flush_all(&mut frame)).await;
        // What is queued goes out while the program draws over the frame.
        let Ok(()) = lcd_scenes::instrument(&mut frame, tick + 50);
        cancel_at(9 + tick, lcd.flush_all(&mut frame)).await;
        cancel_at(1, bus::sent()).await;
        let Ok(()) = lcd_scenes::instrument(&mut frame, tick);
        unwrap!(lcd.flush(&mut frame).await);
        tick += 1;
        board.timer.delay_ms(250);
    }
}
