//! Every AC figure passes at exactly its limit, and trips one nanosecond short of it.

use lcd_sim::{Bus, Panel, Rule, Uc1698uPanel, Wire};

use super::host::Host;

const LOW_VOLTAGE: Panel = Panel::Uc1698u(Uc1698uPanel::PCOG160160P.with_supply_mv(1800));
const NORMAL: Panel = Panel::PCOG160160P;
const TFT: Panel = Panel::AFA480272CT;
const EASY: i64 = 1_000;

/// `run` makes one interval as long as it is told, and returns the rules that broke.
#[track_caller]
fn assert_limit(rule: Rule, limit: i64, run: impl Fn(i64) -> Vec<Rule>) {
    assert_eq!(run(limit), [], "{rule} at {limit} ns");
    assert!(run(limit - 1).contains(&rule), "{rule} under {limit} ns");
}

/// Edges at the same time keep their order.
fn play(host: &mut Host, mut edges: Vec<(i64, Wire, bool)>) -> Vec<Rule> {
    edges.sort_by_key(|edge| edge.0);
    let mut now = -10 * EASY;
    for (time, wire, high) in edges {
        host.wait((time - now) as u64);
        host.set(wire, high);
        now = time;
    }
    host.broken()
}

/// Two cycles, in which every interval but that of `rule` is easy.
fn two_cycles(
    host: &mut Host,
    (strobe, active): (Wire, bool),
    data: Wire,
    rule: Rule,
    ns: i64,
) -> Vec<Rule> {
    let of = |it| if it == rule { ns } else { EASY };
    let (pulse, gap) = match rule {
        Rule::CycleTime => (ns - ns / 2, ns / 2),
        _ => (of(Rule::PulseWidth), of(Rule::PulseGap)),
    };
    let end = 2 * pulse + gap;
    let mut edges = vec![
        (-5 * EASY, Wire::Cs, true),
        (-of(Rule::ChipSelectSetup), Wire::Cs, false),
        (-of(Rule::AddressSetup), Wire::Cd, true),
        (pulse - of(Rule::DataSetup), data, data != Wire::Sda),
        (0, strobe, active),
        (pulse, strobe, !active),
        (pulse + gap, strobe, active),
        (end, strobe, !active),
        (end + of(Rule::DataHold), data, data == Wire::Sda),
        (end + of(Rule::AddressHold), Wire::Cd, false),
        (end + of(Rule::ChipSelectHold), Wire::Cs, true),
    ];
    edges.retain(|edge| host.sim.wires().contains(&edge.1));
    play(host, edges)
}

fn writes(panel: Panel, bus: Bus, setup: &[u8], rule: Rule, ns: i64) -> Vec<Rule> {
    let mut host = Host::new(panel, bus);
    host.command(setup).set(Wire::D0, false);
    let strobe = host.write_strobe();
    two_cycles(&mut host, strobe, Wire::D0, rule, ns)
}

fn reads(panel: Panel, bus: Bus, rule: Rule, ns: i64) -> Vec<Rule> {
    let mut host = Host::new(panel, bus);
    let strobe = host.prepare_read();
    two_cycles(&mut host, strobe, Wire::D0, rule, ns)
}

const STROBE_RULES: [Rule; 3] = [Rule::CycleTime, Rule::PulseWidth, Rule::PulseGap];
const NARROW: [Bus; 2] = [Bus::I8080x8, Bus::M6800x8];
const WIDE: [Bus; 2] = [Bus::I8080x16, Bus::M6800x16];

#[test]
fn uc1698u_write_strobes() {
    for (panel, buses, mode, limits) in [
        (NORMAL, NARROW, 0xD6, [80, 40, 40]),
        (NORMAL, NARROW, 0xD5, [90, 45, 45]),
        (NORMAL, WIDE, 0xD5, [130, 65, 65]),
        (LOW_VOLTAGE, NARROW, 0xD6, [145, 73, 72]),
        (LOW_VOLTAGE, NARROW, 0xD5, [220, 110, 110]),
        (LOW_VOLTAGE, WIDE, 0xD6, [270, 135, 135]),
    ] {
        for bus in buses {
            for (rule, limit) in STROBE_RULES.into_iter().zip(limits) {
                assert_limit(rule, limit, |ns| writes(panel, bus, &[mode], rule, ns));
            }
        }
    }
}

