//! The thin HD44780 driver, and the wirings for small boards, against lcd-sim.

mod calls;
mod faults;
mod letters;
mod modules;
mod rig;
mod six_pins;
mod spare_pins;
mod text;

use hd44780::{ConstModule, Glyph, Hd44780Thin, SixPins};
use lcd_sim::{Bus, CharacterPanel, Characters, Delay, Pin, Sim, Wire};

const HEART_ROWS: [u8; 8] = [0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x01];
const HEART: Glyph = Glyph::new(HEART_ROWS);

type Pins = SixPins<Pin, Pin, Pin, Pin, Pin, Pin>;

/// Declares a module's type, and gives its value.
macro_rules! module {
    ($module:expr $(, $letters:expr)?) => {{
        #[derive(Clone, Copy)]
        struct Module;

        impl hd44780::ConstModule for Module {
            const MODULE: hd44780::Module = {
                use hd44780::Module;
                $module
            };
            $(const LETTERS: hd44780::Letters = $letters;)?
        }

        Module
    }};
}
use module;

fn six_pins(sim: &Sim) -> Pins {
    let [d4, d5, d6, d7] = sim.data_pins();
    SixPins::new(sim.pin(Wire::Rs), sim.pin(Wire::E), d4, d5, d6, d7)
}

/// Powers up `panel`, and initialises a blocking driver on six pins.
fn plain<M: ConstModule>(panel: CharacterPanel, module: M) -> (Sim, Hd44780Thin<Pins, Delay, M>) {
    let sim = Sim::new(panel, Bus::M6800x4).unwrap();
    let mut lcd = Hd44780Thin::new(six_pins(&sim), sim.delay(), module);
    lcd.init().unwrap();
    (sim, lcd)
}

fn glass(sim: &Sim) -> Characters {
    sim.characters().unwrap()
}

/// The codes at the start of the top row.
fn codes(sim: &Sim, count: u8) -> Vec<u8> {
    let glass = glass(sim);
    let code = |column| glass.code(column, 0).unwrap();
    (0..count).map(code).collect()
}
