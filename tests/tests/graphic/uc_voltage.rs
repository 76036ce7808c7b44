//! The LCD voltage: what is asked for arrives, and nothing passes 18 V.

use lcd_bus::Ratings;
use lcd_sim::{Sim, Word};
use lcd_tests::graphic::uc::{AMG, PCOG, blocking};
use lcd_tests::graphic::{Wiring, cost};
use uc1698u::TemperatureCompensation::{High, Low, Medium, Off};
use uc1698u::{Bias, Error, Frame, GrayFrame, Module, Partial, Switch};

fn vlcd_mv(sim: &Sim) -> u32 {
    sim.uc1698u().unwrap().vlcd_mv
}

#[test]
fn the_presets_run_at_their_datasheets_voltage() {
    for (glass, millivolts) in [(AMG, 16_500), (PCOG, 15_600)] {
        let (sim, lcd) = blocking(glass, Wiring::Port);
        assert!(vlcd_mv(&sim).abs_diff(millivolts) <= 14);
        assert!(vlcd_mv(&sim).abs_diff(lcd.contrast_mv().into()) <= 1);
    }
}

#[test]
fn every_voltage_either_arrives_or_is_refused_with_nothing_sent() {
    let (sim, mut lcd) = blocking(AMG, Wiring::Port);
    // The range of each bias, from the datasheet's table.
    for (bias, lowest, highest) in [
        (Bias::Fifth, 6_154, 9_015),
        (Bias::Tenth, 12_157, 17_833),
        (Bias::Eleventh, 13_369, 19_604),
        (Bias::Twelfth, 14_580, 21_366),
    ] {
        // How much higher it is at -20 °C, 45 degrees below the reference.
        for (slope, cold) in [(Off, 1.0), (Low, 1.0225), (Medium, 1.0675), (High, 1.1125)] {
            lcd.set_bias(bias, lowest).unwrap();
            lcd.set_temperature_compensation(slope).unwrap();
            for millivolts in (0..=u16::MAX).step_by(7) {
                let mut result = Ok(());
                let words = sim.record(|| result = lcd.set_contrast_mv(millivolts));
                let safe = f64::from(millivolts) * cold < 17_980.0;
                if result.is_ok() {
                    assert!(vlcd_mv(&sim).abs_diff(millivolts.into()) <= 40);
                    let mtp = [Word::Command(0xB8), Word::Command(0xB9)];
                    assert!(!words.iter().any(|word| mtp.contains(word)));
                } else {
                    assert!(
                        !(safe && (lowest..=highest).contains(&millivolts)),
                        "{millivolts}"
                    );
                    assert_eq!(words, []);
                }
            }
        }
    }
    assert!(sim.uc1698u().unwrap().peak_vlcd_mv <= 18_000);
    sim.assert_clean();
}

#[test]
fn compensation_that_would_pass_18_volts_in_the_cold_is_refused() {
    let (sim, mut lcd) = blocking(AMG, Wiring::Port);
    lcd.set_contrast_mv(16_700).unwrap();
    lcd.set_temperature_compensation(Medium).unwrap(); // 17.83 V at -20 °C
    let words = cost(&sim, || {
        assert_eq!(
            lcd.set_temperature_compensation(High),
            Err(Error::Overvoltage)
        ); // 18.58 V
        assert_eq!(lcd.set_contrast_mv(17_000), Err(Error::Overvoltage));
        assert_eq!(lcd.set_contrast_mv(12_000), Err(Error::VoltageOutOfRange));
    });
    assert_eq!(words, 0);
    assert_eq!(sim.uc1698u().unwrap().registers.temperature_compensation, 2);
}

#[test]
fn changing_the_bias_never_passes_through_a_high_voltage() {
    let (sim, mut lcd) = blocking(AMG, Wiring::Port);
    for (bias, millivolts) in [
        (Bias::Twelfth, 17_900),
        (Bias::Tenth, 17_800),
        (Bias::Eleventh, 17_950),
        (Bias::Twelfth, 15_000),
    ] {
        lcd.set_bias(bias, millivolts).unwrap();
        assert!(vlcd_mv(&sim).abs_diff(millivolts.into()) <= 14);
    }
    sim.assert_clean();
}

#[test]
fn no_call_wakes_a_controller_that_was_reset_unnoticed_at_the_wrong_bias() {
    let (sim, mut lcd) = blocking(AMG, Wiring::Port);
    for wake in 0..3 {
        sim.reset_controller();
        lcd.set_contrast_mv(16_700).unwrap();
        match wake {
            0 => lcd.set_display(Switch::On),
            1 => lcd.flush(&mut GrayFrame::new()),
            _ => lcd.refresh(&mut Frame::new()),
        }
        .unwrap();
        assert!(vlcd_mv(&sim).abs_diff(16_700) <= 14);
    }
    assert!(sim.uc1698u().unwrap().peak_vlcd_mv <= 18_000);
}

#[test]
fn impossible_modules_are_refused() {
    let new = |width, height| Module::new(width, height, Bias::Tenth, 16_000);
    for (width, height) in [
        (0, 64),
        (244, 64),
        (392, 64),
        (240, 9),
        (240, 161),
        (240, 320),
    ] {
        assert_eq!(new(width, height), Err(Error::Geometry));
    }
    for segment in [0, 146, u16::MAX] {
        assert_eq!(
            new(240, 64).unwrap().with_first_segment(segment),
            Err(Error::Geometry)
        );
    }
    assert_eq!(
        Module::new(240, 64, Bias::Twelfth, 18_001),
        Err(Error::Overvoltage)
    );
    assert_eq!(
        Module::new(240, 64, Bias::Fifth, 12_000),
        Err(Error::VoltageOutOfRange)
    );
    let arctic = Ratings::new(2700..=3300, -41..=70, (0, 0));
    assert_eq!(
        Module::AMG160160Q.with_ratings(arctic),
        Err(Error::Overvoltage)
    );
}

