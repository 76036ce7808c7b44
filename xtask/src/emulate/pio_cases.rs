//! The Pico programs on the PIO bus, and the speed that they are held to.

use anyhow::Result;
use lcd_sim::Panel;

use super::frame_time::{self, Limits};
use super::rp2040_cases::{UC1698U_8080, wired_8080};
use super::{Case, Job};

/// Packing a UC1698u's dots takes about as long as sending them.
const UC1698U_LIMITS: Limits = Limits {
    wire: frame_time::UC1698U,
    over_the_wire: 1.15,
    awake: 1.0,
};

const TFT_LIMITS: Limits = Limits {
    wire: frame_time::TFT,
    awake: 0.2,
    ..UC1698U_LIMITS
};

const UC1698U: Case = Case {
    board: "rp2040-pio",
    package: "examples/rp2040-embassy",
    bin: "uc1698u_pio",
    emulate: |job| timed(job, &UC1698U_LIMITS),
    ..UC1698U_8080
};

const UC1698U_CANCEL: Case = Case {
    board: "rp2040-pio-cancel",
    package: "xtask/test-firmware/rp2040",
    bin: "uc1698u_pio_cancel",
    emulate: UC1698U_8080.emulate,
    ..UC1698U
};

pub(super) const CASES: &[Case] = &[
    UC1698U,
    Case {
        bin: "tft_pio",
        panel: Panel::AFA480272CT,
        emulate: |job| timed(job, &TFT_LIMITS),
        ..UC1698U
    },
    UC1698U_CANCEL,
    Case {
        bin: "tft_pio_cancel",
        panel: Panel::AFA480272CT,
        ..UC1698U_CANCEL
    },
];

fn timed(job: &Job, limits: &Limits) -> Result<Vec<u64>> {
    let run = wired_8080(job)?.with_background("flushing", 15);
    let pauses = run.with_awake("awake").run()?.pictures_ns;
    frame_time::check(job, limits)?;
    Ok(pauses)
}
