use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::Rectangle,
};
use lcd_frame::{GrayFrame, MonoFrame, Packed, Rotation};
use lcd_scenes::{Ink, Pattern};

fn dots<const W: usize, const H: usize>(frame: &MonoFrame<W, H>) -> Vec<Option<BinaryColor>>
where
    BinaryColor: Packed<W>,
{
    frame
        .bounding_box()
        .points()
        .map(|dot| frame.pixel(dot))
        .collect()
}

fn assert_scenes_cover<const W: usize, const H: usize>(rotation: Rotation)
where
    BinaryColor: Packed<W>,
{
    let scenes: [fn(&mut MonoFrame<W, H>) -> _; 5] = [
        |frame| lcd_scenes::instrument(frame, u32::MAX),
        |frame| lcd_scenes::menu(frame, usize::MAX),
        |frame| lcd_scenes::picture(frame, Ink::Dark),
        |frame| lcd_scenes::test_card(frame, Ink::Light),
        |frame| lcd_scenes::pattern(frame, Pattern::Crosstalk),
    ];
    for scene in scenes {
        let [over_off, over_on] = [BinaryColor::Off, BinaryColor::On].map(|before| {
            let mut frame = MonoFrame::new();
            frame.set_rotation(rotation);
            frame.clear(before).unwrap();
            scene(&mut frame).unwrap();
            dots(&frame)
        });
        assert!(over_off == over_on, "{W}x{H} shows what was there before");
    }
}

#[test]
fn every_scene_covers_a_screen_of_any_size() {
    assert_scenes_cover::<8, 1>(Rotation::Deg0);
    assert_scenes_cover::<8, 1>(Rotation::Deg90);
    assert_scenes_cover::<240, 64>(Rotation::Deg0);
    assert_scenes_cover::<160, 160>(Rotation::Deg0);
    assert_scenes_cover::<480, 272>(Rotation::Deg0);
    assert_scenes_cover::<480, 272>(Rotation::Deg90);
}

#[test]
fn the_fast_scenes_draw_the_same_dots() {
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        // Turned, it is too narrow for the wide layouts.
        let mut plain = MonoFrame::<480, 272>::new();
        plain.set_rotation(rotation);
        let mut fast = plain.clone();
        for step in 0..4 {
            lcd_scenes::instrument(&mut plain, step * 83).unwrap();
            lcd_scenes::fast::instrument(&mut fast, step * 83);
            assert!(dots(&plain) == dots(&fast), "instrument {step}");
            lcd_scenes::menu(&mut plain, step as usize).unwrap();
            lcd_scenes::fast::menu(&mut fast, step as usize);
            assert!(dots(&plain) == dots(&fast), "menu {step}");
        }
    }
}

#[test]
fn the_instrument_moves_with_every_tick_and_repeats() {
    let at = |tick| {
        let mut frame = MonoFrame::<160, 160>::new();
        lcd_scenes::instrument(&mut frame, tick).unwrap();
        dots(&frame)
    };
    let last = (1..=300).map(at).fold(at(0), |before, now| {
        assert!(before != now);
        now
    });
    assert!(last == at(0));
}

#[test]
fn the_test_card_has_a_dark_border_on_the_outermost_dots() {
    for ink in [Ink::Dark, Ink::Light] {
        let mut frame = MonoFrame::<160, 160>::new();
        lcd_scenes::test_card(&mut frame, ink).unwrap();
        let inside = Rectangle::new(Point::new(1, 1), Size::new(158, 158));
        let mut border = frame
            .bounding_box()
            .points()
            .filter(|&dot| !inside.contains(dot));
        assert!(border.all(|dot| frame.pixel(dot) == Some(ink.dark())));
        assert_eq!(frame.pixel(Point::new(1, 1)), Some(ink.light()));
    }
}

#[test]
fn the_grey_scenes_use_all_16_greys() {
    for scene in [lcd_scenes::gray_picture, lcd_scenes::gray_ramp] {
        let mut frame = GrayFrame::<160, 160>::new();
        scene(&mut frame).unwrap();
        for level in 0..16 {
            let mut dots = frame.bounding_box().points();
            assert!(dots.any(|dot| frame.pixel(dot) == Some(Gray4::new(level))));
        }
    }
}
