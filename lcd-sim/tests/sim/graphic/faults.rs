//! Injected faults, cancellation, and upsets of the controller.

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use embedded_hal::spi::{SpiBus, SpiDevice};
use lcd_sim::Word::Command;
use lcd_sim::{Bus, Fault, HalError, Panel, Sim, Wire, cancel_at};

use super::host::Host;
use super::serial::{HZ, powered};

/// Whether a byte from a bare bus reaches the controller.
fn is_selected(sim: &Sim) -> bool {
    sim.heal();
    !sim.record(|| sim.spi_bus(HZ).transfer_in_place(&mut [0xE3]).unwrap())
        .is_empty()
}

#[test]
fn a_failed_pin_call_moves_the_wire_only_on_request() {
    for (fault, moves) in [
        (Fault::once(0), false),
        (Fault::once(0).with_pin_moving(), true),
    ] {
        let sim = powered(Bus::I8080x8);
        let mut cd = sim.pin(Wire::Cd);
        sim.inject(fault);
        assert_eq!(cd.set_high(), Err(HalError::Injected));
        assert_eq!(cd.is_high(), Ok(moves));
    }
}

#[test]
fn spi_fails_before_any_byte_or_after_the_last() {
    for point in 0..=4 {
        for (fault, stays_selected) in
            [(Fault::once(point), false), (Fault::halt(point), point < 4)]
        {
            let sim = powered(Bus::S8);
            let mut spi = sim.spi_device(HZ);
            sim.inject(fault);
            assert_eq!(spi.write(&[0xE3; 3]).is_ok(), point == 4);
            assert_eq!(sim.words_written(), point.min(3));
            assert_eq!(is_selected(&sim), stays_selected);
        }
    }
}

#[test]
fn stray_bits_shift_what_follows() {
    let sim = powered(Bus::S8uc);
    let mut spi = sim.spi_bus(HZ);
    sim.inject(Fault::once(0).with_stray_bits(4));
    assert!(spi.write(&[0xE0]).is_err());
    assert_eq!(
        sim.record(|| spi.transfer_in_place(&mut [0x30]).unwrap()),
        [Command(0xE3)]
    );
}

#[test]
fn a_dropped_transfer_stops_partway_with_cs_low() {
    let sent_before_drop = (0..).map_while(|n| {
        let sim = powered(Bus::S8);
        let mut spi = sim.spi_device(HZ);
        let write = embedded_hal_async::spi::SpiDevice::write(&mut spi, &[0xE3; 80]);
        let (finished, sent) = (cancel_at(n, write).is_some(), sim.words_written());
        assert_eq!(is_selected(&sim), !finished);
        (!finished).then_some(sent)
    });
    assert_eq!(
        sent_before_drop.collect::<Vec<_>>(),
        [0, 1, 2, 3, 37, 74, 80]
    );
}

#[test]
fn i2c_is_timed_and_fails_at_every_byte() {
    let sim = Sim::new(Panel::AMC2002FR, Bus::Pcf8574).unwrap();
    let mut i2c = sim.i2c(100_000);
    i2c.write(0x27, &[0, 0]).unwrap();
    assert_eq!(
        (sim.now().as_micros(), sim.fault_points()),
        (10 + 3 * 90 + 10, 4)
    );
    for point in 0..4 {
        sim.inject(Fault::once(point));
        assert_eq!(i2c.write(0x27, &[0, 0]), Err(HalError::Injected));
        let write = embedded_hal_async::i2c::I2c::write(&mut i2c, 0x27, &[0, 0]);
        assert_eq!(cancel_at(point, write), None);
    }
    assert_eq!(i2c.write(0x11, &[]), Err(HalError::NoAcknowledge(0x11)));
}

#[test]
fn a_restart_finishes_the_strobe_that_a_halt_left_open() {
    let sim = powered(Bus::I8080x8);
    let (mut data, mut wr) = (sim.port::<u8>(), sim.pin(Wire::Wr));
    sim.inject(Fault::halt(2));
    data.write(0xA7).unwrap();
    wr.set_low().unwrap();
    assert!(wr.set_high().is_err() && wr.set_high().is_err());
    assert_eq!(sim.record(|| sim.restart_mcu()), [Command(0xA7)]);
    assert!(sim.pin(Wire::Wr).set_high().is_ok());
    sim.assert_clean();
}

#[test]
fn an_upset_resets_the_controller_and_owes_no_wait() {
    let mut host = Host::small_glass();
    host.command(&[0x81]).sim.reset_controller();
    assert_eq!(
        host.command(&[0xE3]).sim.uc1698u().unwrap().registers,
        Default::default()
    );
    assert_eq!((host.sim.blankings(), host.broken()), (1, vec![]));
}

#[test]
fn scrambling_is_seeded_and_keeps_vlcd_legal() {
    let scrambled = |panel, seed| {
        let mut host = Host::new(panel, Bus::I8080x8);
        host.sim.scramble_controller(seed);
        host.sim.assert_clean();
        let before = host.sim.uc1698u();
        let swallowed = host.command(&[0xE3]).sim.uc1698u() != before;
        (before, host.sim.tft(), swallowed)
    };
    let runs: Vec<_> = (0..300)
        .map(|seed| scrambled(Panel::AMG160160Q, seed))
        .collect();
    assert!(
        runs.iter()
            .all(|run| run.0.unwrap().registers.vlcd_mv_at(-20) <= 18_000)
    );
    assert!(runs.iter().any(|run| run.2) && runs.iter().any(|run| !run.2));
    for panel in [Panel::AMG160160Q, Panel::AFA480272CT] {
        assert_eq!(scrambled(panel, 1), scrambled(panel, 1));
        assert_ne!(scrambled(panel, 1), scrambled(panel, 2));
    }
}
