//! tinybmp.

use embedded_graphics::pixelcolor::{Rgb555, Rgb565, Rgb888};
use embedded_graphics::{image::Image, prelude::*, primitives::Rectangle};
use tinybmp::Bmp;

use crate::compare::{Drawing, Target, assert_shown_in_black_and_white, assert_shown_in_grey};

/// A BMP file.
pub struct File(pub Vec<u8>);

impl File {
    /// Random dots from a palette that runs from black to white, 101 by 75.
    pub fn noise(bits_a_dot: u32) -> Self {
        let (width, height) = (101, 75);
        let colors = 1 << bits_a_dot;
        let data_start = 14 + 40 + 4 * colors;
        let data_size = (width * bits_a_dot).div_ceil(32) * 4 * height;
        let file_header = [data_start + data_size, 0, data_start];
        let planes_and_depth = 1 | bits_a_dot << 16;
        let info_header = [
            40,
            width,
            height,
            planes_and_depth,
            0,
            data_size,
            0,
            0,
            colors,
            0,
        ];
        let palette = (0..colors).map(|index| index * 255 / (colors - 1) * 0x01_01_01);
        let words = file_header.into_iter().chain(info_header).chain(palette);

        let mut random = fastrand::Rng::with_seed(1);
        let mut bytes = b"BM".to_vec();
        bytes.extend(words.flat_map(u32::to_le_bytes));
        bytes.extend((0..data_size).map(|_| random.u8(..)));
        Self(bytes)
    }
}

impl<C: PixelColor + From<Rgb555> + From<Rgb565> + From<Rgb888>> Drawing<C> for File {
    fn draw<D: Target<C>>(&self, target: &mut D, mut flush: impl FnMut(&mut D)) {
        let bmp = Bmp::<C>::from_slice(&self.0).unwrap();
        let past_the_corner = Point::new(-50, -40) + target.bounding_box().size;
        for position in [Point::new(27, 41), Point::new(-13, -9), past_the_corner] {
            Image::new(&bmp, position).draw(target).unwrap();
        }
        flush(target);
        let sprite = bmp.sub_image(&Rectangle::new(Point::new(9, 5), Size::new(30, 21)));
        Image::new(&sprite, Point::new(3, 125))
            .draw(target)
            .unwrap();
        flush(target);
    }
}

#[test]
fn a_one_bit_file_is_shown_whole_clipped_and_as_a_sprite() {
    assert_shown_in_black_and_white(&File::noise(1));
}

#[test]
fn a_four_bit_file_keeps_its_sixteen_greys() {
    assert_shown_in_grey(&File::noise(4));
}
