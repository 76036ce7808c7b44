//! Glyphs that reach above and below their line.

use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Baseline, Text};
use lcd_frame::{Bitmap, Font, FontBuilder, FontError, FontStyle, MonoFrame};

const BAR: &[u8] = &[0x80; 6];

/// A line of 2 rows. `|` reaches 2 rows above it and 1 below, and `.` stays inside.
fn font(buffer: &mut [u8]) -> Font<'_> {
    let mut builder = FontBuilder::with_margins(buffer, 2, 1, 2, 1).unwrap();
    let mut add = |character, rows, top| {
        builder.add(
            character,
            Bitmap::new(&BAR[..rows], 1).unwrap(),
            Point::new(0, top),
            2,
        )
    };
    assert_eq!(add('a', 1, -3), Err(FontError::OutsideLine('a')));
    assert_eq!(add('b', 6, -2), Err(FontError::OutsideLine('b')));
    assert_eq!((add('|', 5, -2), add('.', 1, 1)), (Ok(()), Ok(())));
    builder.build().unwrap()
}

#[test]
fn the_ink_is_whole_and_the_background_keeps_to_the_line() {
    let mut buffer = [0; 64];
    let font = font(&mut buffer);
    assert_eq!((font.height(), font.baseline()), (2, 1));
    assert_eq!(font.as_bytes()[..11], [2, 2, 1, 0, b'?', 0, 0, 2, 0, 2, 1]);

    let style = FontStyle::new(&font, On).with_background(Off);
    let text = Text::with_baseline("|.x", Point::new(0, 2), style, Baseline::Top);
    let mut display = MockDisplay::new();
    let Ok(_) = text.draw(&mut display);
    display.assert_pattern(&["#     ", "#     ", "#...#.", "#.#.#.", "#     "]);
    assert_eq!(
        text.bounding_box(),
        Rectangle::new(Point::zero(), Size::new(6, 5))
    );
}

#[test]
fn a_frame_draws_the_same_dots_wherever_it_clips_them() {
    let mut buffer = [0; 64];
    let font = font(&mut buffer);
    let style = FontStyle::new(&font, On).with_background(Off);
    for top in -6..12 {
        let (mut quick, mut plain) = (MonoFrame::<8, 8>::new(), MonoFrame::<8, 8>::new());
        quick.draw_text("|.\n.|", Point::new(1, top), style);
        let Ok(_) = Text::with_baseline("|.\n.|", Point::new(1, top), style, Baseline::Top)
            .draw(&mut plain);
        assert!(
            quick
                .bounding_box()
                .points()
                .all(|dot| quick.pixel(dot) == plain.pixel(dot)),
            "{top}"
        );
    }
}

#[test]
fn the_margins_count_towards_the_limits() {
    let mut buffer = [0; 64];
    assert!(matches!(
        FontBuilder::with_margins(&mut buffer, 250, 9, 3, 3),
        Err(FontError::TooLarge)
    ));
    let mut bytes = font(&mut buffer).as_bytes().to_vec();
    bytes[10] = 0;
    assert_eq!(Font::new(&bytes), Err(FontError::Malformed));
}
