//! `lcd-tool console`, with its commands from a file.

use std::{fs::File, process::Output};

use crate::desk::{Desk, text};

fn typed(desk: &Desk, options: &str, keys: impl AsRef<[u8]>) -> Output {
    desk.write("keys", keys);
    let mut command = desk.command(&format!("console {options}"));
    command
        .stdin(File::open(desk.path("keys")).unwrap())
        .output()
        .unwrap()
}

/// Commands are separated by `; `.
fn dialogue(options: &str, commands: &str) -> String {
    text(&typed(&Desk::new(), options, commands.replace("; ", "\n")).stdout)
}

fn dump(options: &str, commands: &str) -> Vec<u8> {
    let desk = Desk::new();
    typed(
        &desk,
        &format!("{options} --dump out"),
        commands.replace("; ", "\n"),
    );
    desk.read("out")
}

#[test]
fn the_module_follows_use_and_is_drawn_with_each_picture() {
    let output = typed(
        &Desk::new(),
        "",
        "use amg160160q s8\nshow\nuse aqm0802-5v\nshow\n",
    );
    let shown = text(&output.stdout);
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
    assert!(shown.starts_with("LCD bring-up console") && shown.contains("\nlcd> show\n"));
    // 160 rows, at four to a line of braille.
    let is_sketch =
        |line: &&str| line.starts_with(|first| ('\u{2800}'..='\u{28FF}').contains(&first));
    assert_eq!(shown.lines().filter(is_sketch).count(), 40);
    assert!(shown.contains("│1ABCDEF1│\n│2GHIJKL2│\n"), "{shown}");
}

#[test]
fn every_module_that_the_console_lists_can_be_simulated() {
    let listing = dialogue("", "modules");
    let rows = listing.lines().filter(|row| row.starts_with(' '));
    let commands: Vec<_> = (rows.filter_map(|row| row.split_whitespace().next()))
        .map(|module| format!("use {module}\nshow\n"))
        .collect();
    let output = typed(&Desk::new(), "", commands.concat());
    let shown = text(&output.stdout);
    assert!(
        output.status.success() && output.stderr.is_empty() && !shown.contains("error"),
        "{output:?}"
    );
    assert_eq!(shown.matches("Picture 1 of").count(), commands.len());
}

#[test]
fn a_planted_fault_is_found() {
    for (options, answer) in [
        ("--open cd", "cannot tell commands from data"),
        ("--open d3=high", "D3 is stuck low: look for a break"),
        ("--stuck D0", "D0 is stuck low"),
        ("--swap d2,d5", "D2 and D5 are swapped"),
        ("--short d1,d6", "D1 and D6 are shorted"),
        ("--open /WR=high", "\n  wr            WR0 (/WR)"),
    ] {
        let shown = dialogue(options, "use amg160160q 8080-8; lines");
        assert!(shown.contains(answer), "{options}: {shown}");
    }
}

#[test]
fn each_wrong_guess_spoils_the_card_until_it_is_set() {
    for (start, option) in [
        ("use amg160160q", "segment 114"),
        ("use amg160160q", "mirror both"),
        ("use afa480272ct", "polarity black"),
        ("use afa480272ct", "bit-order lsb"),
        ("use afa480272ct", "on-command fc"),
        ("use agm1604a pcf8574", "address 3f"),
    ] {
        let (good, planted) = (dump("", &format!("{start}; show")), format!("--{option}"));
        assert_ne!(dump(&planted, &format!("{start}; show")), good, "{option}");
        assert_eq!(
            dump(&planted, &format!("{start}; show; set {option}")),
            good,
            "{option}"
        );
    }
    let start = "use uc1698u; set size 240x64; show";
    let good = dump("--size 240x64", start);
    assert_ne!(dump("--size 240x64 --com 33", start), good);
    assert_eq!(
        dump("--size 240x64 --com 33", &format!("{start}; set com 33")),
        good
    );
}

#[test]
fn a_named_module_stays_whatever_is_chosen() {
    let shown = dialogue(
        "--module 20x4 --bus pcf8574 --pin-map mjkdz --rom a02",
        "scan; use hd44780 pcf8574; set map mjkdz; show rom",
    );
    assert!(
        shown.contains("0x27  a backpack") && shown.contains("│á 25"),
        "{shown}"
    );
}

#[test]
fn commands_may_come_as_windows_writes_them() {
    let keys = "\u{FEFF}use ws0010\r\ncode\r\n";
    let utf16: Vec<_> = keys.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for keys in [keys.as_bytes(), &utf16] {
        let shown = text(&typed(&Desk::new(), "", keys).stdout);
        assert_eq!(shown, dialogue("", "use ws0010; code"));
    }
}

#[test]
fn an_option_that_does_nothing_says_so() {
    for (options, words) in [
        ("--polarity black", "the TFT do nothing"),
        ("--open wr", "s8 has no GPIO wire wr"),
    ] {
        let notes = text(&typed(&Desk::new(), options, "use amg160160q s8").stderr);
        assert!(
            notes.starts_with("note: ") && notes.contains(words),
            "{notes}"
        );
    }
    let desk = Desk::new();
    desk.refuse("console --swap d1", "two different wires");
    desk.refuse("console --segment 300", "from 1 to 225");
    desk.refuse("console --png out", "`use` a module first");
}
