//! Large seven-segment numerals, drawn from rectangles so that they cost no font.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use super::calls::Calls;
use super::canvas::{Canvas, rect};

/// Segments a to g in bits 0 to 6.
const SEGMENTS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];

/// The proportions of one numeral.
#[derive(Clone, Copy)]
pub(super) struct Digits {
    /// The distance between the centre lines of opposite segments.
    pub(super) span: i32,
    /// How far a segment reaches either side of its centre line.
    pub(super) reach: i32,
}

impl Digits {
    /// Draws `tenths` as `ddd.d`, without leading zeros.
    pub(super) fn draw<D: DrawTarget<Color = BinaryColor>>(
        self,
        canvas: &mut Canvas<'_, D, impl Calls<D>>,
        top_left: Point,
        tenths: i32,
    ) -> Result<(), D::Error> {
        let stroke = 2 * self.reach + 1;
        let Point { mut x, y } = top_left + Point::new_equal(self.reach);
        for place in [1000, 100, 10, 1] {
            if place == 1 {
                let dot = rect(
                    x - self.reach,
                    y + 2 * self.span - self.reach,
                    stroke,
                    stroke,
                );
                canvas.rounded(dot, 2)?;
                x += stroke + 2;
            }
            if tenths >= place || place <= 10 {
                let lit = SEGMENTS.get((tenths / place % 10) as usize);
                self.numeral(canvas, Point::new(x, y), lit.copied().unwrap_or(0))?;
            }
            x += self.span + stroke + 3;
        }
        Ok(())
    }

    fn numeral<D: DrawTarget<Color = BinaryColor>>(
        self,
        canvas: &mut Canvas<'_, D, impl Calls<D>>,
        origin: Point,
        lit: u8,
    ) -> Result<(), D::Error> {
        // Where each segment starts, in spans, and whether it runs across.
        const PLACES: [(i32, i32, bool); 7] = [
            (0, 0, true),
            (1, 0, false),
            (1, 1, false),
            (0, 2, true),
            (0, 1, false),
            (0, 0, false),
            (0, 1, true),
        ];
        for (bit, (column, row, across)) in PLACES.into_iter().enumerate() {
            if lit >> bit & 1 == 0 {
                continue;
            }
            let Point { x, y } = origin + Point::new(column, row) * self.span;
            for side in -self.reach..=self.reach {
                let inset = side.abs() + 1;
                let length = self.span - 2 * inset;
                canvas.fill(if across {
                    rect(x + inset + 1, y + side, length - 1, 1)
                } else {
                    rect(x + side, y + inset, 1, length + 1)
                })?;
            }
        }
        Ok(())
    }
}
