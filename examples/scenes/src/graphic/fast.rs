//! The demo screens, drawn with the quicker calls of a frame, a band or another `Surface`.

use embedded_graphics::pixelcolor::BinaryColor;
use lcd_frame::Surface;

use super::calls::Fast;

/// Draws the same dots as [`instrument`](crate::instrument()).
pub fn instrument(surface: &mut impl Surface<Color = BinaryColor>, tick: u32) {
    let Ok(()) = super::instrument::draw(surface, Fast, tick);
}

/// Draws the same dots as [`menu`](crate::menu()).
pub fn menu(surface: &mut impl Surface<Color = BinaryColor>, selected: usize) {
    let Ok(()) = super::menu::draw(surface, Fast, selected);
}
