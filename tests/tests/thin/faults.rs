//! `init` from any state, and after a failure or a dropped future at any point.

use std::time::Duration;

use hd44780::{CursorStyle, Switch};
use lcd_sim::{Bus, Fault, Rule, Sim};
use lcd_tests::character::Call::{self, *};

use crate::rig::{self, Driver, FRONTS, Front, Setup};
use crate::{HEART, HEART_ROWS, glass};

fn setups() -> impl Iterator<Item = Setup> {
    rig::wirings().into_iter().chain(rig::relatives())
}

fn calls() -> [Call; 4] {
    [Init, Write("a\nb".into()), DefineGlyph(1, HEART), Clear]
}

/// Every point of a short call, and a seeded sample of a long one.
fn points(count: u64) -> Vec<u64> {
    fastrand::Rng::with_seed(count).choose_multiple(0..count, 40)
}

/// Initialises, and checks the picture and that only finishing a cut transfer broke a rule.
#[track_caller]
fn assert_recovers(setup: &Setup, sim: &Sim, lcd: &mut dyn Driver, context: &dyn std::fmt::Debug) {
    lcd.run(&[Init]);
    let unavoidable = [
        Rule::PartialWord,
        Rule::AddressRange,
        Rule::AddressHold,
        Rule::DataHold,
        Rule::Setting,
    ];
    let from_shifting = [Rule::AddressSetup, Rule::UndefinedCommand];
    let is_allowed = |rule| {
        unavoidable.contains(rule) || setup.bus == Bus::Hc595 && from_shifting.contains(rule)
    };
    let violations = sim.take_violations();
    assert!(
        violations.rules().iter().all(is_allowed),
        "{setup:?} {context:?}: {violations}"
    );

    let last_row = setup.panel.size().1 - 1;
    lcd.run(&[DefineGlyph(0, HEART), Write("OK".into())]);
    lcd.run(&[SetCursor(0, last_row), Write("\0".into())]);
    let text = glass(sim).lines().concat().replace(' ', "");
    assert_eq!(text, "OK\u{E000}", "{setup:?} {context:?}");
    assert_eq!(glass(sim).code(1, 0), Some(b'K'), "{setup:?} {context:?}");
    assert_eq!(
        glass(sim).dots(0, last_row),
        HEART_ROWS,
        "{setup:?} {context:?}"
    );
    assert!(
        sim.violations().is_empty(),
        "{setup:?} {context:?}: {}",
        sim.violations()
    );
}

#[track_caller]
fn assert_needs_init(sim: &Sim, lcd: &mut dyn Driver) {
    let before = sim.fault_points();
    let others = [
        Home,
        SetCursor(0, 0),
        SetDisplay(Switch::Off),
        Write(String::new()),
    ];
    for call in calls()[1..].iter().chain(&others) {
        assert_eq!(lcd.attempt(call), Err("NeedsInit".into()), "{call:?}");
    }
    assert_eq!(sim.fault_points(), before);
}

#[test]
fn nothing_is_sent_before_init() {
    for front in FRONTS {
        let (sim, mut lcd) = rig::lcd_16x2().start(front);
        assert_needs_init(&sim, &mut *lcd);
    }
}

#[test]
fn init_works_on_a_scrambled_controller() {
    for setup in setups() {
        for seed in 0..40 {
            let (sim, mut lcd) = setup.start(FRONTS[seed as usize % 2]);
            sim.wait(Duration::from_secs(1));
            sim.scramble_controller(seed);
            assert_recovers(&setup, &sim, &mut *lcd, &seed);
        }
    }
}

#[test]
fn init_works_after_a_failure_or_a_reset_of_the_mcu_at_any_point() {
    for (setup, call) in setups().flat_map(|setup| {
        let setup = std::rc::Rc::new(setup);
        calls().map(|call| (setup.clone(), call))
    }) {
        let running = |front| {
            let (sim, mut lcd) = setup.start(front);
            lcd.run(&[Init]);
            (sim, lcd)
        };
        let (sim, mut lcd) = running(Front::Blocking);
        let before = sim.fault_points();
        lcd.run(std::slice::from_ref(&call));
        for point in points(sim.fault_points() - before) {
            let front = FRONTS[point as usize % 2];
            let (sim, mut lcd) = running(front);
            sim.inject(Fault::once(point));
            assert_eq!(
                lcd.attempt(&call),
                Err("Bus".into()),
                "{setup:?} {call:?} {point}"
            );
            assert_needs_init(&sim, &mut *lcd);
            assert_recovers(&setup, &sim, &mut *lcd, &("failed", &call, point));

            let (sim, mut lcd) = running(front);
            sim.inject(Fault::halt(point));
            assert!(lcd.attempt(&call).is_err());
            sim.restart_mcu();
            let mut lcd = setup.driver(&sim, sim.delay(), front);
            assert_recovers(&setup, &sim, &mut *lcd, &("reset", &call, point));
        }
    }
}

#[test]
fn a_future_that_is_dropped_at_any_await_asks_for_init() {
    for setup in setups() {
        for call in calls() {
            // Every await at first, where a byte is under way, and then fewer and fewer.
            for n in (0..).map(|turn: u64| turn + turn * turn / 32) {
                let (sim, mut lcd) = setup.start(Front::Async);
                lcd.run(&[Init]);
                if let Some(outcome) = lcd.cancel(&call, n) {
                    assert!(outcome.is_ok() && n > 0);
                    break;
                }
                assert_needs_init(&sim, &mut *lcd);
                assert_recovers(&setup, &sim, &mut *lcd, &(&call, n));
            }
        }
    }
}

#[test]
fn an_absent_backpack_fails_at_once_and_comes_up_when_plugged_in() {
    let is_i2c = |bus| matches!(bus, Bus::Pcf8574 | Bus::Mcp23008 | Bus::Mcp23017 | Bus::I2c);
    for setup in setups().filter(|setup| is_i2c(setup.bus)) {
        for front in FRONTS {
            let (sim, mut lcd) = setup.start(front);
            sim.unplug();
            // Only the first try waits for a supply that may still be rising.
            assert_eq!(lcd.attempt(&Init), Err("Bus".into()));
            let start = sim.now();
            assert_eq!(lcd.attempt(&Init), Err("Bus".into()));
            assert_needs_init(&sim, &mut *lcd);
            assert!(sim.now() - start < Duration::from_micros(200), "{setup:?}");

            sim.plug_in();
            // A controller with I2C of its own does not answer until it is awake.
            while setup.bus == Bus::I2c && lcd.attempt(&Init).is_err() {}
            assert_recovers(&setup, &sim, &mut *lcd, &"plugged in");
        }
    }
}

#[test]
fn init_keeps_a_setting_whose_call_failed_on_the_bus() {
    for front in FRONTS {
        let (sim, mut lcd) = rig::lcd_16x2().start(front);
        lcd.run(&[Init]);
        sim.inject(Fault::once(0));
        assert!(lcd.attempt(&SetCursorStyle(CursorStyle::Blink)).is_err());
        assert!(lcd.attempt(&SetDisplay(Switch::Off)).is_err());
        lcd.run(&[Init]);
        let glass = glass(&sim);
        assert!(glass.chip().is_blink_on() && glass.chip().is_display_on());
    }
}
