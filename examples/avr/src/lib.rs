//! What the AVR examples share. avr-hal is in no registry, so they bring their own pins and delay. In your
//! program, take those from the HAL.
//!
//! They need nightly Rust with `rust-src`, and `avr-gcc` to link. For the ATtiny85, name `attiny85` instead:
//!
//! ```sh
//! RUSTFLAGS=-Ctarget-cpu=atmega328p cargo +nightly build --release --bin uno_thermostat
//! ```
#![no_std]
#![feature(asm_experimental_arch)]

pub mod board;
pub mod thermostat;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
