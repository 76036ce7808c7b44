//! The front panel of a reflow oven.

use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Circle, Rectangle},
    text::Alignment::{Center, Left, Right},
};
use lcd_frame::Font;

use super::{
    calls::{Calls, Plain},
    canvas::{Canvas, least_density, rect},
    digits::Digits,
    fonts::{FONT_4X6, FONT_6X10, FONT_7X13_BOLD, FONT_9X18_BOLD},
};
use crate::oven::{LIQUIDUS, Oven, PHASES, RUN_SECONDS};

/// The top of the chart and of the dial, in tenths of a degree.
const FULL_SCALE: i32 = 2700;

/// Draws a reflow oven's front panel: a large reading, a chart of the run, and meters.
///
/// Each `tick` is one second of a five-minute run, which repeats. The whole screen is cleared and
/// redrawn, as most programs do it.
pub fn instrument<D>(target: &mut D, tick: u32) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    draw(target, Plain, tick)
}

pub(super) fn draw<D>(target: &mut D, calls: impl Calls<D>, tick: u32) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    let canvas = &mut Canvas::cleared_with(target, calls, BinaryColor::On)?;
    let oven = Oven::at_tick(tick);
    if canvas.is_wide() {
        wide(canvas, oven)
    } else {
        compact(canvas, oven)
    }
}

fn compact<D>(canvas: &mut Canvas<'_, D, impl Calls<D>>, oven: Oven) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    let (width, height) = (canvas.width, canvas.height);
    header(canvas, 15, &FONT_7X13_BOLD, oven.phase_name(), oven)?;

    Digits { span: 15, reach: 2 }.draw(canvas, Point::new(5, 21), oven.temperature())?;
    celsius(canvas, Point::new(107, 28), &FONT_9X18_BOLD)?;
    canvas.text((width - 5, 41), Right, &FONT_4X6, "TARGET")?;
    let target = oven.target() / 10;
    canvas.text((width - 4, 51), Right, &FONT_7X13_BOLD, target)?;

    let plot = rect(17, 62, width - 22, height - 90);
    chart(canvas, plot, &FONT_4X6, oven)?;

    let y = height - 9;
    canvas.text((4, y), Left, &FONT_6X10, "Heat")?;
    canvas.meter(rect(32, y - 3, width - 60, 7), oven.heater())?;
    let heater = oven.heater();
    canvas.text((width - 4, y), Right, &FONT_6X10, format_args!("{heater}%"))
}

fn wide<D>(canvas: &mut Canvas<'_, D, impl Calls<D>>, oven: Oven) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    let (width, height) = (canvas.width, canvas.height);
    header(canvas, 26, &FONT_9X18_BOLD, "Reflow oven: SAC305", oven)?;

    let centre = Point::new(102, 128);
    dial(canvas, centre, 92, oven)?;
    Digits { span: 18, reach: 2 }.draw(canvas, centre - Point::new(54, 22), oven.temperature())?;
    celsius(canvas, centre + Point::new(-8, -40), &FONT_9X18_BOLD)?;
    canvas.text((centre.x, centre.y + 42), Center, &FONT_6X10, "TARGET")?;
    let target = oven.target() / 10;
    canvas.text((centre.x, centre.y + 58), Center, &FONT_9X18_BOLD, target)?;

    for (name, percent, y) in [
        ("Heat", oven.heater(), height - 44),
        ("Fan", oven.fan(), height - 20),
    ] {
        canvas.text((10, y), Left, &FONT_7X13_BOLD, name)?;
        canvas.meter(rect(46, y - 5, 120, 11), percent)?;
        canvas.text((196, y), Right, &FONT_7X13_BOLD, format_args!("{percent}%"))?;
    }

    let plot = rect(234, 40, width - 246, height - 100);
    chart(canvas, plot, &FONT_6X10, oven)?;

    let pitch = (width - 220) / PHASES.len() as i32;
    for (index, (name, _)) in PHASES.into_iter().enumerate() {
        let chip = rect(212 + index as i32 * pitch, height - 32, pitch - 4, 23);
        let current = index == oven.phase();
        if current {
            canvas.rounded(chip, 6)?;
        } else {
            canvas.rounded_outline(chip, 6)?;
        }
        let Point { x, y } = chip.center();
        canvas
            .inverse_if(current)
            .text((x + 1, y), Center, &FONT_7X13_BOLD, name)?;
    }
    Ok(())
}

fn header<D>(
    canvas: &mut Canvas<'_, D, impl Calls<D>>,
    height: i32,
    font: &Font<'_>,
    title: &str,
    oven: Oven,
) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    let (right, middle, margin) = (canvas.width, height / 2, height / 3);
    canvas.fill(rect(0, 0, right, height))?;
    let bar = &mut canvas.inverse();
    // A "running" triangle.
    for column in 0..margin {
        let reach = margin - 1 - column;
        bar.fill(rect(margin + column, middle - reach, 1, 2 * reach + 1))?;
    }
    bar.text((3 * margin, middle), Left, font, title)?;
    let (minutes, seconds) = (oven.second / 60, oven.second % 60);
    let clock = (right - margin, middle);
    bar.text(clock, Right, font, format_args!("{minutes}:{seconds:02}"))
}

