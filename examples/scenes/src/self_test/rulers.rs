//! Pictures that number a UC1698u's outputs, so that the glass shows which of them it is wired to.
//!
//! Each output has a bar on it, with its number beside it. The numbers are staggered to fit.

use embedded_graphics::{
    mono_font::{
        MonoFont, MonoTextStyle,
        ascii::{FONT_4X6, FONT_5X7},
    },
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use uc1698u::Mirror;

const SEGMENTS: u32 = 384;
const COMS: u32 = 160;

/// Numbers all 384 segments. The lowest number whose upright bar is on the glass is its first segment.
///
/// Draw it on a module that is 384 dots wide and as high as the glass, which must have 64 rows or more.
/// `mirror` is that module's. Under 120 rows only two digits fit, and a thick line runs under the
/// segments from 100 to 199.
pub fn segment_ruler<D>(target: &mut D, mirror: Mirror) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    target.clear(BinaryColor::Off)?;
    let (font, digits, rows, row_height) = match target.bounding_box().size.height {
        160.. => (&FONT_5X7, 3, 20, 8),
        120.. => (&FONT_4X6, 3, 20, 6),
        _ => (&FONT_4X6, 2, 10, 6),
    };
    for segment in 1..=SEGMENTS {
        let label = Label::new(segment % 10_u32.pow(digits), font);
        // The bar is on the side of the number that leaves the glass first.
        let (bar, left) = match mirror {
            Mirror::Horizontal | Mirror::Both => {
                let bar = (SEGMENTS - segment) as i32;
                (bar, bar - label.width() as i32)
            }
            _ => (segment as i32 - 1, segment as i32 + 1),
        };
        let top = (segment % rows * row_height) as i32;
        fill(target, (bar, top), (1, row_height))?;
        label.draw(target, (left, top))?;
        if digits == 2 && segment / 100 == 1 {
            fill(target, (bar, (rows * row_height) as i32 + 1), (1, 3))?;
        }
    }
    Ok(())
}

/// Numbers all 160 COMs. The lowest number whose level bar is on the glass is its first COM.
///
/// Draw it on a module of 384x160 dots, whose `mirror` this is. The glass must be 240 dots wide or more.
pub fn com_ruler<D>(target: &mut D, mirror: Mirror) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    const COLUMNS: u32 = 12;
    const COLUMN_WIDTH: u32 = 18;

    target.clear(BinaryColor::Off)?;
    for com in 1..=COMS {
        let label = Label::new(com, &FONT_5X7);
        let (bar, top) = match mirror {
            Mirror::Vertical | Mirror::Both => (com as i32 - 1, com as i32 + 1),
            _ => ((COMS - com) as i32, (COMS - com) as i32 - 7),
        };
        let lefts = com % COLUMNS * COLUMN_WIDTH..SEGMENTS;
        for left in lefts.step_by((COLUMNS * COLUMN_WIDTH) as usize) {
            fill(target, (left as i32, bar), (label.width() - 1, 1))?;
            label.draw(target, (left as i32, top))?;
        }
    }
    Ok(())
}

fn fill<D>(target: &mut D, corner: (i32, i32), size: (u32, u32)) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    target.fill_solid(&Rectangle::new(corner.into(), size.into()), BinaryColor::On)
}

/// A number under 1,000.
struct Label {
    digits: [u8; 3],
    font: &'static MonoFont<'static>,
}

impl Label {
    fn new(number: u32, font: &'static MonoFont<'static>) -> Self {
        let digits = [100, 10, 1].map(|unit| match number / unit {
            0 if unit > 1 => b' ',
            digit => b'0' + (digit % 10) as u8,
        });
        Self { digits, font }
    }

    fn text(&self) -> &str {
        core::str::from_utf8(self.digits.trim_ascii_start()).unwrap_or_default()
    }

    /// With the blank column that follows the last digit.
    fn width(&self) -> u32 {
        self.text().len() as u32 * self.font.character_size.width
    }

    fn draw<D>(&self, target: &mut D, corner: (i32, i32)) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = BinaryColor>,
    {
        let style = MonoTextStyle::new(self.font, BinaryColor::On);
        let text = Text::with_baseline(self.text(), corner.into(), style, Baseline::Top);
        text.draw(target).map(drop)
    }
}
