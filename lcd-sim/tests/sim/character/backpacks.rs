//! The three expanders and their pin maps.

use std::time::Duration;

use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use lcd_sim::{Bus, Error, HalError, PinMap, Rule, Sim};

use super::host::AMC;

/// The bits of RS, E, and D4 to D7.
type Bits = (u8, u8, [u8; 4]);
const COMMON: Bits = (0, 2, [4, 5, 6, 7]);

/// The port values that write these nibbles, with `idle` set in all of them.
fn port_values((rs, e, data): Bits, idle: u8, is_data: bool, nibbles: &[u8]) -> Vec<u8> {
    let strobe = |nibble: &u8| {
        let port = (0..4).fold(idle | u8::from(is_data) << rs, |port, n| {
            port | (nibble >> n & 1) << data[n]
        });
        [port, port | 1 << e, port]
    };
    nibbles.iter().flat_map(strobe).collect()
}

/// Initialises the display and writes "Hi", through whichever backpack `sim` has.
pub fn say_hi(sim: &Sim, bits: Bits, idle: u8) {
    sim.wait(Duration::from_millis(40));
    if sim.bus() == Bus::Mcp23008 {
        sim.i2c(100_000).write(0x20, &[0x00, 0x00]).unwrap();
    }
    for (is_data, nibbles) in [(false, &[2, 2, 8, 0, 0xC, 0, 1][..]), (true, &[4, 8, 6, 9])] {
        for port in port_values(bits, idle, is_data, nibbles) {
            match sim.bus() {
                Bus::Pcf8574 => sim.i2c(100_000).write(0x27, &[port]).unwrap(),
                Bus::Mcp23008 => sim.i2c(100_000).write(0x20, &[0x09, port]).unwrap(),
                _ => sim.spi_device(100_000).write(&[port]).unwrap(),
            }
        }
        sim.wait(Duration::from_millis(5));
    }
}

fn pcf8574_saying_hi() -> Sim {
    let sim = Sim::new(AMC, Bus::Pcf8574).unwrap();
    say_hi(&sim, COMMON, 0);
    sim
}

#[test]
fn every_known_board_shows_text_and_switches_its_backlight() {
    use Bus::{Hc595, Mcp23008, Pcf8574};
    for (bus, map, bits, light_off, light_on) in [
        (Pcf8574, None, COMMON, 0, 0x08),
        (Pcf8574, Some(PinMap::LCM1602), COMMON, 0x08, 0),
        (Pcf8574, Some(PinMap::MJKDZ), (6, 4, [0, 1, 2, 3]), 0x80, 0),
        (
            Pcf8574,
            Some(PinMap::LCDXIO.with_backlight_active_low(7)),
            (4, 6, [0, 1, 2, 3]),
            0x80,
            0,
        ),
        (Mcp23008, None, (1, 2, [3, 4, 5, 6]), 0, 0x80),
        (
            Mcp23008,
            Some(PinMap::WIDE_HK),
            (4, 7, [0, 1, 2, 3]),
            0,
            0x40,
        ),
        (
            Mcp23008,
            Some(PinMap::JEELABS),
            (4, 6, [0, 1, 2, 3]),
            0,
            0x80,
        ),
        (
            Mcp23008,
            Some(PinMap::ELECFREAKS),
            (7, 6, [5, 4, 3, 2]),
            0,
            0x02,
        ),
        (
            Mcp23008,
            Some(PinMap::MLT_BLUE_BOARD),
            (1, 3, [4, 5, 6, 7]),
            0,
            0x01,
        ),
        (Hc595, None, (1, 2, [6, 5, 4, 3]), 0, 0x80),
    ] {
        for (idle, is_lit) in [(light_off, false), (light_on, true)] {
            let sim = Sim::new(map.map_or(AMC, |map| AMC.with_pin_map(map)), bus).unwrap();
            say_hi(&sim, bits, idle);
            sim.assert_clean();
            sim.assert_text(&["Hi", ""]);
            assert_eq!(sim.backpack_backlight(), Some(is_lit), "{map:?}");
        }
    }
}

#[test]
fn the_40x4_adapter_has_the_second_enable_on_bit_1() {
    let sim = Sim::new(AMC.with_size(40, 4), Bus::Pcf8574).unwrap();
    say_hi(&sim, (0, 1, [4, 5, 6, 7]), 0);
    sim.assert_text(&["", "", "Hi", ""]);
    sim.assert_clean();
}

