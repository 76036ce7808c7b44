//! `replay`, on captures such as an analyser would make.

use crate::desk::{Desk, text};

const MAP: &str = "--map rs=D0,e=D1,d4=D2,d5=D3,d6=D4,d7=D5";
const SAYS_HI: &str = "Hi                  \n                    \n";

/// A 4-bit initialisation and "Hi" on channels D0 to D5, with E high for `pulse` ns.
pub fn capture(pulse: u64) -> String {
    let mut vcd = String::from("$timescale 1 ns $end\n");
    for (channel, id) in "pqrstu".chars().enumerate() {
        vcd += &format!("$var wire 1 {id} D{channel} $end\n");
    }
    vcd += "$enddefinitions $end\n#0 0p 0q 0r 0s 0t 0u\n";
    let commands = [3, 3, 3, 2, 2, 8, 0, 0xC, 0, 1, 0, 6].map(|nibble| (0, nibble));
    let data = [4, 8, 6, 9].map(|nibble| (1, nibble));
    for (step, (rs, nibble)) in (1..).zip(commands.into_iter().chain(data)) {
        let time = step * 5_000_000;
        let [d4, d5, d6, d7] = [0, 1, 2, 3].map(|bit| nibble >> bit & 1);
        vcd += &format!("#{time} {rs}p {d4}r {d5}s {d6}t {d7}u\n");
        vcd += &format!("#{} 1q\n#{} 0q\n", time + 1000, time + 1000 + pulse);
    }
    vcd + "#90000000\n"
}

pub fn replay(options: &str) -> String {
    format!("replay --module amc2002fr {MAP} in.vcd {options}")
}

pub fn desk_with(capture: impl AsRef<[u8]>) -> Desk {
    let desk = Desk::new();
    desk.write("in.vcd", capture);
    desk
}

#[test]
fn a_mapped_capture_gives_the_text_and_a_listing() {
    let desk = desk_with(capture(1000));
    let report = desk.succeed(&replay("--list --dump out"));
    assert_eq!(desk.read_text("out"), SAYS_HI);
    for line in [
        "50.002000 ms  01              clear display\n",
        "write 2 data words: \"Hi\"\n",
        "16 bus words in 90.000 ms",
        "taken as tied: rw\nno violations\n",
    ] {
        assert!(report.contains(line), "{line}\n{report}");
    }
    assert!(!desk.succeed(&replay("")).contains("clear display"));
}

#[test]
fn violations_are_grouped_and_the_outputs_still_written() {
    let desk = desk_with(capture(100));
    let report = text(&desk.run(&replay("--dump out --png out.png"), 1).stdout);
    let expected = "violation: pulse width: 16 times, first at 5.0011 ms: saw 100 ns, needed";
    assert!(report.contains(expected), "{report}");
    assert_eq!(desk.read_text("out"), SAYS_HI);
    assert!(desk.read_picture("out.png").width() > 20 * 5);
}

#[test]
fn what_the_sample_rate_cannot_resolve_is_not_blamed() {
    let desk = desk_with(capture(100));
    for rate in ["1000000", "1MHz", "1000k", "0.001_GS/s"] {
        let report = desk.succeed(&replay(&format!("--sample-rate {rate}")));
        assert!(report.contains("sampled every 1µs"), "{report}");
    }
    assert_eq!(desk.run(&replay("--sample-rate 100MHz"), 1).stderr, b"");
    let hint = text(&desk.run(&replay(""), 1).stderr);
    assert!(
        hint.contains("of 100ns apart") && hint.ends_with("--sample-rate 10000000\n"),
        "{hint}"
    );
    desk_with(format!("META samplerate: 1000000\r\n{}", capture(100))).succeed(&replay(""));
}

#[test]
fn the_power_on_wait_is_checked_on_request() {
    let output = desk_with(capture(1000)).run(&replay("--from-power-on"), 1);
    assert!(text(&output.stdout).contains("violation: power-on wait"));
}

#[test]
fn a_wait_that_only_a_typical_part_allows_fails_only_a_preset() {
    // The first nibble after the clear comes 2 ms after it, and not 5.
    let early = capture(1000).replace("#5500", "#5200");
    let desk = desk_with(early);
    let line = |module| format!("replay --module {module} {MAP} in.vcd --dump out");
    for (module, status, more) in [("20x2", 0, "160 µs"), ("amc2002fr", 1, "2.1 ms")] {
        let report = text(&desk.run(&line(module), status).stdout);
        let words = format!("may fail when cold or on a slow one: it needs {more} more");
        assert!(report.contains(&words), "{report}");
        assert_eq!(desk.read_text("out"), SAYS_HI);
    }
    assert!(
        !desk
            .succeed(&line("20x2 --oscillator 270kHz"))
            .contains("typical")
    );
    desk.run(&line("20x2 --oscillator 190"), 1);
}

