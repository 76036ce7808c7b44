//! Whatever the console tells its user to type, it accepts.

use std::collections::BTreeSet;

use lcd_sim::{Bus, CharacterPanel, I2cRegisters, Panel, Sim};

use crate::bench::{Quirks, last_answer, type_keys};

/// A new module of this name from `modules`, with a device where a backlight would be.
fn simulate(module: &str, bus: &str) -> Sim {
    let panel = match module.split('-').next().unwrap() {
        "uc1698u" => Panel::PCOG160160P,
        "hd44780" => CharacterPanel::hd44780(16, 2).into(),
        name => *(Panel::ALL.iter().chain(Panel::RELATIVES))
            .find(|panel| panel.name() == name)
            .unwrap(),
    };
    let sim = Sim::new(panel, bus.parse::<Bus>().unwrap()).unwrap();
    sim.add_i2c_device(0x60, I2cRegisters::new());
    sim
}

/// Types `start` and `commands`, and then tries each command that the answers quote.
fn follow<const TOLERATES_5V: bool>(module: &str, bus: &str, start: &str, commands: &str) {
    let typed = |commands: &str| {
        let keys = format!("use {module} {bus}; {start}{commands}\r").replace("; ", "\r");
        type_keys::<TOLERATES_5V>(&simulate(module, bus), Quirks::default(), keys.as_bytes())
    };
    let shown = typed(commands);
    for rust in ["::", "with_", "set_", "_mv"] {
        assert!(!shown.contains(rust), "{rust} in {shown}");
    }
    // A module that is chosen anew is not the one that is plugged in, but `use` sends nothing.
    for advised in BTreeSet::from_iter(shown.split('`').skip(1).step_by(2)) {
        let answer = last_answer(&typed(advised));
        assert!(
            !answer.contains("error"),
            "{module} {bus}: {advised}: {answer}"
        );
    }
}

#[test]
fn on_every_module_and_bus() {
    let listing = last_answer(&type_keys::<true>(
        &simulate("ws0010", "6800-4"),
        Quirks::default(),
        b"modules\r",
    ));
    let rows: Vec<_> = listing.lines().filter(|row| row.starts_with(' ')).collect();
    assert_eq!(rows.len(), 19);
    for row in rows {
        let (module, buses) = (row[..15].trim(), &row[37..]);
        let pictures = match module {
            "afa480272ct" => "show q1; next; next; next; next; next",
            "amg160160q" | "pcog160160p" | "uc1698u" => {
                "show sweep; show segments; set contrast 1; set size 1"
            }
            _ => "show rom; show contrast",
        };
        for bus in buses.split(' ') {
            let commands = format!("scan; lines; show; {pictures}");
            follow::<true>(module, bus, "", &commands);
            if bus.starts_with("6800") && pictures.contains("rom") {
                follow::<false>(module, bus, "", &commands);
            }
        }
    }
}

#[test]
fn where_one_setting_limits_another() {
    follow::<true>(
        "uc1698u",
        "8080-8",
        "set size 240x64; set com 90; ",
        "show; show coms; set size 240x128",
    );
    follow::<true>("uc1698u", "8080-8", "set segment 200; ", "set size 240x128");
    follow::<true>(
        "uc1698u",
        "8080-8",
        "set bias 10; set contrast 13000; ",
        "set bias 12",
    );
    follow::<true>("amg160160q", "8080-8", "", "set compensation high");
    follow::<true>(
        "amg160160q",
        "8080-8",
        "set contrast 17800; ",
        "show sweep7",
    );
    follow::<true>(
        "hd44780",
        "pcf8574",
        "set size 40x4; ",
        "show; set map common",
    );
    follow::<true>("aqm1602-3v3", "i2c", "", "set size 40x4; show");
}

#[test]
fn every_map_that_is_offered_can_be_shown() {
    for (bus, size) in [
        ("pcf8574", "16x2"),
        ("pcf8574", "40x4"),
        ("mcp23008", "16x2"),
        ("mcp23017", "16x2"),
        ("74hc595", "16x2"),
    ] {
        let answer = |command: &str| {
            let keys = format!("use hd44780 {bus}\rset size {size}\rshow\r{command}\r");
            last_answer(&type_keys::<true>(
                &simulate("hd44780", bus),
                Quirks::default(),
                keys.as_bytes(),
            ))
        };
        let listing = answer("set map");
        for map in listing.split(['(', ')']).nth(1).unwrap().split(' ') {
            let answer = answer(&format!("set map {map}"));
            assert!(!answer.contains("error"), "{bus} {size} {map}: {answer}");
        }
    }
}
