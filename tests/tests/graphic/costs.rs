//! What a flush costs, in bus words with commands included.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::primitives::{Line, PrimitiveStyle};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use lcd_frame::{AnyFrame, Mirror};
use lcd_sim::{Bus, Sim, TftPanel};
use lcd_tests::graphic::{Wiring, cost, full_noise, noise, rectangle, tft, uc};
use ssd_tft480::Switch;

/// Checks the limits for one dot, two opposite corners, a 24x10 patch and a full frame.
fn check_limits<F: AnyFrame<Color = BinaryColor> + Default>(
    sim: &Sim,
    mut flush: impl FnMut(&mut F),
    [dot, corners, patch, full]: [u64; 4],
) {
    let mut frame = F::default();
    let mut cost_of = |draw: &dyn Fn(&mut F)| {
        draw(&mut frame);
        cost(sim, || flush(&mut frame))
    };
    let Point {
        x: right,
        y: bottom,
    } = F::default().bounding_box().bottom_right().unwrap();
    let set = |frame: &mut F, x, y, color| Pixel(Point::new(x, y), color).draw(frame).unwrap();

    assert_eq!(cost_of(&|_| ()), 0);
    assert_eq!(cost_of(&|frame| frame.clear(BinaryColor::Off).unwrap()), 0);
    for x in (0..24).chain(right - 8..=right) {
        assert!((1..=dot).contains(&cost_of(&|frame| set(frame, x, 50, BinaryColor::On))));
        assert_eq!(cost_of(&|frame| set(frame, x, 50, BinaryColor::On)), 0);
    }
    for [a, b] in [
        [(0, 0), (right, bottom)],
        [(right, 0), (0, bottom)],
        [(0, 9), (right, 9)],
    ] {
        let words = cost_of(&|frame| {
            set(frame, a.0, a.1, BinaryColor::On);
            set(frame, b.0, b.1, BinaryColor::On);
        });
        assert!(words <= corners, "{words}");
    }
    for x in 0..48 {
        let area = rectangle(x, 70, 24, 10);
        let words = [
            cost_of(&|frame| drop(noise(frame, area, x as u64))),
            cost_of(&|frame| frame.fill_solid(&area, BinaryColor::On).unwrap()),
            // Rows of different widths tempt a driver into addressing each.
            cost_of(&|frame| {
                for y in 0..10 {
                    let row = rectangle(x, 70 + y, [24, 9][y as usize % 2], 1);
                    frame.fill_solid(&row, BinaryColor::Off).unwrap();
                }
            }),
        ];
        assert!(
            words.iter().all(|&words| words <= patch),
            "{words:?} at x = {x}"
        );
    }
    assert!(cost_of(&|frame| drop(full_noise(frame, 1))) <= full);
    for (step, skip) in [(16, 0), (16, 8), (24, 8), (32, 16), (40, 8), (480, 8)] {
        cost_of(&|frame| frame.clear(BinaryColor::Off).unwrap());
        let words = cost_of(&|frame| {
            for y in 0..=bottom {
                for x in (0..=right).step_by(step as usize) {
                    let run = rectangle(x + skip * (y % 2) + 8, y, step - 8, 1);
                    frame.fill_solid(&run, BinaryColor::On).unwrap();
                }
            }
        });
        assert!(words <= full, "{words} for a mesh of {step}");
    }
    sim.assert_clean();
}

#[test]
fn uc1698u_limits() {
    for first_segment in [112, 113, 114] {
        let (sim, mut lcd) = uc::blocking(
            uc::glass(160, 160, first_segment, Mirror::None),
            Wiring::Port,
        );
        let limits = [16, 32, 200, 12_960 + 9];
        check_limits::<uc1698u::Frame>(&sim, |frame| lcd.flush(frame).unwrap(), limits);
    }
    let (sim, mut lcd) = uc::blocking(uc::PCOG, Wiring::Full(Bus::I8080x16));
    check_limits::<uc1698u::Frame>(
        &sim,
        |frame| lcd.flush(frame).unwrap(),
        [16, 32, 200, 8_640 + 9],
    );
}

#[test]
fn tft_limits() {
    for (row_wrap, full) in [(Switch::Off, 272 * 63), (Switch::On, 16_320 + 3)] {
        let module = ssd_tft480::Module::AFA480272CT.with_row_wrap(row_wrap);
        let (sim, mut lcd) = tft::blocking(module, TftPanel::AFA480272CT, Wiring::Port);
        check_limits::<ssd_tft480::Frame>(
            &sim,
            |frame| lcd.flush(frame).unwrap(),
            [5, 10, 75, full],
        );
        assert_eq!(
            cost(&sim, || lcd
                .flush_all(&mut ssd_tft480::Frame::new())
                .unwrap()),
            full
        );
    }
}

