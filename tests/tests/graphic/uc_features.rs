//! Each feature of the UC1698u, judged by the picture on the glass.

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use lcd_frame::{AnyFrame, MonoFrame};
use lcd_sim::{Bus, Picture, Sim, Word};
use lcd_tests::graphic::uc::{AMG, Glass, blocking, glass, registers};
use lcd_tests::graphic::{
    Ink, Transport, Wiring, cost, full_noise, negative, noise, rectangle, remap,
};
use uc1698u::{
    Error, Frame, GrayFrame, InversionLines, LineInversion, LineRate, Mirror, Partial, Rotation,
    ShadowFrame, Switch, Uc1698u,
};

const MIRRORS: [Mirror; 4] = [
    Mirror::None,
    Mirror::Horizontal,
    Mirror::Vertical,
    Mirror::Both,
];

/// `picture` with `patch` laid over it.
fn patched(picture: &Picture, patch: &Picture, left: u32, top: u32) -> Picture {
    remap(picture, |x, y| {
        let inside = patch.get(x.wrapping_sub(left), y.wrapping_sub(top));
        inside.or(picture.get(x, y)).unwrap()
    })
}

/// Shows noise, and then patches at both edges and in the middle.
fn check_glass<F: AnyFrame<Color: Ink> + Default>(
    first_segment: u16,
    mirror: Mirror,
    wiring: Wiring,
) {
    let mut frame = F::default();
    let Size { width, height } = frame.size();
    let (sim, mut lcd) = blocking(
        glass(width as u16, height as u16, first_segment, mirror),
        wiring,
    );
    let mut expected = full_noise(&mut frame, 1);
    for (x, y) in [
        (0, 0),
        (width - 5, height - 3),
        (width / 2 + 1, 7),
        (17, 20),
    ] {
        lcd.flush(&mut frame).unwrap();
        sim.picture().assert_eq(&expected);
        let patch = noise(&mut frame, rectangle(x as i32, y as i32, 5, 3), x.into());
        expected = patched(&expected, &patch, x, y);
    }
    sim.assert_clean();
    assert!(sim.warnings().is_empty(), "{}", sim.warnings());
}

#[test]
fn any_first_segment_and_either_mirror() {
    for mirror in MIRRORS {
        for first_segment in [1, 2, 112, 113, 114, 224, 225] {
            check_glass::<Frame>(first_segment, mirror, Wiring::Port);
            check_glass::<GrayFrame>(first_segment, mirror, Wiring::Port);
        }
        check_glass::<Frame>(113, mirror, Wiring::Full(Bus::I8080x16));
    }
}

#[test]
fn other_glass_can_be_described() {
    for mirror in MIRRORS {
        check_glass::<MonoFrame<240, 160>>(1, mirror, Wiring::Port);
        check_glass::<MonoFrame<240, 128>>(73, mirror, Wiring::Full(Bus::S9));
        check_glass::<lcd_frame::GrayFrame<240, 64>>(145, mirror, Wiring::Full(Bus::M6800x16));
    }
}

#[test]
fn a_frame_of_another_size_is_refused() {
    let (sim, mut lcd) = blocking(AMG, Wiring::Port);
    let words = cost(&sim, || {
        assert_eq!(
            lcd.flush(&mut MonoFrame::<160, 128>::new()),
            Err(Error::FrameSize)
        );
        assert_eq!(
            lcd.refresh(&mut MonoFrame::<240, 160>::new()),
            Err(Error::FrameSize)
        );
        assert_eq!(
            lcd.scroll(&mut MonoFrame::<8, 16>::new(), 1),
            Err(Error::FrameSize)
        );
    });
    assert_eq!(words, 0);
}

#[test]
fn rotation_turns_the_picture_clockwise() {
    for (rotation, (x, y), art) in [
        (Rotation::Deg0, (0, 0), ["###", "#..", "..."]),
        (Rotation::Deg90, (157, 0), [".##", "..#", "..#"]),
        (Rotation::Deg180, (157, 157), ["...", "..#", "###"]),
        (Rotation::Deg270, (0, 157), ["#..", "#..", "##."]),
    ] {
        let (sim, mut lcd) = blocking(AMG, Wiring::Port);
        let mut frame = Frame::new();
        frame.set_rotation(rotation);
        frame.blit(
            lcd_frame::Bitmap::new(&[0xE0, 0x80], 3).unwrap(),
            Point::zero(),
        );
        lcd.flush(&mut frame).unwrap();
        sim.picture().region(x, y, 3, 3).assert_art(&art);
    }
}