#[test]
fn uc1698u_read_strobes() {
    for (panel, buses, limits) in [
        (NORMAL, NARROW, [100, 50, 50]),
        (NORMAL, WIDE, [170, 85, 85]),
        (LOW_VOLTAGE, NARROW, [180, 90, 90]),
        (LOW_VOLTAGE, WIDE, [320, 160, 160]),
    ] {
        for bus in buses {
            for (rule, limit) in STROBE_RULES.into_iter().zip(limits) {
                assert_limit(rule, limit, |ns| reads(panel, bus, rule, ns));
            }
        }
    }
}

#[test]
fn uc1698u_setup_and_hold() {
    for (panel, data, select) in [(NORMAL, 30, 5), (LOW_VOLTAGE, 60, 10)] {
        for bus in NARROW.into_iter().chain(WIDE) {
            let run = |rule| move |ns| writes(panel, bus, &[], rule, ns);
            assert_limit(Rule::DataSetup, data, run(Rule::DataSetup));
            assert_limit(Rule::ChipSelectSetup, select, run(Rule::ChipSelectSetup));
            assert_limit(Rule::ChipSelectHold, select, run(Rule::ChipSelectHold));
            assert_limit(Rule::AddressHold, 0, run(Rule::AddressHold));
            // A limit of zero is only missed by moving the wire inside the strobe.
            assert_limit(Rule::AddressHold, 0, run(Rule::AddressSetup));
            assert_limit(Rule::DataSetup, 0, run(Rule::DataHold));
        }
    }
}

#[test]
fn uc1698u_serial() {
    use Rule::{ChipSelectHold, ChipSelectSetup, CycleTime, DataSetup, PulseGap, PulseWidth};
    let rules = [
        PulseWidth,
        PulseGap,
        DataSetup,
        ChipSelectSetup,
        ChipSelectHold,
    ];
    for (panel, bus, cycle, limits) in [
        (NORMAL, Bus::S8, 40, [20, 20, 15, 5, 5]),
        (NORMAL, Bus::S8uc, 40, [20, 20, 15, 5, 5]),
        (NORMAL, Bus::S9, 40, [20, 20, 15, 5, 5]),
        (LOW_VOLTAGE, Bus::S8, 75, [37, 38, 30, 10, 10]),
        (LOW_VOLTAGE, Bus::S9, 75, [38, 38, 30, 10, 10]),
    ] {
        let run = |rule, ns| {
            two_cycles(
                &mut Host::new(panel, bus),
                (Wire::Sck, false),
                Wire::Sda,
                rule,
                ns,
            )
        };
        for (rule, limit) in rules.into_iter().zip(limits) {
            assert_limit(rule, limit, |ns| run(rule, ns));
        }
        assert!(!run(CycleTime, cycle).contains(&CycleTime));
        assert!(run(CycleTime, cycle - 1).contains(&CycleTime));
    }
}

#[test]
fn tft_figures() {
    for (rule, limit) in [
        (Rule::CycleTime, 320),
        (Rule::PulseWidth, 160),
        (Rule::DataSetup, 120),
        (Rule::DataHold, 80),
        (Rule::AddressHold, 10),
        (Rule::ChipSelectHold, 10),
    ] {
        assert_limit(rule, limit, |ns| writes(TFT, Bus::I8080x8, &[], rule, ns));
    }
    for (rule, limit) in [(Rule::CycleTime, 320), (Rule::PulseWidth, 160)] {
        assert_limit(rule, limit, |ns| reads(TFT, Bus::I8080x8, rule, ns));
    }
    for rule in [Rule::AddressSetup, Rule::ChipSelectSetup] {
        assert_eq!(writes(TFT, Bus::I8080x8, &[], rule, 0), []);
    }
}

/// A host in the middle of a data read that began `ns` ago.
fn reading(panel: Panel, ns: i64) -> Host {
    let mut host = Host::new(panel, Bus::I8080x8);
    host.set(Wire::Cd, true);
    host.prepare_read();
    host.set(Wire::Rd, false);
    host.wait(ns as u64);
    host
}

