//! TrueType and OpenType fonts: skrifa fits each outline to the dots, and zeno fills it.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use skrifa::outline::{DrawSettings, HintingInstance, OutlinePen, Target};
use skrifa::prelude::{FontRef, LocationRef, MetadataProvider, Size};
use skrifa::string::StringId;
use zeno::{Command, Fill, Mask, PathBuilder, Transform};

use super::glyphs::{BitmapFont, Glyph};

/// Samples along each side of a dot. It is odd, so that one lies on the centre.
const SAMPLES: usize = 15;
/// In samples. Anything thinner is taken for the tip of a curve.
const LEAST_STROKE: usize = 3;
/// An outline that is larger, or further from the pen, cannot be packed and is not worth filling.
const MOST_DOTS: f32 = 300.0;

pub fn is_outline_font(bytes: &[u8]) -> bool {
    let tags: [&[u8]; 4] = [b"\0\x01\0\0", b"true", b"OTTO", b"ttcf"];
    tags.iter().any(|tag| bytes.starts_with(tag))
}

/// Draws the wanted characters with an em of `size` dots. Of a collection it takes the first font.
pub fn rasterise(bytes: &[u8], size: u8, is_wanted: impl Fn(char) -> bool) -> Result<BitmapFont> {
    let font = FontRef::from_index(bytes, 0).context("it is damaged")?;
    let (size, style) = (Size::new(size.into()), LocationRef::default());
    let (outlines, advances) = (font.outline_glyphs(), font.glyph_metrics(size, style));
    let characters = font.charmap();
    ensure!(
        outlines.format().is_some() && characters.has_map(),
        "it lacks outlines or a table of Unicode characters, or was cut short"
    );
    // It runs the font's own hints, or works some out for a font that has none.
    let hinter = HintingInstance::new(&outlines, size, style, Target::Mono)
        .context("its hints are damaged")?;

    let mut glyphs = BTreeMap::new();
    for (code, id) in characters.mappings().filter(|(_, id)| id.to_u32() != 0) {
        let Some(character) = char::from_u32(code).filter(|&character| is_wanted(character)) else {
            continue;
        };
        let damaged = || format!("its glyph for {character:?} is damaged");
        let (outline, mut path) = (outlines.get(id).with_context(damaged)?, Path::default());
        let hinted = outline.draw(DrawSettings::hinted(&hinter, false), &mut path);
        let advance = (hinted.with_context(damaged)?.advance_width).or(advances.advance_width(id));
        let glyph = fill(&path.0, advance.unwrap_or(0.0).round() as u32).with_context(|| {
            format!("{character:?} is over 255 dots: leave it out, or give a smaller --size")
        })?;
        glyphs.insert(character, glyph);
    }

    let metrics = font.metrics(size, style);
    let copyright = font
        .localized_strings(StringId::COPYRIGHT_NOTICE)
        .english_or_first();
    let copyright = copyright.map(|text| text.to_string()).unwrap_or_default();
    Ok(BitmapFont {
        ascent: (metrics.ascent.round() as i16).into(),
        descent: (-metrics.descent.round() as i16).into(),
        default_character: None,
        copyright: copyright.split_whitespace().collect::<Vec<_>>().join(" "),
        charset_guess: None,
        notes: Vec::new(),
        glyphs,
    })
}

/// The dots of a path, or `None` if there are too many.
fn fill(path: &[Command], advance: u32) -> Option<Glyph> {
    let bounds = zeno::bounds(path, Fill::NonZero, None);
    let (low, high) = (bounds.min.floor(), bounds.max.ceil());
    let lengths = [low.x, low.y, high.x - low.x, high.y - low.y];
    if !lengths.iter().all(|length| length.abs() <= MOST_DOTS) {
        return None;
    }
    let (width, height) = ((high.x - low.x) as usize, (high.y - low.y) as usize);
    let scale = SAMPLES as f32;
    let to_samples = Transform::translation(-low.x, -high.y).then_scale(scale, -scale);
    let (samples, _) = Mask::new(path)
        .transform(Some(to_samples))
        .size((width * SAMPLES) as u32, (height * SAMPLES) as u32)
        .render();
    let is_inside = |x: usize, y: usize| samples[y * width * SAMPLES + x] >= 128;

    let mut dots = vec![vec![false; width]; height];
    for (y, row) in dots.iter_mut().enumerate() {
        scan(width, |x| is_inside(x, centre(y)), |x| row[x] = true);
    }
    (0..width).for_each(|x| scan(height, |y| is_inside(centre(x), y), |y| dots[y][x] = true));
    Some(trim(&dots, (low.x as i32, high.y as i32), advance))
}

fn centre(dot: usize) -> usize {
    dot * SAMPLES + SAMPLES / 2
}

/// Sets the dots of a row or column whose centres are inside, as hints expect. A stroke that passes
/// between two centres gets the nearer dot, so that thin ones do not break up.
fn scan(dots: usize, is_inside: impl Fn(usize) -> bool, mut set: impl FnMut(usize)) {
    let samples: Vec<_> = (0..dots * SAMPLES).collect();
    let runs = samples.chunk_by(|&a, &b| is_inside(a) == is_inside(b));
    for stroke in runs.filter(|run| is_inside(run[0])) {
        let is_centre = |sample: &&usize| **sample % SAMPLES == SAMPLES / 2;
        match stroke.iter().find(is_centre) {
            Some(_) => stroke
                .iter()
                .filter(is_centre)
                .for_each(|sample| set(sample / SAMPLES)),
            None if stroke.len() >= LEAST_STROKE => set(stroke[stroke.len() / 2] / SAMPLES),
            None => {}
        }
    }
}

/// Packs the rows and columns that have ink.
fn trim(dots: &[Vec<bool>], (left, top): (i32, i32), advance: u32) -> Glyph {
    let span = |length: usize, has_ink: &dyn Fn(&usize) -> bool| {
        let first = (0..length).find(has_ink).unwrap_or(0);
        first..(0..length).rfind(has_ink).map_or(0, |last| last + 1)
    };
    let ys = span(dots.len(), &|&y| dots[y].contains(&true));
    let xs = span(dots.first().map_or(0, Vec::len), &|&x| {
        dots.iter().any(|row| row[x])
    });
    let byte = |dots: &[bool]| {
        (0..)
            .zip(dots)
            .map(|(x, &dot)| u8::from(dot) << (7 - x))
            .sum::<u8>()
    };
    Glyph {
        width: xs.len() as u32,
        height: ys.len() as i32,
        left: left + xs.start as i32,
        bottom: top - ys.end as i32,
        advance,
        rows: dots[ys]
            .iter()
            .flat_map(|row| row[xs.clone()].chunks(8).map(byte))
            .collect(),
    }
}

/// Takes an outline from skrifa to zeno.
#[derive(Default)]
struct Path(Vec<Command>);

impl OutlinePen for Path {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to([x, y]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to([x, y]);
    }

    fn quad_to(&mut self, control_x: f32, control_y: f32, x: f32, y: f32) {
        self.0.quad_to([control_x, control_y], [x, y]);
    }

    fn curve_to(&mut self, x0: f32, y0: f32, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.curve_to([x0, y0], [x1, y1], [x, y]);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
