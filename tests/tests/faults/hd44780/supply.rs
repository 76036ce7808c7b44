//! A module on I2C that loses its supply, or gets it late.

use std::time::Duration;

use lcd_tests::character::{Call::*, Setup};

use super::{busy, page, report, setups_on_both_fronts, state, text};

/// Elsewhere a transfer succeeds with or without the module.
fn on_i2c() -> impl Iterator<Item = Setup> {
    setups_on_both_fronts().filter(|setup| setup.link.i2c_hz().is_some())
}

/// A hundred moments, spread over more than an HD44780's whole init.
fn phases() -> impl Iterator<Item = Duration> {
    (0..100).map(|phase| Duration::from_micros(phase * 1_373))
}

#[test]
fn retrying_init_or_resume_on_a_late_supply_ends_with_the_right_screen() {
    let mut tried = 0;
    for setup in on_i2c() {
        for (phase, start) in phases().zip([Init, Init, Resume].iter().cycle()) {
            let mut rig = setup.rig();
            (rig.sim).unplug_between(Duration::ZERO, Duration::from_millis(500) + phase);
            while rig.attempt(start).is_err() {}
            rig.run(&[Write(page(setup, 0))]);
            assert_eq!(
                text(&rig.sim),
                page(setup, 0),
                "{start:?} at {phase:?} on {setup:?}"
            );
            rig.sim.assert_clean();
            tried += 1;
        }
    }
    report("late supplies", tried);
}

#[test]
fn a_module_that_is_absent_from_boot_fails_at_once() {
    for setup in on_i2c() {
        let mut rig = setup.rig();
        (rig.sim).unplug_between(Duration::ZERO, Duration::from_secs(1));
        assert!(rig.attempt(&Init).is_err());
        for call in [Init, Write("x".into()), Clear, Flush(page(setup, 0))] {
            let start = rig.sim.now();
            assert!(rig.attempt(&call).is_err());
            let spent = rig.sim.now() - start;
            assert!(
                spent < Duration::from_micros(200),
                "{call:?} took {spent:?} on {setup:?}"
            );
        }
        while rig.attempt(&Home).is_err() {}
        assert_eq!(text(&rig.sim), page(setup, 0), "{setup:?}");
        rig.sim.assert_clean();
    }
}

#[test]
fn a_module_that_is_plugged_in_again_comes_back_with_the_next_flush() {
    let mut tried = 0;
    for setup in on_i2c() {
        let flush = |turn| Flush(format!("é\u{E000}{}", page(setup, turn)));
        let mut clean = busy(setup);
        clean.run(&[flush(0)]);
        let mut rig = busy(setup);
        for phase in phases() {
            // Longer than any wait, or the driver could not notice.
            let from = rig.sim.now() + phase / 8;
            (rig.sim).unplug_between(from, from + Duration::from_millis(20) + phase);
            (1..).find(|&turn| rig.attempt(&flush(turn % 26)).is_err());
            while rig.attempt(&flush(0)).is_err() {}
            assert_eq!(state(&rig.sim), state(&clean.sim), "{phase:?} on {setup:?}");
            rig.sim.assert_clean();
            tried += 1;
        }
    }
    report("replugged modules", tried);
}
