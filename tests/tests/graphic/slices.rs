//! Flushes and refreshes in slices keep to their budget, and lose nothing that is drawn in between.

use std::time::Duration;

use lcd_sim::{Bus, Sim, block_on};
use lcd_tests::graphic::{
    FRONTS, Readable, Wiring, cost, full_noise, negative, noise, rectangle, tft, uc,
};
use uc1698u::{Budget, Progress, Switch};

const TWO_MS: Budget = Budget::from_micros(2_000);

/// Runs slices until one is done, and returns how many it took. Each gets its number.
fn slices<E: std::fmt::Debug>(
    sim: &Sim,
    budget: Budget,
    mut slice: impl FnMut(u64) -> Result<Progress, E>,
) -> u64 {
    let done = (0..10_000).find(|&number| {
        let start = sim.now();
        let progress = slice(number).unwrap();
        let took = sim.now() - start;
        assert!(
            took <= Duration::from_micros(budget.micros().into()),
            "slice {number} took {took:?}"
        );
        progress.is_done()
    });
    done.expect("the slices never end") + 1
}

/// Draws above and below wherever the slices have got to.
fn draw_between(frame: &mut impl Readable, number: u64) {
    if number % 3 == 1 && number < 120 {
        noise(
            frame,
            rectangle(number as i32, (number * 67 % 150) as i32, 20, 3),
            number,
        );
    }
}

#[test]
fn the_uc1698u_keeps_to_2_ms_from_power_on_on_every_bus() {
    for (wiring, front) in Wiring::ALL.into_iter().zip(FRONTS.into_iter().cycle()) {
        let mut rig = uc::Rig::<uc1698u::Frame>::new(uc::PCOG, wiring, front);
        let sim = rig.sim.clone();
        rig.lcd = uc::driver(
            &wiring.rig(&sim).with_clock_hz(8_000_000),
            uc::PCOG.0,
            front,
        );
        // A word of S9 has nine bits. The rest is for the gaps between transfers.
        let budget = TWO_MS.with_word_ns(if wiring.bus() == Bus::S9 {
            1_200
        } else {
            1_100
        });
        for (seed, call) in (0..).zip([
            uc::Call::FlushSlice,
            uc::Call::FlushSlice,
            uc::Call::RefreshSlice,
        ]) {
            full_noise(&mut rig.frame, seed);
            let count = slices(&sim, budget, |number| {
                draw_between(&mut rig.frame, number);
                block_on(rig.start(call(budget)))
            });
            sim.picture().assert_eq(&rig.frame.look());
            // A frame is 13,000 words, a refresh waits 11 ms, and an init 165.
            assert!(
                count <= [105, 11, 17][seed as usize],
                "{count} slices on {wiring:?}"
            );
            rig.run(&[uc::Call::Scroll(37)]);
        }
        assert_eq!(sim.blankings(), 0);
        sim.assert_clean();
    }
}

#[test]
fn the_tft_keeps_to_2_ms_from_power_on() {
    for front in FRONTS {
        let mut rig = tft::Rig::<ssd_tft480::Frame>::new(Wiring::Port, front);
        let (sim, budget) = (rig.sim.clone(), TWO_MS.with_word_ns(350));
        for (seed, call) in (0..).zip([
            tft::Call::FlushSlice,
            tft::Call::FlushSlice,
            tft::Call::RefreshSlice,
        ]) {
            full_noise(&mut rig.frame, seed);
            let count = slices(&sim, budget, |number| {
                draw_between(&mut rig.frame, number);
                block_on(rig.start(call(budget)))
            });
            sim.picture().assert_eq(&negative(&rig.frame.look()));
            // A frame is 17,136 words. An init clears two and waits 72 ms.
            assert!(count <= [48, 4, 4][seed as usize], "{count} slices");
        }
        sim.assert_clean();
    }
}

#[test]
fn any_budget_gets_there() {
    let longest = Budget::from_micros(u32::MAX);
    for budget in [
        Budget::from_micros(0),
        longest,
        longest.with_word_ns(0),
        longest.with_word_ns(u32::MAX),
    ] {
        let mut rig = uc::Rig::<uc1698u::GrayFrame>::new(uc::AMG, Wiring::Port, FRONTS[0]);
        let picture = full_noise(&mut rig.frame, 1);
        slices(&rig.sim.clone(), longest, |_| {
            block_on(rig.start(uc::Call::FlushSlice(budget)))
        });
        rig.sim.picture().assert_eq(&picture);
        rig.sim.assert_clean();

        let mut rig = tft::Rig::<ssd_tft480::Frame>::new(Wiring::Port, FRONTS[0]);
        let picture = negative(&full_noise(&mut rig.frame, 1));
        slices(&rig.sim.clone(), longest, |_| {
            block_on(rig.start(tft::Call::FlushSlice(budget)))
        });
        rig.sim.picture().assert_eq(&picture);
        rig.sim.assert_clean();
    }
}

