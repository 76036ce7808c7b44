// Made by `lcd-tool convert` from arrow.pgm.

/// The width in dots.
pub const ARROW_WIDTH: u32 = 10;
/// The height in dots.
#[allow(dead_code)]
pub const ARROW_HEIGHT: u32 = 3;
/// For `Bitmap::new(ARROW, ARROW_WIDTH)`: 1 bit a dot, set where it is dark.
#[rustfmt::skip]
pub const ARROW: &[u8] = &[
    0x01, 0x00, 0xff, 0xc0, 0x81, 0x00,
];
