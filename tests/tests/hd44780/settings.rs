//! Settings that are stated before the first I/O, and read back.

use embassy_futures::block_on;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use embedded_hal_mock::eh1::delay::NoopDelay;
use hd44780::{
    Charset, Color, CursorStyle, EntryMode, Error, Hd44780, Hd44780Async, Module, NativeI2c,
    Pcf8574, PinMap, Setting, Supply, Switch, WiringError,
};
use lcd_sim::{Bus, CharacterPanel, Fault, Sim};

use crate::{glass, lcd_16x4, lcd_20x2};

/// Passes writes on to a PCF8574, and refuses any that lights the backlight.
struct InTheDark<I>(I);

impl<I: I2c> ErrorType for InTheDark<I> {
    type Error = I::Error;
}

impl<I: I2c> I2c for InTheDark<I> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), I::Error> {
        for operation in &*operations {
            if let Operation::Write(bytes) = operation {
                assert!(bytes.iter().all(|byte| byte & 0x08 == 0), "{bytes:02X?}");
            }
        }
        self.0.transaction(address, operations)
    }
}

#[test]
fn waking_in_the_dark_neither_flashes_nor_erases() {
    let sim = Sim::new(CharacterPanel::AMC2002FR, Bus::Pcf8574).unwrap();
    let boot = || {
        let wiring = Pcf8574::new(InTheDark(sim.i2c(100_000)), 0x27, 100_000, PinMap::COMMON);
        Hd44780::new(wiring, sim.delay(), Module::AMC2002FR).with_backlight(Switch::Off)
    };
    boot().write_str("Asleep").unwrap();
    let mut lcd = boot();
    lcd.resume().unwrap();
    sim.assert_text(&["Asleep", ""]);
    assert_eq!(
        (lcd.backlight(), sim.backpack_backlight()),
        (Switch::Off, Some(false))
    );
}

#[test]
fn stated_settings_outlast_a_first_call_that_fails() {
    let sim = Sim::new(CharacterPanel::AQM1602, Bus::I2c).unwrap();
    let wiring = NativeI2c::new(sim.i2c(100_000), 0x3E, 100_000);
    let mut lcd = Hd44780Async::new(wiring, sim.delay(), Module::aqm1602(Supply::V3_3))
        .with_display(Switch::Off)
        .with_cursor_style(CursorStyle::Blink)
        .with_entry_mode(EntryMode::RightToLeft)
        .with_setting(Setting::Contrast, 21);
    assert_eq!(sim.words_written(), 0);
    sim.inject(Fault::once(0));
    assert!(block_on(lcd.set_display(Switch::On)).is_err());
    block_on(lcd.init()).unwrap();

    let glass = glass(&sim);
    let chip = glass.chip();
    assert!(!chip.is_display_on() && chip.is_blink_on() && !chip.increments());
    assert_eq!(sim.st703x().unwrap().contrast, 21);
    assert_eq!(
        (
            lcd.display(),
            lcd.cursor_style(),
            lcd.entry_mode(),
            lcd.setting(Setting::Contrast)
        ),
        (
            Switch::Off,
            CursorStyle::Blink,
            EntryMode::RightToLeft,
            Some(21)
        )
    );
    assert_eq!(lcd.backlight_color(), Color::WHITE);
    sim.assert_clean();
}

#[test]
fn a_stated_setting_that_cannot_be_makes_every_call_fail() {
    let sim = Sim::new(CharacterPanel::AQM1602, Bus::I2c).unwrap();
    let new = || {
        let wiring = NativeI2c::new(sim.i2c(100_000), 0x3E, 100_000);
        Hd44780::new(wiring, NoopDelay, Module::aqm1602(Supply::V3_3))
    };
    for (mut lcd, error) in [
        (
            new().with_backlight(Switch::Off),
            WiringError::NoBacklight.into(),
        ),
        (
            new().with_backlight_color(Color::WHITE),
            WiringError::NoBacklight.into(),
        ),
        (
            new().with_setting(Setting::Brightness, 1),
            WiringError::NoSuchSetting.into(),
        ),
        (
            new().with_setting(Setting::Contrast, 64),
            Error::SettingRange,
        ),
    ] {
        assert_eq!((lcd.init(), lcd.write_str("x")), (Err(error), Err(error)));
    }
    assert_eq!(sim.words_written(), 0);
}

#[test]
fn set_cursor_takes_what_cursor_gave_while_text_scrolls() {
    for mode in [EntryMode::ScrollLeft, EntryMode::ScrollRight] {
        for (row, length) in (0..4).flat_map(|row| [3, 20, 39].map(|length| (row, length))) {
            let [direct, moved] = [false, true].map(|moves| {
                let (sim, mut lcd) = lcd_16x4(Charset::ROM);
                lcd.set_entry_mode(mode).unwrap();
                lcd.set_cursor(2, row).unwrap();
                lcd.write_str(&"a".repeat(length)).unwrap();
                let (column, row) = lcd.cursor().unwrap();
                if moves {
                    lcd.set_cursor(5, 1).unwrap();
                    lcd.set_cursor(column, row).unwrap();
                    assert_eq!(lcd.cursor(), Some((column, row)));
                    assert_eq!(lcd.set_cursor(40, row), Err(Error::OutOfRange));
                }
                lcd.write_str("b").unwrap();
                Vec::from_iter((0..0x80).map(|address| glass(&sim).chip().ddram(address)))
            });
            assert_eq!(direct, moved, "{mode:?}, {length} in row {row}");
        }
    }
    let (_, mut lcd) = lcd_20x2(Charset::ROM);
    assert_eq!(lcd.set_cursor(20, 0), Err(Error::OutOfRange));
}