#[test]
fn the_mapping_is_printed_and_one_is_suggested() {
    let desk = desk_with(capture(1000));
    let report = desk.succeed(&replay(""));
    assert!(report.contains("wires: rs=D0, e=D1, d4=D2, d5=D3, d6=D4, d7=D5\n"));
    desk.refuse("replay --module 20x2 in.vcd", &format!("try {MAP}"));
}

#[test]
fn harmless_settings_are_warnings_and_each_is_named() {
    let mut vcd = String::from(
        "$timescale 1 us $end $var wire 1 c CD $end $var wire 1 w WR $end \
         $var wire 8 d DB [7:0] $end $enddefinitions $end #0 0c 1w b0 d\n",
    );
    // The partial display and the window both end past row 159.
    for (step, byte) in (1..).zip([0xF3, 160, 0xF7, 164]) {
        vcd += &format!("#{step}0 b{byte:b} d 0w #{step}5 1w\n");
    }
    let report = desk_with(vcd).succeed("replay --module amg160160q in.vcd");
    for words in [
        "warning: setting out of range: 2 times",
        "end 160",
        "row 164",
    ] {
        assert!(report.contains(words), "{report}");
    }
}

#[test]
fn missing_wires_are_named_with_those_that_were_found() {
    let desk = desk_with(capture(1000));
    for (map, words) in [
        ("", "no wire rs, e, d6, d7; found D0, D1, D2, D3, D4, D5"),
        ("--map rs=D0,e=D9", "e (mapped to D9)"),
        ("--map rs", "WIRE=NAME"),
        ("--map rs=D0 --map e=D0", "both mapped to D0"),
        ("--map wr=D0", "no wire wr"),
    ] {
        desk.refuse(&format!("replay --module amc2002fr in.vcd {map}"), words);
    }
}

#[test]
fn a_damaged_capture_gets_one_line() {
    Desk::new().refuse(&replay(""), "cannot replay in.vcd");
    let good = capture(1000);
    for (file, words) in [
        (String::new(), "not a VCD file"),
        ("Dear Sir, or Madam\n".into(), "not a VCD file"),
        (good[..60].into(), "line 3"),
        (good.replace("1 ns", "soon"), "line 1: the timescale"),
        (
            good.replace("#5001000", "#17"),
            "line 11: \"#17\" goes back in time",
        ),
        (
            good.replace("#5001000 1q", "?!"),
            "line 11: \"?!\" is not a value change",
        ),
    ] {
        desk_with(file).refuse(&replay(""), words);
    }
}

#[test]
fn a_capture_that_is_cut_off_or_idle_is_played_with_a_note() {
    let good = capture(1000);
    let desk = desk_with(&good[..good.len() - 4]);
    desk.note(&replay("--dump out"), "cut off");
    assert_eq!(desk.read_text("out"), SAYS_HI);
    desk_with(good.replace("1q", "0q")).note(&replay(""), "nothing was written");
}

#[test]
fn random_damage_never_crashes_it() {
    let mut random = fastrand::Rng::with_seed(1);
    let desk = Desk::new();
    for _ in 0..40 {
        let mut file = capture(1000).into_bytes();
        for _ in 0..3 {
            let at = random.usize(..file.len());
            file[at] = *random.choice(b"019xzb#$ \n\xFFq").unwrap();
        }
        desk.write("in.vcd", &file);
        let output = desk.command(&replay("--list --preview")).output().unwrap();
        assert!(
            matches!(output.status.code(), Some(0..=2)),
            "{}",
            text(&file)
        );
    }
}

#[test]
fn a_guessed_time_unit_names_the_option_that_overrides_it() {
    // Two strobes, two and a half units apart.
    let rows =
        ["0,0,0", "0.5,0,1", "1.5,0,0", "3,0,1", "4,0,0"].map(|row| format!("{row},1,1,0,0\n"));
    let desk = desk_with(format!("Time,RS,E,D4,D5,D6,D7\n{}", rows.concat()));
    let report = |options: &str| {
        text(
            &desk
                .command(&format!("replay --module 16x2 in.vcd {options}"))
                .output()
                .unwrap()
                .stdout,
        )
    };
    let guessed = report("");
    assert!(guessed.contains("in 4000.000 ms"), "{guessed}");
    assert!(guessed.contains(
        "assumed: the times are in seconds, since the file names no unit; if not, give --time-unit"
    ));
    let given = report("--time-unit ms");
    assert!(
        given.contains("in 4.000 ms") && !given.contains("the times are"),
        "{given}"
    );
    desk.refuse(&replay("--time-unit min"), "give s, ms, us or ns");
}
