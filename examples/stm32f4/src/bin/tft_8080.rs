//! A live instrument screen on an AFA480272CT, over an 8080 bus that is written a port at a time.
//!
//! | Module | STM32F411 |
//! |---|---|
//! | D0 to D7 | PA0 to PA7 |
//! | A0 | PB12 |
//! | /WR | PB13 |
//! | /CS | PB14 |
//! | /RST | PB15 |
//! | VDD, LED+, /RD | 3.3 V |
//! | VSS | GND |
//!
//! The module takes up to 200 mA, which is more than some boards' regulators can spare.
//! A Black Pill must have no flash chip on its underside, since that shares PA4 to PA7.
#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_hal::delay::DelayNs;
use ssd_tft480::bus::Bus8080;
use ssd_tft480::{Module, ShadowFrame, Tft480};
use static_cell::ConstStaticCell;
use stm32f411_examples::{Board, high, low, port, strobe_delay};

const MODULE: Module = Module::AFA480272CT;

static FRAME: ConstStaticCell<ShadowFrame> = ConstStaticCell::new(ShadowFrame::new());

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut board = Board::take();
    let (a, b) = (board.a, board.b);

    // These come first, so that the module ignores the other pins as they come up.
    let (reset, cs) = (low(b.pb15), high(b.pb14));
    let (a0, wr) = (low(b.pb12), high(b.pb13));
    let bus = Bus8080::new(port!(a), a0, wr, strobe_delay(), MODULE.timing()).with_cs(cs);
    let mut lcd = Tft480::new(bus, board.delay, MODULE).with_reset(reset);
    unwrap!(lcd.init());

    let frame = FRAME.take();
    let mut tick = 0;
    loop {
        let Ok(()) = lcd_scenes::instrument(frame, tick);
        unwrap!(lcd.flush(frame));
        info!("frame {}", tick);
        tick = tick.wrapping_add(1);
        board.timer.delay_ms(250);
    }
}
