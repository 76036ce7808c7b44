//! A repair ends, even if every call runs under a timeout that is much shorter.

use std::time::Duration;

use hd44780::{Budget, EntryMode, Error, Setting, Switch};
use lcd_sim::Fault;
use lcd_tests::character::{Call, Call::*, Link, Rig, Setup};

use super::{ARROW, assert_only_unavoidable, blankings, busy, page, report, setups, state};

fn async_setups() -> impl Iterator<Item = Setup> {
    setups().into_iter().map(|setup| Setup {
        asynchronous: true,
        ..setup
    })
}

fn timeouts() -> impl Iterator<Item = (Setup, u64)> {
    async_setups().flat_map(|setup| [2, 3, 5, 8, 13, 30].map(|ms| (setup, ms)))
}

/// Makes calls until one ends in time, and returns which that was.
#[track_caller]
fn retry(setup: Setup, rig: &mut Rig, ms: u64, call: impl Fn(usize) -> Call) -> usize {
    let start = rig.sim.now();
    for turn in 0.. {
        if let Some(outcome) = rig.within(Duration::from_millis(ms), &call(turn)) {
            outcome.unwrap();
            return turn;
        }
        let spent = rig.sim.now() - start;
        assert!(
            spent.as_secs() < 3,
            "{:?} under {ms} ms on {setup:?}",
            call(turn)
        );
    }
    unreachable!()
}

#[test]
fn a_repair_ends_after_a_drop_or_a_bus_error() {
    let mut tried = 0;
    for (setup, ms) in timeouts() {
        // Glyphs, and a new first cell at every turn if the timeout leaves room for that.
        let digits = if ms >= 13 || setup.link.i2c_hz().is_none() {
            10
        } else {
            1
        };
        let text = |turn| format!("{}é\u{E000}ж{}", turn % digits, page(setup, 0));
        let calls: [&dyn Fn(usize) -> Call; 2] =
            [&|turn| Flush(text(turn)), &|turn| Refresh(text(turn))];
        for (call, fails) in calls
            .into_iter()
            .flat_map(|call| [(call, false), (call, true)])
        {
            let (mut rig, mut clean) = (busy(setup), busy(setup));
            let before = blankings(setup, &rig.sim);
            if fails {
                rig.sim.inject(Fault::once(0));
                assert_eq!(rig.attempt(&call(0)), Err(Error::Bus(())));
            } else {
                assert_eq!(rig.cancel(&call(0), 0), None);
            }
            let turn = retry(setup, &mut rig, ms, call);
            clean.run(&[call(turn)]);
            let context = || format!("{:?} under {ms} ms on {setup:?}", call(turn));
            assert_eq!(state(&rig.sim), state(&clean.sim), "{}", context());
            // A wake-up that is cut on four lines can switch the second row off until its next strobe.
            let most = if setup.link.has_four_lines() { 4 } else { 0 };
            let now = blankings(setup, &rig.sim);
            assert!(now <= before.map(|before| before + most), "{}", context());
            assert_only_unavoidable(setup, &rig.sim, &context);
            tried += 1;
        }
    }
    report("repairs under a timeout", tried);
}

#[test]
fn an_init_that_was_dropped_is_finished_by_flushes() {
    for (setup, ms) in timeouts() {
        let (mut rig, mut clean) = (setup.rig(), setup.rig());
        assert_eq!(rig.within(Duration::from_millis(ms), &Init), None);
        retry(setup, &mut rig, ms, |_| Flush(page(setup, 0)));
        clean.run(&[Flush(page(setup, 0))]);
        let context = || format!("under {ms} ms on {setup:?}");
        assert_eq!(state(&rig.sim), state(&clean.sim), "{}", context());
        assert_only_unavoidable(setup, &rig.sim, &context);
    }
}

#[test]
fn a_repair_ends_whichever_call_is_repeated() {
    for setup in async_setups() {
        let mut calls = vec![Clear, Home, SetDisplay(Switch::Off), DefineGlyph(1, ARROW)];
        if setup.rig().sim.st703x().is_some() {
            calls.push(Set(Setting::Contrast, 9));
        }
        if setup.reads() {
            calls.push(ReadCode(0, 0));
        }
        for call in calls {
            let (mut rig, mut clean) = (busy(setup), busy(setup));
            rig.sim.inject(Fault::once(0));
            assert!(rig.attempt(&RefreshText).is_err());
            retry(setup, &mut rig, 20, |_| call.clone());
            clean.run(std::slice::from_ref(&call));
            let context = || format!("{call:?} on {setup:?}");
            assert_eq!(state(&rig.sim), state(&clean.sim), "{}", context());
            assert_only_unavoidable(setup, &rig.sim, &context);
        }
    }
}

