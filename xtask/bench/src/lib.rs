//! What the measured programs share. They run only on the emulator: see `xtask/src/bench.rs`.
#![no_std]

pub mod drawing;
pub mod host;

// Links the interrupt vectors.
use rp2040_hal as _;

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_GENERIC_03H;

/// Pseudo-random numbers (xorshift), the same in every run.
pub fn noise() -> impl Iterator<Item = u32> {
    let mut state = core::hint::black_box(0x2545_f491_u32);
    core::iter::repeat_with(move || {
        state ^= state << 13;
        state ^= state >> 17;
        state ^= state << 5;
        state
    })
}
