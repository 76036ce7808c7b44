//! Every timing rule passes at its datasheet figure, and trips one nanosecond short of it.

use embedded_hal::digital::OutputPin;
use lcd_sim::{Bus, CharacterPanel, Rule, Sim};

use super::host::{AGM, AMC, Host};

/// Two [`Host::strobe`]s in a row latch this far apart.
const STROBE_NS: u64 = 1000;

#[track_caller]
fn assert_limit(rule: Rule, limit: u64, run: impl Fn(u64) -> Host) {
    run(limit).sim.assert_clean();
    assert_eq!(
        run(limit - 1).sim.violations().rules(),
        [rule],
        "just under {limit} ns"
    );
}

/// The waits in one write cycle, which by default are all generous.
#[derive(Clone, Copy)]
struct Waits {
    address_setup: u64,
    high: u64,
    data_setup: u64,
    address_hold: u64,
    data_hold: u64,
    low: u64,
}

const SLOW: Waits = Waits {
    address_setup: 500,
    high: 500,
    data_setup: 100,
    address_hold: 50,
    data_hold: 50,
    low: 500,
};

/// Writes a character as two nibbles.
fn write_with(panel: CharacterPanel, waits: Waits) -> Host {
    let mut host = Host::ready(panel, Bus::M6800x4);
    host.rs.set_high().unwrap();
    for (before, nibble) in [(waits.address_setup, 0x4), (waits.low, 0xB)] {
        host.wait_ns(before);
        host.e.set_high().unwrap();
        host.wait_ns(waits.high - waits.data_setup);
        host.data.write(nibble).unwrap();
        host.wait_ns(waits.data_setup);
        host.e.set_low().unwrap();
    }
    host.wait_ns(waits.address_hold.min(waits.data_hold));
    if waits.address_hold <= waits.data_hold {
        host.rs.set_low().unwrap();
    }
    if waits.data_hold <= waits.address_hold {
        host.data.write(0).unwrap();
    }
    host
}

#[test]
fn the_write_cycle_follows_each_ac_table() {
    for (panel, cycle, pulse, address_setup, data_setup) in
        [(AMC, 400, 150, 30, 40), (AGM, 500, 230, 40, 80)]
    {
        let run = |waits| write_with(panel, waits);
        assert_limit(Rule::CycleTime, cycle, |ns| {
            run(Waits {
                high: 250,
                low: ns - 250,
                ..SLOW
            })
        });
        assert_limit(Rule::PulseWidth, pulse, |high| run(Waits { high, ..SLOW }));
        assert_limit(Rule::AddressSetup, address_setup, |address_setup| {
            run(Waits {
                address_setup,
                ..SLOW
            })
        });
        assert_limit(Rule::DataSetup, data_setup, |data_setup| {
            run(Waits { data_setup, ..SLOW })
        });
        assert_limit(Rule::AddressHold, 10, |address_hold| {
            run(Waits {
                address_hold,
                ..SLOW
            })
        });
        assert_limit(Rule::DataHold, 10, |data_hold| {
            run(Waits { data_hold, ..SLOW })
        });
    }
    assert_limit(Rule::PulseGap, 230, |low| {
        write_with(AGM, Waits { low, ..SLOW })
    });
}

#[test]
fn read_data_needs_its_access_time() {
    for (panel, access) in [(AMC, 100), (AGM, 120)] {
        assert_limit(Rule::ReadAccess, access, |ns| {
            let mut host = Host::ready(panel, Bus::M6800x8);
            host.read_strobe(false, ns);
            host
        });
    }
}

#[test]
fn the_host_may_not_drive_during_a_read_or_its_hold_time() {
    let read = |release: bool, ns| {
        let mut host = Host::ready(AMC, Bus::M6800x8);
        if release {
            host.data.set_as_input();
        }
        host.rw.set_high().unwrap();
        host.wait_ns(500);
        host.e.set_high().unwrap();
        host.wait_ns(500);
        host.e.set_low().unwrap();
        host.wait_ns(ns);
        host.data.set_as_output();
        host
    };
    assert_limit(Rule::Contention, 5, |ns| read(true, ns));
    assert_eq!(
        read(false, 500).sim.violations().rules(),
        [Rule::Contention]
    );
}

