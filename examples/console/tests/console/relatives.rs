//! The HD44780's relatives, to the right text and to the line that says so.

use lcd_sim::{Bus, CharacterPanel, RgbBacklight};

use crate::bench::{assert_code, session};

#[test]
fn the_card_shows_at_each_supply_and_on_each_bus() {
    const DOGM: &[Bus] = &[Bus::S8, Bus::M6800x4, Bus::M6800x8];
    for (panel, name, buses, last_row) in [
        (
            CharacterPanel::AQM0802,
            "aqm0802",
            &[Bus::I2c][..],
            "2GHIJKL2",
        ),
        (
            CharacterPanel::AQM1602,
            "aqm1602",
            &[Bus::I2c],
            "2OPQRSTUVWXYZab2",
        ),
        (CharacterPanel::DOGM081, "dogm081", DOGM, "1ABCDEF1"),
        (CharacterPanel::DOGM162, "dogm162", DOGM, "2OPQRSTUVWXYZab2"),
        (CharacterPanel::DOGM163, "dogm163", DOGM, "3cdefghijklmnop3"),
    ] {
        for (millivolts, supply) in [(3_300, "3v3"), (5_000, "5v")] {
            for &bus in buses {
                let commands = format!("use {name}-{supply} {bus}; show");
                let (sim, _) = session(panel.with_supply_mv(millivolts), bus, &commands);
                sim.assert_clean();
                assert_eq!(sim.characters().unwrap().lines().last().unwrap(), last_row);
            }
        }
    }
}

#[test]
fn an_oled_shows_the_card_on_every_bus() {
    for &bus in lcd_sim::Panel::from(CharacterPanel::WS0010).buses() {
        let (sim, _) = session(
            CharacterPanel::WS0010,
            bus,
            &format!("use ws0010 {bus}; show"),
        );
        sim.assert_clean();
        sim.assert_text(&["1ABCDEFGHIJKLMN1", "2OPQRSTUVWXYZab2"]);
    }
}

#[test]
fn the_supply_has_to_be_chosen_and_is_repeated_with_the_pins() {
    let answer = |commands| session(CharacterPanel::AQM0802, Bus::I2c, commands).1;
    assert!(answer("use aqm0802").contains("aqm0802-3v3 aqm0802-5v"));
    assert!(answer("use aqm0802-3v3").contains("VDD goes to 3.3 V"));
    assert!(answer("use aqm0802-5v").contains("VDD goes to 5 V"));
}

#[test]
fn contrast_changes_live_and_reaches_the_code() {
    let start = "use aqm0802-3v3; show; set contrast 40; set contrast 64";
    let contrast = |sim: &lcd_sim::Sim| sim.st703x().unwrap().contrast;
    let (sim, answer) = session(CharacterPanel::AQM0802, Bus::I2c, &format!("{start}; code"));
    assert_eq!(contrast(&sim), 40);

    let sim = lcd_sim::Sim::new(CharacterPanel::AQM0802, Bus::I2c).unwrap();
    let i2c = sim.i2c(100_000);
    let (first, last) = answer.split_once("// After lcd.init()").unwrap();
    assert_code! { first;
        const MODULE: hd44780::Module = hd44780::Module::aqm0802(hd44780::Supply::V3_3);
        let wiring = hd44780::NativeI2c::new(i2c, 0x3e, 100000);
    }
    let mut lcd = hd44780::Hd44780::new(wiring, sim.delay(), MODULE);
    lcd.init().unwrap();
    assert_code! { last.split_once('\n').unwrap().1;
        lcd.set(hd44780::Setting::Contrast, 40).unwrap();
    }
    assert_eq!(contrast(&sim), 40);
    sim.assert_clean();
}

#[test]
fn no_module_on_5_volts_is_wired_to_pins_that_it_cannot_hear() {
    let answer = |commands: &str| session(CharacterPanel::DOGM162, Bus::S8, commands).1;
    for bus in ["s8", "6800-4", "6800-8"] {
        let shifter = "level shifter in every line";
        assert!(answer(&format!("use dogm162-5v {bus}")).contains(shifter));
        assert!(!answer(&format!("use dogm162-3v3 {bus}")).contains(shifter));
    }
    for bus in ["6800-4", "6800-8", "pcf8574", "74hc595"] {
        let oled = answer(&format!("use ws0010 {bus}"));
        assert!(
            oled.contains("VDD goes to 3.3 V") && !oled.contains("destroy"),
            "{oled}"
        );
    }
}

#[test]
fn scan_names_the_backlight_to_set() {
    let panel = CharacterPanel::GROVE16X2.with_rgb_backlight(RgbBacklight::GroveV5);
    assert!(
        session(panel, Bus::I2c, "use grove16x2; scan")
            .1
            .contains("`set backlight grove-v5`")
    );

    let commands = "use grove16x2; show; set backlight grove-v5; code";
    let (sim, answer) = session(panel, Bus::I2c, commands);
    assert_eq!(sim.backlight_rgb(), Some([255; 3]));
    let i2c = sim.i2c(100_000);
    assert_code! { answer;
        const MODULE: hd44780::Module = hd44780::Module::GROVE_16X2;
        let wiring = hd44780::NativeI2c::new(i2c, 0x3e, 100000).with_rgb_backlight(hd44780::RgbBacklight::GROVE_V5);
    }
    let mut lcd = hd44780::Hd44780::new(wiring, sim.delay(), MODULE);
    lcd.write_str("Grove").unwrap();
    sim.assert_text(&["Grove", ""]);
    sim.assert_clean();
}

#[test]
fn the_hd44780_line_test_is_refused_and_leaves_the_card() {
    let dogm = CharacterPanel::DOGM162.with_supply_mv(5_000);
    for (panel, name) in [(dogm, "dogm162-5v"), (CharacterPanel::WS0010, "ws0010")] {
        for bus in [Bus::M6800x4, Bus::M6800x8] {
            let (sim, answer) = session(panel, bus, &format!("use {name} {bus}; show; lines"));
            assert!(answer.contains("only an HD44780's lines"), "{answer}");
            sim.assert_text(&["1ABCDEFGHIJKLMN1", "2OPQRSTUVWXYZab2"]);
            sim.assert_clean();
        }
    }
}
