//! Programs with `Hd44780`, all on a PCF8574.

use anyhow::Result;
use lcd_sim::{CharacterPanel, Panel, Sim};

use super::program::{self, Program, flash};
use crate::bench::program::Opt;
use crate::bench::table::{Cell, Filter, Table};
use crate::bench::wires::check_text;

const LCD_20X2: Panel = Panel::AMC2002FR;
const LCD_16X2: Panel = Panel::Character(CharacterPanel::hd44780(16, 2));
const LCD_20X4: Panel = Panel::Character(CharacterPanel::hd44780(20, 4));

const WITHOUT_SIGNS: Program = Program::new(
    "a thermostat with narrow `LOOKALIKES` less `SIGNS`",
    "size-hd44780-no-signs",
    LCD_16X2,
    thermostat,
);

const PROGRAMS: [Program; 10] = [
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
        "a thermostat with two `Letters`",
        "size-hd44780-letters",
        LCD_16X2,
        thermostat_with_letter,
    ),
    Program::new(
        "a thermostat with a font of one letter",
        "size-hd44780-own-font",
        LCD_16X2,
        thermostat_with_letter,
    ),
    Program::new(
        "a thermostat with `LOOKALIKES`",
        "size-hd44780-lookalikes",
        LCD_16X2,
        thermostat,
    ),
    Program::new(
        "a thermostat with narrow `LOOKALIKES`",
        "size-hd44780-narrow",
        LCD_16X2,
        thermostat,
    ),
    WITHOUT_SIGNS,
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
const CHARSETS: [(&str, &str); 10] = [
    ("an empty list of fonts", "size-charset-none"),
    ("a font of your own, with one letter", "size-charset-own"),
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
        small_chip(filter)?,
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

/// The whole image counts, but for the RP2040's second-stage boot loader.
fn small_chip(filter: &Filter) -> Result<Table> {
    const BOOT_LOADER: usize = 256;
    let mut table = filter.table("`Hd44780` on a 16 KB chip", &["Program", "Flash"]);
    table.row(WITHOUT_SIGNS.title, || {
        let bytes = Opt::Size.image(WITHOUT_SIGNS.bin)?.bytes.len() - BOOT_LOADER;
        Ok(vec![Cell::at_most(bytes as f64, 16_384.0)])
    })?;
    Ok(table)
}

// ROM A00's degree sign reads back as `ﾟ`, and glyph slot n as U+E000 + n.

fn greeting(sim: &Sim) -> Result<()> {
    check_text(sim, &["Hello, world", ""])
}

fn thermostat(sim: &Sim) -> Result<()> {
    check_text(sim, &["\u{E000} 21ﾟC", ">Heat  Cool"])
}

fn thermostat_with_letter(sim: &Sim) -> Result<()> {
    check_text(sim, &["\u{E000} 21ﾟC", ">Heat  Cool \u{E007}"])
}

fn charging(sim: &Sim) -> Result<()> {
    check_text(sim, &["Charging       100 %", &"█".repeat(20), "", ""])
}

fn outside(sim: &Sim) -> Result<()> {
    check_text(sim, &["Outside", "21.5 ﾟC"])
}
