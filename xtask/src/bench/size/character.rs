//! Programs with `Hd44780`, all on a PCF8574.

use anyhow::Result;
use lcd_sim::{CharacterPanel, Panel, Sim};

use super::program::{self, Program, flash};
use crate::bench::table::{Cell, Filter, Table};
use crate::bench::wires::check_text;

const LCD_20X2: Panel = Panel::AMC2002FR;
const LCD_16X2: Panel = Panel::Character(CharacterPanel::hd44780(16, 2));
const LCD_20X4: Panel = Panel::Character(CharacterPanel::hd44780(20, 4));

const PROGRAMS: [Program; 6] = [
    Program::new("hello", "size-hd44780", LCD_20X2, greeting),
    Program::new(
        "hello through a `Screen`",
        "size-hd44780-screen",
        LCD_20X2,
        greeting,
    ),
    Program::new(
        "a thermostat",
        "size-hd44780-thermostat",
        LCD_16X2,
        thermostat,
    ),
    Program::new(
        "a thermostat with `LOOKALIKES`",
        "size-hd44780-lookalikes",
        LCD_16X2,
        thermostat,
    ),
    Program::new(
        "a field and a bar on a 20x4 `Screen`",
        "size-hd44780-charging",
        LCD_20X4,
        charging,
    )
    .with_foreign_panic(),
    Program::new("a float", "size-hd44780-float", LCD_16X2, outside).with_foreign_panic(),
];

/// Each is `size-hd44780-screen` with a charset.
const CHARSETS: [(&str, &str); 9] = [
    ("an empty list of fonts", "size-charset-none"),
    ("`Font::PUNCTUATION`", "size-charset-punctuation"),
    ("`Font::LATIN`", "size-charset-latin"),
    ("`Font::GREEK`", "size-charset-greek"),
    ("`Font::CYRILLIC`", "size-charset-cyrillic"),
    ("`Font::KANA`", "size-charset-kana"),
    ("`Font::SIGNS`", "size-charset-signs"),
    ("`Charset::LOOKALIKES`", "size-charset-lookalikes"),
    ("`Charset::FULL`", "size-charset-full"),
];

pub fn tables(filter: &Filter) -> Result<Vec<Table>> {
    Ok(vec![
        program::table(filter, "Programs with `Hd44780`", &PROGRAMS)?,
        charsets(filter)?,
    ])
}

fn charsets(filter: &Filter) -> Result<Table> {
    let mut table = filter.table("What a charset adds", &["Charset", "Flash"]);
    for (title, bin) in CHARSETS {
        table.row(title, || {
            let (bytes, _) = Program::new(title, bin, LCD_20X2, greeting).measure()?;
            Ok(vec![Cell::Guarded(bytes - flash("size-hd44780-screen")?)])
        })?;
    }
    Ok(table)
}

// ROM A00's degree sign reads back as `ﾟ`, and glyph slot n as U+E000 + n.

fn greeting(sim: &Sim) -> Result<()> {
    check_text(sim, &["Hello, world", ""])
}

fn thermostat(sim: &Sim) -> Result<()> {
    check_text(sim, &["\u{E000} 21ﾟC", ">Heat  Cool"])
}

fn charging(sim: &Sim) -> Result<()> {
    check_text(sim, &["Charging       100 %", &"█".repeat(20), "", ""])
}

fn outside(sim: &Sim) -> Result<()> {
    check_text(sim, &["Outside", "21.5 ﾟC"])
}
