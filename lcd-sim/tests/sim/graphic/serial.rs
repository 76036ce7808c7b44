//! The SPI handles, and how each serial bus frames its words.

use std::time::Duration;

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{MODE_0, MODE_1, MODE_3, SpiBus, SpiDevice};
use lcd_sim::Word::{Command, Data};
use lcd_sim::{Bus, Panel, Rule, Sim, Wire, block_on};

use super::host::Host;

pub const HZ: u32 = 25_000_000;

pub fn powered(bus: Bus) -> Sim {
    let sim = Sim::new(Panel::AMG160160Q, bus).unwrap();
    sim.wait(Duration::from_millis(150));
    sim
}

#[test]
fn modes_0_and_3_work_at_25_mhz_and_no_faster() {
    for (mode, hz, is_clean) in [
        (MODE_0, HZ, true),
        (MODE_3, HZ, true),
        (MODE_3, 26_000_000, false),
        (MODE_1, HZ, false),
    ] {
        let sim = powered(Bus::S8);
        let mut spi = sim.spi_device(hz).with_mode(mode);
        let words = sim.record(|| spi.write(&[0x81, 0x5A]).unwrap());
        assert_eq!(sim.violations().is_empty(), is_clean, "{mode:?} at {hz}");
        assert!(!is_clean || words == [Command(0x81), Command(0x5A)]);
    }
}

#[test]
fn blocking_and_async_transfers_take_eight_clocks_a_byte() {
    let sim = powered(Bus::S8);
    let (mut spi, start) = (sim.spi_device(HZ), sim.now());
    // Half a clock passes before the first bit, and half after CS.
    let each = Duration::from_nanos(100 * 320 + 40);
    spi.write(&[0xE3; 100]).unwrap();
    assert_eq!(sim.now() - start, each);
    block_on(embedded_hal_async::spi::SpiDevice::write(
        &mut spi,
        &[0xE3; 100],
    ))
    .unwrap();
    assert_eq!((sim.now() - start, sim.words_written()), (2 * each, 200));
}

#[test]
fn moving_cd_without_a_flush_is_caught() {
    for flushes in [true, false] {
        let sim = powered(Bus::S8uc);
        let (mut spi, mut cd) = (sim.spi_bus(HZ), sim.pin(Wire::Cd));
        let words = sim.record(|| {
            spi.write(&[0xE3]).unwrap();
            if flushes {
                spi.flush().unwrap();
            }
            cd.set_high().unwrap();
            sim.wait(Duration::from_micros(1));
        });
        assert_eq!(words, [if flushes { Command(0xE3) } else { Data(0xE3) }]);
        assert_eq!(sim.violations().count(Rule::Unflushed), u64::from(!flushes));
    }
}

#[test]
fn each_bus_has_its_own_way_to_restart_a_word() {
    for (bus, wire, restarts) in [
        (Bus::S8, Wire::Cs, true),
        (Bus::S8, Wire::Cd, false),
        (Bus::S8uc, Wire::Cs, false),
        (Bus::S8uc, Wire::Cd, true),
        (Bus::S9, Wire::Cs, true),
    ] {
        let mut host = Host::new(Panel::AMG160160Q, bus);
        host.clock_bits(0, 3);
        host.set(wire, true);
        host.set(wire, false);
        host.wait(100);
        let words = host.sim.clone().record(|| _ = host.command(&[0xE3]));
        assert_eq!(words == [Command(0xE3)], restarts, "{wire} on {bus}");
    }
}

#[test]
fn cd_holds_still_in_the_last_bit() {
    let mut host = Host::new(Panel::AMG160160Q, Bus::S8);
    host.clock_bits(0, 7);
    host.set(Wire::Sck, false);
    host.set(Wire::Cd, true);
    assert_eq!(host.broken(), [Rule::AddressHold]);
}

#[test]
fn s9_words_cross_byte_boundaries() {
    let sim = powered(Bus::S9);
    let mut spi = sim.spi_device(HZ);
    // 0 11100011, 1 10100101, and six spare bits.
    let words = sim.record(|| (0..2).for_each(|_| spi.write(&[0x71, 0xE9, 0x40]).unwrap()));
    assert_eq!(
        words,
        [Command(0xE3), Data(0xA5), Command(0xE3), Data(0xA5)]
    );
}

#[test]
fn traffic_for_another_device_is_ignored() {
    let sim = powered(Bus::S8);
    let _deselected = sim.pin(Wire::Cs);
    sim.spare_pin().set_low().unwrap();
    sim.spi_bus(100_000_000)
        .transfer_in_place(&mut [0xB8; 4])
        .unwrap();
    assert_eq!(sim.words_written(), 0);
    sim.assert_clean();
}
