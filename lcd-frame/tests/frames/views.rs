//! Pictures look as they should, and ink is ink, on every kind of target.

use embedded_graphics::pixelcolor::{BinaryColor, Gray4, Gray8, Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcd_frame::{
    AnyBand, AnyFrame, Bitmap, GrayBand, GrayFrame, Ink, MonoBand, MonoFrame, Shadowed, Surface,
};

/// Clears to `paper`, and draws dots 0, 1 and 3 of the top row in `pen`, each by another call.
fn draw<T: DrawTarget<Error: std::fmt::Debug>>(mut target: T, pen: T::Color, paper: T::Color) {
    let from = |x, width| Rectangle::new(Point::new(x, 0), Size::new(width, 1));
    target.clear(paper).unwrap();
    target.draw_iter([Pixel(Point::zero(), pen)]).unwrap();
    target.fill_solid(&from(1, 1), pen).unwrap();
    target.fill_contiguous(&from(2, 2), [paper, pen]).unwrap();
}

#[test]
fn black_is_driven_where_ink_is_dark_and_white_where_it_is_lit() {
    for (ink, expected) in [(Ink::Dark, 0b1101_0000), (Ink::Light, 0b0010_1111)] {
        let mut frame = MonoFrame::<8, 1>::new();
        draw(frame.picture_view(ink), Rgb888::BLUE, Rgb888::YELLOW);
        assert_eq!(frame.rows().bytes(0), [expected]);

        let mut shadowed = Shadowed::<MonoFrame<8, 1>>::new();
        draw(shadowed.picture_view(ink), Gray8::new(127), Gray8::new(128));
        assert_eq!(shadowed.rows().bytes(0), [expected]);

        let mut band = MonoBand::<8, 4, 2>::new();
        draw(band.picture_view(ink), Rgb565::BLACK, Rgb565::WHITE);
        assert_eq!(band.rows().bytes(0), [expected]);
    }
}

#[test]
fn every_grey_keeps_its_shade() {
    let mut frame = GrayFrame::<8, 1>::new();
    for luma in 0..16 {
        let Ok(()) = frame.picture_view(Ink::Dark).clear(Gray4::new(luma));
        assert_eq!(frame.pixel(Point::zero()), Some(Gray4::new(luma)));
        let Ok(()) = frame.picture_view(Ink::Light).clear(Gray8::new(luma * 17));
        assert_eq!(frame.rows().bytes(0)[0], luma * 17);
    }
}

#[test]
fn on_is_a_driven_dot_in_two_colours_and_in_greys() {
    let mut mono = MonoFrame::<8, 1>::new();
    draw(mono.ink_view(), BinaryColor::On, BinaryColor::Off);
    assert_eq!(mono.rows().bytes(0), [0b1101_0000]);

    let mut gray = GrayBand::<8, 4, 2>::new();
    draw(gray.ink_view(), BinaryColor::On, BinaryColor::Off);
    assert_eq!(gray.rows().bytes(0), [0xff, 0x0f, 0, 0]);
}

#[test]
fn dithering_keeps_every_brightness_and_is_the_same_by_any_call() {
    let area = Rectangle::new(Point::new(-3, 5), Size::new(70, 40));
    let square = Rectangle::new(Point::new(9, 7), Size::new(8, 8));
    for luma in 0..=255 {
        let grey = Gray8::new(luma);
        let mut frames = [(); 3].map(|()| MonoFrame::<48, 48>::new());
        let [mut solid, mut streamed, mut dotted] = frames
            .each_mut()
            .map(|frame| frame.picture_view(Ink::Light).dithered());
        let Ok(()) = solid.fill_solid(&area, grey);
        let Ok(()) = streamed.fill_contiguous(&area, std::iter::repeat(grey));
        let Ok(()) = dotted.draw_iter(area.points().map(|dot| Pixel(dot, grey)));
        let [solid, streamed, dotted] = frames
            .each_ref()
            .map(|frame| Vec::from_iter(area.points().map(|dot| frame.pixel(dot))));
        assert!(solid == streamed && solid == dotted, "{luma}");
        let is_lit = |&dot: &Point| frames[0].pixel(dot) == Some(BinaryColor::On);
        let lit = square.points().filter(is_lit).count() as f32;
        assert!(
            (lit - f32::from(luma) * 64.0 / 255.0).abs() < 0.7,
            "{luma}: {lit}"
        );

        let mut gray = GrayFrame::<24, 16>::new();
        let Ok(()) = gray.picture_view(Ink::Dark).dithered().clear(grey);
        let shown = |dot| u32::from(gray.pixel(dot).unwrap().luma()) * 17;
        let sum: u32 = square.points().map(shown).sum();
        assert!(sum.abs_diff(u32::from(luma) * 64) <= 12, "{luma}: {sum}");
    }
}

#[test]
fn two_colour_code_draws_on_greys_through_the_ink_view() {
    let (mut gray, mut mono) = (GrayFrame::<8, 1>::new(), MonoFrame::<8, 1>::new());
    let mut view = gray.ink_view();
    view.blit(Bitmap::new(&[0b1010_0000], 3).unwrap(), Point::zero());
    view.xor_view()
        .draw_line(Point::new(2, 0), Point::new(3, 0), BinaryColor::On);
    let Ok(()) = view.copy_to(&mut mono);
    assert_eq!(gray.rows().bytes(0), [0xf0, 0x0f, 0, 0]);
    assert_eq!(mono.rows().bytes(0), [0b1001_0000]);
}
