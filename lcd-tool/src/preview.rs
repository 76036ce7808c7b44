//! A sketch of the module in the terminal.

use image::{GrayImage, Luma};
use lcd_sim::{Characters, Panel, Picture, Sim};

use crate::{console, input::picture::dither};

/// ANSI colours for the dots and for the glass.
const FSTN: &str = "\x1B[38;5;16;48;5;252m";
const TFT: &str = "\x1B[38;5;231;48;5;16m";
const BLUE: &str = "\x1B[1;38;5;231;48;5;20m";
const YELLOW_GREEN: &str = "\x1B[38;5;16;48;5;148m";
const PLAIN: &str = "\x1B[0m";

pub fn print(sim: &Sim) {
    let (lines, colour) = match (sim.characters(), sim.panel()) {
        (Some(text), _) if text.size().1 == 2 => (boxed(&text), BLUE),
        (Some(text), _) => (boxed(&text), YELLOW_GREEN),
        (None, Panel::Tft(_)) => (braille(&sim.picture(), Picture::LIGHT), TFT),
        (None, _) => (braille(&sim.picture(), Picture::DARK), FSTN),
    };
    let (on, off) = if console::takes_colour() {
        (colour, PLAIN)
    } else {
        ("", "")
    };
    for line in lines {
        console::say(format_args!("{on}{line}{off}"));
    }
}

/// Two dots across and four down to a character, shrunk until it fits the terminal.
fn braille(picture: &Picture, driven: u8) -> Vec<String> {
    /// Where each bit of a braille character is.
    const DOTS: [(u32, u32); 8] = [
        (0, 0),
        (0, 1),
        (0, 2),
        (1, 0),
        (1, 1),
        (1, 2),
        (0, 3),
        (1, 3),
    ];

    let shrink = picture.width().div_ceil(2 * console::columns().max(1));
    let (width, height) = (picture.width() / shrink, picture.height() / shrink);
    let mut drive = GrayImage::from_fn(width, height, |x, y| {
        let block = picture.region(x * shrink, y * shrink, shrink, shrink);
        let each = block
            .dots()
            .iter()
            .map(|dot| u32::from(!dot.abs_diff(driven)));
        Luma([(each.sum::<u32>() / (shrink * shrink)) as u8])
    });
    // Dithering shows greys, but would break up thin lines that shrinking has faded.
    if shrink == 1 {
        dither(&mut drive, 2);
    }

    let is_set = |x, y| {
        drive
            .get_pixel_checked(x, y)
            .is_some_and(|dot| dot[0] >= 80)
    };
    let character = |x: u32, y: u32| {
        let set = (0..)
            .zip(DOTS)
            .filter(|&(_, (dx, dy))| is_set(x + dx, y + dy));
        char::from_u32(set.fold(0x2800, |code, (bit, _)| code | 1 << bit))
    };
    let line = |y| {
        (0..width)
            .step_by(2)
            .filter_map(|x| character(x, y))
            .collect()
    };
    (0..height).step_by(4).map(line).collect()
}

fn boxed(text: &Characters) -> Vec<String> {
    let edge = "─".repeat(text.size().0.into());
    let mut lines = vec![format!("╭{edge}╮")];
    for (row, line) in (0..).zip(text.lines()) {
        let cells = (0..).zip(line.chars()).map(|(column, cell)| match cell {
            '\u{E000}'..='\u{E007}' => stand_in(&text.dots(column, row)),
            // ROM A00 has no degree sign but this.
            'ﾟ' => '°',
            _ => cell,
        });
        lines.push(format!("│{}│", String::from_iter(cells)));
    }
    lines.push(format!("╰{edge}╯"));
    lines
}

/// The block character most like a glyph if that is part of a bar, and otherwise a shaded one.
fn stand_in(rows: &[u8]) -> char {
    let block = match rows {
        [top, rest @ ..] if rest.iter().all(|row| row == top) => {
            " ▎▍▋▊█".chars().nth(top.count_ones() as usize)
        }
        _ if rows.is_sorted() && rows.iter().all(|row| matches!(row, 0 | 0x1F)) => " ▁▂▃▄▅▆▇"
            .chars()
            .nth(rows.iter().filter(|&&row| row != 0).count()),
        _ => None,
    };
    block.unwrap_or('▒')
}
