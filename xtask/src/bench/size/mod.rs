//! Flash, stack and panics of programs like users', and the RAM of frames.

mod character;
mod frames;
mod graphic;
mod program;
mod thin;

use anyhow::Result;

use self::program::{can_panic, flash};
use super::table::{Cell, Filter, Table};
use super::u8g2;

const PEERS: [(&str, &str); 4] = [
    ("ssd1306, a rectangle", "size-ssd1306"),
    ("i2c-character-display", "size-i2c-character-display"),
    ("liquid_crystal", "size-liquid-crystal"),
    ("lcd1602-driver", "size-lcd1602-driver"),
];

pub fn tables(filter: &Filter) -> Result<Vec<Table>> {
    let mut tables = graphic::tables(filter)?;
    tables.extend(thin::tables(filter)?);
    tables.extend(character::tables(filter)?);
    tables.extend([peers(filter)?, frames::ram(filter)?]);
    Ok(tables)
}

fn peers(filter: &Filter) -> Result<Table> {
    let mut table = filter.table("The peers' programs", &["Program", "Flash", "Can panic"]);
    table.row("u8g2, text", || Ok(vec![Cell::count(u8g2::FLASH)]))?;
    for (title, bin) in PEERS {
        table.row(title, || {
            Ok(vec![
                Cell::count(flash(bin)?),
                Cell::yes_or_no(can_panic(bin)?),
            ])
        })?;
    }
    Ok(table)
}
