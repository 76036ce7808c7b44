//! A controller and a wiring that the crate does not know get text, glyphs, a screen and recovery.

mod controller;
mod wiring;

use std::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal_mock::eh1::delay::NoopDelay;
use hd44780::command::Width;
use hd44780::controller::{Action, Controller};
use hd44780::wiring::{AsyncWiring, Capabilities, Connection, Step, Wiring};
use hd44780::{Charset, Error, Hd44780, Hd44780Async, Module, Rom, Screen, Setting};
use lcd_sim::{Bus, CharacterPanel, Fault, Panel, Sim, block_on, cancel_at};
use lcd_tests::character::{Call, Link, Setup};
use wiring::Tagged;

use crate::{HEART, HEART_ROWS, glass};

/// The invented controller, as its imagined datasheet has it.
#[derive(Default)]
struct Vfd {
    instruction: u8,
    is_unlocked: bool,
    function: u8,
    brightness: u8,
    /// By the instruction that points at it: glyphs from `40`, and cells from `80`.
    ram: std::collections::HashMap<u8, u8>,
    longest_wait_us: u32,
}

impl Vfd {
    fn take(&mut self, step: Step) {
        match (step, self.instruction) {
            (Step::Wait(us), _) => self.longest_wait_us = self.longest_wait_us.max(us),
            (Step::Instruction(byte, _), _) => {
                assert!(self.is_unlocked || byte == 0x1F);
                self.instruction = byte;
            }
            (Step::Data(byte, _), 0x1F) => self.is_unlocked = byte == 0xA5,
            (Step::Data(byte, _), 0x20..0x40) => {
                (self.function, self.brightness) = (self.instruction, byte >> 4);
            }
            (Step::Data(byte, _), address) => {
                self.ram.insert(address, byte);
                self.instruction += 1;
            }
            _ => {}
        }
    }

    fn bytes(&self, from: u8, count: u8) -> Vec<u8> {
        (from..from + count)
            .map(|address| self.ram[&address])
            .collect()
    }
}

impl Connection for Vfd {
    type Error = Infallible;

    fn capabilities(&self) -> Capabilities {
        Capabilities::new(Width::Eight)
    }
}

impl Wiring for Vfd {
    fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        _: &mut impl DelayNs,
    ) -> Result<(), Error<Infallible>> {
        steps.for_each(|step| self.take(step));
        Ok(())
    }
}

impl AsyncWiring for Vfd {
    async fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        _: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Error<Infallible>> {
        Wiring::run(self, steps, &mut NoopDelay)
    }
}

/// Checks the controller, and leaves one that has forgotten everything.
fn check_and_reset(vfd: &mut Vfd) {
    let vfd = std::mem::take(vfd);
    assert_eq!((vfd.function, vfd.brightness), (0x3B, 2));
    assert_eq!([vfd.bytes(0x80, 3), vfd.bytes(0xA0, 3)], [b"one", b"two"]);
    assert_eq!(vfd.bytes(0xD0, 6), b"three\x01");
    assert_eq!(vfd.bytes(0x48, 8), HEART_ROWS);
}

#[test]
fn an_invented_controller_gets_its_wake_up_its_rows_and_its_settings_back() {
    let mut lcd = Hd44780::new(Vfd::default(), NoopDelay, controller::MODULE);
    lcd.init().unwrap();
    assert!(lcd.wiring_mut().longest_wait_us >= 1_000_000);
    assert_eq!(
        (lcd.wiring_mut().function, lcd.wiring_mut().brightness),
        (0x39, 7)
    );

    let mut screen = Screen::<12, 3>::new();
    screen.write_str("one\ntwo\nthree\u{E001}");
    lcd.define_glyph(1, HEART).unwrap();
    lcd.flush(&mut screen).unwrap();
    lcd.set(Setting::Brightness, 2).unwrap();
    lcd.set(Setting::FontTable, 1).unwrap();
    assert_eq!(lcd.set(Setting::Brightness, 8), Err(Error::SettingRange));
    check_and_reset(lcd.wiring_mut());
    lcd.refresh(&mut screen).unwrap();
    check_and_reset(lcd.wiring_mut());
}