#[test]
fn thin_shapes_cost_far_less_than_their_bounding_box() {
    let stroke = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    let (sim, mut lcd) = uc::blocking(uc::AMG, Wiring::Port);
    let mut frame = uc1698u::Frame::new();
    Line::new(Point::zero(), Point::new(159, 159))
        .into_styled(stroke)
        .draw(&mut frame)
        .unwrap();
    assert!(cost(&sim, || lcd.flush(&mut frame).unwrap()) < 12_960 / 8);
    frame
        .bounding_box()
        .into_styled(stroke)
        .draw(&mut frame)
        .unwrap();
    assert!(cost(&sim, || lcd.flush(&mut frame).unwrap()) < 12_960 / 5);
}

fn redraw(frame: &mut impl AnyFrame<Color = BinaryColor>, text: &str) {
    frame.clear(BinaryColor::Off).unwrap();
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    Text::new(text, Point::new(2, 20), style)
        .draw(frame)
        .unwrap();
}

#[test]
fn with_a_shadow_clear_and_redraw_costs_the_true_difference() {
    fn check<F: AnyFrame<Color = BinaryColor> + Default>(
        sim: &Sim,
        mut flush: impl FnMut(&mut F),
        one_letter: u64,
    ) {
        let mut frame = F::default();
        let [first, same, changed] = [
            "Pressure 1013 hPa",
            "Pressure 1013 hPa",
            "Pressure 1014 hPa",
        ]
        .map(|text| {
            redraw(&mut frame, text);
            cost(sim, || flush(&mut frame))
        });
        assert!(first > one_letter && same == 0 && (1..=one_letter).contains(&changed));
    }
    // A letter of 6x10 dots touches two cells of each row at most.
    let (sim, mut lcd) = uc::blocking(uc::AMG, Wiring::Port);
    check::<uc1698u::ShadowFrame>(&sim, |frame| lcd.flush(frame).unwrap(), 9 + 10 * 9);
    let (sim, mut lcd) = tft::plain();
    check::<ssd_tft480::ShadowFrame>(&sim, |frame| lcd.flush(frame).unwrap(), 10 * (3 + 2));
}

#[test]
fn after_init_only_what_is_drawn_is_sent_again() {
    let mut rig = uc::Rig::<uc1698u::ShadowFrame>::new(
        uc::AMG,
        Wiring::Port,
        lcd_tests::graphic::Front::Blocking,
    );
    Pixel(Point::new(3, 3), BinaryColor::On)
        .draw(&mut rig.frame)
        .unwrap();
    rig.run(&[uc::Call::Flush, uc::Call::Init]);
    assert!(cost(&rig.sim.clone(), || rig.run(&[uc::Call::Flush])) <= 16);
    assert_eq!(rig.sim.picture().get(3, 3), Some(0));
}

#[test]
fn bands_draw_either_screen_in_512_bytes() {
    fn check<B: lcd_frame::AnyBand<Color: lcd_tests::graphic::Ink> + Default>(
        flush: impl FnOnce(&mut B, &mut dyn FnMut(&mut B) -> Result<(), std::convert::Infallible>),
    ) -> lcd_sim::Picture {
        assert!(size_of::<B>() <= 512);
        let mut expected = None;
        flush(&mut B::default(), &mut |band| {
            expected = Some(full_noise(band, 2));
            Ok(())
        });
        expected.unwrap()
    }
    let (sim, mut lcd) = uc::blocking(uc::AMG, Wiring::Port);
    let expected = check::<uc1698u::GrayBand>(|band, draw| lcd.flush_bands(band, draw).unwrap());
    sim.picture().assert_eq(&expected);
    let expected = check::<uc1698u::Band>(|band, draw| lcd.flush_bands(band, draw).unwrap());
    sim.picture().assert_eq(&expected);
    // A frame that comes after bands knows nothing of what they drew.
    lcd.flush(&mut uc1698u::Frame::new()).unwrap();
    assert!(sim.picture().dots().iter().all(|&dot| dot == 255));
    sim.assert_clean();

    let (sim, mut lcd) = tft::plain();
    let expected = check::<ssd_tft480::Band>(|band, draw| lcd.flush_bands(band, draw).unwrap());
    sim.picture()
        .assert_eq(&lcd_tests::graphic::negative(&expected));
    lcd.flush(&mut ssd_tft480::Frame::new()).unwrap();
    assert!(sim.picture().dots().iter().all(|&dot| dot == 0));
    sim.assert_clean();
}
