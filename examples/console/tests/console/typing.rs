//! Terminals, mistakes and noise.

use lcd_sim::{Bus, Panel, Sim};

use crate::bench::{Quirks, last_answer, session, type_keys};

fn typed(keys: &[u8]) -> String {
    let sim = Sim::new(Panel::AMG160160Q, Bus::S8).unwrap();
    type_keys::<true>(&sim, Quirks::default(), keys)
}

const MIRRORED: &str = "const MODULE: uc1698u::Module = uc1698u::Module::AMG160160Q.with_mirror(uc1698u::Mirror::Both);";

#[test]
fn help_names_every_command() {
    let help = last_answer(&typed(b"help\r"));
    for command in "modules use pins scan lines show next set code report".split(' ') {
        assert!(
            help.contains(&format!("  {command} ")),
            "{command} in {help}"
        );
    }
}

#[test]
fn every_line_ending_runs_a_command_once() {
    let with_return = typed(b"use amg160160q s8\rset mirror both\rcode\r");
    assert_eq!(last_answer(&with_return), MIRRORED);
    assert_eq!(
        typed(b"use amg160160q s8\nset mirror both\ncode\n"),
        with_return
    );
    assert_eq!(
        typed(b"use amg160160q s8\r\nset mirror both\r\ncode\r\n"),
        with_return
    );
}

#[test]
fn both_backspaces_capitals_and_arrow_keys_are_taken() {
    for line in [
        &b"set mirror bozz\x08\x08th"[..],
        b"\x7f\x7fset mirror bozz\x7f\x7fth",
        b"SET\tMirror  both ",
        b"set mirror\x1b[D\x1b[1;5A\x1bOB both",
        "set mirror bé\x7foth".as_bytes(),
    ] {
        let shown = typed(&[b"use amg160160q s8\r", line, b"\rcode\r"].concat());
        assert_eq!(last_answer(&shown), MIRRORED, "{}", line.escape_ascii());
    }
}

#[test]
fn ctrl_c_and_ctrl_u_drop_the_line() {
    let long = "x".repeat(100);
    for (dropped, key) in [
        ("set mirror none", '\x03'),
        ("set mirror none", '\x15'),
        (&long, '\x03'),
        (&long, '\x15'),
        ("x\x1b[", '\x03'),
    ] {
        for rest in ["\rcode\r", "code\r"] {
            let keys = format!("use amg160160q s8\rset mirror both\r{dropped}{key}{rest}");
            let shown = typed(keys.as_bytes());
            assert_eq!(last_answer(&shown), MIRRORED, "{keys:?}");
            assert!(!shown.contains("error"), "{keys:?}");
        }
    }
    assert!(typed(b"ab\x15").ends_with("lcd> ab\x08 \x08\x08 \x08"));
    assert!(typed(b"ab\x03").ends_with("lcd> ab^C\r\nlcd> "));
}

#[test]
fn a_setting_without_a_value_shows_its_choices() {
    let answer = last_answer(&typed(b"use amg160160q s8\rset mirror\r"));
    assert_eq!(
        answer,
        "  mirror        none   (none horizontal vertical both)"
    );
}

#[test]
fn an_over_long_line_changes_nothing_even_if_its_start_is_a_command() {
    let long = format!(
        "use amg160160q s8\rset mirror both\r{:<70}x",
        "set mirror none"
    );
    let shown = typed(format!("{long}\rcode\r").as_bytes());
    assert!(shown.contains("error: a line has at most 64 characters"));
    assert_eq!(last_answer(&shown), MIRRORED);

    let mended = typed(format!("{long}{}\rcode\r", "\x08".repeat(7)).as_bytes());
    assert_eq!(
        last_answer(&mended),
        "const MODULE: uc1698u::Module = uc1698u::Module::AMG160160Q;"
    );
}

#[test]
fn a_bad_line_gets_a_message_and_changes_nothing() {
    let start = "use amg160160q s8; set mirror both; show";
    let (before, _) = session(Panel::AMG160160Q, Bus::S8, start);
    for (line, message) in [
        ("frobnicate", "unknown command"),
        ("use", "missing required argument"),
        ("use ssd1306", "give one of: amg160160q pcog160160p"),
        (
            "use amg160160q 8080-16",
            "give one of: 8080-8 6800-8 s8 s8uc s9",
        ),
        ("set colour", "no such setting"),
        ("set mirror sideways", "none horizontal vertical both"),
        ("set mirror none now", "unexpected argument"),
        ("set rom a02", "no such setting"),
        ("set segment 0", "from 1 to 225"),
        ("set segment 99999", "from 1 to 225"),
        ("set segment -1", "from 1 to 225"),
        ("set com 2", "has every COM"),
        // At a bias of 10 the pump gives 12.157 V, and 255 steps of 22.26 mV more.
        (
            "set contrast 16.5",
            "millivolts, as a whole number from 12157 to 17833",
        ),
        ("set contrast 165", "from 12157 to 17833"),
        ("set contrast -5", "from 12157 to 17833"),
        ("set contrast 19000", "from 12157 to 17833"),
        // 16.5 V would be 18.4 V at -20 °C.
        ("set compensation high", "first `set contrast 161"),
        ("set size 240x128", "fixed on this module"),
        ("show cat", "give one of: card on off"),
        ("lines", "only a parallel bus"),
    ] {
        let (sim, answer) = session(Panel::AMG160160Q, Bus::S8, &format!("{start}; {line}"));
        assert!(
            answer.starts_with("error") && answer.contains(message),
            "{line}: {answer}"
        );
        assert_eq!(sim.words_written(), before.words_written(), "{line}");
        let keys = format!("use amg160160q s8\rset mirror both\r{line}\rcode\r");
        assert_eq!(last_answer(&typed(keys.as_bytes())), MIRRORED, "{line}");
    }
}

#[test]
fn commands_before_a_module_is_chosen_say_so() {
    for command in [
        "pins",
        "lines",
        "show",
        "next",
        "set",
        "set rom a00",
        "code",
        "report",
    ] {
        let answer = last_answer(&typed(format!("{command}\r").as_bytes()));
        assert!(
            answer.contains("choose a module first"),
            "{command}: {answer}"
        );
    }
}

#[test]
fn the_console_answers_after_line_noise() {
    let mut rng = fastrand::Rng::with_seed(18);
    let mut keys: Vec<u8> = std::iter::repeat_with(|| rng.u8(..)).take(50_000).collect();
    keys.extend(b"\ruse amg160160q s8\rset mirror both\rcode\r");
    assert_eq!(last_answer(&typed(&keys)), MIRRORED);
}
