//! The HD44780 driver comes back from a fault at any point.

use std::io::Write as _;

use hd44780::{CursorStyle, Direction, EntryMode, Error, Glyph, Switch};
use lcd_sim::{Fault, Picture, Rule, Sim};
use lcd_tests::character::{Call, Call::*, Link, Rig, Setup};

const ARROW: Glyph = Glyph::new([4, 14, 21, 4, 4, 4, 4, 0]);

/// The rules that finishing an interrupted transfer may break, and why.
fn unavoidable(setup: Setup) -> Vec<Rule> {
    let mut rules = Vec::new();
    if setup.link != Link::Gpio8 {
        // A stray half byte has to complete as something: with the wrong RS or R/W, or as an address
        // with no RAM behind it.
        rules.extend([Rule::PartialWord, Rule::AddressRange]);
    }
    if !matches!(setup.link, Link::Gpio4 | Link::Gpio8) {
        // An expander that was left with E high lowers it together with its other outputs.
        rules.extend([Rule::AddressHold, Rule::DataHold]);
    }
    if setup.link == Link::Hc595 {
        // Releasing CS latches a byte that is only partly shifted in, which can be any strobe at all.
        rules.extend([Rule::AddressSetup, Rule::UndefinedCommand]);
    }
    rules
}

#[track_caller]
fn assert_only_unavoidable(setup: Setup, sim: &Sim, context: &dyn Fn() -> String) {
    let (violations, allowed) = (sim.take_violations(), unavoidable(setup));
    assert!(
        violations.rules().iter().all(|rule| allowed.contains(rule)),
        "{}:\n{violations}",
        context()
    );
}

/// All that a user could notice, now or later.
#[derive(Debug, PartialEq)]
struct State {
    picture: Picture,
    /// Each controller's flags and shift, and all of its display RAM.
    chips: Vec<([bool; 7], u8, Vec<u8>)>,
    cursor: Option<(u8, u8)>,
    backlight: Option<bool>,
}

fn state(sim: &Sim) -> State {
    let glass = sim.characters().unwrap();
    let chips = glass.chips().iter().map(|chip| {
        let flags = [
            chip.is_display_on(),
            chip.is_cursor_on(),
            chip.is_blink_on(),
            chip.increments(),
            chip.shifts_on_write(),
            chip.is_eight_bit(),
            chip.has_two_lines(),
        ];
        (
            flags,
            chip.shift(),
            (0..0x80)
                .filter_map(|address| chip.ddram(address))
                .collect(),
        )
    });
    State {
        picture: sim.picture(),
        chips: chips.collect(),
        cursor: glass.cursor(),
        backlight: sim.backpack_backlight(),
    }
}

/// A driver in use, with nothing left at its default.
fn busy(setup: Setup) -> Rig {
    let mut rig = setup.rig();
    rig.run(&[
        DefineGlyph(0, ARROW),
        Write("é\u{E000}1\nab".into()),
        SetCursorStyle(CursorStyle::Underline),
        SetEntryMode(EntryMode::RightToLeft),
        ShiftDisplay(Direction::Right),
        SetBacklight(Switch::Off),
    ]);
    rig
}

/// What the driver remembers of a call that failed.
#[derive(Clone, Copy, PartialEq)]
enum Kept {
    All,
    Nothing,
    /// The call has to be made again.
    Some,
}

fn calls(setup: Setup) -> Vec<(Call, Kept)> {
    let calls = [
        (Init, Kept::All),
        (Write("x€".into()), Kept::All),
        (Flush("ж\u{E000}2\nb".into()), Kept::All),
        (Refresh("é\u{E000}".into()), Kept::All),
        (Clear, Kept::All),
        (Home, Kept::All),
        (SetCursor(5, setup.panel.size().1 - 1), Kept::All),
        (MoveCursor(Direction::Right), Kept::All),
        (ShiftDisplay(Direction::Left), Kept::Nothing),
        (SetEntryMode(EntryMode::ScrollLeft), Kept::Nothing),
        (SetCursorStyle(CursorStyle::Blink), Kept::Nothing),
        (SetDisplay(Switch::Off), Kept::Nothing),
        (SetBacklight(Switch::On), Kept::Nothing),
        // The driver's own é is in this slot.
        (DefineGlyph(7, ARROW), Kept::Some),
        (ReadCode(1, 0), Kept::All),
        (ReadStatus, Kept::All),
    ];
    calls
        .into_iter()
        .filter(|(call, _)| setup.reads() || !call.is_read())
        .collect()
}

