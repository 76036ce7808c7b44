//! From a graphic module with each quirk to the right picture, and to the line that says so.

use embedded_graphics::framebuffer::Framebuffer;
use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::pixelcolor::raw::{BigEndian, RawU1};
use embedded_graphics::prelude::Point;
use lcd_rig::{Rig, WireFault};
use lcd_scenes::Ink;
use lcd_sim::{Bus, Panel, Picture, Sim, TftPanel, TftQuirk, Uc1698uPanel, Wire};

use crate::bench::{Quirks, assert_code, last_answer, session, type_keys};

/// The card as embedded-graphics' own framebuffer draws it.
fn card<const W: usize, const H: usize, const BYTES: usize>(millivolts: Option<u16>) -> Picture {
    let mut canvas = Framebuffer::<BinaryColor, RawU1, BigEndian, W, H, BYTES>::new();
    let Ok(()) = match millivolts {
        Some(millivolts) => lcd_scenes::voltage_card(&mut canvas, Ink::Dark, millivolts),
        None => lcd_scenes::test_card(&mut canvas, Ink::Dark),
    };
    Picture::from_fn(W as u32, H as u32, |x, y| {
        match canvas.pixel(Point::new(x as i32, y as i32)) {
            Some(BinaryColor::On) => Picture::DARK,
            _ => Picture::LIGHT,
        }
    })
}

/// Whether the panel shows the card, titled with the voltage that the model has.
fn shows_voltage_card<const W: usize, const H: usize, const BYTES: usize>(sim: &Sim) -> bool {
    let millivolts = sim.uc1698u().unwrap().vlcd_mv as u16;
    // The driver and the model may round differently.
    (millivolts - 1..=millivolts + 1).any(|mv| sim.picture() == card::<W, H, BYTES>(Some(mv)))
}

fn shows_square_card(sim: &Sim) -> bool {
    shows_voltage_card::<160, 160, 3200>(sim)
}

#[test]
fn both_presets_show_the_card_on_every_bus() {
    for panel in [Panel::AMG160160Q, Panel::PCOG160160P] {
        for &bus in panel.buses() {
            let (sim, _) = session(panel, bus, &format!("use {panel} {bus}; show"));
            assert!(shows_square_card(&sim), "{panel} on {bus}");
            sim.assert_clean();
        }
    }
}

#[test]
fn choosing_a_module_lists_its_pins_and_sends_nothing() {
    let (sim, answer) = session(Panel::AMG160160Q, Bus::S9, "use amg160160q s9");
    for part in [
        "sck           D0 (SCK)",
        "sda           D8 (SDA)",
        "To 3.3 V: VDD, BM0, D15.",
    ] {
        assert!(answer.contains(part), "{part} in {answer}");
    }
    assert_eq!(sim.fault_points(), 0, "a pin was touched");
}

#[test]
fn a_bus_that_the_board_has_no_pins_for_is_refused() {
    let sim = Sim::new(Panel::PCOG160160P, Bus::I8080x16).unwrap();
    let quirks = Quirks {
        has_8_data_lines: true,
        ..Quirks::default()
    };
    let shown = type_keys::<true>(&sim, quirks, b"use pcog160160p 8080-16\r");
    assert_eq!(
        last_answer(&shown),
        "error: this board has too few pins for that"
    );
}

#[test]
fn each_quirk_of_the_glass_has_its_cure() {
    let glass = Uc1698uPanel::AMG160160Q;
    for (glass, cure) in [
        (glass.with_first_segment(114), "segment 114"),
        (glass.with_mirror_x(), "mirror horizontal"),
        (glass.with_mirror_y(), "mirror vertical"),
        (glass.with_mirror_x().with_mirror_y(), "mirror both"),
    ] {
        let start = "use amg160160q s8; show";
        assert!(
            !shows_square_card(&session(glass, Bus::S8, start).0),
            "{cure}"
        );
        let (sim, _) = session(glass, Bus::S8, &format!("{start}; set {cure}"));
        assert!(shows_square_card(&sim), "{cure}");
        sim.assert_clean();
    }
}

