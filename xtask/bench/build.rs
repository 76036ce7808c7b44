//! Packs the fonts of the measured programs, so that they are constants in flash, and takes examples
//! out of the READMEs.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use lcd_frame::{AnyFrame, Bitmap, Font, FontBuilder, MonoFrame};
use u8g2_fonts::types::{FontColor, VerticalPosition};
use u8g2_fonts::{FontRenderer, fonts};

/// The name of an example's file, its README, and its place among the examples there.
const EXAMPLES: [(&str, &str, usize); 6] = [
    ("readme", "../../README.md", 0),
    ("readme-hd44780", "../../hd44780/README.md", 0),
    ("readme-hd44780-letters", "../../hd44780/README.md", 1),
    ("readme-hd44780-screen", "../../hd44780/README.md", 2),
    ("readme-tft", "../../ssd-tft480/README.md", 0),
    ("readme-uc1698u", "../../uc1698u/README.md", 0),
];

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut buffer = [0; 4096];
    let small = Font::from_mono(&FONT_6X10, ' '..='~', &mut buffer)?;
    fs::write(out.join("small.font"), small.as_bytes())?;
    fs::write(out.join("digits.font"), digits(&mut buffer)?.as_bytes())?;
    println!("cargo::rerun-if-changed=build.rs");
    for (name, readme, index) in EXAMPLES {
        println!("cargo::rerun-if-changed={readme}");
        let text = fs::read_to_string(readme)?;
        let example = example(&text, index).ok_or(format!("{readme} lacks {name}"))?;
        fs::write(out.join(format!("{name}.rs")), example)?;
    }
    Ok(())
}

fn example(markdown: &str, index: usize) -> Option<&str> {
    let rest = markdown.split("```rust\n").nth(index + 1)?;
    Some(rest.split_once("```")?.0)
}

/// The glyphs of one of u8g2's own fonts, so that both libraries draw the same dots.
fn digits(buffer: &mut [u8]) -> Result<Font<'_>, Box<dyn Error>> {
    const HEIGHT: u32 = 34;
    const BASELINE: i32 = 33;

    let source = FontRenderer::new::<fonts::u8g2_font_logisoso32_tn>();
    let (position, ink) = (
        VerticalPosition::Baseline,
        FontColor::Transparent(BinaryColor::On),
    );
    let mut builder = FontBuilder::new(buffer, HEIGHT, BASELINE as u32 - 1)?;
    for character in "-.0123456789".chars() {
        let pen = Point::new(0, BASELINE);
        let metrics = source.get_rendered_dimensions(character, pen, position);
        let metrics = metrics.map_err(|error| error.to_string())?;
        let area = metrics.bounding_box.ok_or("a digit is blank")?;

        let mut frame = MonoFrame::<32, { HEIGHT as usize }>::new();
        let drawn = source.render(character, pen - area.top_left, position, ink, &mut frame);
        drawn.map_err(|error| error.to_string())?;
        let (rows, row_bytes) = (frame.rows(), area.size.width.div_ceil(8) as usize);
        let ys = 0..area.size.height as u16;
        let dots: Vec<_> = ys
            .flat_map(|y| rows.bytes(y)[..row_bytes].to_vec())
            .collect();
        let bitmap = Bitmap::new(&dots, area.size.width)?;
        builder.add(character, bitmap, area.top_left, metrics.advance.x as u32)?;
    }
    Ok(builder.build()?)
}
