//! Image files: decoding, scaling and dithering.

use std::{io::Cursor, path::Path};

use anyhow::{Context, Result, anyhow, bail, ensure};
use image::{
    DynamicImage, GrayImage, ImageDecoder, ImageFormat, ImageReader, Luma, Rgba,
    imageops::{self, FilterType},
    metadata::Orientation,
};

const FILE_LIMIT_MIB: u64 = 64;
const MEGAPIXEL_LIMIT: u64 = 64;
const SIDE_LIMIT: u32 = 16_384;

/// Loads an image upright and in grey, with white behind whatever is transparent.
pub fn load(path: &Path) -> Result<GrayImage> {
    super::read_limited(path, FILE_LIMIT_MIB)
        .and_then(|bytes| decode(&bytes))
        .with_context(|| format!("cannot read the image {}", path.display()))
}

fn decode(bytes: &[u8]) -> Result<GrayImage> {
    ensure!(!bytes.is_empty(), "the file is empty");
    let format = match image::guess_format(bytes) {
        Ok(format) if format.reading_enabled() => format,
        _ => bail!("it is not a PNG, JPEG, BMP or PGM file"),
    };
    let damaged = |error| anyhow!("it is damaged or cut short ({error})");
    let mut decoder = ImageReader::with_format(Cursor::new(bytes), format)
        .into_decoder()
        .map_err(damaged)?;

    let (width, height) = decoder.dimensions();
    ensure!(width > 0 && height > 0, "it has no pixels");
    ensure!(
        width.max(height) <= SIDE_LIMIT
            && u64::from(width) * u64::from(height) <= MEGAPIXEL_LIMIT * 1_000_000,
        "{width}x{height} is past the limit of {MEGAPIXEL_LIMIT} megapixels and {SIDE_LIMIT} \
         pixels a side; scale it down first"
    );
    ensure!(
        format != ImageFormat::Jpeg || jpeg_is_complete(bytes),
        "it is cut short (the JPEG has no end marker)"
    );

    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let colour = DynamicImage::from_decoder(decoder)
        .map_err(damaged)?
        .into_rgba8();
    let grey = GrayImage::from_fn(width, height, |x, y| over_white(*colour.get_pixel(x, y)));
    let mut upright = DynamicImage::from(grey);
    upright.apply_orientation(orientation);
    Ok(upright.into_luma8())
}

/// The JPEG decoder paints what is missing grey and reports nothing.
fn jpeg_is_complete(bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xDA;
    const END_OF_IMAGE: [u8; 2] = [0xFF, 0xD9];
    // Skip the header segments: a thumbnail in them has an end marker of its own.
    let mut rest = bytes.get(2..).unwrap_or_default();
    while let [0xFF, marker @ ..=0xFE, high, low, ..] = *rest
        && marker != START_OF_SCAN
    {
        let length = usize::from(u16::from_be_bytes([high, low]));
        rest = rest.get(2 + length..).unwrap_or_default();
    }
    rest.windows(2).any(|pair| pair == END_OF_IMAGE)
}

/// Rec. 601 luma, in integers so that a grey stays exactly itself.
fn over_white(Rgba(channels): Rgba<u8>) -> Luma<u8> {
    let [red, green, blue, alpha] = channels.map(u32::from);
    let luma = (299 * red + 587 * green + 114 * blue + 500) / 1000;
    Luma([((luma * alpha + 255 * (255 - alpha) + 127) / 255) as u8])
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
    let mut fitted = if (to_width, to_height) == image.dimensions() {
        image.clone()
    } else {
        imageops::resize(image, to_width, to_height, FilterType::CatmullRom)
    };
    dither(&mut fitted, levels);

    let mut screen = GrayImage::from_pixel(width, height, Luma([255]));
    let (x, y) = ((width - to_width) / 2, (height - to_height) / 2);
    imageops::replace(&mut screen, &fitted, x.into(), y.into());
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
