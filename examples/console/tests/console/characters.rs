//! From a character module with each quirk to the right text, and to the line that says so.

use hd44780::Hd44780;
use lcd_sim::{Bus, CharacterPanel, I2cRegisters, Panel, PinMap, Rom, Sim, Wire};

use crate::bench::{Quirks, assert_code, last_answer, session, type_keys};

const CARD_16X4: &[&str] = &[
    "1ABCDEFGHIJKLMN1",
    "2OPQRSTUVWXYZab2",
    "3cdefghijklmnop3",
    "4qrstuvwxyzABCD4",
];

fn lines(sim: &Sim) -> Vec<String> {
    sim.characters().unwrap().lines()
}

#[test]
fn the_card_shows_on_every_bus() {
    for &bus in Panel::AGM1604A.buses() {
        let (sim, _) = session(Panel::AGM1604A, bus, &format!("use agm1604a {bus}; show"));
        sim.assert_text(CARD_16X4);
        sim.assert_clean();
    }
}

#[test]
fn a_3_volt_board_never_reads() {
    let sim = Sim::new(CharacterPanel::AGM1604A.with_rw_tied_low(), Bus::M6800x4).unwrap();
    let shown = type_keys::<false>(&sim, Quirks::default(), b"use agm1604a\rshow\rlines\r");
    assert!(shown.contains("Tie R/W to ground"));
    assert!(last_answer(&shown).contains("cannot take the 5 V"));
    sim.assert_text(CARD_16X4);
    sim.assert_clean();
}

#[test]
fn scan_finds_the_address_that_show_missed() {
    let sim = Sim::new(CharacterPanel::AGM1604A.with_address(0x3F), Bus::Pcf8574).unwrap();
    sim.add_i2c_device(0x48, I2cRegisters::new());
    let keys = b"use agm1604a pcf8574\rshow\rscan\rset address 3F\r";
    let shown = type_keys::<true>(&sim, Quirks::default(), keys);
    for part in [
        "nothing answers at 0x27",
        "0x3f  a backpack",
        "0x48  some other device",
    ] {
        assert!(shown.contains(part), "{part} in {shown}");
    }
    sim.assert_text(CARD_16X4);
    let (_, answer) = session(Panel::AGM1604A, Bus::M6800x4, "scan");
    assert!(answer.starts_with("Nothing answers"));
}

#[test]
fn each_pin_map_works_after_a_wrong_one() {
    for (map, name) in [
        (PinMap::MJKDZ, "mjkdz"),
        (PinMap::LCDXIO, "lcdxio"),
        (PinMap::WIDE_HK, "wide-hk"),
        (PinMap::JEELABS, "jeelabs"),
        (PinMap::ELECFREAKS, "elecfreaks"),
        (PinMap::MLT_BLUE_BOARD, "mlt-blue-board"),
    ] {
        let (panel, start) = (
            CharacterPanel::AGM1604A.with_pin_map(map),
            "use agm1604a pcf8574; show",
        );
        assert_ne!(lines(&session(panel, Bus::Pcf8574, start).0), CARD_16X4);
        let (sim, _) = session(panel, Bus::Pcf8574, &format!("{start}; set map {name}"));
        sim.assert_text(CARD_16X4);
    }
}

#[test]
fn every_size_gets_its_card() {
    let plain = CharacterPanel::hd44780;
    for (panel, size, last_row) in [
        (plain(8, 1), "8x1", "1ABCDEF1"),
        (
            plain(16, 1).with_split_16x1(),
            "16x1-split",
            "1ABCDEFGHIJKLMN1",
        ),
        (plain(20, 4), "20x4", "4CDEFGHIJKLMNOPQRST4"),
        (
            plain(40, 4),
            "40x4",
            "4KLMNOPQRSTUVWXYZabcdefghijklmnopqrstuv4",
        ),
    ] {
        let (sim, _) = session(
            panel,
            Bus::M6800x4,
            &format!("use hd44780; set size {size}; show"),
        );
        assert_eq!(lines(&sim).last().unwrap(), last_row);
        sim.assert_clean();
    }
}

#[test]
fn one_character_tells_the_rom() {
    for (rom, name, expected) in [
        (Rom::A00, "a00", "ä 25ﾟC"),
        (Rom::A02, "a02", "á 25°C"),
        (Rom::Cyrillic, "cyrillic", "Ц 25"),
        (Rom::St7066_0B, "0b", "γ 25°C"),
        (Rom::St7032, "st7032", "í 25"),
    ] {
        let panel = CharacterPanel::AMC2002FR.with_rom(rom);
        let (sim, advice) = session(
            panel,
            Bus::M6800x4,
            &format!("use amc2002fr; show rom; set rom {name}"),
        );
        assert!(lines(&sim)[0].starts_with(expected), "{:?}", lines(&sim));
        assert!(!lines(&sim)[0].contains('?'), "{name} has no degree sign");
        assert!(advice.contains(&format!("`set rom {name}`")));
    }
}

