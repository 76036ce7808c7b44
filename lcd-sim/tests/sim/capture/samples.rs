//! What a capture can and cannot prove.

use lcd_sim::{Replay, Rule};

use super::{HEADER, SAY_HI, body, plain, play, scalars};

fn rules(replay: &Replay, capture: &str) -> Vec<Rule> {
    let (sim, result) = play(replay, capture);
    result.unwrap();
    sim.violations().rules()
}

/// One pulse on E, which should last 150 ns.
fn pulse(ns: u32) -> String {
    let header = HEADER.replace("1 us", "1 ns");
    format!(
        "{header}#0 0r 0e {}#1000 1e #{} 0e\n",
        scalars(3),
        1000 + ns
    )
}

#[test]
fn a_time_is_blamed_only_if_short_by_a_whole_sample() {
    let comment = "$comment Acquisition with 6/8 channels at 20 MHz $end\n";
    for (replay, prefix, period) in [
        (Replay::new(), "", 1),
        (Replay::new(), "META samplerate: 20000000\n", 50),
        (Replay::new(), comment, 50),
        (Replay::new().with_sample_rate(10_000_000), comment, 100),
    ] {
        assert_eq!(
            rules(&replay, &(prefix.to_owned() + &pulse(151 - period))),
            []
        );
        assert_eq!(
            rules(&replay, &(prefix.to_owned() + &pulse(150 - period))),
            [Rule::PulseWidth]
        );
    }
    assert_eq!(rules(&Replay::new(), &pulse(0)), [Rule::PulseWidth]);
}

#[test]
fn edges_in_one_coarse_sample_are_taken_in_the_order_that_works() {
    let mut capture = format!("{HEADER}#0 0r 0e {}", scalars(0));
    for (time, (rs, nibble)) in (1..).map(|n| n * 5000).zip(SAY_HI) {
        capture += &format!(
            "#{time} 1e {rs}r {}#{} {}0e\n",
            scalars(nibble),
            time + 1,
            scalars(!nibble)
        );
    }
    let (sim, _) = play(&Replay::new(), capture);
    sim.assert_clean();
    sim.assert_text(&["Hi", ""]);
}

#[test]
fn a_word_latched_from_an_unknown_wire_is_a_violation() {
    assert_eq!(
        rules(&Replay::new(), &pulse(200).replace("0#", "x#")),
        [Rule::UnknownLevel]
    );
}

#[test]
fn the_power_on_wait_is_only_checked_on_request() {
    assert_eq!(rules(&Replay::new(), &plain()), []);
    assert_eq!(
        rules(&Replay::new().from_power_on(), &plain())[0],
        Rule::PowerOnWait
    );
}

#[test]
fn a_capture_that_missed_the_initialisation_still_shows_its_text() {
    let second_row = [&[(0, 0xC), (0, 0)], &SAY_HI[7..]].concat();
    for (strobes, text) in [
        (&SAY_HI[7..], ["Hi", ""]),
        (&SAY_HI[5..], ["Hi", ""]),
        (&second_row, ["", "Hi"]),
    ] {
        let (sim, _) = play(
            &Replay::new(),
            HEADER.to_owned() + &body(strobes, 1.0, scalars),
        );
        sim.assert_clean();
        sim.assert_text(&text);
        assert_eq!(sim.warnings().rules(), [Rule::Unspecified]);
    }
}

#[test]
fn an_initialisation_that_opens_with_a_zero_nibble_is_still_one() {
    let strobes = [&[(0, 0), (0, 3)], &SAY_HI[..]].concat();
    let (sim, _) = play(
        &Replay::new(),
        HEADER.to_owned() + &body(&strobes, 1.0, scalars),
    );
    sim.assert_text(&["Hi", ""]);
    assert!(sim.warnings().is_empty());
}

#[test]
fn firmware_that_polled_a_fast_module_is_not_held_to_the_worst_case() {
    // "Hi" is latched at 52 ms. A status read and one more letter follow within 100 µs.
    for (after_us, status, expected) in [
        (40, 0x0, &[][..]),
        (40, 0x8, &[Rule::Busy]),
        (5, 0x0, &[Rule::Busy]),
    ] {
        let mut capture = plain().replace("$upscope", "$var wire 1 w rw $end $upscope");
        let strobes = [(0, 1, status), (0, 1, 2), (1, 0, 4), (1, 0, 1)];
        for (time, (rs, rw, nibble)) in (52_000 + after_us..).step_by(3).zip(strobes) {
            let (data, rise, fall) = (scalars(nibble), time + 1, time + 2);
            capture += &format!("#{time} {rs}r {rw}w {data}#{rise} 1e #{fall} 0e\n");
        }
        assert_eq!(
            rules(&Replay::new(), &capture),
            expected,
            "{status} after {after_us} µs"
        );
    }
}
