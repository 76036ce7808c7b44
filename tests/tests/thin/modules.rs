//! Every wiring, controller and geometry, on both fronts.

use std::time::Duration;

use hd44780::{CursorStyle, Direction, Setting, Switch};
use lcd_sim::{Bus, Sim};
use lcd_tests::character::Call::{self, *};
use lcd_tests::character::Link;

use crate::rig::{self, FRONTS, Front, Setup};
use crate::{HEART, HEART_ROWS, glass};

#[test]
fn text_fills_every_module_and_a_glyph_shows_in_both_corners() {
    for (setup, front) in rig::all()
        .iter()
        .flat_map(|setup| FRONTS.map(|front| (setup, front)))
    {
        let (columns, rows) = setup.panel.size();
        // 59 characters, so that no two rows are alike.
        let mut pattern = ('!'..='[').cycle();
        let row = |_| pattern.by_ref().take(columns.into()).collect();
        let lines: Vec<String> = (0..rows).map(row).collect();
        let (sim, mut lcd) = setup.start(front);
        lcd.run(&[Init, Write(lines.concat() + "dropped")]);
        assert_eq!(glass(&sim).lines(), lines, "{setup:?}");
        assert_eq!(lcd.cursor(), None);

        lcd.run(&[Home, DefineGlyph(5, HEART), Write("\x05".into())]);
        lcd.run(&[SetCursor(columns - 1, rows - 1), Write("\u{E005}".into())]);
        assert_eq!(glass(&sim).dots(0, 0), HEART_ROWS, "{setup:?}");
        assert_eq!(glass(&sim).dots(columns - 1, rows - 1), HEART_ROWS);
        assert!(
            sim.violations().is_empty(),
            "{setup:?}: {}",
            sim.violations()
        );
    }
}

#[test]
fn the_waits_hold_on_a_timer_of_any_tick() {
    for setup in rig::all() {
        for (hz, eighths) in [(1_000, 7), (32_768, 1), (1_000_000, 4)] {
            let sim = Sim::new(setup.panel, setup.bus).unwrap();
            let phase = Duration::from_secs(1) / hz * eighths / 8;
            let delay = sim.delay().with_tick(hz, phase);
            let mut lcd = setup.driver(&sim, delay, Front::Blocking);
            lcd.run(&[Init, Write("x".into()), Clear, Write("abc".into())]);
            assert_eq!(glass(&sim).lines().concat().trim_end(), "abc", "{setup:?}");
            assert!(
                sim.violations().is_empty(),
                "{setup:?}: {}",
                sim.violations()
            );
        }
    }
}

fn random_calls(setup: &Setup, seed: u64) -> Vec<Call> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (columns, rows) = setup.panel.size();
    let mut call = || {
        let direction = [Direction::Left, Direction::Right][rng.usize(..2)];
        let styles = [
            CursorStyle::Hidden,
            CursorStyle::Blink,
            CursorStyle::Underline,
        ];
        match rng.u8(..16) {
            0 => Clear,
            1 => Home,
            2..=4 => SetCursor(rng.u8(..=columns), rng.u8(..=rows)),
            5 | 6 => MoveCursor(direction),
            7 => ShiftDisplay(direction),
            8 => SetCursorStyle(styles[rng.usize(..3)]),
            9 => SetDisplay([Switch::Off, Switch::On, Switch::On][rng.usize(..3)]),
            10 => DefineGlyph(0, hd44780::Glyph::new([rng.u8(..32); 8])),
            11 => Set(Setting::Contrast, rng.u8(15..25)),
            12 => WriteCodes(vec![0, rng.u8(0x20..)]),
            _ => {
                let characters: Vec<char> = "abcdefghijk°ä→€\u{E000}\t\n\r\x1B".chars().collect();
                let length = rng.usize(..30);
                Write(
                    (0..length)
                        .map(|_| characters[rng.usize(..characters.len())])
                        .collect(),
                )
            }
        }
    };
    let start = [Init, DefineGlyph(0, HEART)];
    start.into_iter().chain((0..50).map(|_| call())).collect()
}

#[test]
fn both_fronts_make_the_same_calls_on_the_hal() {
    for (seed, setup) in (0..).zip(rig::all()) {
        let [blocking, asynchronous] = FRONTS.map(|front| {
            let (sim, mut lcd) = setup.start(front);
            let mut outcomes = Vec::new();
            let calls = sim.record_calls(|| {
                let calls = random_calls(&setup, seed).into_iter();
                let calls = calls.chain([SetBacklight(Switch::Off)]);
                outcomes.extend(calls.map(|call| lcd.attempt(&call)));
            });
            (calls, outcomes, sim.now())
        });
        assert!(
            blocking.0.len() > 50 && blocking == asynchronous,
            "{setup:?}"
        );
    }
}

/// So moving from one driver to the other changes nothing that a user sees.
#[test]
fn the_same_calls_show_the_same_as_on_the_full_driver() {
    for setup in rig::all() {
        let link = match setup.bus {
            Bus::I2c => Link::NativeI2c(100_000),
            _ => Link::Gpio8,
        };
        let full = lcd_tests::character::Setup {
            has_defaults: true,
            ..lcd_tests::character::Setup::new(setup.panel, setup.module, link)
        };
        for seed in 0..4 {
            let (mut full, (sim, mut thin)) = (full.rig(), setup.start(Front::Blocking));
            let calls = random_calls(&setup, seed);
            for (done, call) in calls.iter().enumerate() {
                let context = || format!("{setup:?} after {:?}", &calls[..=done]);
                let expected = full
                    .attempt(call)
                    .map(drop)
                    .map_err(|error| format!("{error:?}"));
                assert_eq!(thin.attempt(call), expected, "{}", context());
                assert_eq!(thin.cursor(), full.cursor(), "{}", context());
                assert_eq!(shown(&sim), shown(&full.sim), "{}", context());
                assert_eq!(sim.st703x(), full.sim.st703x());
            }
            assert!(
                sim.violations().is_empty(),
                "{setup:?}: {}",
                sim.violations()
            );
        }
    }
}

/// The text, the glyph if it is in use, and each visible cursor's look and place.
fn shown(sim: &Sim) -> impl PartialEq + std::fmt::Debug + use<> {
    let glass = glass(sim);
    let cursor = |(index, chip): (usize, &lcd_sim::Chip)| {
        let look = (chip.is_cursor_on(), chip.is_blink_on());
        (look != (false, false)).then(|| (look, glass.cursor_of(index)))
    };
    let cursors: Vec<_> = glass.chips().iter().enumerate().map(cursor).collect();
    let glyphs: Vec<_> = glass.chips().iter().map(|chip| chip.glyph(0)).collect();
    let is_defined = glass.lines().concat().contains('\u{E000}');
    (glass.lines(), cursors, is_defined.then_some(glyphs))
}
