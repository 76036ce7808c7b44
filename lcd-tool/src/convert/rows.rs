//! Packs an image's rows, each from the top bits of a new byte.

use image::GrayImage;

/// One bit a dot, set where the image is darker than `threshold`.
pub fn mono(image: &GrayImage, threshold: u8, invert: bool) -> Vec<u8> {
    pack(image, 1, |grey| u8::from((grey < threshold) != invert))
}

/// Four bits a dot: the nearest of `Gray4`'s levels, of which 0 is black.
pub fn gray(image: &GrayImage, invert: bool) -> Vec<u8> {
    pack(image, 4, |grey| level(if invert { !grey } else { grey }))
}

fn level(grey: u8) -> u8 {
    grey.saturating_add(8) / 17
}

/// The darkest grey and the lightest.
pub fn extremes(image: &GrayImage) -> (u8, u8) {
    (image.iter()).fold((255, 0), |(darkest, lightest), &grey| {
        (grey.min(darkest), grey.max(lightest))
    })
}

/// Whether all dots come out alike, at a threshold or else in 16 greys.
pub fn is_blank(image: &GrayImage, threshold: Option<u8>) -> bool {
    let (darkest, lightest) = extremes(image);
    match threshold {
        Some(threshold) => (darkest < threshold) == (lightest < threshold),
        None => level(darkest) == level(lightest),
    }
}

fn pack(image: &GrayImage, bits: usize, value: impl Fn(u8) -> u8) -> Vec<u8> {
    let byte = |dots: &[u8]| {
        let placed = (1..)
            .zip(dots)
            .map(|(n, &dot)| value(dot) << (8 - n * bits));
        placed.sum::<u8>()
    };
    let rows = image.chunks(image.width() as usize);
    rows.flat_map(|row| row.chunks(8 / bits).map(byte))
        .collect()
}
