//! The bytes of `init`, raw calls, the backlight and settings.

use std::time::Duration;

use hd44780::controller::{Action, Bits, Controller};
use hd44780::{
    Color, Error, Geometry, Hd44780Thin, Hd44780ThinAsync, Lcd16x2, NativeI2c, Pcf8574, PinMap,
    RgbBacklight, Rom, Setting, Supply, Switch, WiringError,
};
use lcd_sim::{Bus, CharacterPanel as Panel, Sim, Word, block_on};

use crate::rig::backpack;
use crate::{HEART_ROWS, codes, glass, module, plain, six_pins};

const LCD_16X2: Panel = Panel::hd44780(16, 2);

#[test]
fn init_sends_the_datasheets_sequence_in_the_time_that_the_docs_give() {
    let sim = Sim::new(LCD_16X2, Bus::M6800x4).unwrap();
    let mut lcd = Hd44780Thin::new(six_pins(&sim), sim.delay(), Lcd16x2);
    // Waking, then two lines, display off, Clear, entry mode, the first cell, display on.
    let nibbles = [3, 3, 3, 2, 2, 8, 0, 8, 0, 1, 0, 6, 8, 0, 0, 0xC];
    assert_eq!(
        sim.record(|| lcd.init().unwrap()),
        nibbles.map(Word::Command)
    );
    assert!((55..=60).contains(&sim.now().as_millis()));
    sim.assert_clean();
}

#[test]
fn raw_instructions_and_data_go_out_as_they_are_and_text_carries_on() {
    let (sim, mut lcd) = plain(LCD_16X2, Lcd16x2);
    lcd.write_str("A").unwrap();
    lcd.write_instruction(0x48).unwrap();
    lcd.write_data(&HEART_ROWS[..3]).unwrap();
    lcd.write_data(&HEART_ROWS[3..]).unwrap();
    lcd.write_str("B\x01").unwrap();
    sim.assert_text(&["AB\u{E001}", ""]);
    assert_eq!(glass(&sim).dots(2, 0), HEART_ROWS);

    let mut lcd = Hd44780ThinAsync::new(six_pins(&sim), sim.delay(), Lcd16x2);
    block_on(async {
        lcd.init().await?;
        // As slow as any instruction.
        lcd.write_instruction(0x01).await?;
        lcd.set_cursor(1, 1).await?;
        lcd.write_data(b"raw").await?;
        lcd.write_str("s").await
    })
    .unwrap();
    sim.assert_text(&["", " saw"]);
    sim.assert_clean();
}

#[test]
fn raw_data_on_a_40x4_follows_the_last_address() {
    let panel = Panel::hd44780(40, 4).with_pin_map(lcd_sim::PinMap::COMMON_40X4);
    let sim = Sim::new(panel, Bus::Pcf8574).unwrap();
    let wiring = Pcf8574::new(sim.i2c(100_000), 0x27, 100_000, PinMap::COMMON_40X4);
    let mut lcd = Hd44780Thin::new(
        wiring,
        sim.delay(),
        module!(Module::new(Geometry::LCD_40X4)),
    );
    lcd.init().unwrap();
    lcd.set_cursor(0, 2).unwrap();
    lcd.write_data(b"low").unwrap();
    lcd.write_instruction(0xC0).unwrap();
    lcd.write_data(b"both").unwrap();
    sim.assert_text(&["", "both", "low", "both"]);
}

#[test]
fn a_wiring_that_cannot_drive_the_module_sends_nothing() {
    let sim = Sim::new(Panel::hd44780(40, 4), Bus::M6800x4).unwrap();
    let wide = module!(Module::new(Geometry::LCD_40X4));
    let mut lcd = Hd44780Thin::new(six_pins(&sim), sim.delay(), wide);
    assert_eq!(lcd.init(), Err(WiringError::NoSecondEnable.into()));
    assert_eq!((sim.fault_points(), sim.now()), (0, Duration::ZERO));

    let mut lcd =
        Hd44780Thin::new(six_pins(&sim), sim.delay(), Lcd16x2).with_backlight(Switch::Off);
    assert_eq!(lcd.init(), Err(WiringError::NoBacklight.into()));

    let (_, mut lcd) = plain(LCD_16X2, Lcd16x2);
    assert_eq!(
        lcd.set_backlight(Switch::Off),
        Err(WiringError::NoBacklight.into())
    );
    assert_eq!(
        lcd.set(Setting::Contrast, 1),
        Err(WiringError::NoSuchSetting.into())
    );
    assert_eq!(lcd.set_cursor(0, 2), Err(Error::OutOfRange));
    assert_eq!(lcd.write_str("Still ready"), Ok(()));
}