#[test]
fn a_pcf8574_starts_high_answers_one_address_and_moves_after_each_byte() {
    let sim = Sim::new(AMC.with_address(0x3F), Bus::Pcf8574).unwrap();
    let (mut i2c, mut port) = (sim.i2c(100_000), [0]);
    assert_eq!(i2c.write(0x27, &[0]), Err(HalError::NoAcknowledge(0x27)));
    i2c.read(0x3F, &mut port).unwrap();
    assert_eq!((port, sim.backpack_backlight()), ([0xFF], Some(true)));
    i2c.write(0x3F, &[0x00, 0x08]).unwrap();
    assert_eq!(sim.backpack_backlight_changes(), 2);
}

#[test]
fn four_bytes_a_character_are_too_fast_at_400_khz() {
    for (hz, rules) in [(100_000, &[][..]), (400_000, &[Rule::Busy])] {
        let sim = pcf8574_saying_hi();
        sim.i2c(hz)
            .write(0x27, &[0x45, 0x41, 0x15, 0x11, 0x45, 0x41, 0x25, 0x21])
            .unwrap();
        assert_eq!(sim.violations().rules(), rules);
    }
}

#[test]
fn pins_that_move_together_break_set_up_and_hold() {
    for (ports, rule) in [
        ([0x84, 0x80], Rule::AddressSetup),
        ([0x45, 0x11], Rule::DataHold),
    ] {
        let sim = pcf8574_saying_hi();
        sim.i2c(100_000).write(0x27, &ports).unwrap();
        assert_eq!(sim.violations().rules(), [rule]);
    }
}

#[test]
fn a_pcf8574_reads_through_its_weak_highs_only() {
    let sim = pcf8574_saying_hi();
    let (mut i2c, mut high, mut low) = (sim.i2c(100_000), [0], [0]);
    i2c.write_read(0x27, &[0xF2, 0xF6], &mut high).unwrap();
    i2c.write_read(0x27, &[0xF2, 0xF6], &mut low).unwrap();
    assert_eq!([high, low], [[0x06], [0x26]]);
    sim.assert_clean();
    i2c.write(0x27, &[0xF2, 0x02, 0x06]).unwrap();
    assert_eq!(sim.violations().rules(), [Rule::Contention]);
}

#[test]
fn an_mcp23008_advances_its_pointer_until_iocon_stops_it() {
    let sim = Sim::new(AMC, Bus::Mcp23008).unwrap();
    let (mut i2c, mut registers) = (sim.i2c(100_000), [0; 2]);
    i2c.write(0x20, &[0x09, 0x80]).unwrap();
    assert_eq!(
        sim.backpack_backlight(),
        Some(false),
        "the pins are still inputs"
    );
    i2c.write_read(0x20, &[0x0A], &mut registers).unwrap();
    assert_eq!(registers, [0x80, 0xFF], "OLAT, and round to IODIR");
    i2c.write(0x20, &[0x00, 0x00]).unwrap();
    i2c.write(0x20, &[0x05, 0x20]).unwrap();
    i2c.write(0x20, &[0x09, 0x00, 0x80, 0x00, 0x81]).unwrap();
    assert_eq!(sim.backpack_backlight_changes(), 5);
    i2c.write_read(0x20, &[0x09], &mut registers).unwrap();
    assert_eq!(registers, [0x81, 0x81]);
    sim.assert_clean();
    i2c.write(0x20, &[0x0B, 0x00]).unwrap();
    assert_eq!(sim.violations().rules(), [Rule::AddressRange]);
}

#[test]
fn a_74hc595_only_shows_the_byte_before_its_latch() {
    let sim = Sim::new(AMC, Bus::Hc595).unwrap();
    sim.spi_device(4_000_000)
        .write(&[0x80, 0x00, 0x80])
        .unwrap();
    assert_eq!(
        (sim.backpack_backlight(), sim.backpack_backlight_changes()),
        (Some(true), 1)
    );
}

#[test]
fn impossible_backpacks_are_refused() {
    for panel in [
        AMC.with_pin_map(PinMap::new(0, 0, [4, 5, 6, 7])),
        AMC.with_pin_map(PinMap::COMMON.with_backlight(8)),
        AMC.with_address(0x3F),
        AMC.with_size(40, 4),
    ] {
        assert!(matches!(
            Sim::new(panel, Bus::Mcp23008),
            Err(Error::InvalidPanel(_))
        ));
    }
}
