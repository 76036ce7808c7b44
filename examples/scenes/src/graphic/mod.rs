//! Scenes for the dot-matrix modules.

mod calls;
mod canvas;
mod digits;
pub mod fast;
mod fonts;
mod instrument;
mod menu;
mod pattern;
mod picture;
mod test_card;

use embedded_graphics::pixelcolor::BinaryColor;

pub use instrument::instrument;
pub use menu::menu;
pub use pattern::{Pattern, gray_ramp, pattern};
pub use picture::{gray_picture, picture};
pub use test_card::{test_card, voltage_card};

/// How `BinaryColor::On` looks on a panel, for the scenes in which black must be black.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Ink {
    /// A driven dot is dark: the FSTN modules.
    Dark,
    /// A driven dot is lit: the TFT.
    Light,
}

impl Ink {
    /// The colour that looks dark on this panel.
    pub const fn dark(self) -> BinaryColor {
        match self {
            Self::Dark => BinaryColor::On,
            Self::Light => BinaryColor::Off,
        }
    }

    /// The colour that looks light on this panel.
    pub const fn light(self) -> BinaryColor {
        self.dark().invert()
    }
}
