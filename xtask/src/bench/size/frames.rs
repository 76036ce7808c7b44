//! The RAM of the frames.

use anyhow::Result;

use crate::bench::table::{Cell, Filter, Table};

/// Frames hold no pointers, so their size here is their size on a Cortex-M.
pub fn ram(filter: &Filter) -> Result<Table> {
    use {ssd_tft480 as tft, uc1698u as uc};

    let mut table = filter.table("RAM", &["Type", "Bytes", "The bare bitmap"]);
    let (square, wide) = (160 * 160 / 8, 480 * 272 / 8);
    for (title, bytes, bare) in [
        ("UC1698u, `Frame`", size_of::<uc::Frame>(), square),
        (
            "UC1698u, `ShadowFrame`",
            size_of::<uc::ShadowFrame>(),
            square,
        ),
        (
            "UC1698u, `GrayFrame`",
            size_of::<uc::GrayFrame>(),
            square * 4,
        ),
        ("UC1698u, `Band`", size_of::<uc::Band>(), square),
        ("TFT, `Frame`", size_of::<tft::Frame>(), wide),
        ("TFT, `ShadowFrame`", size_of::<tft::ShadowFrame>(), wide),
        ("TFT, `Band`", size_of::<tft::Band>(), wide),
    ] {
        table.row(title, || {
            Ok(vec![Cell::Guarded(bytes as u64), Cell::count(bare)])
        })?;
    }
    Ok(table)
}