#[test]
fn nothing_is_accepted_for_40_ms_after_power_on() {
    let run = |ns| {
        let mut host = Host::on(Sim::new(AMC, Bus::M6800x8).unwrap());
        host.wait_ns(ns - 800);
        host.send(false, 0x0C);
        host
    };
    assert_limit(Rule::PowerOnWait, 40_000_000, run);
    assert!(!run(39_999_999).glass().chip().is_display_on());
}

#[test]
fn initialisation_by_instruction_has_its_two_waits() {
    let run = |waits: [u64; 2]| {
        let mut host = Host::powered(AGM, Bus::M6800x4);
        for ns in waits {
            host.strobe(false, 3);
            host.wait_ns(ns - STROBE_NS);
        }
        host.strobe(false, 3);
        host
    };
    assert_limit(Rule::InitWait, 4_100_000, |ns| run([ns, 200_000]));
    assert_limit(Rule::InitWait, 100_000, |ns| run([5_000_000, ns]));
}

#[test]
fn execution_times_follow_the_tables() {
    for (panel, instruction, data, slow) in [
        (AMC, 100_000, 100_000, 4_100_000),
        (AMC.with_oscillator_khz(190), 53_000, 53_000, 2_160_000),
        (AMC.with_oscillator_khz(270), 38_000, 38_000, 1_520_000),
        (AMC.with_oscillator_khz(350), 29_000, 29_000, 1_180_000),
        (AMC.with_oscillator_khz(125), 80_000, 80_000, 3_280_000),
        (AGM.with_oscillator_khz(270), 39_000, 43_000, 1_530_000),
        (AGM, 55_421, 61_105, 2_174_210),
    ] {
        for (is_data, byte, limit) in [
            (false, 0x80, instruction),
            (true, b'a', data),
            (false, 1, slow),
            (false, 2, slow),
        ] {
            assert_limit(Rule::Busy, limit, |ns| {
                let mut host = Host::ready(panel, Bus::M6800x8);
                host.send(is_data, byte);
                host.wait_ns(ns - STROBE_NS);
                host.send(true, b'b');
                host
            });
        }
    }
}

#[test]
fn a_byte_is_lost_if_either_nibble_comes_while_busy() {
    let mut host = Host::ready(AMC, Bus::M6800x4);
    host.send(true, b'a');
    host.strobe(true, 0x6);
    host.wait_us(200);
    host.strobe(true, 0x2);
    host.write("c");
    host.sim.assert_text(&["ac", ""]);
    assert_eq!(host.sim.violations().count(Rule::Busy), 1);
}

#[test]
fn a_data_read_makes_the_controller_busy_and_a_status_read_does_not() {
    let mut host = Host::ready(AMC, Bus::M6800x8);
    host.commands(&[0x80]);
    assert_eq!([host.status(), host.status()], [0, 0]);
    host.read_strobe(true, 400);
    host.sim.assert_clean();
    host.read_strobe(true, 400);
    assert_eq!(host.sim.violations().rules(), [Rule::Busy]);
}

#[test]
fn the_address_moves_one_and_a_half_clocks_after_the_busy_flag_falls() {
    // At 250 kHz, a write takes 40 µs and tADD is 6 µs.
    for (ns, status) in [
        (39_999, 0x85),
        (40_000, 0x05),
        (45_999, 0x05),
        (46_000, 0x06),
    ] {
        let mut host = Host::ready(AMC.with_oscillator_khz(250), Bus::M6800x8);
        host.commands(&[0x85]);
        host.send(true, b'a');
        host.wait_ns(ns - 500);
        assert_eq!(host.status(), status, "after {ns} ns");
    }
}

#[test]
fn an_agm1604a_needs_half_a_clock_after_a_polled_busy_flag() {
    assert_limit(Rule::BusyFlagRecovery, 1851, |ns| {
        let mut host = Host::ready(AGM.with_oscillator_khz(270), Bus::M6800x8);
        host.send(false, 0x80);
        assert_eq!(host.status(), 0x80);
        host.wait_ns(39_000 + ns - 2 * STROBE_NS);
        host.send(true, b'a');
        host
    });
}