#[test]
fn the_code_for_a_backpack_drives_the_module() {
    let panel = CharacterPanel::hd44780(20, 4).with_rom(Rom::A02);
    let panel = panel.with_pin_map(PinMap::MJKDZ).with_address(0x20);
    let commands =
        "use hd44780 pcf8574; set size 20x4; set rom a02; set map mjkdz; set address 0x20; code";
    let (sim, answer) = session(panel, Bus::Pcf8574, commands);
    let i2c = sim.i2c(100_000);
    assert_code! { answer;
        const MODULE: hd44780::Module = hd44780::Module::new(hd44780::Geometry::LCD_16X2)
            .with_geometry(hd44780::Geometry::new(20, 4).unwrap()).with_rom(hd44780::Rom::A02);
        let wiring = hd44780::Pcf8574::new(i2c, 0x20, 100000, hd44780::PinMap::MJKDZ);
    }
    let mut lcd = Hd44780::new(wiring, sim.delay(), MODULE);
    lcd.write_str("\n\n\n25°C").unwrap();
    assert_eq!(lines(&sim)[3].trim_end(), "25°C");
    sim.assert_clean();
}

/// Writes on the last row through a wiring that `code` gave.
fn assert_drives(
    sim: &Sim,
    wiring: impl hd44780::wiring::Wiring<Error: std::fmt::Debug>,
    module: hd44780::Module,
) {
    let mut lcd = Hd44780::new(wiring, sim.delay(), module);
    lcd.init().unwrap();
    lcd.set_cursor(0, module.geometry().rows() - 1).unwrap();
    lcd.write_str("Last").unwrap();
    assert_eq!(lines(sim).last().unwrap().trim_end(), "Last");
    sim.assert_clean();
}

#[test]
fn the_code_for_a_40x4_on_gpio_has_the_second_enable() {
    let (sim, answer) = session(
        CharacterPanel::hd44780(40, 4),
        Bus::M6800x4,
        "use hd44780; set size 40x4; code",
    );
    let [rs, e, e2] = [Wire::Rs, Wire::E, Wire::E2].map(|wire| sim.pin(wire));
    let bus = lcd_bus::Bus6800::new(
        lcd_bus::DataPins::new(sim.data_pins::<4>()),
        rs,
        e,
        sim.delay(),
        MODULE.timing(),
    );
    assert_code! { answer;
        const MODULE: hd44780::Module = hd44780::Module::new(hd44780::Geometry::LCD_16X2)
            .with_geometry(hd44780::Geometry::new(40, 4).unwrap());
        let wiring = hd44780::Gpio::new(bus).with_second_enable(e2);
    }
    assert_drives(&sim, wiring, MODULE);
}

#[test]
fn the_code_for_a_40x4_on_a_backpack_has_its_map() {
    let panel = CharacterPanel::hd44780(40, 4).with_pin_map(PinMap::COMMON_40X4);
    let (sim, answer) = session(
        panel,
        Bus::Pcf8574,
        "use hd44780 pcf8574; set size 40x4; set map common; code",
    );
    let i2c = sim.i2c(100_000);
    assert_code! { answer;
        const MODULE: hd44780::Module = hd44780::Module::new(hd44780::Geometry::LCD_16X2)
            .with_geometry(hd44780::Geometry::new(40, 4).unwrap());
        let wiring = hd44780::Pcf8574::new(i2c, 0x27, 100000, hd44780::PinMap::COMMON_40X4);
    }
    assert_drives(&sim, wiring, MODULE);
}

#[test]
fn the_code_for_a_shift_register_drives_the_module() {
    let panel = CharacterPanel::hd44780(16, 1).with_split_16x1();
    let (sim, answer) = session(
        panel,
        Bus::Hc595,
        "use hd44780 74hc595; set size 16x1-split; code",
    );
    let spi = sim.spi_device(1_000_000);
    assert_code! { answer;
        const MODULE: hd44780::Module = hd44780::Module::new(hd44780::Geometry::LCD_16X2)
            .with_geometry(hd44780::Geometry::LCD_16X1_SPLIT);
        let wiring = hd44780::Hc595::new(spi, hd44780::PinMap::ADAFRUIT_SPI);
    }
    assert_drives(&sim, wiring, MODULE);
}

#[test]
fn the_code_for_a_module_on_spi_drives_it() {
    let (sim, answer) = session(CharacterPanel::DOGM163, Bus::S8, "use dogm163-3v3; code");
    let (spi, rs) = (sim.spi_device(1_000_000), sim.pin(Wire::Rs));
    assert_code! { answer;
        const MODULE: hd44780::Module = hd44780::Module::dogm163(hd44780::Supply::V3_3);
        let wiring = hd44780::NativeSpi::new(spi, rs);
    }
    assert_drives(&sim, wiring, MODULE);
}

#[test]
fn the_code_for_an_mcp23017_drives_the_module() {
    let (sim, answer) = session(
        Panel::AGM1604A,
        Bus::Mcp23017,
        "use agm1604a mcp23017; code",
    );
    let i2c = sim.i2c(100_000);
    assert_code! { answer;
        const MODULE: hd44780::Module = hd44780::Module::AGM1604A;
        let wiring = hd44780::Mcp23017::new(i2c, 0x20, 100000, hd44780::PinMap::ADAFRUIT_RGB_PLATE);
    }
    assert_drives(&sim, wiring, MODULE);
}
