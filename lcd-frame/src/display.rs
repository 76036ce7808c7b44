//! One interface to any driver of a black and white panel.

use core::convert::Infallible;

use embedded_graphics_core::geometry::Size;
use embedded_graphics_core::pixelcolor::BinaryColor;

use crate::band::AnyBand;
use crate::frame::AnyFrame;
use crate::view::Ink;

/// A blocking driver that shows 1-bit frames, for code that serves more than one kind of module.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use lcd_frame::{AnyFrame, MonoDisplay};
///
/// fn show_dot<D: MonoDisplay>(
///     lcd: &mut D,
///     frame: &mut impl AnyFrame<Color = BinaryColor>,
/// ) -> Result<(), D::Error> {
///     let Ok(()) = Pixel(frame.bounding_box().center(), BinaryColor::On).draw(frame);
///     lcd.flush(frame)
/// }
/// ```
pub trait MonoDisplay {
    /// Why a call failed.
    type Error: core::error::Error;

    /// The panel's size in dots, which frames and bands must have.
    fn size(&self) -> Size;

    /// How a driven dot looks on this panel.
    fn ink(&self) -> Ink;

    /// Resets the controller, clears the panel and turns the display on.
    fn init(&mut self) -> Result<(), Self::Error>;

    /// Sends what the panel lacks of the frame.
    fn flush<F: AnyFrame<Color = BinaryColor>>(&mut self, frame: &mut F)
    -> Result<(), Self::Error>;

    /// Sends every setting and the whole frame again.
    fn refresh<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
    ) -> Result<(), Self::Error>;

    /// Calls `draw` once for each position of the band, and sends the band.
    fn flush_bands<B: AnyBand<Color = BinaryColor>>(
        &mut self,
        band: &mut B,
        draw: impl FnMut(&mut B) -> Result<(), Infallible>,
    ) -> Result<(), Self::Error>;

    /// Turns the panel off to save power. It keeps its picture, and still takes flushes.
    ///
    /// For a driver that cannot, this does nothing.
    fn sleep(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Undoes [`sleep`](Self::sleep).
    fn wake(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// [`MonoDisplay`] for async drivers.
#[allow(async_fn_in_trait)] // As in embedded-hal-async: embedded executors need no `Send`.
pub trait MonoDisplayAsync {
    /// Why a call failed.
    type Error: core::error::Error;

    /// The panel's size in dots, which frames and bands must have.
    fn size(&self) -> Size;

    /// How a driven dot looks on this panel.
    fn ink(&self) -> Ink;

    /// Resets the controller, clears the panel and turns the display on.
    async fn init(&mut self) -> Result<(), Self::Error>;

    /// Sends what the panel lacks of the frame.
    async fn flush<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
    ) -> Result<(), Self::Error>;

    /// Sends every setting and the whole frame again.
    async fn refresh<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
    ) -> Result<(), Self::Error>;

    /// Calls `draw` once for each position of the band, and sends the band.
    async fn flush_bands<B: AnyBand<Color = BinaryColor>>(
        &mut self,
        band: &mut B,
        draw: impl FnMut(&mut B) -> Result<(), Infallible>,
    ) -> Result<(), Self::Error>;

    /// Turns the panel off to save power. It keeps its picture, and still takes flushes.
    ///
    /// For a driver that cannot, this does nothing.
    async fn sleep(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Undoes [`sleep`](Self::sleep).
    async fn wake(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}
