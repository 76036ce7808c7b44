//! The patterns that module makers inspect glass with.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
};

use super::canvas::{Canvas, extent, rect};

/// A full-screen inspection pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Pattern {
    /// Every dot driven: shows missing rows, columns and dots.
    AllOn,
    /// No dot driven: shows dots that are stuck on.
    AllOff,
    /// Alternate dots, starting with a driven one: shows shorts between neighbours.
    Checkerboard,
    /// The other half of the dots.
    InverseCheckerboard,
    /// Solid and striped bars on a clear ground: shows shadows along their rows and columns.
    Crosstalk,
}

impl Pattern {
    /// Every pattern, in the order of the self-test.
    pub const ALL: &[Self] = &[
        Self::AllOn,
        Self::AllOff,
        Self::Checkerboard,
        Self::InverseCheckerboard,
        Self::Crosstalk,
    ];

    /// Whether the pattern drives `dot` on a screen of this width and height.
    fn drives(self, Point { x, y }: Point, (width, height): (i32, i32)) -> bool {
        match self {
            Self::AllOn => true,
            Self::AllOff => false,
            Self::Checkerboard => (x + y) & 1 == 0,
            Self::InverseCheckerboard => (x + y) & 1 == 1,
            Self::Crosstalk => {
                let within = |at: i32, side: i32, from: i32, to: i32| {
                    (side * from..side * to).contains(&(at * 8))
                };
                let across = |from, to| within(x, width, from, to);
                let down = |from, to| within(y, height, from, to);
                down(1, 4) && (across(1, 3) || across(5, 7) && y & 1 == 0)
                    || down(5, 6) && across(2, 6)
            }
        }
    }
}

/// Draws an inspection pattern.
pub fn pattern<D>(target: &mut D, pattern: Pattern) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    let size = extent(target);
    let screen = rect(0, 0, size.0, size.1);
    match pattern {
        Pattern::AllOn => target.clear(BinaryColor::On),
        Pattern::AllOff => target.clear(BinaryColor::Off),
        _ => Canvas::cleared(target, BinaryColor::On)?
            .stipple(screen, |dot| pattern.drives(dot, size)),
    }
}

/// Draws the 16 greys as bars: black to white in the top half, and back in the bottom half.
///
/// On a UC1698u only this picture depends on all eight data lines.
pub fn gray_ramp<D>(target: &mut D) -> Result<(), D::Error>
where
    D: DrawTarget<Color = Gray4>,
{
    let (width, height) = extent(target);
    let half = height / 2;
    for level in 0..16 {
        let [left, right] = [level, level + 1].map(|edge| i32::from(edge) * width / 16);
        target.fill_solid(&rect(left, 0, right - left, half), Gray4::new(level))?;
        let below = rect(left, half, right - left, height - half);
        target.fill_solid(&below, Gray4::new(15 - level))?;
    }
    Ok(())
}
