//! Names, messages, listings and pictures: what a user reads.

use std::cell::RefCell;
use std::rc::Rc;

use lcd_sim::{Bus, Level, Panel, Picture, Rule, Sim, Uc1698uPanel, Wire};

use super::host::Host;

#[test]
fn names_parse_and_print() {
    let buses = "8080-8 8080-16 6800-4 6800-8 6800-16 s8 s8uc s9 pcf8574 mcp23008 74hc595";
    for name in buses.split(' ') {
        assert_eq!(
            name.to_uppercase().parse::<Bus>().unwrap().to_string(),
            name
        );
    }
    for name in [
        "amg160160q",
        "pcog160160p",
        "afa480272ct",
        "amc2002fr",
        "agm1604a",
    ] {
        assert_eq!(name.parse::<Panel>().unwrap().to_string(), name);
    }
    let error = "ssd1963".parse::<Panel>().unwrap_err().to_string();
    assert!(
        error.starts_with("unknown module \"ssd1963\": use one of amg160160q, "),
        "{error}"
    );
}

#[test]
fn impossible_wiring_is_refused() {
    assert_eq!(
        Sim::new(Panel::AMG160160Q, Bus::I8080x16)
            .unwrap_err()
            .to_string(),
        "amg160160q has no 8080-16 bus: use one of 8080-8, 6800-8, s8, s8uc, s9"
    );
    let glass = Uc1698uPanel::new(240, 160);
    assert!(Sim::new(glass.with_first_segment(145), Bus::S8).is_ok());
    for panel in [
        glass.with_first_segment(146),
        glass.with_first_segment(0),
        glass.with_supply_mv(5000),
        Uc1698uPanel::new(1, 161),
    ] {
        assert!(Sim::new(panel, Bus::S8).is_err(), "{panel:?}");
    }
    let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8).unwrap();
    let _ = (
        sim.pin(Wire::E),
        sim.data_pins::<4>(),
        sim.port::<u16>(),
        sim.spi_bus(1),
        sim.i2c(0),
    );
    assert_eq!(sim.violations().count(Rule::Wiring), 5);
}

#[test]
fn violations_are_counted_but_few_are_kept() {
    let mut host = Host::cold(Panel::AFA480272CT, Bus::I8080x8);
    host.wait(1_500);
    let violations = host.data(&[0; 100]).sim.violations();
    assert_eq!((violations.total(), violations.iter().count()), (100, 4));
    assert_eq!(
        violations.to_string(),
        "power-on wait: 100 times, first at 1.9 µs: saw 1.5 µs, needed at least 20 ms"
    );
    assert_eq!(
        violations.first(Rule::PowerOnWait).unwrap().to_string(),
        "at 1.9 µs: power-on wait: saw 1.5 µs, needed at least 20 ms"
    );
}

#[test]
#[should_panic(expected = "afa480272ct on 8080-8:\npower-on wait: 1 time")]
fn assert_clean_names_the_rule() {
    Host::cold(Panel::AFA480272CT, Bus::I8080x8)
        .data(&[0])
        .sim
        .assert_clean();
}

#[test]
fn commands_are_listed_and_data_is_summarised() {
    let mut host = Host::new(Panel::AMG160160Q, Bus::I8080x8);
    let lines = Rc::new(RefCell::new(Vec::new()));
    let sink = lines.clone();
    host.sim
        .on_command(move |command| sink.borrow_mut().push(command.to_string()));
    host.command(&[0xE9, 0x81, 195])
        .data(&[0xAB; 200])
        .sim
        .end_data_run();
    assert_eq!(
        *lines.borrow(),
        [
            "   150.000400 ms  E9              bias 1/10",
            "   150.002000 ms  81 C3           potentiometer 195: VLCD 16498 mV",
            "   150.002800 ms  AB AB AB AB ..  write 200 data words",
        ]
    );
}

#[test]
fn the_wire_observer_sees_both_sides_drive() {
    let mut host = Host::new(Panel::AMG160160Q, Bus::I8080x8);
    let levels = Rc::new(RefCell::new(Vec::new()));
    let sink = levels.clone();
    host.sim.on_wire(move |_, wire, level| {
        sink.borrow_mut()
            .extend((wire == Wire::D7).then_some(level))
    });
    host.read::<1>(false);
    assert_eq!(
        *levels.borrow(),
        [
            Level::Low,
            Level::Floating,
            Level::High,
            Level::Floating,
            Level::Low
        ]
    );
}

fn ramp() -> Picture {
    Picture::from_fn(16, 2, |x, _| 17 * x as u8)
}

#[test]
fn pictures_convert_and_clip() {
    assert_eq!(ramp().to_string(), "#123456789abcde.\n".repeat(2));
    assert_eq!(
        ramp().region(14, 1, u32::MAX, 9).to_pgm(),
        b"P5\n2 1\n255\n\xEE\xFF"
    );
    assert_eq!(ramp().region(u32::MAX, 0, 5, 5).to_string(), "");
    assert_eq!((ramp().get(15, 1), ramp().get(16, 0)), (Some(255), None));
}

#[test]
#[should_panic(expected = "shown   expected\n#1      #1\n#1    ≠ #.\n")]
fn a_wrong_picture_is_shown_beside_the_art() {
    ramp().region(0, 0, 2, 2).assert_art(&["#1", "#."]);
}

#[test]
#[should_panic(expected = "2 dots differ; the first, at (3, 0), is 51 and not 0")]
fn a_wrong_picture_names_its_first_wrong_dot() {
    ramp().assert_eq(&Picture::from_fn(16, 2, |x, _| {
        if x == 3 { 0 } else { 17 * x as u8 }
    }));
}
