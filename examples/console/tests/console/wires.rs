//! `lines`, with each single fault in each wire.

use embedded_hal::digital::PinState::{High, Low};
use lcd_rig::WireFault::{self, Open, Shorted, Stuck, Swapped};
use lcd_sim::{Bus, CharacterPanel, Panel, Rule, Sim, Wire};

use crate::bench::{Quirks, last_answer, type_keys};

fn is_data(wire: Wire) -> bool {
    wire <= Wire::D15
}

fn every_fault(wires: &[Wire]) -> Vec<WireFault> {
    let mut faults = Vec::new();
    for (index, &wire) in wires.iter().enumerate() {
        faults.extend(
            [Low, High]
                .into_iter()
                .flat_map(|level| [Open(wire, level), Stuck(wire, level)]),
        );
        let others = wires[index + 1..].iter();
        faults.extend(others.flat_map(|&other| [Swapped(wire, other), Shorted(wire, other)]));
    }
    faults
}

/// The wires that an answer names in its sentence, or lists under it by their pins.
fn named(answer: &str) -> Vec<Wire> {
    let (sentence, list) = answer.split_once('\n').unwrap_or((answer, ""));
    let words = sentence.split(|letter: char| !letter.is_ascii_alphanumeric());
    let pins = list
        .lines()
        .filter_map(|line| line.split_whitespace().next());
    let names = words.chain(pins).map(str::to_lowercase);
    names.filter_map(|name| name.parse().ok()).collect()
}

fn is_honest(fault: WireFault, answer: &str) -> bool {
    let (wires, named) = (fault.wires(), named(answer));
    let blames_good_data_line = (named.iter()).any(|&wire| is_data(wire) && !wires.contains(&wire));
    !blames_good_data_line
        && match fault {
            Stuck(wire, level) if is_data(wire) => {
                named == [wire]
                    && answer.contains(if level == Low {
                        "stuck low"
                    } else {
                        "stuck high"
                    })
            }
            Open(wire, _) if is_data(wire) => named == [wire] && answer.contains("a break"),
            Swapped(one, other) if is_data(one) && is_data(other) => {
                named == wires && answer.contains("swapped")
            }
            // This one makes an HD44780 stop using D0 to D3, and so hides which of them it is.
            Shorted(Wire::D2, Wire::D4)
                if answer.contains("the data lines") || answer.contains("all the wires") =>
            {
                true
            }
            Shorted(one, other) if is_data(one) && is_data(other) => {
                named == wires && answer.contains("shorted")
            }
            _ => wires.iter().any(|wire| named.contains(wire)),
        }
}

fn answer_with(panel: Panel, bus: Bus, start: &str, fault: Option<WireFault>) -> (Sim, String) {
    let sim = Sim::new(panel, bus).unwrap();
    let quirks = Quirks {
        fault,
        ..Quirks::default()
    };
    let answer = last_answer(&type_keys::<true>(
        &sim,
        quirks,
        format!("{start}\rlines\r").as_bytes(),
    ));
    (sim, answer)
}

/// `only` leaves out the faults of the other wires, where another sweep has them.
fn sweep(panel: impl Into<Panel>, bus: Bus, start: &str, only: Option<[Wire; 2]>) {
    let panel = panel.into();
    let (sound, answer) = answer_with(panel, bus, start, None);
    assert!(
        answer.starts_with("the data lines are good") && !answer.contains('\n'),
        "{answer}"
    );
    sound.assert_clean();

    let mut wrong = Vec::new();
    let is_wanted = |fault: &WireFault| {
        only.is_none_or(|only| fault.wires().iter().any(|wire| only.contains(wire)))
    };
    for fault in every_fault(&sound.wires()).into_iter().filter(is_wanted) {
        let (sim, answer) = answer_with(panel, bus, start, Some(fault));
        if !is_honest(fault, &answer) {
            wrong.push(format!("{fault:?}: {answer}"));
        }
        if let Some(chip) = sim.uc1698u() {
            assert_eq!(
                (sim.violations().count(Rule::Mtp), chip.peak_vlcd_mv),
                (0, 0),
                "{fault:?}"
            );
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_uc1698u_on_8080() {
    sweep(
        Panel::AMG160160Q,
        Bus::I8080x8,
        "use amg160160q 8080-8",
        None,
    );
}

#[test]
fn a_uc1698u_on_6800() {
    sweep(
        Panel::AMG160160Q,
        Bus::M6800x8,
        "use amg160160q 6800-8",
        Some([Wire::E, Wire::Rw]),
    );
}

#[test]
fn the_tft() {
    sweep(Panel::AFA480272CT, Bus::I8080x8, "use afa480272ct", None);
}

#[test]
fn a_character_module_on_both_widths() {
    sweep(Panel::AGM1604A, Bus::M6800x4, "use agm1604a 6800-4", None);
    sweep(Panel::AGM1604A, Bus::M6800x8, "use agm1604a 6800-8", None);
}

#[test]
fn a_40x4() {
    sweep(
        CharacterPanel::hd44780(40, 4),
        Bus::M6800x4,
        "use hd44780\rset size 40x4",
        None,
    );
}

#[test]
fn a_uc1698u_has_its_control_lines_told_apart() {
    for (fault, suspects) in [
        (Open(Wire::Cd, Low), &["cd"][..]),
        (Open(Wire::Cd, High), &["cd"]),
        (Open(Wire::Cs, Low), &["cs"]),
        (Open(Wire::Rst, High), &["rst"]),
    ] {
        let (_, answer) = answer_with(
            Panel::AMG160160Q,
            Bus::I8080x8,
            "use amg160160q",
            Some(fault),
        );
        let listed: Vec<_> = answer
            .lines()
            .skip(1)
            .flat_map(|line| line.split_whitespace().next())
            .collect();
        assert_eq!(listed, suspects, "{fault:?}: {answer}");
    }
}