#[test]
fn the_code_for_a_preset_gives_the_same_picture_and_registers() {
    let glass = Uc1698uPanel::PCOG160160P
        .with_first_segment(110)
        .with_mirror_y();
    let commands = "use pcog160160p 6800-16; show; set segment 110; set mirror vertical; \
                    set contrast 15900; set compensation medium; set line-rate slow; set inversion 19; code";
    let (seen, answer) = session(glass, Bus::M6800x16, commands);
    assert!(shows_square_card(&seen));
    seen.assert_clean();

    let (sim, mut frame) = (
        Sim::new(glass, Bus::M6800x16).unwrap(),
        uc1698u::Frame::new(),
    );
    let mut lcd = Rig::new(&sim).uc1698u(MODULE);
    lcd.init().unwrap();
    assert_code! { answer;
        const MODULE: uc1698u::Module = {
            let Ok(module) = uc1698u::Module::PCOG160160P.with_contrast_mv(15900) else { core::panic!() };
            let Ok(module) = module.with_first_segment(110) else { core::panic!() };
            let Ok(module) = module.with_bus_width(uc1698u::BusWidth::Sixteen) else { core::panic!() };
            module.with_mirror(uc1698u::Mirror::Vertical)
        };
        lcd.set_temperature_compensation(uc1698u::TemperatureCompensation::Medium).unwrap();
        lcd.set_line_rate(uc1698u::LineRate::Slow).unwrap();
        lcd.set_line_inversion(uc1698u::LineInversion::EveryXorFrame(uc1698u::InversionLines::N19)).unwrap();
    }
    let Ok(()) = lcd_scenes::voltage_card(&mut frame, Ink::Dark, MODULE.contrast_mv());
    lcd.flush(&mut frame).unwrap();
    assert_eq!(sim.picture(), seen.picture());
    let registers = |sim: &Sim| sim.uc1698u().unwrap().registers;
    assert_eq!(registers(&sim), registers(&seen));
}

#[test]
fn other_glass_is_found_by_its_size_and_first_com() {
    let glass = Uc1698uPanel::new(240, 128).with_first_com(33);
    let start = "use uc1698u s9; set size 240x128; show";
    assert!(!shows_voltage_card::<240, 128, 3840>(
        &session(glass, Bus::S9, start).0
    ));
    let (seen, answer) = session(
        glass,
        Bus::S9,
        &format!("{start}; set com 33; set contrast 16280; code"),
    );
    assert!(shows_voltage_card::<240, 128, 3840>(&seen));
    seen.assert_clean();
    assert_code! { answer;
        const MODULE: uc1698u::Module = {
            let Ok(module) = uc1698u::Module::new(240, 128, uc1698u::Bias::Twelfth, 16280) else { core::panic!() };
            let Ok(module) = module.with_first_com(33) else { core::panic!() };
            module
        };
    }
    let (sim, mut frame) = (
        Sim::new(glass, Bus::S9).unwrap(),
        lcd_frame::MonoFrame::<240, 128>::new(),
    );
    let Ok(()) = lcd_scenes::voltage_card(&mut frame, Ink::Dark, MODULE.contrast_mv());
    Rig::new(&sim).uc1698u(MODULE).flush(&mut frame).unwrap();
    assert_eq!(sim.picture(), seen.picture());
}

#[test]
fn each_step_of_the_sweep_shows_its_own_voltage() {
    let mut commands = String::from("use amg160160q; show sweep");
    for expected in (15_600..=17_400).step_by(300) {
        let (sim, _) = session(Panel::AMG160160Q, Bus::I8080x8, &commands);
        assert!(shows_square_card(&sim));
        assert!(sim.uc1698u().unwrap().vlcd_mv.abs_diff(expected) < 25);
        commands += "; next";
    }
}

#[test]
fn no_setting_or_sweep_passes_18_volts() {
    let commands = "use pcog160160p; set contrast 17900; show sweep4; next; next; next; \
                    set contrast 18100; use uc1698u; set bias 10; set contrast 17800; show; set compensation high";
    let sim = Sim::new(Panel::PCOG160160P, Bus::I8080x8).unwrap();
    let keys = commands.replace("; ", "\r") + "\r";
    let shown = type_keys::<true>(&sim, Quirks::default(), keys.as_bytes());
    assert_eq!(shown.matches("error:").count(), 2, "{shown}");
    assert!((17_800..=18_000).contains(&sim.uc1698u().unwrap().peak_vlcd_mv));
}

