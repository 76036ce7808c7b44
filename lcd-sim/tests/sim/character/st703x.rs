//! The ST7032 and ST7036. The set-up bytes are those of the EA DOG-M datasheet, page 7.

use std::time::Duration;

use embedded_hal::spi::{SpiBus, SpiDevice};
use embedded_hal::{digital::OutputPin, i2c::I2c};
use lcd_sim::{Bus, CharacterPanel, Rule, Sim, Wire};

use super::host::Host;

const AQM0802: CharacterPanel = CharacterPanel::AQM0802;
const DOGM162: CharacterPanel = CharacterPanel::DOGM162;
const DOGM163: CharacterPanel = CharacterPanel::DOGM163;
const AQM_SETUP: [u8; 6] = [0x38, 0x39, 0x14, 0x70, 0x56, 0x6C];
const DOGM163_SETUP: [u8; 5] = [0x39, 0x15, 0x55, 0x6E, 0x72];

/// Sends bytes on any of the chips' buses, with time for a clear after each.
fn send(sim: &Sim, is_data: bool, bytes: &[u8]) {
    for &byte in bytes {
        match sim.bus() {
            Bus::I2c => {
                let mut i2c = sim.i2c(100_000);
                let mut write = |address| i2c.write(address, &[u8::from(is_data) << 6, byte]);
                write(0x3E).or_else(|_| write(0x3C)).unwrap();
            }
            Bus::S8 => {
                sim.pin(Wire::Rs).set_state(is_data.into()).unwrap();
                sim.spi_device(1_000_000).write(&[byte]).unwrap();
            }
            _ => Host::on(sim.clone()).send(is_data, byte),
        }
        sim.wait(Duration::from_millis(2));
    }
}

fn set_up(panel: CharacterPanel, bus: Bus, setup: &[u8]) -> Sim {
    let sim = Sim::new(panel, bus).unwrap();
    sim.wait(Duration::from_millis(40));
    let mut width = 0x10;
    if bus == Bus::M6800x4 {
        width = 0;
        for nibble in [3, 3, 3, 2] {
            Host::on(sim.clone()).strobe(false, nibble);
            sim.wait(Duration::from_micros(1600));
        }
    }
    let sized = |byte: u8| {
        if byte >> 4 == 3 {
            byte & 0xEF | width
        } else {
            byte
        }
    };
    send(
        &sim,
        false,
        &Vec::from_iter(setup.iter().copied().map(sized)),
    );
    sim.wait(Duration::from_millis(200));
    send(&sim, false, &[sized(setup[0] & 0xFC), 0x0C, 0x01]);
    sim
}

#[test]
fn text_shows_on_every_bus() {
    for bus in [Bus::I2c, Bus::S8, Bus::M6800x4, Bus::M6800x8] {
        let sim = set_up(AQM0802, bus, &AQM_SETUP);
        send(&sim, true, b"20\xF2C");
        sim.assert_text(&["20°C", ""]);
        assert_eq!(
            sim.violations().total() + sim.warnings().total(),
            0,
            "{bus}"
        );

        let sim = set_up(DOGM163, bus, &DOGM163_SETUP);
        send(&sim, false, &[0x80 | 0x1F]);
        send(&sim, true, b"ab");
        sim.assert_text(&["", "               a", "b"]);
        sim.assert_clean();
    }
}

