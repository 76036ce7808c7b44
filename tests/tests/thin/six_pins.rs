//! The wiring for six pins.

use embedded_hal::digital::OutputPin;
use hd44780::{Hd44780, Hd44780Async, Lcd16x2, Module};
use lcd_sim::{Bus, CharacterPanel as Panel, Sim, Wire, block_on, cancel_at};

use crate::{plain, six_pins};

#[test]
fn a_keypad_may_use_the_pins_between_calls() {
    let (sim, mut lcd) = plain(Panel::hd44780(16, 2), Lcd16x2);
    let [d4, d5, d6, d7] = sim.data_pins();
    let mut keypad = [d4, d5, d6, d7, sim.pin(Wire::Rs)];
    for (scan, letter) in (0..32).zip("Tank A DDD UUU 333".split_inclusive(|_| true)) {
        for (bit, pin) in keypad.iter_mut().enumerate() {
            pin.set_state(((scan * 11) >> bit & 1 != 0).into()).unwrap();
        }
        lcd.write_str(letter).unwrap();
    }
    sim.assert_text(&["Tank A DDD UUU 3", "33"]);
    sim.assert_clean();
}

#[test]
fn it_serves_the_full_drivers_too() {
    let sim = Sim::new(Panel::AGM1604A, Bus::M6800x4).unwrap();
    let mut lcd = Hd44780::new(six_pins(&sim), sim.delay(), Module::AGM1604A);
    lcd.write_str("Hello").unwrap();
    sim.assert_text(&["Hello", "", "", ""]);
    sim.assert_clean();

    for n in 0..30 {
        let mut lcd = Hd44780Async::new(six_pins(&sim), sim.delay(), Module::AGM1604A);
        block_on(lcd.init()).unwrap();
        assert_eq!(cancel_at(n, lcd.write_str("abc")), None);
        block_on(lcd.write_str("d")).unwrap();
        sim.assert_text(&["abcd", "", "", ""]);
    }
}