/// "°C", with the ring drawn by hand to keep the Latin-1 fonts out of flash.
fn celsius<D>(
    canvas: &mut Canvas<'_, D, impl Calls<D>>,
    at: Point,
    font: &Font<'_>,
) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    canvas.circle(Circle::new(at - Point::new(0, 5), 5))?;
    canvas.text((at.x + 6, at.y), Left, font, "C")
}

/// The run so far as a shaded curve, and the rest of the profile dotted.
fn chart<D>(
    canvas: &mut Canvas<'_, D, impl Calls<D>>,
    plot: Rectangle,
    font: &Font<'_>,
    now: Oven,
) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    let Some(corner) = plot.bottom_right() else {
        return Ok(());
    };
    let (left, bottom) = (plot.top_left.x, corner.y);
    let (width, height) = (plot.size.width as i32, plot.size.height as i32);
    let x_of = |second: i32| left + second * (width - 1) / RUN_SECONDS;
    let y_of = |tenths: i32| bottom - tenths * height / FULL_SCALE;

    canvas.fill(rect(left, plot.top_left.y, 1, height))?;
    canvas.fill(rect(left, bottom, width, 1))?;
    let step = if canvas.is_wide() { 50 } else { 100 };
    for degrees in (0..=250).step_by(step) {
        let y = y_of(degrees * 10);
        canvas.stipple(rect(left, y, width, 1), |dot| dot.x % 4 == 0)?;
        canvas.fill(rect(left - 2, y, 2, 1))?;
        canvas.text((left - 4, y), Right, font, degrees)?;
    }
    let label_y = bottom + 3 + font.height() as i32 / 2;
    for minute in 0..=RUN_SECONDS / 60 {
        let x = x_of(minute * 60);
        canvas.fill(rect(x, bottom, 1, 3))?;
        canvas.text((x + 1, label_y), Center, font, minute)?;
    }
    if canvas.is_wide() {
        let y = y_of(LIQUIDUS);
        canvas.stipple(rect(left, y, width, 1), |dot| dot.x % 8 < 5)?;
        canvas.text((left + 6, y - 7), Left, font, "liquidus 217")?;
    }

    let now_x = x_of(now.second);
    let mut previous = y_of(Oven { second: 0 }.temperature());
    for x in left + 1..left + width {
        let oven = Oven {
            second: (x - left) * RUN_SECONDS / width,
        };
        let y = y_of(oven.temperature());
        let stroke = rect(x, y.min(previous), 1, (y - previous).abs() + 1);
        if x <= now_x {
            // The density runs from 8 at the bottom to 138 at the top. A Cortex-M0 cannot divide.
            let fade = |dot: Point| 130 * (bottom - dot.y) >= (least_density(dot) - 8) * height;
            canvas.stipple(rect(x, y, 1, bottom - y), fade)?;
            canvas.fill(stroke)?;
            canvas.fill(stroke.translate(Point::new(0, -1)))?;
        } else if x % 4 < 2 {
            canvas.fill(stroke)?;
        }
        previous = y;
    }

    let head = Point::new(now_x, y_of(now.temperature()));
    canvas.fill(rect(now_x, head.y, 1, bottom - head.y))?;
    let marker = Rectangle::with_center(head, Size::new_equal(7));
    canvas.inverse().rounded(marker.offset(1), 4)?;
    canvas.rounded(marker, 3)
}

/// Three quarters of a ring of ticks, bold up to the present temperature.
fn dial<D>(
    canvas: &mut Canvas<'_, D, impl Calls<D>>,
    centre: Point,
    radius: i32,
    oven: Oven,
) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    // One degree of arc is one degree Celsius.
    for degrees in (0..=FULL_SCALE / 10).step_by(5) {
        let direction = Point::new(sine(degrees + 225), -sine(degrees + 315));
        let at = |distance: i32| centre + direction * distance / 1024;
        if degrees * 10 <= oven.temperature() {
            canvas.line(at(radius - 15), at(radius), 4)?;
        } else {
            canvas.line(at(radius - 7), at(radius), 1)?;
        }
        if degrees % 50 == 0 {
            canvas.rounded(
                Rectangle::with_center(at(radius - 22), Size::new_equal(3)),
                0,
            )?;
        }
    }
    Ok(())
}

/// 1024 times the sine of a positive angle, by Bhaskara's approximation.
fn sine(degrees: i32) -> i32 {
    let half_turn = degrees % 180;
    let product = half_turn * (180 - half_turn);
    let size = 4096 * product / (40500 - product);
    if degrees % 360 < 180 { size } else { -size }
}
