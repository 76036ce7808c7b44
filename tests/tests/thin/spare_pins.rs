//! Buttons on a backpack's spare pins, and reading on rp2040-hal's I2C.

use embedded_hal::i2c::{ErrorType, I2c, Operation};
use hd44780::wiring::{ReadWiring, WriteAfterRead};
use hd44780::{
    Buttons, Hd44780, Hd44780Async, Hd44780Thin, Lcd16x2, Mcp23008, Mcp23017, Module, Pcf8574,
    PinMap, Polarity, Polled, Switch, WiringError,
};
use lcd_sim::{Bus, CharacterPanel as Panel, HalError, Sim, block_on};

const MODULE: Module = Module::AMC2002FR;
const NO_RW: PinMap = PinMap::new(0, 2, [4, 5, 6, 7]);

/// The common board, with a button in place of R/W.
fn with_button(bus: Bus) -> Sim {
    let map = lcd_sim::PinMap::new(0, 2, [4, 5, 6, 7]).with_backlight_active_low(3);
    Sim::new(Panel::hd44780(16, 2).with_pin_map(map), bus).unwrap()
}

#[test]
fn a_button_on_an_input_reads_as_it_is_whatever_the_display_does() {
    let map = NO_RW.with_input(1).with_backlight(3, Polarity::ActiveLow);
    macro_rules! check {
        ($bus:expr, $wiring:expr, $driver:ident, $module:expr) => {
            let sim = with_button($bus);
            let mut lcd = $driver::new($wiring(sim.i2c(100_000)), sim.delay(), $module);
            lcd.init().unwrap();
            for (is_pressed, light) in [
                (false, Switch::On),
                (true, Switch::On),
                (false, Switch::Off),
            ] {
                sim.set_button_pressed(1, is_pressed);
                lcd.set_backlight(light).unwrap();
                lcd.write_str("ab").unwrap();
                let buttons = lcd.wiring_mut().read_buttons().unwrap();
                let pressed: Vec<_> = (0..16).filter(|&pin| buttons.is_pressed(pin)).collect();
                assert_eq!(pressed, [1][..is_pressed.into()]);
                assert_eq!(sim.backpack_backlight(), Some(light == Switch::On));
            }
            sim.assert_text(&["ababab", ""]);
            sim.assert_clean();
        };
    }
    let pcf8574 = |i2c| Pcf8574::new(i2c, 0x27, 100_000, map);
    let mcp23008 = |i2c| Mcp23008::new(i2c, 0x20, 100_000, map);
    let module = Module::new(hd44780::Geometry::LCD_16X2);
    check!(Bus::Pcf8574, pcf8574, Hd44780, module);
    check!(Bus::Pcf8574, pcf8574, Hd44780Thin, Lcd16x2);
    check!(Bus::Mcp23008, mcp23008, Hd44780Thin, Lcd16x2);
}

#[test]
fn an_input_needs_a_pin_of_its_own() {
    for map in [
        PinMap::COMMON.with_input(3),
        NO_RW.with_input(1).with_rw(1),
        NO_RW.with_input(3).with_backlight(3, Polarity::ActiveLow),
        NO_RW.with_input(8),
        NO_RW.with_input(17),
    ] {
        let sim = with_button(Bus::Pcf8574);
        let wiring = Pcf8574::new(sim.i2c(100_000), 0x27, 100_000, map);
        let mut lcd = Hd44780::new(wiring, sim.delay(), MODULE);
        assert_eq!(lcd.init(), Err(WiringError::PinMap.into()));
    }
}

/// The controller of rp2040-hal 0.12, from its source. A transaction that ends in a read returns without
/// waiting for the stop, and leaves the stop flag set. One that ends in a write waits for that flag and
/// clears it. So after a read it returns at once, and the next transaction, which starts by disabling the
/// block, flushes its bytes. Here they are always lost; on the chip some get out first.
struct Rp2040I2c {
    bus: lcd_sim::I2c,
    is_stop_flag_set: bool,
}

