//! A settings menu.

use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    text::Alignment::{Center, Left, Right},
};

use super::calls::{Calls, Icon, Plain};
use super::canvas::{Canvas, rect};
use super::fonts::{FONT_6X10, FONT_7X13, FONT_7X13_BOLD, FONT_9X18, FONT_9X18_BOLD};
use crate::settings::{MENU_ITEMS, SETTINGS, Value};

#[rustfmt::skip]
const ICONS: [Icon; MENU_ITEMS] = [
    [0x100, 0x10C, 0x112, 0x112, 0x161, 0x181, 0x100, 0x100, 0x1FF],
    [0x010, 0x030, 0x038, 0x07A, 0x0FE, 0x0EE, 0x0C6, 0x0C6, 0x06C],
    [0x07C, 0x09E, 0x11F, 0x11F, 0x11F, 0x11F, 0x11F, 0x09E, 0x07C],
    [0x010, 0x082, 0x038, 0x07C, 0x17D, 0x07C, 0x038, 0x082, 0x010],
    [0x010, 0x032, 0x1F1, 0x1F5, 0x1F5, 0x1F5, 0x1F1, 0x032, 0x010],
    [0x038, 0x038, 0x000, 0x078, 0x038, 0x038, 0x038, 0x038, 0x07C],
];

/// Draws a settings menu with row `selected` highlighted, counted modulo [`MENU_ITEMS`].
pub fn menu<D>(target: &mut D, selected: usize) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    draw(target, Plain, selected)
}

pub(super) fn draw<D>(target: &mut D, calls: impl Calls<D>, selected: usize) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    let canvas = &mut Canvas::cleared_with(target, calls, BinaryColor::On)?;
    let (width, height) = (canvas.width, canvas.height);
    let (unit, title_font, font) = if canvas.is_wide() {
        (2, &FONT_9X18_BOLD, &FONT_9X18)
    } else {
        (1, &FONT_7X13_BOLD, &FONT_7X13)
    };
    let selected = selected % MENU_ITEMS;

    let bar = 4 + 11 * unit;
    canvas.fill(rect(0, 0, width, bar))?;
    let title = &mut canvas.inverse();
    title.text((5 * unit, bar / 2), Left, title_font, "Settings")?;
    let place = (width - 5 * unit, bar / 2);
    let number = selected + 1;
    title.text(
        place,
        Right,
        title_font,
        format_args!("{number}/{MENU_ITEMS}"),
    )?;

    let pitch = (height - 2 * bar - 4) / MENU_ITEMS as i32;
    for (index, ((name, value), icon)) in SETTINGS.iter().zip(&ICONS).enumerate() {
        let top = bar + 3 + index as i32 * pitch;
        let y = top + (pitch - 1) / 2;
        if index == selected {
            canvas.rounded(
                rect(2 * unit, top, width - 4 * unit, pitch),
                4 * unit as u32,
            )?;
        }
        let row = &mut canvas.inverse_if(index == selected);
        row.icon(icon, rect(7 * unit, y - 4 * unit, 9 * unit, 9 * unit))?;
        row.text((22 * unit, y), Left, font, name)?;

        let right = width - 7 * unit;
        match *value {
            Value::Text(text) => row.text((right, y), Right, title_font, text)?,
            Value::More => row.text((right, y), Right, title_font, ">")?,
            Value::Level(percent) => {
                let area = rect(right - 48 * unit + 1, y - 3 * unit, 48 * unit, 6 * unit + 1);
                row.meter(area, percent)?;
            }
            Value::Switch(on) => switch(row, Point::new(right, y), unit, on)?,
        }
    }

    let top = height - bar;
    canvas.fill(rect(0, top, width, 1))?;
    let key_font = if unit == 1 { &FONT_6X10 } else { font };
    for (index, key) in (0..).zip(["Back", "Next", "Change"]) {
        let place = (width * (2 * index + 1) / 6, top + bar / 2 + 1);
        canvas.text(place, Center, key_font, key)?;
        if index > 0 {
            canvas.stipple(rect(width * index / 3, top, 1, bar), |dot| dot.y % 2 == 0)?;
        }
    }
    Ok(())
}

/// A slide switch whose right end is at `end`.
fn switch<D>(
    canvas: &mut Canvas<'_, D, impl Calls<D>>,
    end: Point,
    unit: i32,
    on: bool,
) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    let (length, height) = (22 * unit, 10 * unit + 1);
    let track = rect(end.x - length, end.y - height / 2, length, height);
    let radius = height as u32 / 2;
    let knob_x = if on { end.x - height } else { end.x - length };
    let knob = rect(knob_x, track.top_left.y, height, height).offset(-1 - unit);
    if on {
        canvas.rounded(track, radius)?;
    } else {
        canvas.rounded_outline(track, radius)?;
    }
    canvas.inverse_if(on).rounded(knob, radius)
}
