//! Drawing on our frames, on ssd1306's buffer and on embedded-graphics' `Framebuffer`.

use anyhow::{Result, ensure};

use super::program::{Opt, Records};
use super::table::{Table, count, ratio, times};

/// What our speed is held against.
#[derive(Clone, Copy)]
enum Goal {
    /// This many times as fast as the faster peer.
    Faster(f64),
    /// This many times as fast as ssd1306, the peer that also tracks changes.
    Ssd1306(f64),
    /// At most this many times the faster peer's cycles.
    Within(f64),
}

/// The row's title, the name of our measurement and of the peers', and the goal.
const WORK: [(&str, &str, &str, Goal); 7] = [
    (
        "Rectangle, 100x50 at (3, 5)",
        "rectangle",
        "rectangle",
        Goal::Faster(20.0),
    ),
    (
        "Filled circle, 60 wide",
        "circle",
        "circle",
        Goal::Faster(4.0),
    ),
    (
        "64x64 at x = 3, `Image`",
        "image",
        "image",
        Goal::Faster(1.4),
    ),
    (
        "64x64 at x = 3, `blit`",
        "blit",
        "image",
        Goal::Faster(20.0),
    ),
    (
        "Opaque text, 76 characters",
        "opaque text",
        "opaque text",
        Goal::Ssd1306(2.0),
    ),
    (
        "1,000 scattered pixels",
        "pixels",
        "pixels",
        Goal::Ssd1306(2.0),
    ),
    (
        "Transparent text",
        "transparent text",
        "transparent text",
        Goal::Within(1.1),
    ),
];

pub fn tables() -> Result<Vec<Table>> {
    let peers = ["Work", "Ours", "ssd1306", "Framebuffer", "Speed-up"];
    let mut speed = Table::new(
        "Drawing, cycles at opt-level 3",
        &[&peers[..], &["Target", "Result"]].concat(),
    );
    let mut size = Table::new("Drawing, cycles at opt-level \"s\"", &peers);
    let mut others = Table::new(
        "Rotated and grey frames, cycles at opt-level 3",
        &["Work", "At 90 degrees", "Grey"],
    );

    for opt in Opt::BOTH {
        let ours = Records::of("draw-frame", opt)?;
        let ssd1306 = Records::of("draw-ssd1306", opt)?;
        let framebuffer = Records::of("draw-framebuffer", opt)?;
        for (title, name, peer_name, goal) in WORK {
            let expected = &framebuffer.get(peer_name)?.evidence;
            let ours = cycles(&ours, name, expected)?;
            let ssd1306 = cycles(&ssd1306, peer_name, expected)?;
            let framebuffer = cycles(&framebuffer, peer_name, expected)?;
            let faster = ssd1306.min(framebuffer);
            let (peer, needed, target) = match goal {
                Goal::Faster(n) => (faster, n, format!("{n}x the faster")),
                Goal::Ssd1306(n) => (ssd1306, n, format!("{n}x ssd1306")),
                Goal::Within(n) => (faster, 1.0 / n, format!("within {n}x of the faster")),
            };
            let gain = ratio(peer, ours);
            let [a, b, c] = [ours, ssd1306, framebuffer].map(count);
            match opt {
                Opt::Speed => {
                    speed.judge(&[&title, &a, &b, &c, &times(gain), &target], gain >= needed)
                }
                Opt::Size => size.report(&[&title, &a, &b, &c, &times(gain)]),
            }
        }
        if opt == Opt::Speed {
            let rotated = Records::of("draw-rotated", opt)?;
            let gray = Records::of("draw-gray", opt)?;
            for (title, name, peer_name, _) in WORK {
                let expected = &framebuffer.get(peer_name)?.evidence;
                let gray = match peer_name {
                    "image" => String::new(),
                    _ => count(cycles(&gray, name, expected)?),
                };
                others.report(&[&title, &count(cycles(&rotated, name, expected)?), &gray]);
            }
        }
    }
    Ok(vec![speed, size, others])
}

/// The cycles that some work took, provided that it drew the expected picture.
fn cycles(records: &Records, name: &str, expected: &[u8]) -> Result<u64> {
    let record = records.get(name)?;
    ensure!(
        expected.iter().any(|&byte| byte != 0),
        "\"{name}\" drew nothing"
    );
    ensure!(
        record.evidence == expected,
        "the pictures of \"{name}\" differ"
    );
    Ok(record.span.cycles)
}
