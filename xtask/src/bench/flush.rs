//! What a flush costs the CPU and the stack, apart from any bus.

use anyhow::{Result, ensure};

use super::program::{Opt, Programs};
use super::table::{Cell, Filter, Table, ratio};
use super::u8g2;

/// A full frame's bytes, and each one's least time on an 8080 bus by the datasheet.
pub struct Limit {
    pub bytes: u64,
    pub cycle_ns: u64,
}

pub const UC1698U: Limit = Limit {
    bytes: 12_960,
    cycle_ns: 90,
};
pub const TFT: Limit = Limit {
    bytes: 16_320,
    cycle_ns: 320,
};

/// The row's title, the name of the measurement, and the least that it must send.
const FLUSHES: [(&str, &str, u64); 11] = [
    ("UC1698u, `flush_all`", "uc1698u all", UC1698U.bytes),
    ("UC1698u, a new picture", "uc1698u picture", UC1698U.bytes),
    ("UC1698u, all from SEG113", "uc1698u odd", UC1698U.bytes),
    ("UC1698u, all in greys", "uc1698u gray", UC1698U.bytes),
    ("UC1698u, all on 16 lines", "uc1698u wide", 2 * 8_640),
    ("UC1698u, one dot", "uc1698u dot", 1),
    ("UC1698u, nothing changed", "uc1698u nothing", 0),
    ("UC1698u, shadowed, redrawn the same", "uc1698u redrawn", 0),
    ("TFT, a new picture", "tft picture", TFT.bytes),
    ("TFT, one dot", "tft dot", 1),
    ("TFT, nothing changed", "tft nothing", 0),
];

/// No flush may take more stack than this, unless it searches the HD44780's fonts.
const MOST_STACK: u32 = 768;

pub fn tables(filter: &Filter) -> Result<Vec<Table>> {
    let header = ["Flush", "Bytes", "Cycles", "At \"s\"", "u8g2", "Stack"];
    let mut table = filter.table("Flushes into a bus that takes no time", &header);
    let programs = Programs::default();
    for (title, name, least_bytes) in FLUSHES {
        table.row(title, || {
            let fast = programs.record("sink", Opt::Speed, name)?;
            let small = programs.record("sink", Opt::Size, name)?;
            let bytes = u32::from_le_bytes(fast.evidence[..].try_into()?).into();
            ensure!(bytes >= least_bytes, "it sent only {bytes} bytes");
            Ok(vec![
                Cell::count(bytes),
                Cell::Guarded(fast.span.cycles),
                Cell::Guarded(small.span.cycles),
                Cell::optional((name == "uc1698u all").then_some(u8g2::SEND)),
                stack([fast.span.stack_bytes, small.span.stack_bytes]),
            ])
        })?;
    }
    Ok(vec![table, transfer_cost(filter, &programs)?])
}

fn transfer_cost(filter: &Filter, programs: &Programs) -> Result<Table> {
    const PATTERNS: [&str; 5] = [
        "every other byte",
        "a quarter of the bytes",
        "a grid and a trace",
        "ragged rows",
        "two digits",
    ];
    let header = ["Changes", "By default", "With a transfer cost", "At \"s\""];
    let mut table = filter.table("`flush` over `flush_all` on a GPIO port", &header);
    for driver in ["UC1698u", "TFT"] {
        for pattern in PATTERNS {
            let cycles = |opt, name: &str| {
                let record = programs.record("transfer-cost", opt, name);
                record.map(|record| record.span.cycles)
            };
            let share = |opt, prefix: &str| -> Result<f64> {
                Ok(ratio(
                    cycles(opt, &format!("{prefix} {pattern}"))?,
                    cycles(opt, prefix)?,
                ))
            };
            table.row(&format!("{driver}, {pattern}"), || {
                let by_default = share(Opt::Speed, &format!("{driver} free"))?;
                Ok(vec![
                    Cell::text(format_args!("{by_default:.2}")),
                    Cell::at_most(share(Opt::Speed, driver)?, 1.1),
                    Cell::at_most(share(Opt::Size, driver)?, 1.1),
                ])
            })?;
        }
    }
    Ok(table)
}

/// The deeper of the stacks at [`Opt::BOTH`].
pub fn stack([speed, size]: [u32; 2]) -> Cell {
    Cell::at_most(speed.max(size).into(), MOST_STACK.into())
}
