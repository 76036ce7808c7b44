//! Decodes an image file to greys, within the memory that there is.

use std::{hint::black_box, io::Cursor};

use anyhow::{Context, Result, anyhow, ensure};
use image::{
    ColorType, DynamicImage, GrayImage, ImageDecoder, ImageError, ImageFormat, ImageReader,
    metadata::Orientation,
};

use super::xbm::Xbm;
use crate::cli::{Background, BitOrder, ImageReading};

const MEGAPIXEL_LIMIT: u64 = 64;
const SIDE_LIMIT: u32 = 16_384;

const ORDER_GUESSED: &str = "is a C array but not plainly XBM; it is read as XBM, with the lowest bit leftmost \
    (--bit-order lsb). If each 8 dots are mirrored, as Adafruit GFX's would be, give --bit-order msb";
const SHAPE_TAKEN: &str = "is light on transparent, and would be blank on white, so its shape is taken as dark; \
    --background white or black overrides that";

/// The image, and what was guessed about it.
type Decoded = (GrayImage, Option<&'static str>);

/// Greys from `white` up will not show.
pub fn decode(bytes: &[u8], reading: ImageReading, white: u8) -> Result<Decoded> {
    ensure!(!bytes.is_empty(), "the file is empty");
    match image::guess_format(bytes) {
        Ok(format) if format.reading_enabled() => {
            decode_as(format, bytes, reading.background, white)
        }
        _ => {
            let xbm =
                Xbm::open(bytes).context("it is not a PNG, JPEG, GIF, BMP, XBM or PGM file")?;
            check_size(xbm.size, 0)?;
            let image = xbm.decode(reading.bit_order.unwrap_or(BitOrder::Lsb))?;
            let is_guessed = reading.bit_order.is_none() && !xbm.is_plainly_xbm();
            Ok((image, is_guessed.then_some(ORDER_GUESSED)))
        }
    }
}

fn decode_as(
    format: ImageFormat,
    bytes: &[u8],
    background: Option<Background>,
    white: u8,
) -> Result<Decoded> {
    let damaged = |error: ImageError| anyhow!("it is damaged or cut short ({error})");
    let mut decoder = ImageReader::with_format(Cursor::new(bytes), format)
        .into_decoder()
        .map_err(damaged)?;
    // Some decoders keep a picture of their own, and a progressive JPEG its coefficients too.
    let copies = match format {
        ImageFormat::Png | ImageFormat::Bmp => 1,
        ImageFormat::Jpeg => 4,
        _ => 2,
    };
    let (width, height) = decoder.dimensions();
    check_size(
        (width, height),
        decoder.total_bytes().saturating_mul(copies),
    )?;
    ensure!(
        format != ImageFormat::Jpeg || jpeg_is_complete(bytes),
        "it is cut short (the JPEG has no end marker)"
    );

    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let color = decoder.color_type();
    let mut pixels = vec![0; decoder.total_bytes() as usize];
    decoder.read_image(&mut pixels).map_err(damaged)?;
    let takes_shape = background.is_none() && is_light_icon(&pixels, color, white);
    turn_grey(&mut pixels, color, |luma, alpha| match background {
        None if takes_shape => 255 - alpha,
        None | Some(Background::White) => blend(luma, alpha, 255),
        Some(Background::Black) => blend(luma, alpha, 0),
    });
    let grey = GrayImage::from_vec(width, height, pixels).context("it is damaged")?;
    let mut upright = DynamicImage::from(grey);
    upright.apply_orientation(orientation);
    Ok((upright.into_luma8(), takes_shape.then_some(SHAPE_TAKEN)))
}

/// An allocation that fails inside a decoder aborts the program, so the memory is tried first.
fn check_size((width, height): (u32, u32), bytes_to_decode: u64) -> Result<()> {
    let pixels = u64::from(width) * u64::from(height);
    ensure!(pixels > 0, "it has no pixels");
    ensure!(
        width.max(height) <= SIDE_LIMIT && pixels <= MEGAPIXEL_LIMIT * 1_000_000,
        "{width}x{height} is past the limit of {MEGAPIXEL_LIMIT} megapixels and {SIDE_LIMIT} \
         pixels a side; scale it down first"
    );
    // Turning the greys takes a copy of them, and scaling them 480 rows of 16 bytes a pixel.
    let bytes_afterwards = 2 * pixels + u64::from(width) * 480 * 16;
    let needed = bytes_to_decode.max(bytes_afterwards);
    let mut trial = Vec::<u8>::new();
    let fits = usize::try_from(needed).is_ok_and(|needed| trial.try_reserve_exact(needed).is_ok());
    // Otherwise the optimiser drops the allocation.
    black_box(trial);
    ensure!(
        fits,
        "{width}x{height} needs {} MB of memory, which is more than there is; scale it down first",
        needed.div_ceil(1_000_000)
    );
    Ok(())
}

/// Whether an image has a shape in its transparency, and nothing that would show on white.
fn is_light_icon(pixels: &[u8], color: ColorType, white: u8) -> bool {
    let each = || {
        pixels
            .chunks(color.bytes_per_pixel().into())
            .map(|pixel| luma_and_alpha(pixel, color))
    };
    color.has_alpha()
        && each().all(|(luma, alpha)| blend(luma, alpha, 255) >= white.into())
        && each().any(|(_, alpha)| alpha < 128)
        && each().any(|(_, alpha)| alpha >= 128)
}

fn blend(luma: u32, alpha: u32, behind: u32) -> u32 {
    (luma * alpha + behind * (255 - alpha) + 127) / 255
}

/// Works in place, since a second picture might not fit. `grey` takes a luma and an alpha.
fn turn_grey(pixels: &mut Vec<u8>, color: ColorType, grey: impl Fn(u32, u32) -> u32) {
    let size = usize::from(color.bytes_per_pixel());
    let count = pixels.len() / size;
    for index in 0..count {
        let (luma, alpha) = luma_and_alpha(&pixels[index * size..][..size], color);
        pixels[index] = grey(luma, alpha) as u8;
    }
    pixels.truncate(count);
    pixels.shrink_to_fit();
}

fn luma_and_alpha(pixel: &[u8], color: ColorType) -> (u32, u32) {
    let mut samples = pixel.chunks(pixel.len() / usize::from(color.channel_count()));
    let mut next = || match samples.next() {
        Some(&[byte]) => u32::from(byte),
        Some(&[first, second]) => (u32::from(u16::from_ne_bytes([first, second])) + 128) / 257,
        // There is no alpha, so it is opaque.
        _ => 255,
    };
    // Rec. 601 luma, in integers so that a grey stays exactly itself.
    let luma = match color.has_color() {
        true => (299 * next() + 587 * next() + 114 * next() + 500) / 1000,
        false => next(),
    };
    (luma, next())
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
