//! What a frame can hold, and how it is drawn into each kind of buffer.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Gray8},
    prelude::*,
};
use hd44780::Screen;
use image::GrayImage;
use lcd_frame::Surface;
use lcd_scenes::Ink;

use crate::{
    cli::Fit,
    input::{lettering, picture},
};

/// The row that the demo's menu highlights.
const SELECTED: usize = 2;
const OVERFLOW: &str = "the text does not fit, and its end was dropped";
const CROPPED: &str = "the image is larger than the screen, and only its middle is shown";
const REPLACED: &str = "characters with no place in the ROM or the eight glyph slots show as ?";
const MOST_MISSING_LISTED: usize = 10;

/// One whole frame. `Image` and `Landscape` are for graphic modules, and `Readout` for the others.
pub enum Content {
    Image(GrayImage, Fit),
    Text(String),
    Instrument,
    Menu,
    Readout,
    Landscape,
}

/// What could not be shown as it was given.
pub type Notes = Vec<String>;

impl Content {
    pub fn draw_mono(&self, frame: &mut impl Surface<Color = BinaryColor>, ink: Ink) -> Notes {
        match self {
            Self::Instrument => lcd_scenes::fast::instrument(frame, 0),
            Self::Menu => lcd_scenes::fast::menu(frame, SELECTED),
            Self::Landscape => {
                let Ok(()) = lcd_scenes::picture(frame, ink);
            }
            Self::Image(..) | Self::Text(_) | Self::Readout => {
                let color = |grey| if grey < 128 { ink.dark() } else { ink.light() };
                return self.draw_input(frame, 2, ink, color);
            }
        }
        Notes::new()
    }

    pub fn draw_gray(&self, frame: &mut impl Surface<Color = Gray4>) -> Notes {
        if let Self::Landscape = self {
            let Ok(()) = lcd_scenes::gray_picture(frame);
            return Notes::new();
        }
        self.draw_input(frame, 16, Ink::Dark, |grey| Gray4::new(grey / 17))
    }

    pub fn draw_text<const COLUMNS: usize, const ROWS: usize>(
        &self,
        screen: &mut Screen<COLUMNS, ROWS>,
    ) -> Notes {
        screen.clear();
        // Writing to a screen never fails.
        screen.write_str(self.text().trim_end());
        Notes::from_iter((screen.dropped() > 0).then(|| OVERFLOW.to_owned()))
    }

    pub fn draw_text_or_scene<const COLUMNS: usize, const ROWS: usize>(
        &self,
        screen: &mut Screen<COLUMNS, ROWS>,
    ) -> Notes {
        match self {
            Self::Instrument => lcd_scenes::text::instrument(screen, 0),
            Self::Menu => lcd_scenes::text::menu(screen, SELECTED),
            Self::Readout => lcd_scenes::text::readout(screen, 0),
            _ => return self.draw_text(screen),
        }
        Notes::new()
    }

    fn text(&self) -> &str {
        match self {
            Self::Text(text) => text,
            _ => "",
        }
    }

    /// A note if a character module shows more question marks than the text has.
    pub fn replaced_in(&self, shown: &str) -> Option<String> {
        let marks = |text: &str| text.matches(['?', '？']).count();
        matches!(self, Self::Text(text) if marks(shown) > marks(text)).then(|| REPLACED.to_owned())
    }

    /// Draws an image or a text in `levels` greys, which `color` turns into the frame's colours.
    fn draw_input<F: Surface>(
        &self,
        frame: &mut F,
        levels: u8,
        ink: Ink,
        color: impl Fn(u8) -> F::Color,
    ) -> Notes {
        let size: (u32, u32) = frame.size().into();
        let (greys, notes) = match self {
            Self::Image(image, Fit::Contain) => (picture::fit(image, size, levels), Notes::new()),
            Self::Image(image, Fit::None) => {
                let is_cropped = image.width() > size.0 || image.height() > size.1;
                let notes = Notes::from_iter(is_cropped.then(|| CROPPED.to_owned()));
                (picture::centre(image, size, levels), notes)
            }
            Self::Text(text) => letter(text, size, ink),
            _ => return Notes::new(),
        };
        let Ok(()) = frame.fill_contiguous(&frame.bounding_box(), greys.iter().copied().map(color));
        notes
    }
}

/// Text is drawn in driven dots: dark on the FSTN glass, and lit on the TFT.
fn letter(text: &str, size: (u32, u32), ink: Ink) -> (GrayImage, Notes) {
    let grey = match ink {
        Ink::Dark => Gray8::BLACK,
        Ink::Light => Gray8::WHITE,
    };
    let page = lettering::set(text, size, grey);
    let mut notes = Notes::from_iter(page.overflowed.then(|| OVERFLOW.to_owned()));
    if !page.missing.is_empty() {
        let some: Vec<_> = page.missing.iter().take(MOST_MISSING_LISTED).collect();
        notes.push(format!(
            "characters that the font lacks show as ?, such as {some:?}"
        ));
    }
    (page.picture, notes)
}