#[test]
fn a_backlight_that_is_stated_off_never_flashes() {
    let sim = Sim::new(LCD_16X2, Bus::Pcf8574).unwrap();
    let mut lcd = Hd44780Thin::new(backpack(&sim), sim.delay(), Lcd16x2);
    lcd.init().unwrap();
    assert_eq!(sim.backpack_backlight(), Some(true));
    lcd.set_backlight(Switch::Off).unwrap();
    let changes = sim.backpack_backlight_changes();
    lcd.init().unwrap();

    let mut lcd =
        Hd44780Thin::new(backpack(&sim), sim.delay(), Lcd16x2).with_backlight(Switch::Off);
    lcd.init().unwrap();
    lcd.write_str("Dark").unwrap();
    let lcd = Hd44780ThinAsync::new(backpack(&sim), sim.delay(), Lcd16x2);
    let mut lcd = lcd.with_backlight(Switch::Off);
    block_on(lcd.init()).unwrap();
    assert_eq!(lcd.backlight(), Switch::Off);
    assert_eq!(sim.backpack_backlight(), Some(false));
    assert_eq!(sim.backpack_backlight_changes(), changes);
}

#[test]
fn a_colour_and_a_contrast_outlast_init() {
    let sim = Sim::new(Panel::GROVE16X2, Bus::I2c).unwrap();
    let wiring = NativeI2c::new(sim.i2c(100_000), 0x3E, 100_000);
    let wiring = wiring.with_rgb_backlight(RgbBacklight::GROVE_V4);
    let mut lcd = Hd44780Thin::new(wiring, sim.delay(), module!(Module::GROVE_16X2));
    lcd.init().unwrap();
    lcd.set_backlight_level(7).unwrap();
    assert_eq!(sim.backlight_rgb(), Some([7; 3]));
    lcd.set_backlight_color(Color::new(255, 96, 0)).unwrap();
    lcd.init().unwrap();
    assert_eq!(sim.backlight_rgb(), Some([255, 96, 0]));

    let (sim, mut lcd) = plain(Panel::DOGM162, module!(Module::dogm162(Supply::V3_3)));
    let start = sim.now();
    lcd.set(Setting::Contrast, 40).unwrap();
    // It does not wait for the LCD voltage again.
    assert!(sim.now() - start < Duration::from_millis(2));
    assert_eq!(lcd.set(Setting::Contrast, 64), Err(Error::SettingRange));
    sim.reset_controller();
    lcd.init().unwrap();
    assert_eq!(lcd.setting(Setting::Contrast), Some(40));
    assert_eq!(sim.st703x().unwrap().contrast, 40);
}

#[test]
fn text_is_encoded_for_the_font_table_that_is_set() {
    const SWITCHING: Controller = Controller::HD44780
        .with_setting(Setting::FontTable, 0, 2)
        .with_function_setting(Bits::of(Setting::FontTable, 0b11))
        .with_configuration(&[Action::FunctionSet(0)]);
    let display = module!(
        Module::new(Geometry::LCD_16X2)
            .with_controller(&SWITCHING)
            .with_font_tables(&[Rom::A00, Rom::A02])
    );
    let (sim, mut lcd) = plain(LCD_16X2, display);
    lcd.write_str("°").unwrap();
    let sent = sim.record(|| lcd.set(Setting::FontTable, 1).unwrap());
    assert_eq!(sent[..2], [2, 9].map(Word::Command));
    assert_eq!(lcd.set(Setting::FontTable, 2), Err(Error::SettingRange));
    lcd.write_str("°").unwrap();
    assert_eq!(codes(&sim, 2), [0xDF, 0xB0]);
}
