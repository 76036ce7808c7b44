//! Layout on a `Screen`, read back with no driver.

use hd44780::{Align, SLOT_CHARS, Screen};
use proptest::prelude::*;
use proptest::sample::select;

#[test]
fn a_long_title_leaves_the_row_below_alone() {
    let mut screen = Screen::<16, 2>::new();
    screen.write_str("\nVol 12");
    let mut title = screen.field(0, 0, 16, Align::Left).unwrap();
    title.write_str("Symphony number nine");
    assert_eq!(title.dropped(), 4);
    assert_eq!(screen, ["Symphony number", "Vol 12"]);
    assert_eq!(screen.cursor(), Some((6, 1)));
}

#[test]
fn a_field_is_padded_and_aligned_by_cells() {
    for (align, pieces, expected) in [
        (Align::Left, &["ab"][..], "[ab   ]"),
        (Align::Center, &["a", "b"], "[ ab  ]"),
        (Align::Center, &["abc"], "[ abc ]"),
        (Align::Right, &["a", "b\r\n"], "[   ab]"),
        (Align::Right, &["abcdefg"], "[abcde]"),
        (
            Align::Right,
            &["e", "\u{323}", "\u{302}t"],
            "[   e\u{323}\u{302}t]",
        ),
        (Align::Right, &["がす"], "[  がす]"),
        (Align::Left, &["abcdef\u{301}"], "[abcde]"),
        (Align::Center, &[], "[     ]"),
    ] {
        let mut screen = Screen::<7, 1>::new();
        screen.write_str("[xxxxx]");
        let mut field = screen.field(1, 0, 5, align).unwrap();
        pieces.iter().for_each(|piece| field.write_str(piece));
        assert_eq!(screen, [expected]);
    }
}

#[test]
fn a_field_off_the_screen_is_an_error_that_changes_nothing() {
    let mut screen = Screen::<8, 2>::new();
    screen.write_str("0123456789abcdef");
    for (column, row, cells) in [
        (1, 0, 8),
        (8, 0, 0),
        (0, 2, 1),
        (255, 255, 255),
        (7, 0, 250),
    ] {
        assert!(screen.field(column, row, cells, Align::Left).is_err());
        assert!(screen.draw_marquee(column, row, cells, "text", 0).is_err());
        assert!(screen.big_digits(column, row, cells, Align::Left).is_err());
    }
    assert!(screen.big_digits(0, 1, 3, Align::Left).is_err());
    assert_eq!(screen, ["01234567", "89abcdef"]);
}

#[test]
fn a_marquee_comes_round_after_three_blanks() {
    let mut screen = Screen::<4, 1>::new();
    let frames = [
        "abcd",
        "bcde\u{301}",
        "cde\u{301}",
        "de\u{301}",
        "e\u{301}",
        "   a",
        "  ab",
        " abc",
    ];
    for (step, frame) in (0..17).zip(frames.iter().cycle()) {
        screen.draw_marquee(0, 0, 4, "abcde\u{301}", step).unwrap();
        assert_eq!(screen, [*frame], "step {step}");
    }
    screen.draw_marquee(0, 0, 4, "fits", 3).unwrap();
    assert_eq!(screen, ["fits"]);
    let long = "x".repeat(70_000) + "end";
    screen.draw_marquee(0, 0, 4, &long, 69_999).unwrap();
    assert_eq!(screen, ["xend"]);
}

#[test]
fn words_wrap_however_the_text_is_split() {
    for (text, rows, dropped) in [
        ("one two three", ["one two", "three", ""], 0),
        ("just fit   and on", ["just fit", "and on", ""], 0),
        ("just fit\nnext", ["just fit", "next", ""], 0),
        ("a abcdefghijk b", ["a", "abcdefgh", "ijk b"], 0),
        ("a hand-held", ["a hand-", "held", ""], 0),
        ("it is -120", ["it is", "-120", ""], 0),
        ("at 250\u{A0}mA", ["at", "250\u{A0}mA", ""], 0),
        (
            "le cafe\u{301} the\u{301}",
            ["le cafe\u{301}", "the\u{301}", ""],
            0,
        ),
        ("a\nb\nno more words", ["a", "b", "no more"], 5),
        ("a\nb\nno longer", ["a", "b", "no"], 6),
    ] {
        let (mut whole, mut split) = (Screen::<8, 3>::new(), Screen::<8, 3>::new());
        whole.word_wrap().write_str(text);
        text.chars()
            .for_each(|c| write!(split.word_wrap(), "{c}").unwrap());
        assert_eq!(whole, rows);
        assert_eq!((&split, split.dropped()), (&whole, dropped));
    }
}

#[test]
fn a_log_scrolls_when_there_is_something_to_show() {
    for (text, rows) in [
        ("a\nb\n", ["a", "b"]),
        ("a\nb\nc", ["b", "c"]),
        ("a\nb\r\n\r\nc\n", ["", "c"]),
        ("a\nfull\n", ["a", "full"]),
        ("0123456789", ["4567", "89"]),
        ("a\nb\n10%\r99%", ["b", "99%"]),
    ] {
        let mut screen = Screen::<4, 2>::new();
        screen.log().write_str(text);
        assert_eq!(screen, rows, "{text:?}");
        assert_eq!(screen.dropped(), 0);
    }
}

