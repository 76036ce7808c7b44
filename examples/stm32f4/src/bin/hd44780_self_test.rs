//! The self-test for an AMC2002FR, with R/W wired: it tests the data lines, and then polls the busy
//! flag. Each picture stays for three seconds, and the log says what to look for in it;
//! `docs/bring-up.md` says the same.
//!
//! | Module | STM32F411 |
//! |---|---|
//! | DB4 to DB7 | PB12 to PB15 |
//! | R/W | PB7 |
//! | RS | PB8 |
//! | E | PB9 |
//! | VDD | 5 V |
//! | VSS | GND |
//! | V0 | the wiper of a 10 kΩ pot between VDD and VSS |
//! | LEDA, LEDK | 5 V through a resistor, and GND: see `docs/modules.md` |
//!
//! **In a read the module drives 5 V.** PB12 to PB15 tolerate that; not every pin does.
#![no_std]
#![no_main]

use defmt::{Display2Format, info, unwrap};
use embedded_hal::delay::DelayNs;
use hd44780::bus::{Bus6800, CycleDelay};
use hd44780::{Gpio, Hd44780, Module, Polled, Screen};
use lcd_scenes::self_test::{self, Lines};
use stm32f411_examples::{Board, CLOCK_HZ, low, readable};

const MODULE: Module = Module::AMC2002FR;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut board = Board::take();
    let b = board.b;

    let (e, rs, rw) = (low(b.pb9), low(b.pb8), low(b.pb7));
    let (mut d4, mut d5) = (low(b.pb12).into_dynamic(), low(b.pb13).into_dynamic());
    let (mut d6, mut d7) = (low(b.pb14).into_dynamic(), low(b.pb15).into_dynamic());
    let data = readable([&mut d4, &mut d5, &mut d6, &mut d7]);
    let strobe = CycleDelay::new(CLOCK_HZ);
    let mut bus = Bus6800::new(data, rs, e, strobe, MODULE.timing()).with_rw(rw);

    let lines = unwrap!(self_test::hd44780_lines_4_bit(&mut bus, &mut board.delay));
    defmt::assert!(lines == Lines::Good, "{}", Display2Format(&lines));
    info!("{}", Display2Format(&lines));

    let mut lcd = Hd44780::new(Polled::new(Gpio::four_bit(bus)), board.delay, MODULE);
    let mut screen = Screen::<20, 2>::new();
    let mut explain = |step| {
        info!("{}", Display2Format(&step));
        board.timer.delay_ms(3000);
    };
    loop {
        unwrap!(self_test::hd44780(&mut lcd, &mut screen, &mut explain));
    }
}
