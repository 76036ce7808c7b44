//! `convert --image`.
//!
//! The sources in `converted/` are compiled into these tests, and the tool must write just them.

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use image::{GrayImage, Luma};
use lcd_frame::{Bitmap, GrayFrame, MonoFrame};

use crate::desk::{Desk, pgm};

include!("converted/arrow.rs");
include!("converted/ramp.rs");

const ARROW_ART: [&str; 3] = [".......#..", "##########", "#......#.."];

fn arrow() -> GrayImage {
    let is_dark = |x: u32, y: u32| ARROW_ART[y as usize].as_bytes()[x as usize] == b'#';
    GrayImage::from_fn(10, 3, |x, y| Luma([if is_dark(x, y) { 0 } else { 255 }]))
}

fn convert(file: impl AsRef<[u8]>, options: &str, out: &str) -> Vec<u8> {
    let desk = Desk::new();
    desk.write("in", file);
    desk.succeed(&format!("convert --image in {options} --out {out}"));
    desk.read(out)
}

/// Git may have checked the expected file out with other line ends.
#[track_caller]
pub fn assert_same_source(written: Vec<u8>, expected: &str) {
    assert_eq!(
        String::from_utf8(written).unwrap(),
        expected.replace('\r', "")
    );
}

pub fn art<const W: usize, const H: usize>(
    pixel: impl Fn(Point) -> Option<BinaryColor>,
) -> [String; H] {
    let dot = |x, y| match pixel(Point::new(x as i32, y as i32)) {
        Some(BinaryColor::On) => '#',
        _ => '.',
    };
    std::array::from_fn(|y| (0..W).map(|x| dot(x, y)).collect())
}

#[test]
fn source_for_one_bit_compiles_and_draws_the_image() {
    assert_same_source(
        convert(pgm(&arrow()), "", "arrow.rs"),
        include_str!("converted/arrow.rs"),
    );
    let mut frame = MonoFrame::<16, 3>::new();
    frame.blit(Bitmap::new(ARROW, ARROW_WIDTH).unwrap(), Point::zero());
    assert_eq!(art::<10, 3>(|point| frame.pixel(point)), ARROW_ART);
    assert_eq!(ARROW_HEIGHT, 3);
}

#[test]
fn source_for_greys_compiles_and_draws_the_image() {
    let ramp = GrayImage::from_vec(3, 2, vec![0, 8, 9, 136, 246, 247]).unwrap();
    assert_same_source(
        convert(pgm(&ramp), "--gray", "ramp.rs"),
        include_str!("converted/ramp.rs"),
    );
    let (mut frame, raw) = (
        GrayFrame::<8, 2>::new(),
        ImageRaw::<Gray4>::new(RAMP, RAMP_WIDTH),
    );
    let Ok(()) = Image::new(&raw, Point::zero()).draw(&mut frame);
    let level = |dot| frame.pixel(Point::new(dot % 3, dot / 3)).unwrap().luma();
    assert_eq!(Vec::from_iter((0..6).map(level)), [0, 0, 1, 8, 14, 15]);
    assert_eq!(
        convert(pgm(&ramp), "--gray --invert", "out"),
        [0xFF, 0xE0, 0x71, 0x00]
    );
}

#[test]
fn any_other_name_gets_the_bare_rows() {
    let file = pgm(&arrow());
    assert_eq!(
        convert(&file, "", "out.bin"),
        [0x01, 0x00, 0xFF, 0xC0, 0x81, 0x00]
    );
    assert_eq!(
        convert(&file, "--invert", "out"),
        [0xFE, 0xC0, 0x00, 0x00, 0x7E, 0xC0]
    );
}

#[test]
fn for_a_module_it_arrives_as_show_previews_it() {
    let desk = Desk::new();
    desk.write("in", pgm(&arrow()));
    // A set bit is a driven dot, which is dark on the first and lit on the second.
    for (module, set_bit_looks) in [("amg160160q", 0), ("afa480272ct", 255)] {
        let shown = desk.show(&format!("--module {module} --image in --fit none"));
        let (left, top) = ((shown.width() - 10) / 2, (shown.height() - 3) / 2);
        let rows = convert(pgm(&arrow()), &format!("--module {module}"), "out");
        for (x, y, _) in arrow().enumerate_pixels() {
            let is_set = rows[(2 * y + x / 8) as usize] << (x % 8) >= 0x80;
            assert_eq!(
                is_set,
                shown[(left + x, top + y)] == Luma([set_bit_looks]),
                "{module}"
            );
        }
    }
    let negative = convert(pgm(&arrow()), "--module afa480272ct --invert", "out");
    assert_eq!(negative, convert(pgm(&arrow()), "", "out"));
}