#[test]
fn read_access_and_output_disable() {
    for (panel, access, hold, disable) in [
        (NORMAL, 60, 15, 30),
        (LOW_VOLTAGE, 120, 30, 60),
        (TFT, 50, 10, 50),
    ] {
        assert_limit(Rule::ReadAccess, access, |ns| {
            let mut host = reading(panel, ns);
            host.sample();
            host.broken()
        });
        let valid = reading(panel, access).sample();
        assert_ne!(reading(panel, access - 1).sample(), valid);

        let after_read = |ns: i64| {
            let mut host = reading(panel, EASY);
            host.set(Wire::Rd, true);
            host.wait(ns as u64);
            host
        };
        assert_eq!(after_read(hold - 1).sample(), valid);
        assert_eq!(after_read(hold).sample(), 0xFF);
        assert_limit(Rule::Contention, disable, |ns| {
            let mut host = after_read(ns);
            host.pin(Wire::D3).set_as_output();
            host.broken()
        });
    }
}

#[test]
fn contention() {
    let mut host = Host::new(NORMAL, Bus::I8080x8);
    host.set(Wire::Rd, false);
    assert_eq!(host.broken(), [Rule::Contention]);

    let mut host = reading(NORMAL, EASY);
    host.pin(Wire::D0).set_as_output();
    assert_eq!(host.broken(), [Rule::Contention]);
    host.set(Wire::Wr, false);
    assert_eq!(host.broken(), [Rule::Contention]);
}

#[test]
fn a_write_from_released_lines_is_blamed() {
    let mut host = Host::new(NORMAL, Bus::I8080x8);
    host.prepare_read();
    assert_eq!(host.data(&[0]).broken(), [Rule::UnknownLevel]);
}

#[test]
fn strobes_for_another_chip_are_ignored() {
    let mut host = Host::new(TFT, Bus::I8080x8);
    let edges = [
        (0, Wire::Cs, true),
        (1, Wire::Wr, false),
        (2, Wire::Wr, true),
    ];
    assert_eq!(play(&mut host, edges.into()), []);
    assert_eq!(host.sim.words_written(), 0);
}

#[test]
fn power_on_and_reset_waits() {
    for (panel, pulse, wait) in [(NORMAL, 3_000, 150_000_000), (TFT, 50_000_000, 20_000_000)] {
        assert_limit(Rule::PowerOnWait, wait, |ns| {
            let mut host = Host::cold(panel, Bus::I8080x8);
            host.wait(ns as u64);
            host.data(&[0]).broken()
        });
        let reset = |low: i64, after: i64| {
            let mut host = Host::new(panel, Bus::I8080x8);
            play(&mut host, vec![(0, Wire::Rst, false)]);
            host.wait(low as u64);
            host.set(Wire::Rst, true);
            host.wait(after as u64);
            host.data(&[0]).broken()
        };
        assert_limit(Rule::ResetPulse, pulse, |ns| reset(ns, wait));
        assert_limit(Rule::ResetWait, wait, |ns| reset(pulse, ns));

        let mut host = Host::new(panel, Bus::I8080x8);
        host.set(Wire::Rst, false);
        assert_eq!(host.data(&[0]).broken(), [Rule::ResetWait]);
    }
}

#[test]
fn uc1698u_command_waits() {
    // The host idles for 400 ns after each strobe.
    let after = |code: u8, ns: i64| {
        let mut host = if code == 0xAF {
            Host::new(NORMAL, Bus::I8080x8)
        } else {
            Host::small_glass()
        };
        host.command(&[code]).wait(ns as u64 - 400);
        host.command(&[0xE3]);
        host
    };
    assert_limit(Rule::ResetWait, 10_000, |ns| after(0xE2, ns).broken());
    assert_limit(Rule::DisplayOffWait, 10_000, |ns| after(0xAE, ns).broken());
    assert_limit(Rule::DisplayOnWait, 5_000_000, |ns| {
        after(0xAF, ns).broken()
    });
    assert_limit(Rule::DisplayOnWait, 10_000_000, |ns| {
        after(0xAF, ns).sim.warnings().rules()
    });
    assert_eq!(
        after(0xAD, 400).broken(),
        [],
        "the pump was running already"
    );
}

#[test]
fn a_status_read_needs_only_the_ac_tables_reset_delay() {
    assert_limit(Rule::PowerOnWait, 10_000_000, |ns| {
        let mut host = Host::cold(NORMAL, Bus::I8080x8);
        host.wait(ns as u64);
        host.read::<1>(false);
        host.broken()
    });
    let mut waking = Host::new(NORMAL, Bus::I8080x8);
    waking.command(&[0xAF]).read::<1>(false);
    assert_eq!(waking.broken(), [Rule::DisplayOnWait]);
}