/// Each kind of transport on the 20x2, then polling, then two controllers.
fn setups() -> Vec<Setup> {
    let polled = |link| Setup {
        polled: true,
        ..Setup::agm1604a(link)
    };
    let dual = |link| Setup::agm1604a(link).sized(40, 4);
    let rest = [
        polled(Link::Gpio4),
        polled(Link::Pcf8574(400_000)),
        dual(Link::Gpio4),
        dual(Link::Pcf8574(100_000)),
    ];
    [&Link::ALL.map(Setup::amc2002fr)[..], &rest].concat()
}

/// On the plain transports, every point of a call that does not repaint all of RAM. Otherwise a seeded
/// sample.
fn points(setup: Setup, count: u64) -> Vec<u64> {
    let most = if setup.polled || setup.panel.size() == (40, 4) {
        16
    } else {
        700
    };
    let sample = if count <= most { count } else { most.min(60) };
    fastrand::Rng::with_seed(count).choose_multiple(0..count, sample as usize)
}

fn report(what: &str, tried: usize) {
    // Straight to the stream, which the test harness does not capture.
    writeln!(std::io::stderr(), "hd44780: {tried} {what}").expect("stderr");
    assert!(tried > 0);
}

/// Interrupts each call at each of its points, and checks what the next calls leave.
fn sweep(
    setup: Setup,
    count: impl Fn(&mut Rig, &Call) -> u64,
    interrupt: impl Fn(&mut Rig, &Call, u64),
) -> usize {
    let (nothing, more) = ([Write(String::new())], [Write("z".into())]);
    let before = state(&busy(setup).sim);
    let mut tried = 0;
    for (call, kept) in calls(setup) {
        let mut clean = busy(setup);
        let count = count(&mut clean, &call);
        let after = state(&clean.sim);
        clean.run(&more);
        let later = state(&clean.sim);
        for point in points(setup, count) {
            let context = || format!("{call:?} at {point} on {setup:?}");
            let mut rig = busy(setup);
            interrupt(&mut rig, &call, point);
            rig.run(&nothing);
            assert_only_unavoidable(setup, &rig.sim, &context);
            if kept == Kept::Nothing {
                assert_eq!(state(&rig.sim), before, "{}", context());
            }
            if kept != Kept::All {
                rig.run(std::slice::from_ref(&call));
            }
            assert_eq!(state(&rig.sim), after, "{}", context());
            // A controller that is out of step looks right until it is written to.
            rig.run(&more);
            assert_eq!(state(&rig.sim), later, "{}", context());
            rig.sim.assert_clean();
            tried += 1;
        }
    }
    tried
}

fn fault_points(rig: &mut Rig, call: &Call) -> u64 {
    let start = rig.sim.fault_points();
    rig.run(std::slice::from_ref(call));
    rig.sim.fault_points() - start
}

fn fail_every_call(fault: fn(u64) -> Fault) -> usize {
    let fail = |rig: &mut Rig, call: &Call, point| {
        rig.sim.inject(fault(point));
        assert_eq!(
            rig.attempt(call),
            Err(Error::Bus(())),
            "{call:?} at {point}"
        );
        rig.sim.heal();
    };
    setups()
        .into_iter()
        .map(|setup| sweep(setup, fault_points, fail))
        .sum()
}

#[test]
fn a_glitch_at_any_point_is_repaired_by_the_next_call() {
    report("glitches", fail_every_call(Fault::once));
}

#[test]
fn so_is_one_that_moves_the_pin_or_lets_some_bits_out() {
    let partway = |point| {
        Fault::once(point)
            .with_pin_moving()
            .with_stray_bits(1 + (point % 7) as u8)
    };
    report("glitches partway", fail_every_call(partway));
}

#[test]
fn so_is_an_outage_that_lasts_to_the_end_of_the_call() {
    report("outages", fail_every_call(Fault::halt));
}

#[test]
fn so_is_a_future_dropped_at_any_await() {
    let tried = setups().into_iter().map(|setup| {
        let setup = Setup {
            asynchronous: true,
            ..setup
        };
        let awaits = |rig: &mut Rig, call: &Call| {
            rig.run(std::slice::from_ref(call));
            // The fewest suspensions that let the call end.
            let counts: Vec<u64> = (0..4096).collect();
            counts.partition_point(|&n| busy(setup).cancel(call, n).is_none()) as u64
        };
        sweep(setup, awaits, |rig, call, n| {
            assert_eq!(rig.cancel(call, n), None)
        })
    });
    report("dropped futures", tried.sum());
}