#[test]
fn swapped_lines_are_named_and_reach_the_report() {
    for (panel, bus) in [
        (Panel::AMG160160Q, Bus::I8080x8),
        (Panel::AMG160160Q, Bus::M6800x8),
        (Panel::AFA480272CT, Bus::I8080x8),
        (Panel::AGM1604A, Bus::M6800x4),
        (Panel::AGM1604A, Bus::M6800x8),
    ] {
        for (swap, verdict) in [
            (None, "the data lines are good"),
            (
                Some(WireFault::Swapped(Wire::D5, Wire::D7)),
                "D5 and D7 are swapped",
            ),
        ] {
            let sim = Sim::new(panel, bus).unwrap();
            let quirks = Quirks {
                fault: swap,
                ..Quirks::default()
            };
            let keys = format!("use {panel} {bus}\rlines\rreport\r");
            let report = last_answer(&type_keys::<true>(&sim, quirks, keys.as_bytes()));
            for part in [
                &format!("module:   {panel} on {bus}\nlines:    {verdict}"),
                "const MODULE",
            ] {
                assert!(report.contains(part), "{report}");
            }
        }
    }
}

const TFT_CURES: [(TftQuirk, &str); 3] = [
    (TftQuirk::OneIsBlack, "polarity black"),
    (TftQuirk::LsbIsLeftmost, "bit-order lsb"),
    (TftQuirk::FcIsOn, "on-command fc"),
];

#[test]
fn each_quirk_of_the_tft_has_its_cure_in_the_advice() {
    let right = card::<480, 272, 16320>(None);
    for (quirk, cure) in TFT_CURES {
        let panel = TftPanel::AFA480272CT.with_quirk(quirk);
        let (sim, advice) = session(panel, Bus::I8080x8, "use afa480272ct; show");
        assert!(sim.picture() != right && advice.contains(cure), "{cure}");
        let (sim, _) = session(
            panel,
            Bus::I8080x8,
            &format!("use afa480272ct; show; set {cure}"),
        );
        assert_eq!(sim.picture(), right, "{cure}");
        sim.assert_clean();
    }
}

#[test]
fn the_code_for_the_tft_gives_the_same_picture() {
    let quirks = TFT_CURES.iter().map(|&(quirk, _)| quirk);
    let panel = quirks.fold(TftPanel::AFA480272CT, TftPanel::with_quirk);
    let commands = "use afa480272ct; set polarity black; set bit-order lsb; set on-command fc; \
                    set row-wrap on; set dummy-read on; code";
    let (sim, answer) = session(panel, Bus::I8080x8, commands);
    assert_code! { answer;
        const MODULE: ssd_tft480::Module = ssd_tft480::Module::AFA480272CT.with_polarity(ssd_tft480::Polarity::OneIsBlack)
            .with_bit_order(ssd_tft480::BitOrder::LsbLeft)
            .with_display_command(ssd_tft480::DisplayCommand::FcIsOn)
            .with_row_wrap(ssd_tft480::Switch::On).with_dummy_read(ssd_tft480::Switch::On);
    }
    let mut frame = ssd_tft480::Frame::new();
    let Ok(()) = lcd_scenes::test_card(&mut frame, Ink::Light);
    Rig::new(&sim).tft(MODULE).flush(&mut frame).unwrap();
    assert_eq!(sim.picture(), card::<480, 272, 16320>(None));
}

#[test]
fn the_six_questions_show_whichever_command_is_on() {
    let mut seen: Vec<Picture> = Vec::new();
    for number in 1..=6 {
        let commands = format!("use afa480272ct; show q{number}");
        let (sim, answer) = session(Panel::AFA480272CT, Bus::I8080x8, &commands);
        assert!(answer.contains(&format!("question {number}")), "{answer}");
        assert!(sim.picture().dots().contains(&Picture::LIGHT) && !seen.contains(&sim.picture()));
        seen.push(sim.picture());

        let panel = TftPanel::AFA480272CT.with_quirk(TftQuirk::FcIsOn);
        let (other, _) = session(
            panel,
            Bus::I8080x8,
            &format!("{commands}; set on-command fc"),
        );
        assert_eq!(other.picture(), sim.picture(), "question {number}");
    }
    let panel = TftPanel::AFA480272CT.with_quirk(TftQuirk::DummyRead);
    let (_, answer) = session(panel, Bus::I8080x8, "use afa480272ct; show q4");
    assert!(answer.contains("one byte late"), "{answer}");
}

#[test]
fn next_goes_round_every_picture() {
    let commands = format!("use amg160160q{}", "; next".repeat(15));
    let (sim, answer) = session(Panel::AMG160160Q, Bus::I8080x8, &commands);
    assert!(answer.starts_with("Picture 1 of 14: card"), "{answer}");
    assert!(shows_square_card(&sim));
    sim.assert_clean();
    let (sim, _) = session(
        Panel::AMG160160Q,
        Bus::I8080x8,
        "use amg160160q; show; next",
    );
    assert!(sim.picture().dots().iter().all(|&dot| dot == Picture::DARK));
}