fn showing_noise(glass: Glass) -> (Sim, Uc1698u<Transport, lcd_sim::Delay>, Frame, Picture) {
    let (sim, mut lcd) = blocking(glass, Wiring::Port);
    let mut frame = Frame::new();
    let picture = full_noise(&mut frame, 2);
    lcd.flush(&mut frame).unwrap();
    (sim, lcd, frame, picture)
}

#[test]
fn inverse_and_all_on_leave_the_picture_in_ram() {
    let (sim, mut lcd, _, picture) = showing_noise(AMG);
    lcd.set_inverse(Switch::On).unwrap();
    sim.picture().assert_eq(&negative(&picture));
    lcd.set_inverse(Switch::Off).unwrap();
    lcd.set_all_on(Switch::On).unwrap();
    sim.picture()
        .assert_eq(&remap(&picture, |_, _| Picture::DARK));
    lcd.set_all_on(Switch::Off).unwrap();
    sim.picture().assert_eq(&picture);
    sim.assert_clean();
}

#[test]
fn line_rate_and_inversion_reach_their_registers() {
    let (sim, mut lcd) = blocking(AMG, Wiring::Port);
    lcd.set_line_rate(LineRate::Fastest).unwrap();
    lcd.set_line_inversion(LineInversion::Every(InversionLines::N19))
        .unwrap();
    assert_eq!(
        (registers(&sim).line_rate, registers(&sim).n_line_inversion),
        (3, 0x11)
    );
}

#[test]
fn what_is_flushed_in_sleep_appears_on_waking() {
    let (sim, mut lcd, mut frame, picture) = showing_noise(AMG);
    lcd.set_display(Switch::Off).unwrap();
    let expected = full_noise(&mut frame, 3);
    lcd.flush(&mut frame)
        .and_then(|()| lcd.refresh(&mut frame))
        .unwrap();
    assert_eq!(sim.uc1698u().unwrap().vlcd_mv, 0);
    sim.picture()
        .assert_eq(&remap(&picture, |_, _| Picture::LIGHT));
    lcd.set_display(Switch::On).unwrap();
    sim.picture().assert_eq(&expected);
    sim.assert_clean();
}

#[test]
fn power_down_resets_and_waits_for_the_pump_to_drain() {
    let (sim, mut lcd, mut frame, picture) = showing_noise(AMG);
    let start = sim.now();
    let words = sim.record(|| lcd.power_down().unwrap());
    assert_eq!(words.last(), Some(&Word::Command(0xE2)));
    assert!((sim.now() - start).as_millis() >= 3);

    // The supply was cut, so RAM holds anything when it comes back.
    sim.scramble_controller(1);
    let start = sim.now();
    lcd.flush(&mut frame).unwrap();
    assert!((sim.now() - start).as_millis() >= 150);
    sim.picture().assert_eq(&picture);
}

#[test]
fn a_mono_frame_after_a_grey_one_replaces_all_of_it() {
    let (sim, mut lcd, mut frame, picture) = showing_noise(AMG);
    let mut grey = GrayFrame::new();
    grey.fill_solid(&rectangle(0, 0, 2, 1), Gray4::new(7))
        .unwrap();
    lcd.flush(&mut grey).unwrap();
    sim.picture()
        .region(0, 0, 8, 2)
        .assert_art(&["77......", "........"]);
    lcd.flush(&mut frame).unwrap();
    sim.picture().assert_eq(&picture);
    assert!(!registers(&sim).shades);
}

/// `picture` with the rows from `top` to `end` moved up, round and round.
fn rolled(picture: &Picture, top: u32, end: u32, up: i16) -> Picture {
    remap(picture, |x, y| {
        let from = (i64::from(y) - i64::from(top) + i64::from(up)).rem_euclid((end - top).into());
        picture
            .get(
                x,
                if (top..end).contains(&y) {
                    top + from as u32
                } else {
                    y
                },
            )
            .unwrap()
    })
}