#[test]
fn a_first_init_that_fails_is_finished_by_the_next_call() {
    let mut tried = 0;
    for setup in setups().into_iter().flat_map(|setup| {
        [
            setup,
            Setup {
                asynchronous: true,
                ..setup
            },
        ]
    }) {
        let hello = Write("Hé".into());
        let mut clean = setup.rig();
        let count = fault_points(&mut clean, &hello);
        for point in points(setup, count) {
            let mut rig = setup.rig();
            rig.sim.inject(Fault::once(point));
            assert!(rig.attempt(&hello).is_err());
            rig.run(&[Write(String::new())]);
            assert_eq!(state(&rig.sim), state(&clean.sim), "{point} on {setup:?}");
            assert_only_unavoidable(setup, &rig.sim, &|| format!("{point} on {setup:?}"));
            tried += 1;
        }
    }
    report("faults in a first init", tried);
}

#[test]
fn a_new_driver_recovers_from_an_mcu_reset_at_any_point() {
    let boot = [Init, DefineGlyph(0, ARROW), Write("OK\u{E000}".into())];
    let mut tried = 0;
    for setup in setups() {
        let mut clean = setup.rig();
        clean.run(&boot);
        let expected = state(&clean.sim);
        for (call, _) in calls(setup) {
            for point in points(setup, fault_points(&mut busy(setup), &call)) {
                let context = || format!("{call:?} at {point} on {setup:?}");
                let mut old = busy(setup);
                old.sim.inject(Fault::halt(point));
                assert!(old.attempt(&call).is_err());
                old.sim.restart_mcu();

                let mut new = setup.rig_on(old.sim);
                new.run(&boot);
                assert_eq!(state(&new.sim), expected, "{}", context());
                assert_only_unavoidable(setup, &new.sim, &context);
                tried += 1;
            }
        }
    }
    report("MCU resets", tried);
}

#[test]
fn refresh_restores_a_controller_that_was_reset_or_scrambled() {
    let mut tried = 0;
    for (setup, call) in setups()
        .into_iter()
        .flat_map(|setup| [(setup, RefreshText), (setup, Refresh("ж\u{E000}".into()))])
    {
        let mut rig = busy(setup);
        rig.run(std::slice::from_ref(&call));
        let healthy = state(&rig.sim);
        for seed in 0..50 {
            if seed == 0 {
                rig.sim.reset_controller();
            } else {
                rig.sim.scramble_controller(seed);
            }
            rig.run(std::slice::from_ref(&call));
            assert_eq!(state(&rig.sim), healthy, "seed {seed} on {setup:?}");
            // Even an 8-bit bus can be scrambled into 4-bit mode.
            let four_bit = Setup {
                link: Link::Gpio4,
                ..setup
            };
            assert_only_unavoidable(four_bit, &rig.sim, &|| format!("seed {seed} on {setup:?}"));
            tried += 1;
        }
    }
    report("upsets", tried);
}

#[test]
fn refresh_does_not_disturb_a_healthy_panel() {
    for setup in setups() {
        let mut rig = busy(setup);
        let noticeable = |sim: &Sim| {
            let glyph_changes = sim.characters().unwrap().visible_glyph_changes();
            (
                state(sim),
                sim.blankings(),
                glyph_changes,
                sim.backpack_backlight_changes(),
            )
        };
        let before = noticeable(&rig.sim);
        rig.run(&[RefreshText, RefreshText]);
        assert_eq!(noticeable(&rig.sim), before, "{setup:?}");
        rig.sim.assert_clean();
    }
}

#[test]
fn a_fault_during_the_repair_is_repaired_too() {
    let mut random = fastrand::Rng::with_seed(6);
    for setup in setups() {
        let mut rig = busy(setup);
        let healthy = state(&rig.sim);
        for _ in 0..20 {
            for call in [
                SetDisplay(Switch::Off),
                ShiftDisplay(Direction::Left),
                RefreshText,
            ] {
                rig.sim.inject(Fault::once(random.u64(0..4)));
                assert!(rig.attempt(&call).is_err());
                rig.sim.inject(Fault::once(random.u64(0..300)));
                assert!(rig.attempt(&call).is_err());
            }
            rig.run(&[Write(String::new())]);
            assert_eq!(state(&rig.sim), healthy, "{setup:?}");
        }
    }
}
