//! The HD44780's relatives and the MCP23017, against their datasheets' bytes and their models.

mod backlights;
mod glyph_slots;

use hd44780::{
    Buttons, Color, Direction, EntryMode, Error, FontTable, Geometry, Hd44780, Hd44780Async,
    Mcp23017, Module, PinMap, Setting, Supply, Switch, WiringError,
};
use lcd_sim::{Bus, CharacterPanel as Panel, Sim, Word, block_on};
use lcd_tests::character::{Call::*, Link, Setup};

use crate::{HEART, HEART_ROWS, glass};

/// A different letter in every cell.
fn rows(setup: Setup) -> Vec<String> {
    let (columns, rows) = setup.panel.size();
    let cell = |row: u8, column: u8| char::from(b'A' + (row * 7 + column) % 26);
    let row = |row| (0..columns).map(|column| cell(row, column)).collect();
    (0..rows).map(row).collect()
}

fn instructions(words: &[Word]) -> Vec<u8> {
    let byte = |word: &Word| match *word {
        Word::Command(byte) => byte as u8,
        _ => panic!("{word:?} is no instruction"),
    };
    words.iter().map(byte).collect()
}

#[test]
fn every_relative_shows_text_and_glyphs_on_both_fronts() {
    for setup in Setup::relatives()
        .into_iter()
        .flat_map(Setup::on_both_fronts)
    {
        let (mut rig, rows) = (setup.rig(), rows(setup));
        rig.run(&[Init, Write(rows.concat())]);
        assert_eq!(glass(&rig.sim).lines(), rows, "{setup:?}");
        rig.run(&[DefineGlyph(2, HEART), Flush("\u{E002}".into())]);
        assert_eq!(glass(&rig.sim).dots(0, 0)[..7], HEART_ROWS[..7]);
        rig.sim.assert_clean();
        assert!(
            rig.sim.warnings().is_empty(),
            "{setup:?}: {}",
            rig.sim.warnings()
        );
    }
}

#[test]
fn every_relative_works_on_every_bus_that_its_model_has() {
    for &panel in lcd_sim::Panel::RELATIVES {
        let lcd_sim::Panel::Character(characters) = panel else {
            panic!("{panel} shows no text");
        };
        for &bus in panel.buses() {
            let link = match bus {
                Bus::M6800x4 => Link::Gpio4,
                Bus::M6800x8 => Link::Gpio8,
                Bus::Pcf8574 => Link::Pcf8574(100_000),
                Bus::Mcp23008 => Link::Mcp23008(400_000),
                Bus::Mcp23017 => Link::Mcp23017(400_000),
                Bus::Hc595 => Link::Hc595,
                Bus::S8 => Link::NativeSpi,
                _ => Link::NativeI2c(200_000),
            };
            let setup = Setup::of(characters, link);
            for polled in [false, setup.reads()] {
                let mut rig = Setup { polled, ..setup }.rig();
                rig.run(&[Init, Flush(rows(setup).concat()), RefreshText]);
                assert_eq!(glass(&rig.sim).lines(), rows(setup), "{setup:?}");
                rig.sim.assert_clean();
            }
        }
    }
}

/// The DOG-M datasheet's page 7, and for the AQMs their usual drivers, in the ST7032 datasheet's order.
#[test]
fn the_sitronix_presets_send_their_makers_settings() {
    for (panel, supply_mv, expected) in [
        (Panel::AQM0802, 3300, [0x39, 0x14, 0x70, 0x56, 0x6C, 0x38]),
        (Panel::AQM1602, 3300, [0x39, 0x14, 0x73, 0x56, 0x6C, 0x38]),
        (Panel::DOGM081, 3300, [0x31, 0x14, 0x7C, 0x55, 0x6D, 0x30]),
        (Panel::DOGM081, 5000, [0x31, 0x1C, 0x74, 0x51, 0x6A, 0x30]),
        (Panel::DOGM162, 3300, [0x39, 0x14, 0x78, 0x55, 0x6D, 0x38]),
        (Panel::DOGM162, 5000, [0x39, 0x1C, 0x74, 0x52, 0x69, 0x38]),
        (Panel::DOGM163, 3300, [0x39, 0x15, 0x72, 0x55, 0x6E, 0x38]),
        (Panel::DOGM163, 5000, [0x39, 0x1D, 0x7C, 0x50, 0x6C, 0x38]),
    ] {
        let mut rig = Setup::of(panel.with_supply_mv(supply_mv), Link::NativeSpi).rig();
        let sent = instructions(&rig.sim.clone().record(|| rig.run(&[Init])));
        assert_eq!(sent[4..10], expected, "{panel:?} at {supply_mv} mV");
        rig.sim.assert_clean();
    }
}