#[test]
fn the_makers_examples_give_the_formulas_voltage() {
    let examples = [
        (
            CharacterPanel::DOGM081,
            3300,
            [0x31, 0x14, 0x55, 0x6D, 0x7C],
            5280,
        ),
        (
            CharacterPanel::DOGM081,
            5000,
            [0x31, 0x1C, 0x51, 0x6A, 0x74],
            4200,
        ),
        (DOGM162, 3300, [0x39, 0x14, 0x55, 0x6D, 0x78], 4950),
        (DOGM162, 5000, [0x39, 0x1C, 0x52, 0x69, 0x74], 4500),
        (DOGM163, 3300, DOGM163_SETUP, 5346),
        (DOGM163, 5000, [0x39, 0x1D, 0x50, 0x6C, 0x7C], 4800),
    ];
    for (panel, supply_mv, setup, v0_mv) in examples {
        let sim = set_up(panel.with_supply_mv(supply_mv), Bus::S8, &setup);
        send(&sim, true, b"A");
        assert_eq!(sim.st703x().unwrap().v0_mv(), v0_mv);
        assert_eq!(sim.characters().unwrap().code(0, 0), Some(b'A'));
        assert_eq!(sim.violations().total() + sim.warnings().total(), 0);
    }
}

#[test]
fn the_booster_must_not_run_at_5_volts() {
    let sim = set_up(AQM0802.with_supply_mv(5000), Bus::I2c, &AQM_SETUP);
    assert_eq!(sim.violations().rules(), [Rule::Booster]);
    for seed in 0..50 {
        sim.scramble_controller(seed);
        assert!(!sim.st703x().unwrap().booster_on);
    }
}

#[test]
fn the_glass_is_blank_without_its_voltage() {
    // The booster off, and the follower off.
    for instruction in [0x52, 0x64] {
        let sim = set_up(AQM0802, Bus::I2c, &AQM_SETUP);
        send(&sim, true, b"A");
        let blankings = sim.blankings();
        send(&sim, false, &[0x39, instruction]);
        sim.assert_text(&["", ""]);
        assert_eq!(sim.blankings(), blankings + 1);
        assert_eq!(sim.warnings().rules(), [Rule::Drive]);
    }
}

#[test]
fn table_1_takes_the_place_of_shifts_and_cgram_addresses() {
    let sim = set_up(AQM0802, Bus::I2c, &AQM_SETUP);
    let cgram = *sim.characters().unwrap().chip().cgram();
    send(&sim, false, &[0x39, 0x1C, 0x7F, 0x40]);
    send(&sim, true, &[0x1F; 4]);
    let (glass, state) = (sim.characters().unwrap(), sim.st703x().unwrap());
    assert_eq!((glass.chip().shift(), glass.chip().cgram()), (0, &cgram));
    assert_eq!((state.quarter_bias, state.contrast), (true, 47));
    sim.assert_text(&["", ""]);
}

#[test]
fn three_rows_shift_as_rings_of_16() {
    let sim = set_up(DOGM163, Bus::S8, &DOGM163_SETUP);
    send(&sim, false, &[0x80 | 0x20]);
    send(&sim, true, b"ab");
    send(&sim, false, &[0x18]);
    sim.assert_text(&["", "", "b              a"]);
    send(&sim, false, &[0x80 | 0x40]);
    assert_eq!(sim.violations().rules(), [Rule::AddressRange]);
}

#[test]
fn forbidden_settings_are_blamed_when_data_meets_them() {
    let cases: [(_, &[u8], &[u8]); 4] = [
        (AQM0802, &AQM_SETUP, &[0x3C]),
        (AQM0802, &AQM_SETUP, &[0x3A]),
        (DOGM163, &DOGM163_SETUP, &[0x30]),
        (DOGM163, &DOGM163_SETUP, &[0x39, 0x14, 0x38]),
    ];
    for (panel, setup, bytes) in cases {
        let sim = set_up(panel, Bus::S8, setup);
        send(&sim, false, bytes);
        sim.assert_clean();
        send(&sim, true, b"A");
        assert_eq!(sim.violations().rules(), [Rule::Setting], "{bytes:02X?}");
    }
    let sim = set_up(DOGM163, Bus::S8, &DOGM163_SETUP);
    send(&sim, false, &[0x3A, 0x40]);
    assert_eq!(sim.violations().rules(), [Rule::ReservedCommand]);
}

