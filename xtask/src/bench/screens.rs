//! Whole frames of three real screens, drawn and then sent over `Bus8080` on a GPIO port.

use std::cell::OnceCell;

use anyhow::{Result, ensure};
use embedded_graphics::pixelcolor::BinaryColor;
use lcd_frame::AnyFrame;
use lcd_sim::Panel;

use super::program::{Opt, Records};
use super::table::{Cell, Filter, Table, ratio};
use super::wires::{self, Trace};

/// As in `xtask/bench/src/screens.rs`.
const TICKS: [u32; 2] = [150, 246];

pub fn tables(filter: &Filter) -> Result<Vec<Table>> {
    let uc1698u = TICKS.map(|tick| instrument(uc1698u::Frame::new(), tick));
    let tft = TICKS.map(|tick| instrument(ssd_tft480::Frame::new(), tick));
    Ok(vec![
        table(filter, "UC1698u", Panel::AMG160160Q, uc1698u)?,
        table(filter, "TFT", Panel::AFA480272CT, tft)?,
    ])
}

/// The instrument screen as the host draws it.
fn instrument(mut frame: impl AnyFrame<Color = BinaryColor>, tick: u32) -> Vec<u8> {
    let Ok(()) = lcd_scenes::instrument(&mut frame, tick);
    let rows = frame.rows();
    rows.range().flat_map(|y| rows.bytes(y).to_vec()).collect()
}

fn table(
    filter: &Filter,
    module: &str,
    panel: Panel,
    [early, late]: [Vec<u8>; 2],
) -> Result<Table> {
    let header = ["Step", "Cycles", "Bus words", "Time over `flush_all`'s"];
    let mut table = filter.table(&format!("Real screens on the {module}"), &header);
    let program = format!("screens-{}", module.to_lowercase());
    let done = OnceCell::new();
    let run = || -> Result<&(Records, Trace)> {
        if let Some(run) = done.get() {
            return Ok(run);
        }
        let run = wires::record(&program, Opt::Speed, panel)?;
        Ok(done.get_or_init(|| run))
    };

    let blank = vec![0; early.len()];
    for (title, name, expected) in [
        ("Early instrument, clear", "early clear", Some(&blank)),
        ("Late instrument, clear", "late clear", Some(&blank)),
        (
            "Late instrument, clear of a `ShadowFrame`",
            "shadowed clear",
            Some(&blank),
        ),
        ("Early instrument, clear and draw", "early", Some(&early)),
        ("Late instrument, clear and draw", "late", Some(&late)),
        ("Log, clear and draw", "log", None),
        ("Grid chart, clear and draw", "chart redrawn", None),
    ] {
        table.row(title, || {
            let record = run()?.0.get(name)?;
            let is_right = expected.map_or(record.evidence != blank, |it| record.evidence == *it);
            ensure!(is_right, "it drew the wrong picture");
            Ok(vec![Cell::Guarded(record.span.cycles)])
        })?;
    }

    table.row("Grid chart, `scroll` by one dot and draw", || {
        let records = &run()?.0;
        let (scrolled, redrawn) = (
            records.get("chart scrolled")?,
            records.get("chart redrawn")?,
        );
        ensure!(
            scrolled.evidence == redrawn.evidence,
            "it drew the wrong picture"
        );
        Ok(vec![Cell::Guarded(scrolled.span.cycles)])
    })?;

    for (title, name) in [
        ("`flush_all`", "flush_all"),
        ("Early instrument, `flush`", "early flush"),
        ("Late instrument, `flush`", "late flush"),
        (
            "Late instrument, `flush` of a `ShadowFrame`",
            "shadowed flush",
        ),
        ("Log, `flush`", "log flush"),
        ("Grid chart, `flush`", "chart flush"),
    ] {
        table.row(title, || {
            let (records, trace) = run()?;
            let record = records.get(name)?;
            let before = trace.model_at(record.span.start_ns)?;
            let after = trace.model_at(record.span.end_ns)?;
            wires::check_bitmap(&after, &record.evidence)?;
            wires::check_clean(&after)?;
            let share = ratio(record.span.cycles, records.get("flush_all")?.span.cycles);
            Ok(vec![
                Cell::Guarded(record.span.cycles),
                Cell::Guarded(after.words_written() - before.words_written()),
                Cell::Text(format!("{share:.3}")),
            ])
        })?;
    }
    Ok(table)
}
