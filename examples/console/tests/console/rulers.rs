//! The rulers, read off the glass as a person would read them.

use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::mono_font::ascii::{FONT_4X6, FONT_5X7};
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use lcd_sim::{Bus, Picture, Uc1698uPanel};

use crate::bench::session;

fn is_dark(picture: &Picture, x: i32, y: i32) -> bool {
    let is_inside =
        (0..picture.width() as i32).contains(&x) && (0..picture.height() as i32).contains(&y);
    is_inside && picture.dots()[(y * picture.width() as i32 + x) as usize] == Picture::DARK
}

/// Each place where a number stands whole, with nothing just before or after it.
fn places(picture: &Picture, number: u16, font: &MonoFont<'_>) -> Vec<(i32, i32)> {
    let (mut wanted, text) = (MockDisplay::new(), number.to_string());
    let style = MonoTextStyle::new(font, BinaryColor::On);
    let end = Text::with_baseline(&text, Point::zero(), style, Baseline::Top)
        .draw(&mut wanted)
        .unwrap();
    let rows = font.character_size.height as i32 - 1;
    let is_at = |(left, top): &(i32, i32)| {
        let mut dots = (-1..end.x).flat_map(|x| (0..rows).map(move |y| (x, y)));
        dots.all(|(x, y)| {
            is_dark(picture, left + x, top + y)
                == (x >= 0 && wanted.get_pixel(Point::new(x, y)).is_some())
        })
    };
    let corners =
        (0..picture.width() as i32).flat_map(|x| (0..picture.height() as i32).map(move |y| (x, y)));
    corners.filter(is_at).collect()
}

fn shown(glass: Uc1698uPanel, commands: &str) -> Picture {
    let (sim, _) = session(glass, Bus::I8080x8, commands);
    sim.assert_clean();
    sim.picture()
}

#[test]
fn the_first_segment_has_its_bar_on_the_edge_of_the_glass() {
    for (size, font) in [
        ((160, 160), &FONT_5X7),
        ((240, 128), &FONT_4X6),
        ((240, 64), &FONT_4X6),
    ] {
        for first in [1, 37, 112, 114, 145] {
            let (width, height) = size;
            let glass = Uc1698uPanel::new(width, height).with_first_segment(first);
            let start = format!("use uc1698u; set size {width}x{height}");
            let number = if height == 64 { first % 100 } else { first };
            let picture = shown(glass, &format!("{start}; show segments"));
            let has_bar =
                |picture: &Picture, x, top| (top..top + 6).all(|y| is_dark(picture, x, y));
            let mut found = places(&picture, number, font).into_iter();
            assert!(
                found.any(|(left, top)| left == 2 && has_bar(&picture, 0, top)),
                "{size:?} {first}"
            );
            if height == 64 {
                assert_eq!(is_dark(&picture, 0, 62), first >= 100);
            }

            let picture = shown(
                glass.with_mirror_x(),
                &format!("{start}; set mirror horizontal; show segments"),
            );
            let edge = i32::from(width) - 1;
            let digits = number.to_string().len() as i32 * font.character_size.width as i32;
            let mut found = places(&picture, number, font).into_iter();
            assert!(
                found.any(|(left, top)| left + digits == edge && has_bar(&picture, edge, top)),
                "{size:?} {first}"
            );
        }
    }
}

#[test]
fn the_first_com_has_its_bar_on_the_edge_of_the_glass() {
    for (height, first) in [(128, 1), (128, 33), (64, 12), (64, 97)] {
        let glass = Uc1698uPanel::new(240, height)
            .with_first_com(first)
            .with_first_segment(73);
        let start = format!("use uc1698u; set size 240x{height}");
        let edge = i32::from(height) - 1;
        for (glass, mirror, bar, top) in [
            (glass, "none", edge, edge - 7),
            (glass.with_mirror_y(), "vertical", 0, 2),
        ] {
            let picture = shown(glass, &format!("{start}; set mirror {mirror}; show coms"));
            let has_bar = |left| (left..left + 4).all(|x| is_dark(&picture, x, bar));
            let mut found = places(&picture, first, &FONT_5X7).into_iter();
            assert!(
                found.any(|place| place.1 == top && has_bar(place.0)),
                "{height} {first} {mirror}"
            );
        }
    }
}
