//! The bring-up console, for every module, and every bus of up to 8 bits. Open the serial port in any
//! terminal at 115,200 baud, and press Enter. It shows the pins to wire; `docs/bring-up.md` has the
//! rest.
//!
//! | 3.3 V serial adapter | STM32F411 |
//! |---|---|
//! | RX | PA9 |
//! | TX | PA10 |
//! | GND | GND |
//!
//! A Black Pill must have no flash chip on its underside, since that shares PA4 to PA7.
#![no_std]
#![no_main]

mod lines;
mod terminal;

use defmt::unwrap;
use lines::Lines;
use stm32f4xx_hal::prelude::*;
use stm32f411_examples::Board;
use terminal::Terminal;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut board = Board::take();
    let (a, b) = (board.a, board.b);

    let lines = Lines {
        data: [
            &mut b.pb3.into_floating_input().into_dynamic(),
            &mut b.pb4.into_floating_input().into_dynamic(),
            &mut b.pb6.into_dynamic(),
            &mut b.pb10.into_dynamic(),
            &mut b.pb12.into_dynamic(),
            &mut b.pb13.into_dynamic(),
            &mut b.pb14.into_dynamic(),
            &mut b.pb15.into_dynamic(),
        ],
        cd: [&mut b.pb0.into_dynamic(), &mut b.pb8.into_dynamic()],
        strobe: &mut b.pb9.into_dynamic(),
        read: &mut b.pb7.into_dynamic(),
        e2: &mut a.pa8.into_dynamic(),
        cs: &mut a.pa4.into_dynamic(),
        reset: &mut lines::pulled_down(b.pb1),
        sck: &mut a.pa5.into_dynamic(),
        mosi: &mut a.pa7.into_dynamic(),
    };

    // The pull-up keeps RX at rest while nothing is plugged in.
    let pins = (a.pa9, a.pa10.into_alternate().internal_pull_up(true));
    let serial = board.usart1.serial(pins, 115_200.bps(), &mut board.rcc);
    let terminal = Terminal(unwrap!(serial.ok()));
    let Ok(()) = lcd_console::run_with_soft_i2c(lines, board.delay, terminal);
    defmt::unreachable!("the terminal has no end");
}
