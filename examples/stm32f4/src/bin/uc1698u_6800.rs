//! A live instrument screen on a PCOG160160P, over a 6800 bus that is written a port at a time.
//!
//! | Module | STM32F411 |
//! |---|---|
//! | D0 to D7 | PA0 to PA7 |
//! | CD | PB12 |
//! | WR1 (E) | PB13 |
//! | CS0 | PB14 |
//! | RST | PB15 |
//! | VDD, BM0 | 3.3 V |
//! | VSS, BM1, WR0 (R/W), D8 to D15 | GND |
//!
//! The module also needs its pump capacitors and a backlight supply: see `docs/modules.md`.
//! A Black Pill must have no flash chip on its underside, since that shares PA4 to PA7.
#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_hal::delay::DelayNs;
use static_cell::ConstStaticCell;
use stm32f411_examples::{Board, CLOCK_HZ, high, low, port};
use uc1698u::bus::{Bus6800, CycleDelay};
use uc1698u::{Module, ShadowFrame, Uc1698u};

const MODULE: Module = Module::PCOG160160P.with_transfer_cost(32);

static FRAME: ConstStaticCell<ShadowFrame> = ConstStaticCell::new(ShadowFrame::new());

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut board = Board::take();
    let (a, b) = (board.a, board.b);

    // These come first, so that the module ignores the other pins as they come up.
    let (reset, cs) = (low(b.pb15), high(b.pb14));
    let (cd, e) = (low(b.pb12), low(b.pb13));
    let strobe = CycleDelay::new(CLOCK_HZ);
    let bus = Bus6800::new(port!(a), cd, e, strobe, MODULE.timing()).with_cs(cs);
    let mut lcd = Uc1698u::new(bus, board.delay, MODULE).with_reset(reset);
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
