//! Images: loading, scaling and dithering.

use std::path::Path;

use anyhow::{Context, Result};
use image::{
    GrayImage, Luma,
    imageops::{self, FilterType},
};

use crate::{cli::ImageReading, console::complain};

const FILE_LIMIT_MIB: u64 = 64;
/// From here up, a grey is white even in 16 levels.
pub const NEARLY_WHITE: u8 = 247;

/// Loads an image upright and in grey, with a note for each guess. Greys from `white` up will not show.
pub fn load(path: &Path, reading: ImageReading, white: u8) -> Result<GrayImage> {
    let (image, guess) = super::read_limited(path, FILE_LIMIT_MIB)
        .and_then(|bytes| super::decode::decode(&bytes, reading, white))
        .with_context(|| format!("cannot read the image {}", path.display()))?;
    if let Some(guess) = guess {
        complain("note", format_args!("{} {guess}", path.display()));
    }
    Ok(image)
}

/// Centres the image on a white screen, scaled to fit and dithered to `levels` evenly spaced greys.
///
/// An image of the screen's size that uses only those greys comes out unchanged.
pub fn fit(image: &GrayImage, (width, height): (u32, u32), levels: u8) -> GrayImage {
    let (from_width, from_height) = image.dimensions();
    let scaled = |side: u32, to: u32, from: u32| ((side * to + from / 2) / from).max(1);
    let (to_width, to_height) = if from_width * height > from_height * width {
        (width, scaled(from_height, width, from_width))
    } else {
        (scaled(from_width, height, from_height), height)
    };
    if (to_width, to_height) == image.dimensions() {
        return centre(image, (width, height), levels);
    }
    let fitted = imageops::resize(image, to_width, to_height, FilterType::CatmullRom);
    centre(&fitted, (width, height), levels)
}

/// Like [`fit`], at the image's own size. Of one that is larger than the screen, the middle is kept.
pub fn centre(image: &GrayImage, (width, height): (u32, u32), levels: u8) -> GrayImage {
    let (kept_width, kept_height) = (image.width().min(width), image.height().min(height));
    let corner_in =
        |width: u32, height: u32| ((width - kept_width) / 2, (height - kept_height) / 2);
    let (x, y) = corner_in(image.width(), image.height());
    let mut kept = imageops::crop_imm(image, x, y, kept_width, kept_height).to_image();
    dither(&mut kept, levels);

    let mut screen = GrayImage::from_pixel(width, height, Luma([255]));
    let (x, y) = corner_in(width, height);
    imageops::replace(&mut screen, &kept, x.into(), y.into());
    screen
}

/// Floyd-Steinberg. The `image` crate's clips the error, which washes out shadows and highlights.
pub fn dither(image: &mut GrayImage, levels: u8) {
    let step = 255 / (i32::from(levels) - 1);
    // Sixteenths of a level owed to each dot of a row, with a spare place at either end.
    let mut below = vec![0; image.width() as usize + 2];
    for row in image.rows_mut() {
        let mut owed = vec![0; below.len()];
        std::mem::swap(&mut owed, &mut below);
        for (x, Luma([dot])) in row.enumerate() {
            let wanted = i32::from(*dot) + owed[x + 1] / 16;
            let shown = (wanted.clamp(0, 255) + step / 2) / step * step;
            *dot = shown as u8;
            let error = wanted - shown;
            owed[x + 2] += 7 * error;
            below[x] += 3 * error;
            below[x + 1] += 5 * error;
            below[x + 2] += error;
        }
    }
}
