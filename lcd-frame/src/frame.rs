//! Whole-screen frames, with and without a shadow copy.

use core::convert::Infallible;

use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::OriginDimensions;
use embedded_graphics_core::pixelcolor::{BinaryColor, Gray4};

use crate::canvas::Canvas;
use crate::packing::Packed;
use crate::rows::Rows;
use crate::stamp::Stamp;
use crate::target::{Sealed, draw_target};

/// A whole screen that a driver can flush: a [`MonoFrame`], a [`GrayFrame`], or a [`Shadowed`] one.
///
/// The trait is sealed. To ask for one colour, write `F: AnyFrame<Color = BinaryColor>`.
#[diagnostic::on_unimplemented(
    note = "pass `&mut` one of the driver's frames, such as `Frame`; a band goes to `flush_bands`"
)]
pub trait AnyFrame: DrawTarget<Error = Infallible> + OriginDimensions + Sealed {
    /// Whether a dot has four bits, not one. A constant, so that unused grey code is not linked.
    const GRAY: bool;

    /// The dots and their changes. Changes stay until a driver has sent them.
    fn rows(&mut self) -> Rows<'_>;
}

/// A 1-bit frame for a panel of `W` by `H` dots. It starts all `Off`.
pub type MonoFrame<const W: usize, const H: usize> = PackedFrame<BinaryColor, W, H>;

/// A frame of 16 greys for a panel of `W` by `H` dots. It starts white, like a blank panel.
pub type GrayFrame<const W: usize, const H: usize> = PackedFrame<Gray4, W, H>;

/// A framebuffer that notes which dots change: the type behind [`MonoFrame`] and [`GrayFrame`].
///
/// `W` is a multiple of 8 up to 512 and `H` is at most 512. Other sizes do not compile:
///
/// ```compile_fail
/// let frame = lcd_frame::MonoFrame::<100, 64>::new();
/// ```
///
/// ```compile_fail
/// let frame = lcd_frame::MonoFrame::<128, 513>::new();
/// ```
#[derive(Clone)]
pub struct PackedFrame<C: Packed<W>, const W: usize, const H: usize> {
    canvas: Canvas<C, C::FrameRow, W, H, H, true>,
}

impl<C: Packed<W>, const W: usize, const H: usize> PackedFrame<C, W, H> {
    /// A blank frame. All its bytes are zero, so a `static` one takes no flash.
    ///
    /// Until its first flush all of it counts as changed, since the panel may show another frame.
    pub const fn new() -> Self {
        Self {
            canvas: Canvas::new(),
        }
    }
}

draw_target!("PackedFrame", PackedFrame<C, W, H>, [H], canvas: Canvas<C, C::FrameRow, W, H, H, true>, clear);

impl<C: Packed<W>, const W: usize, const H: usize> AnyFrame for PackedFrame<C, W, H> {
    const GRAY: bool = C::BITS > 1;

    #[inline]
    fn rows(&mut self) -> Rows<'_> {
        self.canvas.rows(None)
    }
}

/// A frame with a copy of what the driver last saw, in twice the RAM.
///
/// A plain frame counts a dot that was cleared and drawn again as changed. This one compares with
/// the copy, so a program that redraws everything sends only the true difference.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use lcd_frame::{AnyFrame, MonoFrame, Shadowed};
///
/// let mut frame = Shadowed::<MonoFrame<160, 160>>::new();
/// let dot = Pixel(Point::new(20, 5), BinaryColor::On);
/// dot.draw(&mut frame)?;
/// frame.rows().forget(); // as a flush does
///
/// frame.clear(BinaryColor::Off)?;
/// dot.draw(&mut frame)?;
/// assert_eq!(frame.rows().changes(5), 0);
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone)]
pub struct Shadowed<F> {
    drawn: F,
    /// Its own change bits are what the panel still lacks, so a failed flush loses nothing.
    copy: F,
}

impl<C: Packed<W>, const W: usize, const H: usize> Shadowed<PackedFrame<C, W, H>> {
    /// A blank frame. All its bytes are zero, so a `static` one takes no flash.
    ///
    /// Until its first flush all of it counts as changed, since the panel may show another frame.
    pub const fn new() -> Self {
        Self {
            drawn: PackedFrame::new(),
            copy: PackedFrame::new(),
        }
    }

    /// Splits the frame to draw while sending: returns the picture so far, to flush, and a frame on
    /// which to draw the next one meanwhile.
    ///
    /// The second starts with the same picture. What is drawn on it is sent after the next `split`,
    /// or by a flush of the whole `Shadowed`, and costs the bus only the true difference. A flush
    /// that fails or is cancelled loses nothing.
    ///
    /// ```
    /// use embassy_futures::join::join;
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    /// use lcd_frame::{MonoDisplayAsync, MonoFrame, Shadowed};
    ///
    /// async fn animate<D: MonoDisplayAsync>(
    ///     lcd: &mut D,
    ///     frame: &mut Shadowed<MonoFrame<160, 160>>,
    /// ) -> Result<(), D::Error> {
    ///     for x in 0..160 {
    ///         let (ready, next) = frame.split();
    ///         let draw = async {
    ///             next.clear(BinaryColor::Off)?;
    ///             Pixel(Point::new(x, 80), BinaryColor::On).draw(next)
    ///         };
    ///         let (sent, Ok(())) = join(lcd.flush(ready), draw).await;
    ///         sent?;
    ///     }
    ///     lcd.flush(frame).await // the last picture
    /// }
    /// ```
    ///
    /// A flush is many transfers, and starts the next one only when it is polled. So that the two
    /// overlap, let the drawing yield often, or flush from an executor of higher priority.
    #[doc(alias("double_buffer", "draw_while_sending"))]
    pub fn split(&mut self) -> (&mut PackedFrame<C, W, H>, &mut PackedFrame<C, W, H>) {
        self.drawn.canvas.move_changes_to(&mut self.copy.canvas);
        // The caller may do anything to either half, so the next comparison takes every row.
        self.drawn.canvas.stamp = Stamp::NONE;
        (&mut self.copy, &mut self.drawn)
    }
}

draw_target!(
    "Shadowed",
    Shadowed<PackedFrame<C, W, H>>,
    [H],
    drawn.canvas: Canvas<C, C::FrameRow, W, H, H, true>,
    clear_unrecorded
);

impl<C: Packed<W>, const W: usize, const H: usize> AnyFrame for Shadowed<PackedFrame<C, W, H>> {
    const GRAY: bool = C::BITS > 1;

    #[inline(always)]
    fn rows(&mut self) -> Rows<'_> {
        self.drawn.canvas.move_changes_to(&mut self.copy.canvas);
        self.copy.canvas.rows(Some(&mut self.drawn.canvas))
    }
}