#[test]
fn an_aqm_gets_the_same_lcd_voltage_from_either_supply() {
    for panel in [Panel::AQM0802, Panel::AQM1602] {
        let [low, high] = [3300, 5000].map(|mv| {
            let mut rig = Setup::of(panel.with_supply_mv(mv), Link::NativeI2c(400_000)).rig();
            rig.run(&[Init]);
            rig.sim.st703x().unwrap()
        });
        assert!(low.booster_on && !high.booster_on);
        assert!(low.v0_mv().abs_diff(high.v0_mv()) < 30, "{low:?} {high:?}");
    }
}

#[test]
fn every_contrast_arrives_at_once_and_survives_a_reset() {
    let has_contrast = |setup: &Setup| setup.rig().sim.st703x().is_some();
    for setup in Setup::relatives().into_iter().filter(has_contrast) {
        let mut rig = setup.rig();
        rig.run(&[Write("ab".into())]);
        for contrast in 0..=63 {
            assert!(rig.time(&[Set(Setting::Contrast, contrast)]).as_millis() < 3);
            assert_eq!(rig.sim.st703x().unwrap().contrast, contrast);
        }
        assert_eq!(
            rig.attempt(&Set(Setting::Contrast, 64)),
            Err(Error::SettingRange)
        );
        assert_eq!(rig.sim.blankings(), 0);
        rig.run(&[Set(Setting::Contrast, 29), Write("c".into())]);
        rig.sim.assert_clean();
        rig.sim.reset_controller();
        rig.run(&[RefreshText]);
        assert_eq!(rig.sim.st703x().unwrap().contrast, 29);
        assert_eq!(glass(&rig.sim).lines()[0].trim_end(), "abc");
    }
}

#[test]
fn a_setting_that_the_hardware_lacks_is_an_error_and_sends_nothing() {
    use WiringError::{NoBacklight, NoColor, NoDimmer, NoSuchSetting};
    let i2c = Link::NativeI2c(100_000);
    let (grove, aqm) = (
        Setup::of(Panel::GROVE16X2, i2c),
        Setup::of(Panel::AQM0802, i2c),
    );
    let backpack = Setup::amc2002fr(Link::Pcf8574(100_000));
    let plate = Setup::amc2002fr(Link::Mcp23017(100_000));
    let oled = Setup::of(Panel::WS0010, Link::Gpio8);
    for (setup, call, error) in [
        (grove, Set(Setting::Contrast, 0), NoSuchSetting),
        (backpack, Set(Setting::Contrast, 9), NoSuchSetting),
        (aqm, Set(Setting::Brightness, 1), NoSuchSetting),
        (oled, Set(Setting::FontTable, 2), NoSuchSetting),
        (aqm, SetBacklight(Switch::Off), NoBacklight),
        (backpack, SetBacklightColor(Color::new(255, 0, 0)), NoColor),
        (backpack, SetBacklightColor(Color::new(9, 9, 9)), NoDimmer),
        (plate, SetBacklightColor(Color::new(255, 9, 0)), NoDimmer),
    ] {
        for mut rig in setup.on_both_fronts().map(Setup::rig) {
            assert_eq!(rig.attempt(&call), Err(error.into()), "{call:?}");
            assert_eq!(rig.sim.fault_points(), 0);
        }
    }
}

#[test]
fn a_ws0010_shows_each_font_table_that_its_bus_allows() {
    for (table, text, takes_four_lines) in [
        (FontTable::Japanese, "ｱä", true),
        (FontTable::Western1, "a{", false),
        (FontTable::Russian, "Цж", true),
        (FontTable::Western2, "γé", false),
    ] {
        for link in [Link::Gpio4, Link::Gpio8] {
            let module = Module::ws0010(Geometry::LCD_16X2, table);
            let mut rig = Setup::new(Panel::WS0010, module, link).rig();
            let outcome = rig.attempt(&Write(text.into()));
            if link == Link::Gpio4 && !takes_four_lines {
                assert_eq!(outcome, Err(WiringError::BusWidth.into()));
                assert_eq!(rig.sim.fault_points(), 0);
                continue;
            }
            rig.sim.assert_text(&[text, ""]);
            rig.sim.reset_controller();
            rig.run(&[RefreshText]);
            rig.sim.assert_text(&[text, ""]);
            rig.sim.assert_clean();
        }
    }
}

#[test]
fn a_ws0010_gets_its_own_way_into_step() {
    let module = Module::ws0010(Geometry::LCD_16X2, FontTable::Russian);
    let mut rig = Setup::new(Panel::WS0010, module, Link::Gpio4).rig();
    let sent = instructions(&rig.sim.clone().record(|| rig.run(&[Init])));
    // Page 43, with N and FT1; the function set with the display off; text mode with the power on.
    assert_eq!(sent[..8], [0, 0, 0, 0, 0, 2, 2, 0b1010]);
    assert_eq!(sent[8..14], [0, 8, 2, 0b1010, 1, 7]);
}

