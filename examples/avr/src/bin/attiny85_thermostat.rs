//! The thermostat on an ATtiny85. `board::attiny85` lists the pins.
#![no_std]
#![no_main]

use avr_examples::{board, thermostat};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let (wiring, delay) = board::attiny85();
    thermostat::run(wiring, delay)
}