#[test]
fn the_follower_needs_200_ms_after_power_on() {
    let sim = Sim::new(AQM0802, Bus::I2c).unwrap();
    sim.wait(Duration::from_millis(40));
    send(&sim, false, &AQM_SETUP);
    sim.wait(Duration::from_millis(190));
    send(&sim, false, &[0x0C]);
    assert_eq!(sim.violations().rules(), [Rule::InitWait]);
}

#[test]
fn an_instruction_takes_26_3_us_at_380_khz_and_longer_on_a_slowed_oscillator() {
    for (bias_set, gap_ns, is_clean) in [
        (0x14, 28_600, true),
        (0x14, 28_500, false),
        (0x10, 42_000, false),
    ] {
        let mut host = Host::on(set_up(AQM0802, Bus::M6800x8, &AQM_SETUP));
        host.commands(&[0x39, bias_set]);
        host.send(false, 0x38);
        host.wait_ns(gap_ns - 1000);
        host.send(false, 0x38);
        assert_eq!(host.sim.violations().is_empty(), is_clean, "{gap_ns}");
    }
}

#[test]
fn each_bus_has_its_limit() {
    let broken_on_spi = |supply_mv, hz| {
        let sim = Sim::new(DOGM162.with_supply_mv(supply_mv), Bus::S8).unwrap();
        sim.wait(Duration::from_millis(40));
        sim.spi_device(hz).write(&[0x38]).unwrap();
        sim.violations().rules()
    };
    assert_eq!(broken_on_spi(3300, 2_000_000), [Rule::ChipSelectHold]);
    assert_eq!(broken_on_spi(5000, 2_000_000), []);
    assert!(broken_on_spi(3300, 4_000_000).contains(&Rule::PulseWidth));

    for (supply_mv, broken) in [(3300, &[Rule::CycleTime][..]), (5000, &[])] {
        let sim = Sim::new(
            DOGM162.with_supply_mv(supply_mv).with_address(0x3F),
            Bus::I2c,
        )
        .unwrap();
        sim.wait(Duration::from_millis(40));
        sim.i2c(400_000).write(0x3F, &[0x00, 0x38]).unwrap();
        assert_eq!(sim.violations().rules(), broken);
    }
}

#[test]
fn rs_is_held_for_250_ns_after_the_last_clock() {
    for (hz, broken) in [(2_000_000, &[][..]), (2_500_000, &[Rule::AddressHold])] {
        let sim = Sim::new(DOGM162, Bus::S8).unwrap();
        sim.wait(Duration::from_millis(40));
        let mut spi = sim.spi_bus(hz);
        spi.write(&[0x38]).and_then(|()| spi.flush()).unwrap();
        sim.pin(Wire::Rs).set_high().unwrap();
        assert_eq!(sim.violations().rules(), broken);
    }
}

#[test]
fn impossible_modules_are_refused() {
    let impossible = [
        AQM0802.with_size(16, 3),
        DOGM163.with_size(20, 3),
        AQM0802.with_address(0x3C),
        AQM0802.with_supply_mv(1800),
    ];
    for panel in impossible {
        assert!(Sim::new(panel, Bus::I2c).is_err(), "{panel:?}");
    }
}

/// The ST7032 datasheet's page A2.
#[test]
fn the_straps_decide_which_codes_show_glyph_slots() {
    for (slots, shown) in [
        (8, "\u{E000}\u{E005}\u{E006}\u{E007}←©"),
        (6, "\u{E000}\u{E005}↓→←©"),
        (0, "⌠↑↓→←©"),
    ] {
        let sim = set_up(AQM0802.with_glyph_slots(slots), Bus::I2c, &AQM_SETUP);
        send(&sim, true, &[0x00, 0x05, 0x06, 0x07, 0x08, 0x0F]);
        sim.assert_text(&[shown, ""]);
    }
    for panel in [
        AQM0802.with_glyph_slots(7),
        CharacterPanel::AMC2002FR.with_glyph_slots(6),
    ] {
        assert!(Sim::new(panel, Bus::M6800x8).is_err());
    }
}
