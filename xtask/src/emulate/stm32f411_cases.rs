//! The STM32F411 programs. The wires repeat the table at the top of each.

use anyhow::Result;
use lcd_sim::{Bus, Panel, Sim};

use super::frame_time::{self, Limits};
use super::{Case, Job, Show};
use crate::cortex_m::Target;
use crate::stm32f411::{self, Dma, Wires};

const SERIAL: Wires = &[("cs", "PA4"), ("sck", "PA5"), ("sda", "PA7")];
const SERIAL_CONTROL: Wires = &[("cd", "PB0"), ("rst", "PB1")];
const LOW_NIBBLE: Wires = &[("d0", "PA0"), ("d1", "PA1"), ("d2", "PA2"), ("d3", "PA3")];
const HIGH_NIBBLE: Wires = &[("d4", "PA4"), ("d5", "PA5"), ("d6", "PA6"), ("d7", "PA7")];
const PARALLEL_CONTROL: Wires = &[("cd", "PB12"), ("cs", "PB14"), ("rst", "PB15")];
pub(super) const CHARACTER: Wires = &[
    ("rs", "PB8"),
    ("e", "PB9"),
    ("d4", "PB12"),
    ("d5", "PB13"),
    ("d6", "PB14"),
    ("d7", "PB15"),
];

pub(super) const UC1698U_S8: Case = Case {
    board: "stm32f411",
    package: "examples/stm32f4",
    target: Target::CortexM4F,
    bin: "uc1698u_s8",
    panel: Panel::AMG160160Q,
    bus: Bus::S8,
    show: Show::Instrument,
    emulate: |job| run(job, &[SERIAL, SERIAL_CONTROL], None),
};

const TFT_DMA: Case = Case {
    board: "stm32f411-dma-quickest",
    bin: "tft_dma",
    panel: Panel::AFA480272CT,
    bus: Bus::I8080x8,
    emulate: |job| timed_dma(job, Dma::Quickest),
    ..UC1698U_S8
};

const DMA_LIMITS: Limits = Limits {
    wire: frame_time::TFT,
    over_the_wire: 1.4,
    awake: 0.25,
};

const COUNTER_LIMITS: Limits = Limits {
    wire: frame_time::TFT,
    over_the_wire: 1.7,
    awake: 1.0,
};

pub(super) const CASES: &[Case] = &[
    UC1698U_S8,
    Case {
        bin: "uc1698u_6800",
        panel: Panel::PCOG160160P,
        bus: Bus::M6800x8,
        emulate: |job| run_parallel(job, "e"),
        ..UC1698U_S8
    },
    Case {
        bin: "tft_8080",
        panel: Panel::AFA480272CT,
        bus: Bus::I8080x8,
        emulate: |job| run_parallel(job, "wr"),
        ..UC1698U_S8
    },
    Case {
        board: "stm32f411-counter",
        package: "xtask/test-firmware/stm32f411",
        bin: "tft_counter",
        emulate: timed_counter,
        ..TFT_DMA
    },
    TFT_DMA,
    Case {
        board: "stm32f411-dma-slowest",
        emulate: |job| timed_dma(job, Dma::Slowest),
        ..TFT_DMA
    },
    Case {
        board: "stm32f411-dma-cancel",
        package: "xtask/test-firmware/stm32f411",
        bin: "tft_dma_cancel",
        emulate: |job| run_dma(job, Dma::Slowest),
        ..TFT_DMA
    },
    Case {
        bin: "hd44780_4bit",
        panel: Panel::AGM1604A,
        bus: Bus::M6800x4,
        emulate: |job| run(job, &[CHARACTER], None),
        ..UC1698U_S8
    },
    Case {
        bin: "hd44780_busy_flag",
        panel: Panel::AMC2002FR,
        bus: Bus::M6800x4,
        emulate: |job| run(job, &[CHARACTER, &[("rw", "PB7")]], Some(job.display)),
        ..UC1698U_S8
    },
];

fn run_parallel(job: &Job, strobe: &'static str) -> Result<Vec<u64>> {
    let strobe = &[(strobe, "PB13")];
    run(
        job,
        &[LOW_NIBBLE, HIGH_NIBBLE, PARALLEL_CONTROL, strobe],
        None,
    )
}

fn timed_counter(job: &Job) -> Result<Vec<u64>> {
    let others = &[("wr", "PB13"), ("flushing", "PB0")];
    let wires = [LOW_NIBBLE, HIGH_NIBBLE, PARALLEL_CONTROL, others];
    let pauses = run(job, &wires, None)?;
    frame_time::check(job, &COUNTER_LIMITS)?;
    Ok(pauses)
}

fn timed_dma(job: &Job, dma: Dma) -> Result<Vec<u64>> {
    let pauses = run_dma(job, dma)?;
    frame_time::check(job, &DMA_LIMITS)?;
    Ok(pauses)
}

fn run_dma(job: &Job, dma: Dma) -> Result<Vec<u64>> {
    let others = &[("wr", "PB13"), ("flushing", "PB0")];
    let wires = [LOW_NIBBLE, HIGH_NIBBLE, PARALLEL_CONTROL, others].concat();
    stm32f411::run_with_dma(job.image, &wires, dma, job.vcd, job.pictures)
}

fn run(job: &Job, groups: &[Wires], display: Option<&Sim>) -> Result<Vec<u64>> {
    stm32f411::run(job.image, &groups.concat(), display, job.vcd, job.pictures)
}
