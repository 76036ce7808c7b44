//! Whole frames to an AFA480272CT on the bus of the `tft_8080` example. PB0 is high during each, and
//! the cycle counter wraps in the middle of it.
#![no_std]
#![no_main]

use defmt::unwrap;
use embedded_hal::delay::DelayNs;
use ssd_tft480::bus::Bus8080;
use ssd_tft480::{Frame, Module, Tft480};
use stm32f411_examples::{Board, CLOCK_HZ, high, low, port, strobe_delay};

const MODULE: Module = Module::AFA480272CT;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut board = Board::take();
    let (a, b) = (board.a, board.b);
    // SAFETY: the board has finished with the DWT.
    let mut dwt = unsafe { cortex_m::Peripherals::steal() }.DWT;

    // These come first, so that the module ignores the other pins as they come up.
    let (reset, cs) = (low(b.pb15), high(b.pb14));
    let (a0, wr) = (low(b.pb12), high(b.pb13));
    let bus = Bus8080::new(port!(a), a0, wr, strobe_delay(), MODULE.timing()).with_cs(cs);
    let mut lcd = Tft480::new(bus, board.delay, MODULE).with_reset(reset);
    unwrap!(lcd.init());

    let mut flushing = low(b.pb0);
    let mut frame = Frame::new();
    let mut tick = 0;
    loop {
        let Ok(()) = lcd_scenes::instrument(&mut frame, tick);
        // About 3 ms before the wrap, which falls at another point of a strobe each time.
        dwt.set_cycle_count(u32::MAX - 3 * CLOCK_HZ / 1000 - 8 * tick);
        flushing.set_high();
        unwrap!(lcd.flush_all(&mut frame));
        flushing.set_low();
        tick += 1;
        board.timer.delay_ms(250);
    }
}
