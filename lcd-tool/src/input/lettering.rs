//! Text for the graphic modules, wrapped at spaces.

use std::{collections::BTreeSet, convert::Infallible};

use embedded_graphics::{
    mono_font::{self, MonoFont, MonoTextStyle},
    pixelcolor::Gray8,
    prelude::*,
    text::{Baseline, Text},
};
use image::{GrayImage, Luma};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// One size of font in each character set that adds letters or signs.
macro_rules! every_alphabet {
    ($size:ident) => {
        every_alphabet!($size: iso_8859_1 iso_8859_2 iso_8859_3 iso_8859_4 iso_8859_5 iso_8859_7
            iso_8859_9 iso_8859_10 iso_8859_13 iso_8859_14 iso_8859_15 iso_8859_16)
    };
    ($size:ident: $($set:ident)*) => { &[$(&mono_font::$set::$size),*] };
}

const SMALL: &[&MonoFont<'_>] = every_alphabet!(FONT_6X10);
const LARGE: &[&MonoFont<'_>] = every_alphabet!(FONT_10X20);
const TAB_STOP: usize = 4;

/// A screenful of text, and what could not be shown.
pub struct Page {
    pub picture: GrayImage,
    pub overflowed: bool,
    /// Characters that no font has, drawn as `?`.
    pub missing: BTreeSet<char>,
}

/// Sets `text` from the top left corner, in `ink` on the opposite grey.
pub fn set(text: &str, (width, height): (u32, u32), ink: Gray8) -> Page {
    let fonts = if width.min(height) > 200 {
        LARGE
    } else {
        SMALL
    };
    let cell = fonts[0].character_size;
    let (columns, rows) = (width / cell.width, height / cell.height);
    let margin = Size::new(width % cell.width, height % cell.height) / 2;

    let mut lines = wrap(text, columns as usize);
    let overflowed = lines
        .iter()
        .skip(rows as usize)
        .any(|line| !line.is_empty());
    lines.truncate(rows as usize);

    let mut paper = Paper(GrayImage::from_pixel(width, height, Luma([!ink.luma()])));
    let mut missing = BTreeSet::new();
    for (row, line) in (0..).zip(lines) {
        for (column, character) in (0..).zip(line) {
            let (font, shown) = glyph(fonts, character).unwrap_or_else(|| {
                missing.insert(character);
                (fonts[0], '?')
            });
            let at = Point::zero() + margin + cell.component_mul(Size::new(column, row));
            let style = MonoTextStyle::new(font, ink);
            let Ok(_) =
                Text::with_baseline(&shown.to_string(), at, style, Baseline::Top).draw(&mut paper);
        }
    }
    Page {
        picture: paper.0,
        overflowed,
        missing,
    }
}

/// The font to draw a character in, and the character itself or else the nearest one to it.
fn glyph<'a>(fonts: &[&'a MonoFont<'a>], character: char) -> Option<(&'a MonoFont<'a>, char)> {
    let look_alike = match character {
        '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
        '\u{2022}' => '\u{B7}',
        '\u{201A}' => ',',
        _ => character.nfkd().next().unwrap_or(character),
    };
    [character, look_alike].into_iter().find_map(|wanted| {
        // A font answers with the index of `?` for whatever it lacks.
        let index = |font: &MonoFont<'_>, of| font.glyph_mapping.index(of);
        let has = |font: &&&MonoFont<'_>| wanted == '?' || index(font, wanted) != index(font, '?');
        fonts.iter().find(has).map(|&font| (font, wanted))
    })
}

fn wrap(text: &str, columns: usize) -> Vec<Vec<char>> {
    let text = text.replace("\r\n", "\n").replace('\u{2026}', "...");
    let mut lines = Vec::new();
    for paragraph in text.split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']) {
        let cells = cells(paragraph.trim_end());
        let mut rest = cells.as_slice();
        while rest.len() > columns {
            let space = rest[..=columns].iter().rposition(|&cell| cell == ' ');
            let (line, after) = rest.split_at(space.filter(|&at| at > 0).unwrap_or(columns));
            lines.push(line.to_vec());
            rest = &after[after.iter().take_while(|&&cell| cell == ' ').count()..];
        }
        lines.push(rest.to_vec());
    }
    lines
}

/// One character a cell: accents joined to their letters, tabs expanded, invisible ones dropped.
fn cells(paragraph: &str) -> Vec<char> {
    let mut cells = Vec::new();
    for character in paragraph.nfc() {
        match character {
            '\t' => cells.resize((cells.len() + 1).next_multiple_of(TAB_STOP), ' '),
            '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => {}
            _ if character.is_control() || is_combining_mark(character) => {}
            _ => cells.push(character),
        }
    }
    cells
}

/// Lets embedded-graphics draw on an image.
struct Paper(GrayImage);

impl OriginDimensions for Paper {
    fn size(&self) -> Size {
        self.0.dimensions().into()
    }
}

impl DrawTarget for Paper {
    type Color = Gray8;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Gray8>>>(
        &mut self,
        dots: I,
    ) -> Result<(), Infallible> {
        for Pixel(Point { x, y }, grey) in dots {
            if let Some(dot) = self.0.get_pixel_mut_checked(x as u32, y as u32) {
                *dot = Luma([grey.luma()]);
            }
        }
        Ok(())
    }
}