#[test]
fn text_is_encoded_for_the_font_table_that_is_set() {
    let module = controller::MODULE.with_font_tables(&[Rom::A02, Rom::A00]);
    let mut lcd = Hd44780::new(Vfd::default(), NoopDelay, module);
    let mut screen = Screen::<12, 3>::new();
    screen.write_str("ä");
    for (table, code) in [(0, 0xE4), (1, 0xE1), (0, 0xE4)] {
        lcd.set(Setting::FontTable, table).unwrap();
        lcd.flush(&mut screen).unwrap();
        lcd.write_str("ä").unwrap();
        assert_eq!(
            [0x80, 0x81].map(|cell| lcd.wiring_mut().ram[&cell]),
            [code; 2]
        );
    }

    let module = controller::MODULE.with_font_tables(&[Rom::A02]);
    let mut lcd = Hd44780::new(Vfd::default(), NoopDelay, module);
    assert_eq!(lcd.set(Setting::FontTable, 1), Err(Error::SettingRange));
}

#[test]
fn so_it_does_from_the_async_driver() {
    let mut lcd = Hd44780Async::new(Vfd::default(), NoopDelay, controller::MODULE);
    block_on(async {
        lcd.set(Setting::Brightness, 2).await.unwrap();
        assert!(lcd.wiring_mut().longest_wait_us >= 1_000_000);
        lcd.set(Setting::FontTable, 1).await.unwrap();
        lcd.define_glyph(1, HEART).await.unwrap();
        lcd.write_str("one\ntwo\nthree\u{E001}").await.unwrap();
        check_and_reset(lcd.wiring_mut());
        lcd.refresh_text().await.unwrap();
        check_and_reset(lcd.wiring_mut());
    });
}

#[test]
fn an_invented_wiring_recovers_from_a_fault_or_a_drop_at_any_point() {
    let mut screen = Screen::<16, 2>::new();
    screen.write_str("Tagged\n\u{E000} é");
    let check = |sim: &Sim| {
        sim.assert_text(&["Tagged", "\u{E000} \u{E007}"]);
        assert_eq!(glass(sim).dots(0, 1), HEART_ROWS);
        sim.assert_clean();
    };
    for point in 0..40 {
        let sim = Sim::new(Panel::GROVE16X2, Bus::I2c).unwrap();
        let lcd = Hd44780::new(Tagged(sim.i2c(400_000)), sim.delay(), Module::GROVE_16X2);
        let mut lcd = lcd.with_charset(Charset::FULL);
        lcd.define_glyph(0, HEART).unwrap();
        sim.inject(Fault::once(point));
        assert!(lcd.flush(&mut screen).is_err());
        lcd.flush(&mut screen).unwrap();
        check(&sim);

        let lcd = Hd44780Async::new(lcd.release().0, sim.delay(), Module::GROVE_16X2);
        let mut lcd = lcd.with_charset(Charset::FULL);
        block_on(lcd.define_glyph(0, HEART)).unwrap();
        assert_eq!(cancel_at(point, lcd.flush(&mut screen)), None);
        block_on(lcd.flush(&mut screen)).unwrap();
        check(&sim);
    }
}

#[test]
fn short_waits_in_a_list_add_up_on_every_wiring() {
    // A Clear, whose 4.1 ms are made of the usual 100 µs and forty further waits.
    const LIST: [Action; 41] = {
        let mut list = [Action::WaitUs(100); 41];
        list[0] = Action::Instruction(0x01);
        list
    };
    const SLOW: Controller = Controller::HD44780.with_configuration(&LIST);
    for link in Link::ALL.into_iter().chain([Link::Mcp23017(100_000)]) {
        let module = Module::AMC2002FR.with_controller(&SLOW);
        let setup = Setup::new(CharacterPanel::AMC2002FR, module, link);
        for mut rig in setup.on_both_fronts().map(Setup::rig) {
            rig.run(&[Call::Init]);
            rig.sim.assert_clean();
        }
    }
}
