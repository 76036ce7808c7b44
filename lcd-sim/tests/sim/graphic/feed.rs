//! Recorded samples, judged no more harshly than their resolution allows.

use std::time::Duration;

use lcd_sim::Level::{Floating, High, Low, Unknown};
use lcd_sim::Wire::{Cd, Cs, D0, D7, Rst, Sck, Sda, Wr};
use lcd_sim::Word::{Command, Data};
use lcd_sim::{Bus, Level, Panel, Rule, Sim, Wire, Word};

type Samples<'a> = &'a [(u64, &'a [(Wire, Level)])];

fn play(panel: Panel, bus: Bus, resolution_ns: u64, samples: Samples) -> (Vec<Word>, Vec<Rule>) {
    let sim = Sim::new(panel, bus).unwrap();
    let mut feed = sim.feed(Duration::from_nanos(resolution_ns));
    let words = sim.record(|| {
        for (ns, changes) in samples {
            feed.sample(Duration::from_nanos(*ns), changes);
        }
    });
    (words, sim.violations().rules())
}

fn tft(resolution_ns: u64, samples: Samples) -> (Vec<Word>, Vec<Rule>) {
    play(Panel::AFA480272CT, Bus::I8080x8, resolution_ns, samples)
}

#[test]
fn a_time_is_blamed_only_when_short_by_a_whole_sample() {
    let samples: Samples = &[(0, &[]), (100, &[(Wr, Low)]), (200, &[(Wr, High)])];
    assert_eq!(tft(60, samples).1, [Rule::PulseWidth]);
    assert_eq!(tft(61, samples).1, []);
}

#[test]
fn edges_in_one_sample_come_in_a_correct_order() {
    let samples: Samples = &[
        (0, &[(Cs, High)]),
        (500, &[(Wr, Low), (D7, High), (Cd, High), (Cs, Low)]),
        (1000, &[(Cs, High), (Cd, Low), (D7, Low), (Wr, High)]),
    ];
    assert_eq!(tft(500, samples), (vec![Data(0x80)], vec![]));
    assert_eq!(
        tft(10, samples).1,
        [Rule::AddressHold, Rule::ChipSelectHold, Rule::DataHold]
    );
}

#[test]
fn coarse_serial_data_belongs_to_the_clock_edge_beside_it() {
    let bits = [High, High, High, Low, Low, Low, High, High];
    let changes = bits.map(|bit| [(Sck, High), (Sda, bit)]);
    let mut samples: Vec<(u64, &[_])> = vec![(0, &[(Sda, Low)])];
    for (n, rise) in (1..).zip(&changes) {
        samples.extend([(200 * n, &[(Sck, Low)][..]), (200 * n + 100, rise)]);
    }
    assert_eq!(
        play(Panel::AMG160160Q, Bus::S8, 100, &samples),
        (vec![Command(0xE3)], vec![])
    );
}

#[test]
fn unknown_levels_only_matter_when_latched() {
    let start = [
        (Wr, Unknown),
        (Rst, Floating),
        (Cs, Unknown),
        (D0, Floating),
    ];
    let write = |data| {
        tft(
            1,
            &[
                (0, &start),
                (500, &[(Cs, Low), (D0, data), (Wr, Low)]),
                (900, &[(Wr, High)]),
            ],
        )
    };
    assert_eq!(write(High), (vec![Command(1)], vec![]));
    assert_eq!(write(Unknown).1, [Rule::UnknownLevel]);
}

#[test]
fn a_capture_may_open_inside_a_strobe_or_a_reset() {
    assert_eq!(
        tft(1, &[(0, &[(Wr, Low)]), (5, &[(Wr, High)])]),
        (vec![], vec![])
    );
    assert_eq!(
        tft(1, &[(0, &[(Rst, Low)]), (5, &[(Rst, High)])]),
        (vec![], vec![])
    );
    assert_eq!(
        tft(1, &[(700, &[(Rst, Low)]), (705, &[(Rst, High)])]),
        (vec![], vec![])
    );
}

#[test]
fn the_power_on_wait_is_checked_on_request() {
    let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8).unwrap();
    let mut feed = sim.feed(Duration::ZERO).from_power_on();
    for (us, level) in [(0, High), (1, Low), (2, High)] {
        feed.sample(Duration::from_micros(us), &[(Wr, level)]);
    }
    assert_eq!(sim.violations().rules(), [Rule::PowerOnWait]);
}