#[test]
fn the_contrast_range_ends_where_the_datasheets_table_does() {
    // Potentiometer 0 and the highest within 18 V: 255 at 1/10 bias and 128 at 1/12.
    for (glass, range) in [(AMG, 12_157..=17_833), (PCOG, 14_580..=17_986)] {
        let (sim, mut lcd) = blocking(glass, Wiring::Port);
        assert_eq!(lcd.contrast_range_mv(), range);
        lcd.set_contrast_mv(*range.start()).unwrap();
        // The steepest compensation adds 11.25 % at -20 °C, which leaves 16.18 V.
        lcd.set_temperature_compensation(High).unwrap();
        let highest = *lcd.contrast_range_mv().end();
        assert!((16_150..=16_180).contains(&highest), "{highest}");
        lcd.set_contrast_mv(highest).unwrap();
        assert_eq!(lcd.set_contrast_mv(highest + 27), Err(Error::Overvoltage));
        sim.assert_clean();
    }
}

/// Users' mock tests pin these bytes, so they grow only where a lost one could pass 18 V.
#[test]
fn the_voltage_is_repeated_only_where_one_upset_could_do_harm() {
    let commands = |bytes: &[u8]| {
        bytes
            .iter()
            .map(|&byte| Word::Command(byte.into()))
            .collect::<Vec<_>>()
    };
    let (sim, mut lcd) = blocking(AMG, Wiring::Port);
    // Taken as the potentiometer's value, the bias command E9 gives 17.3 V.
    let words = sim.record(|| lcd.set_contrast_mv(16_700).unwrap());
    assert_eq!(words, commands(&[0, 0x81, 0, 0xE9, 0x24, 0x81, 204]));
    let words = sim.record(|| lcd.set_display(Switch::Off).unwrap());
    assert_eq!(words, commands(&[0, 0x81, 0, 0xE9, 0x24, 0x81, 204, 0xAC]));
    // No value passes 18 V at 1/5 or at 1/10.
    let words = sim.record(|| lcd.set_bias(Bias::Fifth, 7_276).unwrap());
    assert_eq!(words, commands(&[0, 0x81, 0, 0xE8, 0x24, 0x81, 100]));
    let words = sim.record(|| lcd.set_bias(Bias::Tenth, 16_500).unwrap());
    assert_eq!(words, commands(&[0, 0x81, 0, 0xE9, 0x24, 0x81, 195]));
    // Taken for a command, the first COM line 26 gives 17.6 V at -20 °C.
    let (top, height) = (22, 100);
    let words = sim.record(|| lcd.set_partial(Partial::Rows { top, height }).unwrap());
    let plain = [
        0, 0x84, 0x90, 0, 0xF2, 0x26, 0xF3, 137, 0xF1, 159, 0xC4, 0x85,
    ];
    assert_eq!(words, commands(&plain));

    // At a bias of 1/12 it gives 20.8 V.
    let (sim, mut lcd) = blocking(PCOG, Wiring::Port);
    let words = sim.record(|| lcd.set_contrast_mv(15_800).unwrap());
    let repeated = [
        0, 0x81, 0, 0, 0x81, 0, 0, 0xEB, 0x24, 0xEB, 0x24, 0x81, 46, 0, 0xEB,
    ];
    assert_eq!(words, commands(&repeated));
}

#[test]
fn every_step_of_the_potentiometer_can_be_set_but_the_mtp_opcodes_and_two_biases() {
    // The voltage at 0 and that of one step, in µV, and the last step within 18 V.
    for (glass, base, step, last) in [
        (AMG, 12_157_000, 22_260, 255),
        (PCOG, 14_580_000, 26_610, 128),
    ] {
        let (sim, mut lcd) = blocking(glass, Wiring::Port);
        for value in (0..=last).filter(|value| ![0xB8, 0xB9, 0xEA, 0xEB].contains(value)) {
            let millivolts = (base + step * u32::from(value)) / 1000;
            lcd.set_contrast_mv(millivolts as u16).unwrap();
            assert_eq!(sim.uc1698u().unwrap().registers.potentiometer, value);
        }
    }
}

#[test]
fn a_contrast_button_goes_through_every_usable_step_and_stops_at_the_ends() {
    for (glass, last) in [(AMG, 255), (PCOG, 128)] {
        let (sim, mut lcd) = blocking(glass, Wiring::Port);
        let potentiometer = || sim.uc1698u().unwrap().registers.potentiometer;
        let usable = (0..=last).filter(|value| ![0xB8, 0xB9, 0xEA, 0xEB].contains(value));
        lcd.step_contrast(i8::MIN).unwrap();
        lcd.step_contrast(i8::MIN).unwrap();
        for (step, values) in [
            (1, usable.clone().collect::<Vec<_>>()),
            (-1, usable.rev().collect()),
        ] {
            for &value in &values {
                assert_eq!(potentiometer(), value);
                assert!(vlcd_mv(&sim).abs_diff(lcd.contrast_mv().into()) <= 1);
                lcd.step_contrast(step).unwrap();
            }
            assert_eq!(Some(&potentiometer()), values.last());
        }
        lcd.step_contrast(7).and(lcd.step_contrast(0)).unwrap();
        assert_eq!(potentiometer(), 7);
        sim.assert_clean();
    }
}
