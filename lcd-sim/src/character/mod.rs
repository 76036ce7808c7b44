//! Character modules: one or two HD44780 controllers or a relative, and the glass that they drive.

mod characters;
mod chip;
mod datasheet;
mod font;
mod geometry;
mod instruction;
mod model;
mod panel;
mod presets;
mod relative;
mod rom;

pub(crate) use characters::CELL_WIDTH;
pub use characters::Characters;
pub use chip::Chip;
pub(crate) use datasheet::Datasheet;
pub(crate) use model::Hd44780;
pub use panel::CharacterPanel;
use relative::Relative;
pub use relative::{St703xState, Ws0010State};
pub use rom::{CustomRom, Rom};

use crate::Sim;
use crate::backpack::Backpack;
use crate::board::Board;
use crate::native_i2c::NativeI2c;

/// # Character modules
///
/// For these, [`Sim::picture`] has driven dots dark, and one light dot between cells.
impl Sim {
    /// The text, dots, cursor and registers, or `None` for a graphic panel.
    pub fn characters(&self) -> Option<Characters> {
        characters(&self.board().borrow())
    }

    /// Asserts that the module shows these rows. Spaces at the end of a row do not count.
    ///
    /// A shape in the ROM matches each character that it commonly serves for: both micro and both
    /// ohm signs, `°`, `ß` and `£` on A00, Cyrillic `Г` on A02, and on the Cyrillic ROM the Russian
    /// letters that look like Latin ones.
    ///
    /// A glyph reads as U+E000 plus its slot, also one that a driver loaded for a letter: the model
    /// sees only dots. Check such a cell with [`Characters::dots`].
    ///
    /// # Panics
    ///
    /// If it shows anything else, or is a graphic panel.
    #[track_caller]
    pub fn assert_text(&self, expected: &[&str]) {
        let Some(characters) = self.characters() else {
            panic!("{} shows no text: assert its picture", self.panel());
        };
        let lines = characters.lines();
        let shown: Vec<_> = lines
            .iter()
            .map(|line| line.trim_end_matches(' '))
            .collect();
        let expected: Vec<_> = expected
            .iter()
            .map(|line| line.trim_end_matches(' '))
            .collect();
        let matches = |(shown, expected): (&&str, &&str)| {
            let mut pairs = shown.chars().zip(expected.chars());
            shown.chars().count() == expected.chars().count()
                && pairs.all(|(shown, typed)| characters.rom().serves_for(shown, typed))
        };
        assert!(
            shown.len() == expected.len() && shown.iter().zip(&expected).all(matches),
            "the text differs\n   shown: {shown:?}\nexpected: {expected:?}"
        );
    }

    /// Whether the backpack lights the backlight, or `None` if there is no backpack.
    pub fn backpack_backlight(&self) -> Option<bool> {
        backpack_backlight(&self.board().borrow())
    }

    /// The levels of red, green and blue, or `None` if the backlight has no colours.
    pub fn backlight_rgb(&self) -> Option<[u8; 3]> {
        backlight_rgb(&self.board().borrow())
    }

    /// The currents of red, green and blue in microamperes, or `None` unless the backlight's chip
    /// sets them itself, as [`RgbBacklight::GroveV5`](crate::RgbBacklight::GroveV5) does.
    pub fn backlight_ua(&self) -> Option<[u32; 3]> {
        let board = self.board().borrow();
        let currents = board.expander_as::<NativeI2c>()?.backlight_ua()?;
        Some(currents.map(|ua| if board.lcd.is_powered() { ua } else { 0 }))
    }

    /// Presses or releases a button between one of an I2C backpack's spare pins and ground.
    ///
    /// On the Adafruit plate, pins 0 to 4 are select, right, down, up and left. A released button
    /// reads high only if its pin's pull-up is on. A pin that is not spare breaks
    /// [`Rule::Wiring`](crate::Rule::Wiring).
    pub fn set_button_pressed(&self, pin: u8, is_pressed: bool) {
        let press = |backpack: &mut Backpack, report: &mut _| {
            backpack.set_button_pressed(pin, is_pressed, report)
        };
        if self.expander_mut(press) != Some(true) {
            self.miswired(format_args!("a button on pin {pin}"));
        }
    }

    /// An ST7032's or ST7036's own registers, or `None` for another controller.
    pub fn st703x(&self) -> Option<St703xState> {
        match self.controller(|model: &Hd44780| model.glass.chip().relative)? {
            Relative::St703x(state) => Some(state),
            _ => None,
        }
    }

    /// A WS0010's own registers, or `None` for another controller.
    pub fn ws0010(&self) -> Option<Ws0010State> {
        match self.controller(|model: &Hd44780| model.glass.chip().relative)? {
            Relative::Ws0010(state) => Some(state),
            _ => None,
        }
    }

    /// How often the backpack has switched the backlight, however briefly.
    pub fn backpack_backlight_changes(&self) -> u64 {
        self.expander(|backpack: &Backpack| backpack.backlight_changes)
            .unwrap_or(0)
    }

    /// While `stuck`, status reads say busy, although the controller works on.
    pub fn set_busy_flag_stuck(&self, stuck: bool) {
        self.controller_mut(|model: &mut Hd44780| model.busy_flag_stuck = stuck);
    }
}

pub(crate) fn characters(board: &Board) -> Option<Characters> {
    Some(board.controller_as::<Hd44780>()?.glass.clone())
}

pub(crate) fn backpack_backlight(board: &Board) -> Option<bool> {
    Some(board.expander_as::<Backpack>()?.backlight_on && board.lcd.is_powered())
}

pub(crate) fn backlight_rgb(board: &Board) -> Option<[u8; 3]> {
    let levels = match board.expander_as::<Backpack>() {
        Some(backpack) => backpack.backlight_rgb(),
        None => board.expander_as::<NativeI2c>()?.backlight_rgb(board.now()),
    };
    levels.map(|levels| {
        if board.lcd.is_powered() {
            levels
        } else {
            [0; 3]
        }
    })
}