fn check_scrolling<F: AnyFrame<Color: Ink> + Default>(mirror: Mirror, top: u8, bottom: u8) {
    let mut frame = F::default();
    let Size { width, height } = frame.size();
    let (sim, mut lcd) = blocking(
        glass(width as u16, height as u16, 112, mirror),
        Wiring::Port,
    );
    let mut expected = full_noise(&mut frame, 4);
    lcd.set_fixed_lines(top, bottom).unwrap();
    lcd.flush(&mut frame).unwrap();
    for up in [1, 40, -7, 0, 43, 43, 43, -43] {
        // Drawn before the scroll and flushed after it, so it must move too.
        expected = patched(
            &expected,
            &noise(&mut frame, rectangle(90, 30, 9, 4), up as u64),
            90,
            30,
        );
        assert_eq!(cost(&sim, || lcd.scroll(&mut frame, up).unwrap()), 3);
        expected = rolled(&expected, top.into(), height - u32::from(bottom), up);
        let words = cost(&sim, || lcd.flush(&mut frame).unwrap());
        let incoming = if height < 160 {
            u64::from(up.unsigned_abs()) * 120
        } else {
            0
        };
        assert!(words <= incoming + 100, "{words} after scrolling by {up}");
        sim.picture().assert_eq(&expected);

        let stripe = noise(&mut frame, rectangle(20, 0, 3, height), (up + 1) as u64);
        expected = patched(&expected, &stripe, 20, 0);
        lcd.flush(&mut frame).unwrap();
        sim.picture().assert_eq(&expected);
    }
    lcd.set_fixed_lines(0, 0)
        .and_then(|()| lcd.flush(&mut frame))
        .unwrap();
    sim.picture().assert_eq(&expected);
    sim.assert_clean();
}

#[test]
fn drawing_stays_right_while_scrolled() {
    for mirror in [Mirror::None, Mirror::Both] {
        check_scrolling::<Frame>(mirror, 0, 0);
        check_scrolling::<ShadowFrame>(mirror, 12, 30);
        check_scrolling::<GrayFrame>(mirror, 30, 0);
        check_scrolling::<lcd_frame::Shadowed<MonoFrame<240, 64>>>(mirror, 8, 0);
    }
}

#[test]
fn partial_display_drives_only_its_rows() {
    for mirror in [Mirror::None, Mirror::Vertical] {
        let (sim, mut lcd, _, picture) = showing_noise(glass(160, 160, 112, mirror));
        let only = |lit: &dyn Fn(u32) -> bool| {
            remap(&picture, |x, y| {
                if lit(y) {
                    picture.get(x, y).unwrap()
                } else {
                    Picture::LIGHT
                }
            })
        };
        lcd.set_fixed_lines(4, 8).unwrap();
        lcd.set_partial(Partial::Rows { top: 0, height: 10 })
            .unwrap();
        sim.picture().assert_eq(&only(&|y| y < 10));
        lcd.set_partial(Partial::RowsAndFixedLines {
            top: 20,
            height: 30,
        })
        .unwrap();
        sim.picture()
            .assert_eq(&only(&|y| !(4..20).contains(&y) && !(50..152).contains(&y)));
        lcd.set_partial(Partial::Off).unwrap();
        sim.picture().assert_eq(&picture);
        sim.assert_clean();
        assert!(sim.warnings().is_empty(), "{}", sim.warnings());
    }
}

#[test]
fn settings_out_of_range_send_nothing() {
    let (sim, mut lcd, mut frame, _) = showing_noise(AMG);
    lcd.set_fixed_lines(10, 10).unwrap();
    lcd.set_partial(Partial::RowsAndFixedLines {
        top: 10,
        height: 140,
    })
    .unwrap();
    let words = cost(&sim, || {
        for result in [
            lcd.set_partial(Partial::Rows { top: 0, height: 9 }),
            lcd.set_partial(Partial::Rows {
                top: 151,
                height: 10,
            }),
            lcd.set_partial(Partial::Rows {
                top: 255,
                height: 255,
            }),
            lcd.set_partial(Partial::RowsAndFixedLines { top: 9, height: 20 }),
            lcd.set_partial(Partial::RowsAndFixedLines {
                top: 131,
                height: 20,
            }),
            lcd.set_fixed_lines(12, 0),
            lcd.set_fixed_lines(3, 0),
            lcd.set_fixed_lines(0, 32),
            lcd.scroll(&mut frame, 140),
            lcd.scroll(&mut frame, i16::MIN),
            lcd.read_row(160, &mut []),
            lcd.read_row(0, &mut [Gray4::BLACK; 161]),
        ] {
            assert_eq!(result, Err(Error::OutOfRange));
        }
    });
    assert_eq!(words, 0);
    let (_, mut short) = blocking(glass(240, 16, 1, Mirror::None), Wiring::Port);
    assert_eq!(short.set_fixed_lines(0, 2), Err(Error::OutOfRange));
    assert_eq!(short.set_fixed_lines(16, 0), Err(Error::OutOfRange));
}
