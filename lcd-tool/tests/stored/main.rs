//! Files that users stored with release c5b1318 still open, whole.
//!
//! That release wrote everything in `written`, from `inputs`. Never write them again with a later one.
//!
//! ```sh
//! lcd-tool convert --font tiny.bdf --out tiny.rs
//! lcd-tool convert --image arrow.pgm --out arrow.rs        # and arrow.bin
//! lcd-tool convert --image ramp.pgm --gray --out ramp.rs   # and ramp.bin
//! lcd-tool show --module 16x2 --bus pcf8574 --text Café --vcd text.vcd --dump text.txt
//! lcd-tool show --module pcog160160p --bus 8080-16 --image arrow.pgm --fit none --vcd arrow.vcd --dump arrow.pgm
//! ```
//!
//! Its `assert_snapshot` wrote `ramp.png`, from a picture of the greys in `ramp.pgm`.

use std::fs;
use std::process::Command;

use embedded_graphics::image::{GetPixel, ImageRaw};
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use lcd_frame::{Bitmap, Font, FontStyle, MonoFrame};
use lcd_sim::Picture;

include!("written/arrow.rs");
include!("written/ramp.rs");
include!("written/tiny.rs");

const WRITTEN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored/written");
const GREYS: [[u8; 5]; 2] = [[0, 68, 136, 204, 255], [255, 187, 119, 51, 0]];

type Frame = MonoFrame<24, 8>;

#[track_caller]
fn assert_art(frame: &Frame, art: &[&str]) {
    let picture = Picture::from_fn(art[0].len() as u32, art.len() as u32, |x, y| {
        match frame.pixel(Point::new(x as i32, y as i32)) {
            Some(BinaryColor::On) => Picture::DARK,
            _ => Picture::LIGHT,
        }
    });
    picture.assert_art(art);
}

/// Runs the tool in the folder of the stored files. Its dump must be the one in the file `expected`.
#[track_caller]
fn assert_dump(arguments: &str, expected: &str) {
    let mut tool = Command::new(env!("CARGO_BIN_EXE_lcd-tool"));
    tool.args(arguments.split(' ')).args(["--dump", "-"]);
    let output = tool.current_dir(WRITTEN).output().unwrap();
    let report = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{report}");
    let expected = fs::read(format!("{WRITTEN}/{expected}")).unwrap();
    assert!(
        output.stdout == expected,
        "another dump from {arguments}\n{report}"
    );
}

#[test]
fn a_font_draws_every_glyph() {
    let font = Font::new(TINY).unwrap();
    assert_eq!((font.height(), font.baseline()), (5, 3));
    let mut frame = Frame::new();
    frame.draw_text(
        "Wj Íx",
        Point::zero(),
        FontStyle::new(&font, BinaryColor::On),
    );
    assert_art(
        &frame,
        &[
            "...............#....",
            "#...#...#.#...#..##.",
            ".#.#.#.#......#...#.",
            "..#...#...#...#..#..",
            ".........#..........",
        ],
    );
}

#[test]
fn a_black_and_white_image_is_drawn() {
    for rows in [ARROW, include_bytes!("written/arrow.bin")] {
        let mut frame = Frame::new();
        frame.blit(Bitmap::new(rows, ARROW_WIDTH).unwrap(), Point::zero());
        assert_art(
            &frame,
            &[".......#...", "##########.", "#......#...", "..........."],
        );
    }
}

#[test]
fn a_grey_image_has_its_greys() {
    for rows in [RAMP, include_bytes!("written/ramp.bin")] {
        let image = ImageRaw::<Gray4>::new(rows, RAMP_WIDTH);
        let grey = |x, y| image.pixel(Point::new(x, y)).unwrap().luma() * 17;
        assert_eq!([0, 1].map(|y| [0, 1, 2, 3, 4].map(|x| grey(x, y))), GREYS);
    }
}

#[test]
fn a_trace_replays_to_its_dump() {
    assert_dump("replay --module 16x2 --bus pcf8574 text.vcd", "text.txt");
    assert_dump(
        "replay --module pcog160160p --bus 8080-16 arrow.vcd",
        "arrow.pgm",
    );
}

#[test]
fn a_dump_is_shown_as_it_was() {
    assert_dump("show --module pcog160160p --image arrow.pgm", "arrow.pgm");
}

#[test]
fn a_snapshot_matches_its_picture() {
    // A copy, since a snapshot that differs writes files.
    let folder = tempfile::tempdir().unwrap();
    let snapshot = folder.path().join("ramp.png");
    fs::copy(format!("{WRITTEN}/ramp.png"), &snapshot).unwrap();
    Picture::from_fn(5, 2, |x, y| GREYS[y as usize][x as usize]).assert_snapshot(snapshot);
}