#[test]
fn futures_dropped_again_and_again_lose_nothing() {
    let (mut random, mut tried) = (fastrand::Rng::with_seed(13), 0);
    for setup in async_setups() {
        let (mut rig, mut clean) = (busy(setup), busy(setup));
        for round in 0..40 {
            for _ in 0..random.u8(2..20) {
                let call = match random.u8(..12) {
                    0 => Clear,
                    1 => RefreshText,
                    2 => SetCursor(random.u8(..8), 0),
                    3..6 => Write(random.choice(["ж", "q", "€r"]).unwrap().into()),
                    _ => Flush(format!("é{}", page(setup, random.usize(..2)))),
                };
                rig.cancel(&call, random.u64(..120));
                clean.run(&[call]);
            }
            rig.run(&[Write(String::new())]);
            let context = || format!("round {round} on {setup:?}");
            assert_eq!(state(&rig.sim), state(&clean.sim), "{}", context());
            assert_only_unavoidable(setup, &rig.sim, &context);
            tried += 1;
        }
    }
    report("series of dropped futures", tried);
}

fn async_20x2(link: Link) -> Setup {
    Setup {
        asynchronous: true,
        ..Setup::amc2002fr(link)
    }
}

#[test]
fn a_refresh_restores_a_controller_that_was_reset_after_dropped_calls() {
    for setup in [Link::Gpio4, Link::Pcf8574(100_000)].map(async_20x2) {
        let text = page(setup, 0);
        let slice = RefreshSlice(text.clone(), Budget::from_micros(u32::MAX));
        let (flush, refresh) = (Flush(text.clone()), Refresh(text.clone()));
        for (dropped, last) in [(&flush, &refresh), (&flush, &slice), (&refresh, &refresh)] {
            for awaits in (1..200).step_by(5) {
                let mut rig = setup.rig();
                rig.run(&[Init]);
                rig.cancel(dropped, 0);
                (0..2).for_each(|_| _ = rig.cancel(dropped, awaits));
                rig.sim.reset_controller();
                rig.run(std::slice::from_ref(last));
                assert_eq!(
                    super::text(&rig.sim),
                    text,
                    "{last:?} after {dropped:?} at {awaits} on {setup:?}"
                );
            }
        }
    }
}

#[test]
fn a_dropped_change_of_entry_mode_moves_no_later_text() {
    let setup = async_20x2(Link::Gpio4);
    // The cursor waits at the end of a full row, or has scrolled along its line.
    for mode in [
        EntryMode::LeftToRight,
        EntryMode::RightToLeft,
        EntryMode::ScrollLeft,
    ] {
        for more in ["\nx", "\rx", "\u{301}x"] {
            let [dropped, clean] = [true, false].map(|drops| {
                let mut rig = setup.rig();
                rig.run(&[SetEntryMode(mode), Write("e".repeat(20))]);
                if drops {
                    let other = if mode == EntryMode::LeftToRight {
                        EntryMode::RightToLeft
                    } else {
                        EntryMode::LeftToRight
                    };
                    assert_eq!(rig.cancel(&SetEntryMode(other), 0), None);
                }
                rig.run(&[Write(more.into())]);
                state(&rig.sim)
            });
            assert_eq!(dropped, clean, "{more:?} in {mode:?}");
        }
    }
}

/// The figures in `docs/recovery.md`.
#[test]
fn the_longest_repairs() {
    use lcd_sim::CharacterPanel as Panel;
    let i2c = Link::Pcf8574(100_000);
    for (panel, link, most_ms) in [
        (Panel::hd44780(20, 4), Link::Gpio4, 30),
        (Panel::hd44780(20, 4), i2c, 120),
        (Panel::hd44780(40, 4), i2c, 150),
        (Panel::GROVE16X2, Link::NativeI2c(100_000), 72),
        (Panel::AQM1602, Link::NativeI2c(100_000), 275),
        (Panel::WS0010, i2c, 603),
    ] {
        let mut rig = Setup::of(panel, link).rig();
        rig.run(
            &(0..8)
                .map(|slot| DefineGlyph(slot, ARROW))
                .collect::<Vec<_>>(),
        );
        let refresh = rig.time(&[RefreshText]);
        rig.sim.inject(Fault::once(0));
        assert!(rig.attempt(&Home).is_err());
        let repair = rig.time(&[Write(String::new())]);
        println!(
            "{:?} on {link:?}: refresh {refresh:?}, repair {repair:?}",
            panel.size()
        );
        assert!(repair <= Duration::from_millis(most_ms));
    }
}
