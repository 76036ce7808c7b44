//! What the measured programs share. They run only on the emulator: see `xtask/src/bench.rs`.
#![no_std]

pub mod board;
pub mod charsets;
pub mod drawing;
pub mod flush;
pub mod fonts;
pub mod host;
pub mod screens;
pub mod spi;
pub mod thermostat;

/// A line of text that the compiler cannot see, like one that is known only at run time.
pub fn greeting() -> &'static str {
    core::hint::black_box("Hello, world")
}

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

/// The bytes of a random picture.
pub fn random_bytes<const N: usize>() -> [u8; N] {
    let mut bytes = noise().map(|word| word as u8);
    core::array::from_fn(|_| bytes.next().unwrap_or_default())
}
