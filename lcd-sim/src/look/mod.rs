//! Pictures of the modules, for people.

mod animation;
mod apng;
mod canvas;
mod character;
mod graphic;
mod image;

use std::io::{self, Write};
use std::path::Path;

pub use animation::Animation;
use canvas::{Area, Canvas, Colour, blend};
pub use image::Look;

use crate::board::Board;
use crate::character::{backlight_rgb, backpack_backlight, characters};
use crate::{Characters, Panel, Picture, Sim};

/// All that is needed to draw a module as it is at one moment.
#[derive(PartialEq)]
enum View {
    Characters(Characters, character::Look),
    Tft(Picture),
    Fstn(Picture),
}

impl View {
    fn of(panel: Panel, board: &Board) -> Self {
        match (panel, characters(board)) {
            (Panel::Character(panel), Some(characters)) => {
                let is_lit = backpack_backlight(board).unwrap_or(board.lcd.is_powered());
                let plain = if is_lit { [255; 3] } else { [0; 3] };
                let backlight = backlight_rgb(board).unwrap_or(plain);
                View::Characters(characters, character::Look::of(panel.datasheet, backlight))
            }
            (Panel::Tft(_), _) => View::Tft(board.lcd.controller.picture()),
            _ => View::Fstn(board.lcd.controller.picture()),
        }
    }

    /// One row of characters is drawn taller in the 5x10 font. Nothing else changes its size.
    fn cell_height(&self) -> Option<usize> {
        match self {
            View::Characters(characters, _) => Some(characters.glass_height()),
            _ => None,
        }
    }

    fn draw(&self) -> Canvas {
        match self {
            View::Characters(characters, look) => character::draw(characters, look),
            View::Tft(picture) => graphic::draw_tft(picture),
            View::Fstn(picture) => graphic::draw_fstn(picture),
        }
    }
}

/// # Pictures for people
impl Sim {
    /// Writes a PNG that looks like the module: its frame, glass colour, dots and cursor.
    ///
    /// A blinking cursor is caught half-way. The look may change between releases, so tests
    /// should assert [`Sim::picture`] or [`Sim::characters`].
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_png(&self, out: impl Write) -> io::Result<()> {
        self.view().draw().write_png(out)
    }

    /// The picture of [`Sim::write_png`], to draw on any embedded-graphics target, such as the window
    /// of embedded-graphics-simulator.
    ///
    /// ```
    /// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::Rgb888, prelude::*};
    /// use lcd_sim::{Bus, Panel, Sim};
    ///
    /// let sim = Sim::new(Panel::AMG160160Q, Bus::S8)?;
    /// let mut display = MockDisplay::<Rgb888>::new(); // or `SimulatorDisplay::new(sim.look().size())`
    /// # display.set_allow_out_of_bounds_drawing(true);
    /// sim.look().draw(&mut display)?;
    /// assert!(display.get_pixel(Point::new(60, 60)).is_some());
    /// assert_eq!(display.get_pixel(Point::zero()), None); // the corners are round
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn look(&self) -> Look {
        Look(self.view().draw())
    }

    fn view(&self) -> View {
        View::of(self.panel(), &self.board().borrow())
    }

    /// Like [`Sim::write_png`], to a file.
    ///
    /// # Errors
    ///
    /// If the file cannot be written.
    pub fn save_png(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let mut png = Vec::new();
        self.write_png(&mut png)?;
        std::fs::write(path, png)
    }
}

/// Draws a metal frame over `outer`, and the glass in a window `width` inside it.
fn draw_bezel(canvas: &mut Canvas, outer: Area, width: u32, metal: Colour, glass: Colour) {
    canvas.fill_rounded(outer, 8, blend(metal, 0, 35));
    canvas.fill_rounded(outer.shrink(1, 1), 7, blend(metal, 0xFF_FFFF, 20));
    canvas.fill_rounded(outer.shrink(3, 3), 5, metal);
    let window = outer.shrink(width, width);
    canvas.fill_rounded(window, 7, blend(metal, 0, 60));
    // The frame's shadow on the glass.
    for (depth, shade) in [(2, 30), (3, 18), (5, 8), (7, 0)] {
        canvas.fill_rounded(window.shrink(depth, depth), 5, blend(glass, 0, shade));
    }
}
