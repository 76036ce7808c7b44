//! `show` on the dot-matrix modules.

use image::{GrayImage, Luma, imageops};

use crate::desk::{Desk, noise, pgm};

/// Shows a random picture, and replays the wires. Both must give that very picture.
fn round_trip(target: &str, options: &str, picture: &GrayImage) -> String {
    let desk = Desk::new();
    desk.write("in.pgm", pgm(picture));
    let report = desk.succeed(&format!(
        "show {target} {options} --image in.pgm --dump shown --vcd wires"
    ));
    assert!(desk.read("shown") == pgm(picture), "show {target}");
    desk.succeed(&format!("replay {target} wires --dump replayed"));
    assert!(desk.read("replayed") == pgm(picture), "replay {target}");
    report
}

/// The bus words and milliseconds of each frame.
fn costs(report: &str) -> Vec<(u32, f64)> {
    let frames = report.lines().filter(|line| line.starts_with("frame "));
    let cost = |line: &str| {
        let words: Vec<_> = line.split(' ').collect();
        (words[2].parse().unwrap(), words[5].parse().unwrap())
    };
    frames.map(cost).collect()
}

#[track_caller]
fn assert_near_the_limit(report: &str, words: u32, nanoseconds_each: u32) {
    let limit = f64::from(words * nanoseconds_each) / 1e6;
    let [(sent, milliseconds)] = costs(report)[..] else {
        panic!("{report}");
    };
    assert!(
        sent >= words && (limit..limit * 1.06).contains(&milliseconds),
        "{report}"
    );
}

fn fstn_on(module: &str, buses: &[(&str, u32, u32)]) {
    for &(bus, words, nanoseconds_each) in buses {
        let target = format!("--module {module} --bus {bus}");
        let report = round_trip(&target, "", &noise(160, 160, 2));
        assert_near_the_limit(&report, words, nanoseconds_each);
    }
}

/// Each bus, the words in a frame, and the datasheet's shortest time for one.
const NARROW_BUSES: [(&str, u32, u32); 5] = [
    ("8080-8", 12_960, 90),
    ("6800-8", 12_960, 90),
    ("s8", 12_960, 8 * 40),
    ("s8uc", 12_960, 8 * 40),
    ("s9", 12_960, 9 * 40),
];

#[test]
fn the_amg160160q_is_exact_on_every_bus() {
    fstn_on("amg160160q", &NARROW_BUSES);
}

#[test]
fn the_pcog160160p_is_exact_on_every_bus() {
    fstn_on("pcog160160p", &NARROW_BUSES);
    fstn_on(
        "pcog160160p",
        &[("8080-16", 8640, 130), ("6800-16", 8640, 130)],
    );
}

#[test]
fn the_tft_is_exact() {
    let report = round_trip("--module afa480272ct", "", &noise(480, 272, 2));
    assert!(report.starts_with("afa480272ct on 8080-8\n"));
    assert_near_the_limit(&report, 16_320, 320);
}

#[test]
fn sixteen_greys_are_exact_and_no_slower() {
    let greys = noise(160, 160, 16);
    assert_near_the_limit(
        &round_trip("--module amg160160q", "--gray", &greys),
        12_960,
        90,
    );
    round_trip("--module pcog160160p --bus 8080-16", "--gray", &greys);
}

#[test]
fn rotation_is_clockwise() {
    let desk = Desk::new();
    for (options, width, height, levels) in [
        ("--module afa480272ct", 480, 272, 2),
        ("--module amg160160q", 160, 160, 2),
        ("--module amg160160q --gray", 160, 160, 16),
    ] {
        let (wide, tall) = (noise(width, height, levels), noise(height, width, levels));
        for (degrees, given, expected) in [
            (90, &tall, imageops::rotate90(&tall)),
            (180, &wide, imageops::rotate180(&wide)),
            (270, &tall, imageops::rotate270(&tall)),
        ] {
            desk.write("in.pgm", pgm(given));
            let shown = desk.show(&format!("{options} --rotate {degrees} --image in.pgm"));
            assert!(shown == expected, "{options} at {degrees}");
        }
    }
}

#[test]
fn frames_come_in_order_and_cost_what_changed() {
    let desk = Desk::new();
    let mut picture = noise(160, 160, 2);
    desk.write("a.pgm", pgm(&picture));
    picture[(80, 80)][0] ^= 255;
    desk.write("b.pgm", pgm(&picture));
    desk.write("c.txt", "text");
    let frames =
        "--text-file c.txt --image a.pgm --text x --image a.pgm --image a.pgm --image b.pgm";
    let report = desk.succeed(&format!("show --module amg160160q {frames} --dump shown"));
    assert!(desk.read("shown") == pgm(&picture));
    let words: Vec<_> = costs(&report).iter().map(|cost| cost.0).collect();
    assert!(
        matches!(
            words[..],
            [1..1000, (12_000..), (12_000..), (12_000..), 0, 1..=16]
        ),
        "{words:?}"
    );
}

#[test]
fn other_sizes_are_fitted_centred_on_white_and_dithered() {
    let desk = Desk::new();
    desk.write("in.pgm", pgm(&GrayImage::from_pixel(640, 320, Luma([64]))));
    let shown = desk.show("--module amg160160q --image in.pgm");
    let dark_dots = |rows: std::ops::Range<usize>| {
        let dots = &shown.as_raw()[rows.start * 160..rows.end * 160];
        dots.iter().filter(|&&dot| dot == 0).count()
    };
    assert_eq!(dark_dots(0..40) + dark_dots(120..160), 0);
    // Three quarters of 160x80.
    assert!(dark_dots(40..120).abs_diff(9600) < 100);
}

#[test]
fn text_is_drawn_in_driven_dots_and_wraps_at_spaces() {
    let desk = Desk::new();
    for (module, ground, columns) in [("amg160160q", 255, 26), ("afa480272ct", 0, 48)] {
        let show = |text: &str| desk.show(&format!("--module {module} --text {text}"));
        let long = "x".repeat(columns - 3);
        let wrapped = show(&format!("{long}_Grüße"));
        assert!(
            wrapped == show(&format!("{long}\nGru\u{308}ße")),
            "{module}"
        );
        let driven = wrapped.iter().filter(|&&dot| dot != ground).count();
        assert!((100..wrapped.len() / 10).contains(&driven), "{module}");
    }
    desk.note("show --module amg160160q --text 日本", "'日'");
    desk.note(
        &format!("show --module amg160160q --text {}", "a\n".repeat(17)),
        "does not fit",
    );
}
