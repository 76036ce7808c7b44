//! The HD44780 driver against embedded-hal-mock and against lcd-sim.

mod commands;
mod dimmer;
mod glyphs;
mod instructions;
mod invented;
mod mock;
mod pitfalls;
mod properties;
mod real_hals;
mod relatives;
mod screen;
mod settings;
mod speed;
mod text;
mod wirings;

use hd44780::{Charset, Glyph, Module};
use lcd_sim::{CharacterPanel, Characters, Sim};
use lcd_tests::character::{Plain, plain};

const HEART_ROWS: [u8; 8] = [0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x01];
const HEART: Glyph = Glyph::new(HEART_ROWS);

fn lcd_20x2(charset: Charset) -> (Sim, Plain) {
    plain(CharacterPanel::AMC2002FR, Module::AMC2002FR, charset)
}

fn lcd_16x4(charset: Charset) -> (Sim, Plain) {
    plain(CharacterPanel::AGM1604A, Module::AGM1604A, charset)
}

fn european_20x2(charset: Charset) -> (Sim, Plain) {
    let panel = CharacterPanel::AMC2002FR.with_rom(lcd_sim::Rom::A02);
    plain(
        panel,
        Module::AMC2002FR.with_rom(hd44780::Rom::A02),
        charset,
    )
}

fn glass(sim: &Sim) -> Characters {
    sim.characters().unwrap()
}

/// The codes at the start of the top row.
fn codes(sim: &Sim, count: u8) -> Vec<u8> {
    let glass = glass(sim);
    (0..count)
        .map(|column| glass.code(column, 0).unwrap())
        .collect()
}
