//! The RGB backlights, and the chips that drive them.

use std::time::Duration;

use embedded_hal::i2c::I2c;
use hd44780::{Color, Hd44780, Module, NativeI2c, Switch};
use lcd_sim::{Bus, CharacterPanel as Panel, Fault, HalCall, RgbBacklight, Sim};
use lcd_tests::character::{Call::*, Link, Setup};

const I2C: Link = Link::NativeI2c(400_000);

fn grove(chip: RgbBacklight) -> Panel {
    Panel::GROVE16X2.with_rgb_backlight(chip)
}

#[test]
fn each_rgb_backlight_shows_its_colour_and_keeps_it_while_off() {
    for (panel, link, levels) in [
        (grove(RgbBacklight::GroveV4), I2C, [1, 20, 250]),
        (grove(RgbBacklight::GroveV5), I2C, [1, 20, 250]),
        (grove(RgbBacklight::Waveshare), I2C, [1, 20, 250]),
        (Panel::AMC2002FR, Link::Mcp23017(400_000), [255, 0, 0]),
        (Panel::AMC2002FR, Link::Mcp23017(400_000), [0, 255, 0]),
    ] {
        for mut rig in Setup::of(panel, link).on_both_fronts().map(Setup::rig) {
            let [red, green, blue] = levels;
            for (call, expected) in [
                (Init, [255; 3]),
                (SetBacklightColor(Color::new(red, green, blue)), levels),
                (SetBacklight(Switch::Off), [0; 3]),
                (RefreshText, [0; 3]),
                (SetBacklight(Switch::On), levels),
                (RefreshText, levels),
                (SetBacklightColor(Color::new(0, 0, 255)), [0, 0, 255]),
                (SetBacklightColor(Color::WHITE), [255; 3]),
            ] {
                rig.run(&[call]);
                assert_eq!(rig.sim.backlight_rgb(), Some(expected), "{panel:?}");
            }
            rig.sim.assert_clean();
        }
    }
}

#[test]
fn a_blink_that_an_earlier_program_started_ends() {
    for (chip, address) in [
        (RgbBacklight::GroveV4, 0x62),
        (RgbBacklight::Waveshare, 0x60),
    ] {
        for call in [Init, Resume, RefreshText] {
            let mut rig = Setup::of(grove(chip), I2C).rig();
            rig.run(&[Init]);
            // As Seeed's library does it: on for half of each second.
            for write in [[0x08, 0xFF], [0x01, 0x20], [0x07, 0x17], [0x06, 0x7F]] {
                rig.sim.i2c(400_000).write(address, &write).unwrap();
            }
            rig.run(&[call]);
            for _ in 0..4 {
                rig.sim.wait(Duration::from_millis(300));
                assert_eq!(rig.sim.backlight_rgb(), Some([255; 3]));
            }
        }
    }
}

#[test]
fn a_grove_v5_is_dark_or_lit_again_after_a_failure_at_any_point() {
    for (from, to, microamperes) in [
        (Switch::On, Switch::Off, 0),
        (Switch::Off, Switch::On, 24_000),
    ] {
        for point in 0.. {
            let mut rig = Setup::of(grove(RgbBacklight::GroveV5), I2C).rig();
            rig.run(&[Init, SetBacklight(from)]);
            rig.sim.inject(Fault::once(point));
            if rig.attempt(&SetBacklight(to)).is_ok() {
                assert!(point > 0);
                break;
            }
            rig.run(&[SetBacklight(to)]);
            assert_eq!(rig.sim.backlight_ua(), Some([microamperes; 3]), "{point}");
        }
    }
}

fn grove_v5(
    chip: hd44780::RgbBacklight,
) -> (Sim, Hd44780<NativeI2c<lcd_sim::I2c>, lcd_sim::Delay>) {
    let sim = Sim::new(grove(RgbBacklight::GroveV5), Bus::I2c).unwrap();
    let wiring = NativeI2c::new(sim.i2c(400_000), 0x3E, 400_000).with_rgb_backlight(chip);
    let lcd = Hd44780::new(wiring, sim.delay(), Module::GROVE_16X2);
    (sim, lcd)
}

#[test]
fn a_grove_v5s_outputs_are_switched_only_as_a_level_reaches_or_leaves_zero() {
    let (sim, mut lcd) = grove_v5(hd44780::RgbBacklight::GROVE_V5);
    lcd.assume_init();
    for (levels, enable) in [
        ([1, 20, 250], None),
        ([255, 0, 9], Some(0b01_00_01)),
        ([9, 0, 255], None),
        ([0, 0, 0], Some(0)),
        ([7, 7, 7], Some(0b01_01_01)),
        ([8, 8, 8], None),
    ] {
        let [red, green, blue] = levels;
        let color = Color::new(red, green, blue);
        let calls = sim.record_calls(|| lcd.set_backlight_color(color).unwrap());
        let writes = [[6, red], [7, green], [8, blue]].into_iter();
        let writes = writes.chain(enable.map(|outputs| [4, outputs]));
        let expected = writes.map(|write| HalCall::I2cWrite(0x30, write.into()));
        assert_eq!(calls, Vec::from_iter(expected));
    }
}

#[test]
fn a_scaled_grove_v5_follows_every_level_to_within_a_step() {
    let (sim, mut lcd) = grove_v5(hd44780::RgbBacklight::GROVE_V5_SCALED);
    for level in 0..=255 {
        lcd.set_backlight_color(Color::new(level, 255, 0)).unwrap();
        let [red, green, blue] = sim.backlight_ua().unwrap();
        assert!(
            red.abs_diff(24_000 * u32::from(level) / 255) <= 125,
            "{level}"
        );
        assert_eq!((red == 0, green, blue), (level == 0, 24_000, 0));
    }
}
