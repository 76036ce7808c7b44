//! The look of the FSTN glass and of the TFT.

use super::canvas::{Area, Canvas, Colour, blend};
use super::draw_bezel;
use crate::Picture;

/// A picture has 16 greys, which keeps the palette small.
fn shade(picture: &Picture, x: u32, y: u32, dark: Colour, light: Colour) -> Colour {
    let level = (u32::from(picture.get(x, y).unwrap_or(Picture::LIGHT)) + 8) / 17;
    blend(dark, light, level * 100 / 15)
}

/// Each dot is a square of `pitch` pixels, whose last row and column hold the gap.
fn draw_dots(
    canvas: &mut Canvas,
    picture: &Picture,
    pitch: u32,
    (dark, light): (Colour, Colour),
    (gap, gap_percent): (Colour, u32),
) {
    let left = (canvas.area.width - picture.width() * pitch) / 2;
    let top = (canvas.area.height - picture.height() * pitch) / 2;
    for y in 0..picture.height() {
        for x in 0..picture.width() {
            let colour = shade(picture, x, y, dark, light);
            let square = |side| Area::new(left + x * pitch, top + y * pitch, side, side);
            canvas.fill(square(pitch), blend(colour, gap, gap_percent));
            canvas.fill(square(pitch - 1), colour);
        }
    }
}

/// Dark dots on grey glass. The gap is 6% of the pitch, so it covers a quarter of its pixel.
pub(super) fn draw_fstn(picture: &Picture) -> Canvas {
    const PITCH: u32 = 4;
    const BEZEL: u32 = 26;
    const BORDER: u32 = BEZEL + 32;
    const GLASS: Colour = 0xD5_DDD3;
    let mut canvas = Canvas::new(
        picture.width() * PITCH + 2 * BORDER,
        picture.height() * PITCH + 2 * BORDER,
    );
    let outer = canvas.area;
    draw_bezel(&mut canvas, outer, BEZEL, 0xA9_ADB2, GLASS);
    draw_dots(
        &mut canvas,
        picture,
        PITCH,
        (0x18_1F2A, 0xCB_D4CA),
        (GLASS, 25),
    );
    canvas
}

/// Backlit dots in a black matrix. With the backlight off, the picture is all dark.
pub(super) fn draw_tft(picture: &Picture) -> Canvas {
    const PITCH: u32 = 2;
    const BEZEL: u32 = 20;
    const BORDER: u32 = BEZEL + 14;
    const MATRIX: Colour = 0x05_0608;
    let mut canvas = Canvas::new(
        picture.width() * PITCH + 2 * BORDER,
        picture.height() * PITCH + 2 * BORDER,
    );
    let outer = canvas.area;
    draw_bezel(&mut canvas, outer, BEZEL, 0xB8_BCC2, MATRIX);
    draw_dots(
        &mut canvas,
        picture,
        PITCH,
        (0x0E_121B, 0xF6_FAFF),
        (MATRIX, 7),
    );
    canvas
}
