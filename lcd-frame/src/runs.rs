//! Taking a row's changes apart.

use core::ops::Range;

/// The runs of neighbouring cells in a mask from [`Rows::changes`](crate::Rows::changes), left to right.
///
/// It needs none of the bit-counting instructions that a Cortex-M0 lacks.
///
/// ```
/// assert!(lcd_frame::Runs::new(0b1110_0100).eq([2..3, 5..8]));
/// ```
#[derive(Clone, Debug)]
pub struct Runs {
    /// The cells from `cell` on.
    rest: u64,
    cell: usize,
}

impl Runs {
    /// The runs of set bits in `cells`.
    #[inline]
    pub const fn new(cells: u64) -> Self {
        Self {
            rest: cells,
            cell: 0,
        }
    }

    /// Passes the cells whose bits are like those of `byte`.
    #[inline(never)]
    fn pass(&mut self, byte: u8) -> usize {
        let Self { mut rest, mut cell } = *self;
        while rest as u8 == byte {
            (rest, cell) = (rest >> 8, cell + 8);
        }
        while (rest as u8 ^ byte) & 1 == 0 {
            (rest, cell) = (rest >> 1, cell + 1);
        }
        *self = Self { rest, cell };
        cell
    }
}

impl Iterator for Runs {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        (self.rest != 0).then(|| self.pass(0)..self.pass(0xff))
    }
}
