//! The thermostat on an Arduino Uno. `board::uno` lists the pins.
#![no_std]
#![no_main]

use avr_examples::{board, thermostat};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let (wiring, delay) = board::uno();
    thermostat::run(wiring, delay)
}
