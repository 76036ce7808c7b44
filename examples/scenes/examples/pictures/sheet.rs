//! Laying pictures out side by side.

use std::{fs::File, io::BufWriter, path::Path};

use anyhow::Result;
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_9X15_BOLD},
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Alignment, Text},
};
use image::{
    Rgba, RgbaImage,
    codecs::png::{CompressionType, FilterType, PngEncoder},
    imageops,
};
use lcd_frame::MonoFrame;
use lcd_sim::{Picture, Sim};

const GAP: u32 = 16;
const LABEL_HEIGHT: u32 = 24;
/// Readable on a light page and on a dark one.
const LABEL_COLOUR: Rgba<u8> = Rgba([0x76, 0x7E, 0x88, 0xFF]);

/// A picture and its label.
pub type Tile = (RgbaImage, String);

pub fn photograph(sim: &Sim) -> Result<RgbaImage> {
    let mut png = Vec::new();
    sim.write_png(&mut png)?;
    Ok(image::load_from_memory(&png)?.into_rgba8())
}

/// Half the size, which keeps every dot on whole pixels.
pub fn shrink(picture: &RgbaImage) -> RgbaImage {
    imageops::thumbnail(picture, picture.width() / 2, picture.height() / 2)
}

/// The corner of a panel that is `across` dots wide, enlarged to the panel's size, in a grey frame.
pub fn top_left(picture: &Picture, across: u32) -> RgbaImage {
    const FRAME: u32 = 3;
    let zoom = picture.width() / across;
    let (width, height) = (picture.width(), picture.height());
    let dots = RgbaImage::from_fn(width, height, |x, y| {
        let grey = picture.get(x / zoom, y / zoom).unwrap_or(Picture::DARK);
        Rgba([grey, grey, grey, 0xFF])
    });
    let mut tile = RgbaImage::from_pixel(width + 2 * FRAME, height + 2 * FRAME, LABEL_COLOUR);
    imageops::replace(&mut tile, &dots, FRAME.into(), FRAME.into());
    tile
}

/// Centred rows of labelled pictures, on a transparent ground.
pub fn sheet(rows: &[&[Tile]]) -> RgbaImage {
    let size = |row: &[Tile]| {
        let width: u32 = row.iter().map(|(tile, _)| tile.width() + GAP).sum();
        let height = row.iter().map(|(tile, _)| tile.height()).max();
        (width - GAP, height.unwrap_or(0))
    };
    let width = rows.iter().map(|row| size(row).0).max().unwrap_or(0);
    let height: u32 = rows
        .iter()
        .map(|row| size(row).1 + LABEL_HEIGHT + GAP)
        .sum();
    let mut sheet = RgbaImage::new(width, height - GAP);

    let mut top = 0;
    for &row in rows {
        let (row_width, row_height) = size(row);
        let mut x = (width - row_width) / 2;
        for (tile, text) in row {
            let y = top + (row_height - tile.height()) / 2;
            imageops::replace(&mut sheet, tile, x.into(), y.into());
            let label = label(text, tile.width());
            imageops::replace(&mut sheet, &label, x.into(), (y + tile.height()).into());
            x += tile.width() + GAP;
        }
        top += row_height + LABEL_HEIGHT + GAP;
    }
    sheet
}

fn label(text: &str, width: u32) -> RgbaImage {
    let mut frame = MonoFrame::<512, { LABEL_HEIGHT as usize }>::new();
    let style = MonoTextStyle::new(&FONT_9X15_BOLD, BinaryColor::On);
    let middle = Point::new(width as i32 / 2, 18);
    let Ok(_) = Text::with_alignment(text, middle, style, Alignment::Center).draw(&mut frame);
    RgbaImage::from_fn(width, LABEL_HEIGHT, |x, y| {
        match frame.pixel(Point::new(x as i32, y as i32)) {
            Some(BinaryColor::On) => LABEL_COLOUR,
            _ => Rgba([0; 4]),
        }
    })
}

pub fn save(picture: &RgbaImage, path: &Path) -> Result<()> {
    let file = BufWriter::new(File::create(path)?);
    let encoder = PngEncoder::new_with_quality(file, CompressionType::Best, FilterType::NoFilter);
    Ok(picture.write_with_encoder(encoder)?)
}
