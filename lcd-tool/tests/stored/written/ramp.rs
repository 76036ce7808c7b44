// Made by `lcd-tool convert` from ramp.pgm.

/// The width in dots.
pub const RAMP_WIDTH: u32 = 5;
/// The height in dots.
#[allow(dead_code)]
pub const RAMP_HEIGHT: u32 = 2;
/// For `ImageRaw::<Gray4>::new(RAMP, RAMP_WIDTH)`: 4 bits a dot, with 0 for black.
#[rustfmt::skip]
pub const RAMP: &[u8] = &[
    0x04, 0x8c, 0xf0, 0xfb, 0x73, 0x00,
];
