//! Drawing on our frames, beside u8g2, ssd1306's buffer and embedded-graphics' `Framebuffer`.

use anyhow::{Result, ensure};

use super::program::{Opt, Programs};
use super::table::{Cell, Filter, Table};
use super::u8g2;

/// One picture, and the ways to draw it.
struct Work {
    title: &'static str,
    /// The measurement that draws it with none of our code. Without one, it must be blank.
    plain: Option<&'static str>,
    /// What each of our ways adds to the title, and the name of its measurement.
    ours: &'static [(&'static str, &'static str)],
    u8g2: Option<u8g2::Cycles>,
}

const BITMAP: &str = "Bitmap, 64x64";
/// Larger than the 128x64 targets of the Rust peers, which would clip most of them.
const RULES: &str = "100 rules";
const LINES: &str = "100 random lines";

#[rustfmt::skip]
const WORK: [Work; 11] = [
    Work { title: "Clear", plain: None, u8g2: Some(u8g2::CLEAR),
        ours: &[(", blank", "clear blank"), (", full of noise", "clear noise")] },
    Work { title: "Box, 100x50", plain: Some("rectangle"), u8g2: Some(u8g2::BOX),
        ours: &[("", "rectangle")] },
    Work { title: "Disc, 60 wide", plain: Some("circle"), u8g2: Some(u8g2::DISC),
        ours: &[("", "circle")] },
    Work { title: RULES, plain: Some("Line rules"), u8g2: Some(u8g2::RULES),
        ours: &[(", `fill_solid`", "filled rules"), (", `draw_line`", "draw_line rules"), (", `Line`", "Line rules")] },
    Work { title: LINES, plain: Some("Line"), u8g2: Some(u8g2::LINES),
        ours: &[(", `draw_line`", "draw_line"), (", `Line`", "Line")] },
    Work { title: "Circle, 61 wide", plain: Some("ring"), u8g2: None,
        ours: &[(", `draw_circle`", "draw_circle"), (", `Circle`", "ring")] },
    Work { title: "1,000 scattered dots", plain: Some("pixels"), u8g2: None,
        ours: &[("", "pixels")] },
    Work { title: BITMAP, plain: Some("image"), u8g2: Some(u8g2::BITMAP),
        ours: &[(", `blit`", "blit"), (", `Image`", "image")] },
    Work { title: "Transparent text", plain: Some("transparent text"), u8g2: Some(u8g2::TRANSPARENT_TEXT),
        ours: &[(", `draw_text`", "transparent draw_text"), (", `FontStyle`", "transparent FontStyle"),
            (", `MonoTextStyle`", "transparent text")] },
    Work { title: "Opaque text", plain: Some("opaque text"), u8g2: Some(u8g2::OPAQUE_TEXT),
        ours: &[(", `draw_text`", "opaque draw_text"), (", `FontStyle`", "opaque FontStyle"),
            (", `MonoTextStyle`", "opaque text")] },
    Work { title: "Large digits", plain: Some("digits"), u8g2: Some(u8g2::DIGITS),
        ours: &[(", `draw_text`", "digits draw_text"), (", `FontStyle`", "digits FontStyle"),
            (", u8g2-fonts", "digits")] },
];

pub fn tables(filter: &Filter) -> Result<Vec<Table>> {
    let header = ["Work", "Cycles", "u8g2", "ssd1306", "Framebuffer"];
    let mut speed = filter.table("Drawing at opt-level 3", &header);
    let mut size = filter.table("Drawing at opt-level \"s\"", &header);
    let mut turned = filter.table("Drawing at 90 degrees", &header[..3]);
    let mut gray = filter.table("Drawing in greys", &header[..2]);

    let programs = Programs::default();
    for work in &WORK {
        let cycles = |program, opt, name| work.cycles(&programs, program, opt, name);
        let baseline = |column: usize| Cell::optional(work.u8g2.map(|cycles| cycles[column]));
        for &(way, name) in work.ours {
            let title = format!("{}{way}", work.title);
            let ours = |program, opt| cycles(program, opt, name).map(Cell::Guarded);
            for (table, opt, column) in [(&mut speed, Opt::Speed, 0), (&mut size, Opt::Size, 1)] {
                table.row(&title, || {
                    let mut cells = vec![ours("draw-frame", opt)?, baseline(column)];
                    if let Some(plain) =
                        work.plain.filter(|_| ![RULES, LINES].contains(&work.title))
                    {
                        for peer in ["draw-ssd1306", "draw-framebuffer"] {
                            cells.push(Cell::count(cycles(peer, opt, plain)?));
                        }
                    }
                    Ok(cells)
                })?;
            }
            turned.row(&title, || {
                Ok(vec![ours("draw-rotated", Opt::Speed)?, baseline(2)])
            })?;
            if work.title != BITMAP {
                gray.row(&title, || Ok(vec![ours("draw-gray", Opt::Speed)?]))?;
            }
        }
    }
    Ok(vec![speed, size, turned, gray])
}

impl Work {
    /// The cycles of one measurement, provided that it left the same dots as on a `Framebuffer`.
    fn cycles(
        &self,
        programs: &Programs,
        program: &'static str,
        opt: Opt,
        name: &str,
    ) -> Result<u64> {
        let record = programs.record(program, opt, name)?;
        let is_blank = record.evidence.iter().all(|&byte| byte == 0);
        let is_right = match self.plain {
            Some(plain) => {
                let expected = programs.record("draw-framebuffer", Opt::Speed, plain)?;
                !is_blank && record.evidence == expected.evidence
            }
            None => is_blank,
        };
        ensure!(is_right, "{program} drew the wrong picture");
        Ok(record.span.cycles)
    }
}
