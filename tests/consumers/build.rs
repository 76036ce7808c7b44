//! The build script of `docs/drawing.md`, whose font a later recipe there includes.

use embedded_graphics::pixelcolor::BinaryColor;
use u8g2_fonts::{U8g2TextStyle, fonts};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let style = U8g2TextStyle::new(fonts::u8g2_font_logisoso32_tf, BinaryColor::On);
    let mut buffer = vec![0; 1 << 20];
    let font = lcd_frame::Font::from_renderer(&style, "0123456789.-°C".chars(), &mut buffer)?;
    Ok(std::fs::write(
        std::env::var("OUT_DIR")? + "/digits.font",
        font.as_bytes(),
    )?)
}
