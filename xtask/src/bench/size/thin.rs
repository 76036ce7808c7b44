//! Programs with the thin driver, and the examples in the HD44780's README.

use anyhow::Result;
use lcd_sim::{CharacterPanel, Panel};

use super::program::{self, Program};
use crate::bench::table::{Cell, Filter, Table};
use crate::bench::wires::check_text;
use crate::emulate::avr_cases::UNO_THERMOSTAT;

const LCD_16X2: Panel = Panel::Character(CharacterPanel::hd44780(16, 2));
const LCD_20X2: Panel = Panel::AMC2002FR;

// ROM A00's degree sign reads back as `ﾟ`, and glyph slot n as U+E000 + n.

const PROGRAMS: [Program; 2] = [
    Program::new("hello", "size-thin", LCD_16X2, |sim| {
        check_text(sim, &["Hello, world", ""])
    }),
    Program::new(
        "a thermostat with two letters",
        "size-thin-thermostat",
        LCD_16X2,
        |sim| {
            check_text(
                sim,
                &["\u{E000} 21ﾟC", ">Grzej\u{E006}  Ch\u{E007}odz\u{E006}"],
            )
        },
    ),
];

/// Formatting a number links a panic of `core`'s.
const README: [Program; 3] = [
    Program::new("a number", "size-readme-hd44780", LCD_16X2, |sim| {
        check_text(sim, &["Outside", "21 ﾟC"])
    })
    .with_foreign_panic(),
    Program::new("letters", "size-readme-hd44780-letters", LCD_20X2, |sim| {
        check_text(sim, &["\u{E006}l über 90 ﾟC", ""])
    }),
    Program::new(
        "a `Screen`",
        "size-readme-hd44780-screen",
        LCD_20X2,
        |sim| check_text(sim, &["Charging       100 %", &"█".repeat(20)]),
    )
    .with_foreign_panic(),
];

pub fn tables(filter: &Filter) -> Result<Vec<Table>> {
    let mut uno = filter.table(
        "The thin driver on an Uno",
        &["Program", "Flash", "RAM and stack"],
    );
    uno.row("a thermostat with two letters", || {
        let passed = UNO_THERMOSTAT.check()?;
        Ok([passed.flash, passed.ram]
            .map(|bytes| Cell::Guarded(bytes as u64))
            .into())
    })?;
    Ok(vec![
        program::table(filter, "Programs with the thin driver", &PROGRAMS)?,
        uno,
        program::table(filter, "The HD44780's README", &README)?,
    ])
}
