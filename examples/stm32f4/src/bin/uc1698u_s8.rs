//! A live instrument screen on an AMG160160Q, over 4-wire SPI (S8).
//!
//! | Module | STM32F411 |
//! |---|---|
//! | CS0 | PA4 |
//! | D0 (SCK) | PA5 |
//! | D8 (SDA) | PA7 |
//! | CD | PB0 |
//! | RST | PB1 |
//! | VDD, D15 | 3.3 V |
//! | VSS, BM0, BM1, D13, WR0, WR1, D1 to D7 | GND |
//!
//! The module also needs its pump capacitors and a backlight supply: see `docs/modules.md`.
//! A Black Pill must have no flash chip on its underside, since that shares PA4 to PA7.
#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_hal::{delay::DelayNs, spi::MODE_3};
use embedded_hal_bus::spi::ExclusiveDevice;
use static_cell::ConstStaticCell;
use stm32f4xx_hal::{pac::SPI1, prelude::*};
use stm32f411_examples::{Board, high, low};
use uc1698u::{Module, SPIInterface, ShadowFrame, Switch, Uc1698u};

const MODULE: Module = Module::AMG160160Q.with_voltage_guard(Switch::On);

static FRAME: ConstStaticCell<ShadowFrame> = ConstStaticCell::new(ShadowFrame::new());

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut board = Board::take();
    let (a, b) = (board.a, board.b);

    let (reset, cs) = (low(b.pb1), high(a.pa4));
    let pins = (Some(a.pa5), SPI1::NoMiso, Some(a.pa7));
    // The controller takes 25 MHz. Jumper wires may not.
    let spi = board.spi1.spi(pins, MODE_3, 10.MHz(), &mut board.rcc);
    let Ok(device) = ExclusiveDevice::new_no_delay(spi, cs);
    let bus = SPIInterface::new(device, low(b.pb0));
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