#[test]
fn greys_go_by_a_threshold_or_are_dithered() {
    let greys = pgm(&GrayImage::from_vec(4, 1, vec![99, 127, 128, 255]).unwrap());
    assert_eq!(convert(&greys, "", "out"), [0b1100_0000]);
    assert_eq!(convert(&greys, "--threshold 100", "out"), [0b1000_0000]);

    let quarter_dark = pgm(&GrayImage::from_pixel(64, 64, Luma([191])));
    let rows = convert(quarter_dark, "--dither", "out");
    let dark: u32 = rows.iter().map(|byte| byte.count_ones()).sum();
    assert!(dark.abs_diff(64 * 64 / 4) < 32, "{dark}");
}

#[test]
fn xbm_is_read_as_programs_and_people_write_it() {
    let size = "#define arrow_width 10\n#define arrow_height 3\n";
    let bytes = "0x80, 0x00, 0xff, 0x03, 0x81, 0x00";
    for file in [
        format!("{size}static char arrow_bits[] = {{\n {bytes} }};\n"),
        format!("/* {{c}} */\r\n{size}// 10/3\nconst uint8_t a_bits[] PROGMEM = {{ {bytes}, }};"),
        format!("{size}#define arrow_x_hot 1\nstatic short arrow_bits[] = {{0x80,0X3FF,129}};"),
    ] {
        assert_eq!(
            convert(&file, "", "out"),
            convert(pgm(&arrow()), "", "out"),
            "{file}"
        );
    }
}

#[test]
fn the_constants_are_named_after_the_file() {
    for (out, name) in [
        ("wifi-icon.rs", "WIFI_ICON"),
        ("8x8.rs", "IMAGE_8X8"),
        ("ü.rs", "IMAGE"),
    ] {
        let source = String::from_utf8(convert(pgm(&arrow()), "", out)).unwrap();
        assert!(
            source.contains(&format!("pub const {name}: &[u8]")),
            "{source}"
        );
    }
}

#[test]
fn source_past_its_limit_is_refused() {
    let desk = Desk::new();
    desk.write("in", pgm(&GrayImage::new(4096, 2049)));
    desk.refuse("convert --image in --gray --out out.rs", "limit of 4 MiB");
    assert!(!desk.path("out.rs").exists());
}

#[test]
fn bad_arguments_write_nothing() {
    let desk = Desk::new();
    desk.write("in", pgm(&arrow()));
    for (options, words) in [
        ("--out out", "--image"),
        ("--image in", "--out"),
        ("--image in --font in --out out", "cannot be used with"),
        ("--image in --chars a --out out", "cannot be used with"),
        (
            "--image in --gray --threshold 9 --out out",
            "cannot be used with",
        ),
        ("--font in --invert --out out", "cannot be used with"),
        ("--image in --module 16x2 --out out", "not images"),
        (
            "--image in --module afa480272ct --gray --out out",
            "no greys",
        ),
        ("--image in --out in", "also an input"),
        ("--image missing --out out", "cannot read the image missing"),
    ] {
        desk.refuse(&format!("convert {options}"), words);
    }
    assert!(!desk.path("out").exists() && desk.read("in") == pgm(&arrow()));
}

#[test]
fn a_c_array_that_is_not_plainly_xbm_says_which_order_was_taken() {
    for array in [
        "const uint8_t PROGMEM a_data[] = { 0xC0 };",
        "static char a_bits[] = { 0b11000000 };",
        "byte a[] = { B11000000 };",
    ] {
        let file = format!("#define a_width 8\n#define a_height 1\n{array}");
        let desk = Desk::new();
        desk.write("in", &file);
        desk.note("convert --image in --out out", "--bit-order msb");
        assert_eq!(desk.read("out"), [0x03]);
        desk.note("show --module amg160160q --image in", "--bit-order msb");
        assert_eq!(convert(&file, "--bit-order msb", "out"), [0xC0]);
        assert_eq!(convert(&file, "--bit-order lsb", "out"), [0x03]);
    }
}

#[test]
fn a_light_icon_on_transparency_gives_its_shape() {
    for colour in [[255, 255, 255], [255, 255, 0]] {
        let [red, green, blue] = colour;
        let icon = image::RgbaImage::from_fn(8, 1, |x, _| {
            image::Rgba([red, green, blue, if x < 3 { 255 } else { 0 }])
        });
        let desk = Desk::new();
        icon.save(desk.path("in.png")).unwrap();
        desk.note(
            "convert --image in.png --out out",
            "its shape is taken as dark",
        );
        assert_eq!(desk.read("out"), [0xE0]);
        assert_eq!(
            convert(desk.read("in.png"), "--background black", "out"),
            [0x1F]
        );
    }
}

#[test]
fn detail_that_converts_to_a_blank_gets_a_note() {
    for (greys, advice) in [
        ([200, 240], "--threshold 221"),
        ([10, 11], "--threshold 11"),
    ] {
        let desk = Desk::new();
        desk.write(
            "in",
            pgm(&GrayImage::from_fn(8, 1, |x, _| {
                Luma([greys[x as usize % 2]])
            })),
        );
        desk.note("convert --image in --out out", advice);
        assert_eq!(convert(desk.read("in"), advice, "out"), [0xAA]);
    }
    assert_eq!(convert(pgm(&GrayImage::new(8, 1)), "", "out"), [0xFF]);
}