#[test]
fn a_slice_sends_only_changes() {
    let (sim, mut lcd) = uc::blocking(uc::AMG, Wiring::Port);
    let mut frame = uc1698u::Frame::new();
    let mut slice = |frame: &mut _| assert!(lcd.flush_slice(frame, TWO_MS).unwrap().is_done());
    assert_eq!(cost(&sim, || slice(&mut frame)), 0);
    noise(&mut frame, rectangle(0, 5, 8, 1), 1);
    // The filler, a window and an address, and four columns.
    assert_eq!(cost(&sim, || slice(&mut frame)), 1 + 8 + 6);

    let (sim, mut lcd) = tft::plain();
    let mut frame = ssd_tft480::Frame::new();
    let mut slice = |frame: &mut _| assert!(lcd.flush_slice(frame, TWO_MS).unwrap().is_done());
    assert_eq!(cost(&sim, || slice(&mut frame)), 0);
    noise(&mut frame, rectangle(0, 5, 8, 1), 1);
    assert_eq!(cost(&sim, || slice(&mut frame)), 3 + 1);
}

#[test]
fn rows_that_change_all_the_time_do_not_hold_up_the_others() {
    let (sim, mut lcd) = uc::blocking(uc::AMG, Wiring::Port);
    let mut frame = uc1698u::Frame::new();
    let below = full_noise(&mut frame, 0).region(0, 40, 160, 120);
    for seed in 1..=10 {
        noise(&mut frame, rectangle(0, 0, 160, 40), seed);
        let progress = lcd.flush_slice(&mut frame, TWO_MS.with_word_ns(1_000));
        assert_eq!(progress, Ok(Progress::Pending));
    }
    sim.picture().region(0, 40, 160, 120).assert_eq(&below);
}

#[test]
fn a_setting_between_the_slices_of_a_refresh_neither_blanks_nor_is_lost() {
    for after in 1..12 {
        let (sim, mut lcd) = uc::blocking(uc::AMG, Wiring::Port);
        let (mut frame, budget) = (uc1698u::Frame::new(), TWO_MS.with_word_ns(1_000));
        let picture = full_noise(&mut frame, 1);
        for _ in 0..after {
            assert_eq!(lcd.refresh_slice(&mut frame, budget), Ok(Progress::Pending));
        }
        lcd.set_inverse(Switch::On).unwrap();
        slices(&sim, budget, |_| lcd.flush_slice(&mut frame, budget));
        sim.picture().assert_eq(&negative(&picture));
        assert_eq!(sim.blankings(), 0);
        sim.assert_clean();
    }
}

#[test]
fn a_flip_in_slices_shows_the_last_frame_until_it_shows_all_of_the_next() {
    for front in FRONTS {
        let mut rig = tft::Rig::<ssd_tft480::Frame>::new(Wiring::Port, front);
        let (sim, budget) = (rig.sim.clone(), TWO_MS.with_word_ns(350));
        rig.run(&[tft::Call::Init]);
        for seed in 0..3 {
            let last = sim.picture();
            full_noise(&mut rig.frame, seed);
            let count = slices(&sim, budget, |number| {
                sim.picture().assert_eq(&last);
                draw_between(&mut rig.frame, number);
                // A setting between two slices loses nothing.
                let progress = block_on(rig.start(tft::Call::FlipSlice(budget)));
                rig.run(&[tft::Call::Backlight(Switch::On)]);
                progress
            });
            assert_eq!(count, 4);
            sim.picture().assert_eq(&negative(&rig.frame.look()));
        }
        // Once both layers hold the picture, a flip sends only the last two changes.
        for (x, words) in [(0, 17_000..17_300), (8, 0..20), (16, 0..20)] {
            noise(&mut rig.frame, rectangle(x, 5, 8, 1), 9);
            let sent = cost(&sim, || {
                slices(&sim, budget, |_| {
                    block_on(rig.start(tft::Call::FlipSlice(budget)))
                });
            });
            assert!(words.contains(&sent), "{sent} words");
            sim.picture().assert_eq(&negative(&rig.frame.look()));
        }
        assert_eq!(cost(&sim, || rig.run(&[tft::Call::FlipSlice(budget)])), 0);
        assert_eq!(sim.tft().unwrap().writes_while_shown, 0);
        sim.assert_clean();
    }
}