#[test]
fn a_log_can_wrap_words_even_on_one_row() {
    let (mut one, mut two) = (Screen::<8, 1>::new(), Screen::<8, 2>::new());
    one.log().word_wrap().write_str("pump on, valve shut");
    two.log().word_wrap().write_str("pump on, valve shut");
    assert_eq!(one, ["shut"]);
    assert_eq!(two, ["valve", "shut"]);
}

#[test]
fn big_digits() {
    let mut screen = Screen::<40, 2>::new();
    screen
        .big_digits(0, 0, 40, Align::Left)
        .unwrap()
        .write_str("0123456789");
    assert_eq!(
        screen,
        [
            "█▀█ ▀█  ==█ ==█ █▂█ █== █== ▀▀█ █=█ █=█",
            "█▂█ ▂█▂ █▂▂ ▂▂█   █ ▂▂█ █▂█   █ █▂█ ▂▂█",
        ]
    );
    let mut screen = Screen::<16, 2>::new();
    write!(
        screen.big_digits(0, 0, 16, Align::Left).unwrap(),
        "{:2}:{:02}",
        9,
        7
    )
    .unwrap();
    assert_eq!(screen, ["    █=█.█▀█ ▀▀█", "    ▂▂█.█▂█   █",]);
    // Half a digit would read as another.
    let mut digits = screen.big_digits(0, 0, 9, Align::Center).unwrap();
    digits.write_str("-48V");
    assert_eq!(digits.dropped(), 2);
    assert_eq!(screen, [" ▂▂ █▂█  ▀█ ▀▀█", "      █  ▂█   █",]);
}

#[test]
fn a_time_gives_up_its_gaps_to_fit() {
    let mut screen = Screen::<23, 2>::new();
    let tight = ["==█==█.█▂██=█.█==█==", "█▂▂▂▂█.  ██▂█.▂▂██▂█"];
    for (cells, align, indent) in [
        (20, Align::Left, ""),
        (22, Align::Center, " "),
        (22, Align::Right, "  "),
    ] {
        let mut digits = screen.big_digits(0, 0, cells, align).unwrap();
        write!(digits, "{}:{}:{}", 23, 48, 56).unwrap();
        assert_eq!(digits.dropped(), 0);
        let rows = tight.map(|row| format!("{indent}{row}"));
        assert_eq!(screen, [&*rows[0], &*rows[1]]);
    }
    let mut digits = screen.big_digits(0, 0, 23, Align::Left).unwrap();
    digits.write_str("23:48:56");
    assert_eq!(
        screen,
        ["==█ ==█.█▂█ █=█.█== █==", "█▂▂ ▂▂█.  █ █▂█.▂▂█ █▂█"]
    );
}

#[test]
fn a_screen_is_read_compared_and_printed() {
    let mut screen = Screen::<6, 2>::new();
    screen.write_str("ガス\u{E001}\n");
    screen.write_codes(b"A\x02\xFF");
    screen.draw_bar(3, 1, 3, 8).unwrap();
    assert_eq!(screen.to_string(), "ガス\u{E001}  \nA\u{E002}\u{FFFD}█▋ ");
    assert_eq!(
        [0, 1, 3, 6].map(|column| screen.character(column, 0)),
        [Some('ガ'), Some('゛'), Some(SLOT_CHARS[1]), None]
    );
    assert!(screen.row(2).is_none());

    let (mut written, mut in_field) = (Screen::<4, 1>::new(), Screen::<4, 1>::new());
    written.write_str("  ab");
    in_field
        .field(0, 0, 4, Align::Right)
        .unwrap()
        .write_str("ab");
    assert_eq!(written, in_field);
    assert_eq!(format!("{written:?}"), r#"["  ab"]"#);
    assert_ne!(written, Screen::new());
    for other in ["  a", "  abc", "ab"] {
        assert_ne!(written, [other]);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_field_never_touches_a_cell_outside_itself(
        text in prop_oneof![".{0,40}", "[0-9 :.が\u{301}\n-]{0,20}"],
        (column, row, cells) in (0..18u8, 0..5u8, 0..18u8),
        align in select(vec![Align::Left, Align::Center, Align::Right]),
        (kind, step) in (0..3, any::<u32>()),
    ) {
        let mut screen = Screen::<16, 4>::new();
        screen.write_str(&"x".repeat(64));
        let (drawn, rows) = match kind {
            0 => (screen.field(column, row, cells, align).map(|mut field| field.write_str(&text)), 1),
            1 => (screen.draw_marquee(column, row, cells, &text, step), 1),
            _ => (screen.big_digits(column, row, cells, align).map(|mut field| field.write_str(&text)), 2),
        };
        assert_eq!(drawn.is_ok(), column < 16 && column + cells <= 16 && row + rows <= 4);
        for (x, y) in (0..64).map(|index| (index % 16, index / 16)) {
            let is_inside = (column..column + cells).contains(&x) && (row..row + rows).contains(&y);
            assert!(is_inside && drawn.is_ok() || screen.character(x, y) == Some('x'));
        }
    }

    #[test]
    fn wrapping_keeps_words_whole_and_rows_full(words in prop::collection::vec("[a-zé]{1,10}", 1..5)) {
        let mut screen = Screen::<10, 4>::new();
        screen.word_wrap().write_str(&words.join(" "));
        let mut rows: Vec<String> = Vec::new();
        for word in words {
            match rows.last_mut() {
                Some(row) if row.chars().count() + 1 + word.chars().count() <= 10 => *row += &format!(" {word}"),
                _ => rows.push(word),
            }
        }
        assert_eq!(screen, std::array::from_fn(|row| rows.get(row).map_or("", String::as_str)));
    }
}