impl Rp2040I2c {
    fn new(sim: &Sim) -> Self {
        Self {
            bus: sim.i2c(400_000),
            is_stop_flag_set: false,
        }
    }
}

impl ErrorType for Rp2040I2c {
    type Error = HalError;
}

impl I2c for Rp2040I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), HalError> {
        let ends_in_read = matches!(operations.last(), Some(Operation::Read(_)));
        if std::mem::replace(&mut self.is_stop_flag_set, ends_in_read) && !ends_in_read {
            return Ok(());
        }
        self.bus.transaction(address, operations)
    }
}

impl embedded_hal_async::i2c::I2c for Rp2040I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), HalError> {
        I2c::transaction(self, address, operations)
    }
}

/// Polls, reads a cell, and writes on.
fn reads_rightly(sim: &Sim, wiring: impl ReadWiring) -> bool {
    let mut lcd = Hd44780::new(Polled::new(wiring), sim.delay(), MODULE);
    let code = lcd.write_str("ab").and_then(|()| lcd.read_code(1, 0));
    let is_read = matches!(code, Ok(b'b')) && lcd.write_str("c").is_ok();
    is_read && crate::glass(sim).lines()[0].trim_end() == "abc" && sim.violations().is_empty()
}

#[test]
fn on_rp2040_hal_reading_needs_a_write_after_each_read() {
    macro_rules! check {
        ($backpack:ident, $address:literal, $map:ident) => {
            let panel = Panel::AMC2002FR.with_pin_map(lcd_sim::PinMap::$map);
            let [plain, mended] = [(); 2].map(|()| Sim::new(panel, Bus::$backpack).unwrap());
            let wiring = $backpack::new(Rp2040I2c::new(&plain), $address, 400_000, PinMap::$map);
            assert!(!reads_rightly(&plain, wiring));
            let i2c = WriteAfterRead::new(Rp2040I2c::new(&mended));
            let wiring = $backpack::new(i2c, $address, 400_000, PinMap::$map);
            assert!(reads_rightly(&mended, wiring));
        };
    }
    check!(Pcf8574, 0x27, COMMON);
    check!(Mcp23008, 0x20, WIDE_HK);
    check!(Mcp23017, 0x20, ADAFRUIT_RGB_PLATE);
}

#[test]
fn on_rp2040_hal_text_after_reading_buttons_arrives() {
    let sim = Sim::new(Panel::AMC2002FR, Bus::Mcp23017).unwrap();
    let wiring = Mcp23017::new(
        WriteAfterRead::new(Rp2040I2c::new(&sim)),
        0x20,
        400_000,
        PinMap::ADAFRUIT_RGB_PLATE,
    );
    let mut lcd = Hd44780Async::new(wiring, sim.delay(), MODULE);
    block_on(lcd.init()).unwrap();
    sim.set_button_pressed(Buttons::UP, true);
    let buttons = block_on(lcd.wiring_mut().read_buttons_async()).unwrap();
    assert!(buttons.is_pressed(Buttons::UP));
    block_on(lcd.write_str("Up")).unwrap();
    sim.assert_text(&["Up", ""]);

    let sim = with_button(Bus::Pcf8574);
    let map = NO_RW.with_backlight(3, Polarity::ActiveLow).with_input(1);
    let wiring = Pcf8574::new(
        WriteAfterRead::new(Rp2040I2c::new(&sim)),
        0x27,
        400_000,
        map,
    );
    let mut lcd = Hd44780Thin::new(wiring, sim.delay(), Lcd16x2);
    lcd.init().unwrap();
    for is_pressed in [true, false] {
        sim.set_button_pressed(1, is_pressed);
        assert_eq!(
            lcd.wiring_mut().read_buttons().unwrap().is_pressed(1),
            is_pressed
        );
        lcd.write_str("x").unwrap();
    }
    sim.assert_text(&["xx", ""]);
    sim.assert_clean();
}
