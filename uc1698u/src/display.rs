//! Both drivers behind the traits that serve any black and white panel.

use core::convert::Infallible;

use display_interface::{AsyncWriteOnlyDataCommand, WriteOnlyDataCommand};
use embedded_graphics_core::geometry::Size;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use lcd_bus::{OptionalPin, Switch};
use lcd_frame::{AnyBand, AnyFrame, Ink, MonoDisplay, MonoDisplayAsync};

use crate::{Error, INK, Uc1698u, Uc1698uAsync};

impl<DI: WriteOnlyDataCommand, D: DelayNs, RST: OptionalPin> MonoDisplay for Uc1698u<DI, D, RST> {
    type Error = Error;

    fn size(&self) -> Size {
        Size::new(self.module().width().into(), self.module().height().into())
    }

    fn ink(&self) -> Ink {
        INK
    }

    fn init(&mut self) -> Result<(), Error> {
        Self::init(self)
    }

    fn flush<F: AnyFrame<Color = BinaryColor>>(&mut self, frame: &mut F) -> Result<(), Error> {
        Self::flush(self, frame)
    }

    fn refresh<F: AnyFrame<Color = BinaryColor>>(&mut self, frame: &mut F) -> Result<(), Error> {
        Self::refresh(self, frame)
    }

    fn flush_bands<B: AnyBand<Color = BinaryColor>>(
        &mut self,
        band: &mut B,
        draw: impl FnMut(&mut B) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        Self::flush_bands(self, band, draw)
    }

    fn sleep(&mut self) -> Result<(), Error> {
        self.set_display(Switch::Off)
    }

    fn wake(&mut self) -> Result<(), Error> {
        self.set_display(Switch::On)
    }
}

impl<DI: AsyncWriteOnlyDataCommand, D: AsyncDelayNs, RST: OptionalPin> MonoDisplayAsync
    for Uc1698uAsync<DI, D, RST>
{
    type Error = Error;

    fn size(&self) -> Size {
        Size::new(self.module().width().into(), self.module().height().into())
    }

    fn ink(&self) -> Ink {
        INK
    }

    async fn init(&mut self) -> Result<(), Error> {
        Self::init(self).await
    }

    async fn flush<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
    ) -> Result<(), Error> {
        Self::flush(self, frame).await
    }

    async fn refresh<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
    ) -> Result<(), Error> {
        Self::refresh(self, frame).await
    }

    async fn flush_bands<B: AnyBand<Color = BinaryColor>>(
        &mut self,
        band: &mut B,
        draw: impl FnMut(&mut B) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        Self::flush_bands(self, band, draw).await
    }

    async fn sleep(&mut self) -> Result<(), Error> {
        self.set_display(Switch::Off).await
    }

    async fn wake(&mut self) -> Result<(), Error> {
        self.set_display(Switch::On).await
    }
}