#[test]
fn a_ws0010_that_was_left_on_takes_a_new_font_table_with_the_display_off() {
    for link in [Link::Gpio4, Link::Pcf8574(100_000)] {
        let [earlier, later] = [FontTable::Japanese, FontTable::Russian].map(|table| {
            Setup::new(
                Panel::WS0010,
                Module::ws0010(Geometry::LCD_16X2, table),
                link,
            )
        });
        let mut rig = earlier.rig();
        rig.run(&[Write("ｱ".into())]);
        let mut rig = later.rig_on(rig.sim);
        rig.run(&[Init, Write("Цж".into())]);
        rig.sim.assert_text(&["Цж", ""]);
        rig.sim.assert_clean();
        assert!(rig.sim.warnings().is_empty(), "{}", rig.sim.warnings());

        let blankings = rig.sim.blankings();
        rig.run(&[RefreshText]);
        assert_eq!(rig.sim.blankings(), blankings);
    }
}

/// The DOG-M datasheet's page 1, and the dots and gaps of its page 8.
#[test]
fn the_dogm_presets_have_their_makers_ratings() {
    for supply in [Supply::V3_3, Supply::V5] {
        for (module, dot_um) in [
            (Module::dogm081(supply), (970, 1470)),
            (Module::dogm162(supply), (470, 670)),
            (Module::dogm163(supply), (470, 430)),
        ] {
            let ratings = module.ratings();
            assert_eq!(ratings.temperature_c(), -20..=70);
            assert_eq!(ratings.dot_pitch_um(), (dot_um.0 + 30, dot_um.1 + 30));
        }
    }
}

#[test]
fn a_ticker_goes_round_each_relatives_own_line() {
    let text: String = ('a'..='z').cycle().take(150).collect();
    let oled = Setup::of(Panel::WS0010, Link::Gpio4);
    let more = [oled.sized(16, 1), oled.sized(20, 4)];
    for setup in Setup::relatives().into_iter().chain(more) {
        let (mut rig, last) = (setup.rig(), setup.panel.size().0 - 1);
        rig.run(&[SetEntryMode(EntryMode::ScrollLeft), SetCursor(last, 0)]);
        for length in 1..=text.len() {
            rig.run(&[Write(text[length - 1..length].into())]);
            if length % 37 == 0 {
                rig.run(&[ShiftDisplay(Direction::Right), RefreshText]);
                rig.run(&[ShiftDisplay(Direction::Left)]);
            }
            let expected = &text[length.saturating_sub(last.into())..length];
            let shown = &glass(&rig.sim).lines()[0][..last.into()];
            assert_eq!(shown.trim_start(), expected, "{setup:?}");
        }
        rig.sim.assert_clean();
    }
}

fn plate(sim: &Sim) -> Mcp23017<lcd_sim::I2c> {
    Mcp23017::new(sim.i2c(400_000), 0x20, 400_000, PinMap::ADAFRUIT_RGB_PLATE)
}

#[test]
fn the_plate_starts_from_any_iocon_and_its_buttons_stay_readable() {
    use Buttons as B;
    use embedded_hal::i2c::I2c;
    // BANK and SEQOP, each way.
    for iocon in [0x00, 0x20, 0x80, 0xA0] {
        let sim = Sim::new(Panel::AMC2002FR, Bus::Mcp23017).unwrap();
        sim.i2c(400_000).write(0x20, &[0x02, 0xFF, 0xFF]).unwrap();
        sim.i2c(400_000).write(0x20, &[0x0A, iocon]).unwrap();
        let mut lcd = Hd44780::new(plate(&sim), sim.delay(), Module::AMC2002FR);
        lcd.init().unwrap();
        for (pin, button) in (0..).zip([B::SELECT, B::RIGHT, B::DOWN, B::UP, B::LEFT]) {
            sim.set_button_pressed(pin, true);
            write!(lcd, "{pin}").unwrap();
            assert_eq!(lcd.read_code(pin, 0), Ok(b'0' + pin));
            let buttons = lcd.wiring_mut().read_buttons().unwrap();
            let pressed: Vec<_> = (0..=255).filter(|&pin| buttons.is_pressed(pin)).collect();
            assert_eq!(pressed, [button]);
            sim.set_button_pressed(pin, false);
        }
        sim.assert_text(&["01234", ""]);
        sim.assert_clean();
    }
}

#[test]
fn the_async_driver_reads_the_buttons_too() {
    let sim = Sim::new(Panel::AMC2002FR, Bus::Mcp23017).unwrap();
    let mut lcd = Hd44780Async::new(plate(&sim), sim.delay(), Module::AMC2002FR);
    block_on(lcd.init()).unwrap();
    sim.set_button_pressed(3, true);
    let buttons = block_on(lcd.wiring_mut().read_buttons_async()).unwrap();
    assert!(buttons.is_pressed(Buttons::UP) && !buttons.is_pressed(Buttons::DOWN));
}
