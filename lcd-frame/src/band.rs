//! Drawing a whole screen through a buffer of a few rows.

use core::convert::Infallible;

use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::OriginDimensions;
use embedded_graphics_core::pixelcolor::{BinaryColor, Gray4};

use crate::canvas::Canvas;
use crate::packing::Packed;
use crate::rows::Rows;
use crate::target::{Sealed, draw_target};

/// A few rows that a driver moves down the panel: a [`MonoBand`] or a [`GrayBand`].
///
/// The trait is sealed. To ask for one colour, write `B: AnyBand<Color = BinaryColor>`.
pub trait AnyBand: DrawTarget<Error = Infallible> + OriginDimensions + Sealed {
    /// Whether a dot has four bits, not one. A constant, so that unused grey code is not linked.
    const GRAY: bool;
    /// How many panel rows the buffer holds.
    const ROWS: u16;

    /// Blanks the buffer and moves it to panel row `top`.
    fn start(&mut self, top: u16);

    /// The rows held. A band keeps no record of changes: send all of it.
    fn rows(&mut self) -> Rows<'_>;
}

/// A 1-bit band of `ROWS` rows for a panel of `W` by `H` dots.
pub type MonoBand<const W: usize, const H: usize, const ROWS: usize> =
    PackedBand<BinaryColor, W, H, ROWS>;

/// A band of `ROWS` rows in 16 greys for a panel of `W` by `H` dots.
pub type GrayBand<const W: usize, const H: usize, const ROWS: usize> =
    PackedBand<Gray4, W, H, ROWS>;

/// A draw target the size of the screen that keeps only `ROWS` panel rows: the type behind
/// [`MonoBand`] and [`GrayBand`].
///
/// The same picture is drawn once for each position of the band, which trades time for RAM.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use lcd_frame::{AnyBand, MonoBand};
///
/// let mut band = MonoBand::<480, 272, 8>::new();
/// assert!(size_of_val(&band) <= 512);
///
/// let mut picture = Vec::new();
/// for top in (0..272).step_by(8) {
///     band.start(top);
///     Pixel(Point::new(0, 100), BinaryColor::On).draw(&mut band)?;
///     let rows = band.rows();
///     for y in rows.range() {
///         picture.extend_from_slice(rows.bytes(y));
///     }
/// }
/// assert_eq!(picture[100 * 60], 0x80);
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone)]
pub struct PackedBand<C: Packed<W>, const W: usize, const H: usize, const ROWS: usize> {
    canvas: Canvas<C, C::BandRow, W, H, ROWS, false>,
}

impl<C: Packed<W>, const W: usize, const H: usize, const ROWS: usize> PackedBand<C, W, H, ROWS> {
    /// A blank band at the top of the panel. All its bytes are zero, so a `static` one takes no
    /// flash.
    pub const fn new() -> Self {
        Self {
            canvas: Canvas::new(),
        }
    }
}

draw_target!("PackedBand", PackedBand<C, W, H, ROWS>, [H, ROWS], canvas: Canvas<C, C::BandRow, W, H, ROWS, false>, clear);

impl<C: Packed<W>, const W: usize, const H: usize, const ROWS: usize> AnyBand
    for PackedBand<C, W, H, ROWS>
{
    const GRAY: bool = C::BITS > 1;
    const ROWS: u16 = ROWS as u16;

    fn start(&mut self, top: u16) {
        self.canvas.restart(top);
    }

    #[inline]
    fn rows(&mut self) -> Rows<'_> {
        self.canvas.rows(None)
    }
}
