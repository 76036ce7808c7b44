//! Programs with the graphic drivers. Their frames are statics, and no part of the stack.

use anyhow::Result;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_sim::{Panel, Sim};

use super::program::{self, Program};
use crate::bench::table::{Filter, Table};
use crate::bench::wires::check_picture;

const FSTN: Panel = Panel::AMG160160Q;
const TFT: Panel = Panel::AFA480272CT;

const UC1698U: [Program; 9] = [
    Program::new("a rectangle", "size-uc1698u", FSTN, rectangle),
    Program::new("a rectangle on SPI", "size-uc1698u-spi", FSTN, rectangle),
    Program::new(
        "that, passed to a function",
        "size-uc1698u-passed-spi",
        FSTN,
        rectangle,
    ),
    Program::new(
        "that, with `set_contrast_mv`",
        "size-uc1698u-contrast-spi",
        FSTN,
        rectangle,
    ),
    Program::new("`draw_text`", "size-uc1698u-text", FSTN, greeting),
    Program::new("`MonoTextStyle`", "size-uc1698u-mono-font", FSTN, greeting).with_foreign_panic(),
    Program::new(
        "a font packed at run time",
        "size-uc1698u-from-mono-spi",
        FSTN,
        greeting,
    )
    .with_foreign_panic(),
    Program::new(
        "the crate's README",
        "size-readme-uc1698u-spi",
        FSTN,
        centre_dot,
    ),
    Program::new("the project's README", "size-readme-spi", FSTN, hello),
];

const TFT480: [Program; 2] = [
    Program::new("a rectangle", "size-tft", TFT, rectangle),
    Program::new("the crate's README", "size-readme-tft", TFT, centre_dot),
];

pub fn tables(filter: &Filter) -> Result<Vec<Table>> {
    Ok(vec![
        program::table(filter, "Programs with `Uc1698u`", &UC1698U)?,
        program::table(filter, "Programs with `Tft480`", &TFT480)?,
    ])
}

fn rectangle(sim: &Sim) -> Result<()> {
    check_picture(sim, |x, y| (3..103).contains(&x) && (5..55).contains(&y))
}

fn centre_dot(sim: &Sim) -> Result<()> {
    let picture = sim.picture();
    check_picture(sim, |x, y| {
        (2 * x, 2 * y) == (picture.width(), picture.height())
    })
}

fn greeting(sim: &Sim) -> Result<()> {
    check_text(sim, "Hello, world", Point::new(3, 5))
}

fn hello(sim: &Sim) -> Result<()> {
    check_text(sim, "Hello", Point::new(10, 20))
}

fn check_text(sim: &Sim, text: &str, top_left: Point) -> Result<()> {
    let mut expected = uc1698u::Frame::new();
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    Text::with_baseline(text, top_left, style, Baseline::Top).draw(&mut expected)?;
    check_picture(sim, |x, y| {
        expected.pixel(Point::new(x as i32, y as i32)) == Some(BinaryColor::On)
    })
}
