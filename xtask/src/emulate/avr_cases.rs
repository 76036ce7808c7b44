//! The AVR programs. Besides its pictures, each has to leave a tenth of its chip's RAM free.

use anyhow::Result;
use hd44780::{Charset, Geometry, Glyph, Module};
use lcd_rig::Rig;
use lcd_sim::{Bus, CharacterPanel, Panel, Sim};

use super::view::View;
use super::{replay, trace_name, trace_path};
use crate::avr::Chip;

const BUS: Bus = Bus::M6800x4;
const LCD_16X2: Panel = Panel::Character(CharacterPanel::hd44780(16, 2));

pub(crate) const UNO_THERMOSTAT: Case = Case {
    board: "uno-thermostat",
    chip: Chip::UNO,
    bin: "uno_thermostat",
    panel: LCD_16X2,
    views: thermostat,
};

pub(super) const CASES: &[Case] = &[
    UNO_THERMOSTAT,
    Case {
        board: "attiny85-thermostat",
        chip: Chip::ATTINY85,
        bin: "attiny85_thermostat",
        ..UNO_THERMOSTAT
    },
    Case {
        board: "uno-screen",
        bin: "uno_screen",
        panel: Panel::Character(CharacterPanel::hd44780(20, 4)),
        views: charging,
        ..UNO_THERMOSTAT
    },
];

pub(crate) struct Case {
    /// The first part of the trace's name.
    board: &'static str,
    chip: Chip,
    pub(super) bin: &'static str,
    panel: Panel,
    views: fn() -> Result<Vec<View>>,
}

/// What a program that passed has shown and taken.
pub(crate) struct Passed {
    pub pictures: usize,
    pub flash: usize,
    pub ram: usize,
}

impl Case {
    pub(super) fn name(&self) -> String {
        trace_name(self.board, self.panel, BUS)
    }

    /// Leaves the trace behind, as the other boards' cases do.
    pub fn check(&self) -> Result<Passed> {
        let image = self.chip.image(self.bin)?;
        let run = self.chip.run(&image, 2)?;
        let vcd = trace_path(&self.name())?;
        run.write_vcd(&vcd)?;
        // First, since a stack that overflows explains any picture.
        let ram = run.ram_used()?;
        let expected = (self.views)()?;
        let mut pauses = run.pauses_ns();
        pauses.truncate(expected.len());
        replay::judge(self.panel, BUS, &vcd, &pauses, &expected)?;
        Ok(Passed {
            pictures: expected.len(),
            flash: image.bytes.len(),
            ram,
        })
    }
}

/// The dots come from the other driver, which finds the letters in the fonts at run time.
fn thermostat() -> Result<Vec<View>> {
    const FLAME: Glyph = Glyph::new([0x04, 0x0C, 0x0E, 0x1E, 0x1F, 0x1B, 0x0E, 0]);
    let sim = Sim::new(LCD_16X2, BUS)?;
    let lcd = Rig::new(&sim).hd44780(Module::new(Geometry::LCD_16X2));
    let mut lcd = lcd.with_charset(Charset::FULL);
    lcd.define_glyph(0, FLAME)?;
    let mut views = Vec::new();
    for text in [
        "\u{E000} -12°C\n>Grzeję  Chłodzę",
        "\u{E000} 5°C\n>Grzeję  Chłodzę",
        "\u{E000} 22°C\n Grzeję >Chłodzę",
    ] {
        lcd.clear()?;
        lcd.write_str(text)?;
        // The two drivers may give the letters different slots.
        views.push(View {
            lines: None,
            ..View::of(&sim)
        });
    }
    Ok(views)
}

fn charging() -> Result<Vec<View>> {
    let (bar, blank) = ("█".repeat(20), " ".repeat(20));
    Ok(vec![View::text(&[
        "Charging       100 %",
        &bar,
        &blank,
        &blank,
    ])])
}
