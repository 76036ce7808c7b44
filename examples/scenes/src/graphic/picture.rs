//! A mountain lake at dawn, computed a column at a time.
//!
//! The scene is 1024 units high, with `u` = 0 in the middle of the screen and `v` = 0 at the top.
//! Brightness runs from 0 to 255.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
};

use super::{
    Ink,
    canvas::{dither, extent, rect},
};

const SHORE: i32 = 700;
const SUN: Point = Point::new(215, 265);
const SUN_RADIUS: i32 = 105;
/// Each summit's `u` and `v`, the nearest first.
const PEAKS: [(i32, i32); 6] = [
    (-130, 235),
    (-520, 350),
    (330, 420),
    (690, 290),
    (-830, 300),
    (980, 400),
];
/// Each foreground pine's `u`, and the `v` of its tip.
const PINES: [(i32, i32); 8] = [
    (-440, 470),
    (-325, 660),
    (455, 690),
    (-600, 590),
    (-790, 400),
    (620, 620),
    (810, 480),
    (-900, 620),
];

/// Draws a mountain lake, dithered to black and white.
pub fn picture<D>(target: &mut D, ink: Ink) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    paint(target, |brightness, dot| {
        if dither(brightness, dot) {
            ink.light()
        } else {
            ink.dark()
        }
    })
}

/// Draws the same lake as [`picture`] in 16 greys.
pub fn gray_picture<D>(target: &mut D) -> Result<(), D::Error>
where
    D: DrawTarget<Color = Gray4>,
{
    paint(target, |brightness, dot| {
        let round_up = dither(brightness % 17 * 15, dot);
        Gray4::new((brightness / 17) as u8 + u8::from(round_up))
    })
}

fn paint<D: DrawTarget>(
    target: &mut D,
    color: impl Fn(i32, Point) -> D::Color,
) -> Result<(), D::Error> {
    let (width, height) = extent(target);
    // Units a dot, times 256.
    let scale = (1024 << 8) / height.max(width / 4);
    for x in 0..width {
        let column = Column::at(((x - width / 2) * scale) >> 8);
        let colors = (0..height).map(|y| {
            let brightness = column.brightness((y * scale) >> 8);
            color(brightness.clamp(0, 255), Point::new(x, y))
        });
        target.fill_contiguous(&rect(x, 0, 1, height), colors)?;
    }
    Ok(())
}

/// What depends only on `u`, worked out once for a column.
struct Column {
    u: i32,
    /// Where each of the [`PEAKS`] begins.
    outlines: [i32; PEAKS.len()],
    snow_depth: i32,
    treeline: i32,
    bank: i32,
}

impl Column {
    fn at(u: i32) -> Self {
        let crags = noise(u, 6) / 6 + noise(u, 4) / 16;
        Self {
            u,
            outlines: PEAKS.map(|(peak_u, peak_v)| peak_v + (u - peak_u).abs() * 15 / 16 + crags),
            snow_depth: 190 + noise(u + 900, 5) / 2,
            treeline: SHORE - 52 + noise(u + 300, 8) / 5 + (u.rem_euclid(26) - 13).abs() * 2,
            bank: 1060 - (u * u / 1900).min(130) + noise(u, 6) / 10,
        }
    }

    fn brightness(&self, v: i32) -> i32 {
        if v > self.bank || self.in_pine(v) {
            0
        } else if v < SHORE {
            self.above_water(v)
        } else {
            self.water(v - SHORE)
        }
    }

    fn in_pine(&self, v: i32) -> bool {
        PINES.iter().any(|&(pine_u, tip)| {
            let (across, down) = ((self.u - pine_u).abs(), v - tip);
            // Each tier of branches flares out and starts again.
            down >= 0 && across <= (down >> 3) + (((down & 63) * (down + 150).min(400) * 3) >> 11)
        })
    }

    fn above_water(&self, v: i32) -> i32 {
        if v >= self.treeline {
            return 10;
        }
        let mut peaks = PEAKS.iter().zip(&self.outlines);
        let Some((&(peak_u, peak_v), &outline)) = peaks.find(|&(_, &outline)| v >= outline) else {
            return self.sky(v);
        };
        let ridge = peak_u + (v - peak_v) / 4 + noise(v + peak_u, 6) * (v - peak_v).min(200) / 500;
        let face = match (self.u > ridge, v < peak_v + self.snow_depth) {
            _ if v < outline + 8 => 0,
            (true, true) => 255,
            (true, false) => 128,
            (false, true) => 96,
            (false, false) => 16,
        };
        let mist = (v - 500).clamp(0, 200);
        face + (240 - face) * mist / 220
    }

    fn sky(&self, v: i32) -> i32 {
        let Point { x, y } = Point::new(self.u, v) - SUN;
        let beyond = x * x + y * y - SUN_RADIUS * SUN_RADIUS;
        if beyond < 0 {
            return 255;
        }
        let glow = (60 - (beyond >> 11)).max(0);
        (40 + v * 7 / 16 + glow).min(if v < 420 { 200 } else { 232 })
    }

    fn water(&self, depth: i32) -> i32 {
        if depth < 8 {
            return 255;
        }
        // Ripples break the reflection into strips, each with a phase of its own.
        let ripple = noise(self.u + 517 * (depth >> 3), 7);
        let glitter = (self.u - SUN.x).abs() < 20 + depth / 5 + ripple * 2 / 3;
        if depth > 50 && glitter && depth & 8 == 0 {
            return 255;
        }
        let mirrored = SHORE - depth * 3 / 2 + ripple * depth / 700;
        self.above_water(mirrored) * 3 / 4 + if ripple > 100 { 70 } else { 10 }
    }
}

/// A repeatable zigzag between -128 and 127, with a corner every `1 << shift` units.
fn noise(position: i32, shift: u32) -> i32 {
    let corner = |index: i32| {
        let mixed = (index as u32).wrapping_mul(0x9E37_79B1);
        ((mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 24) as i32 - 128
    };
    let (index, fraction) = (position >> shift, position & ((1 << shift) - 1));
    corner(index) + (((corner(index + 1) - corner(index)) * fraction) >> shift)
}
