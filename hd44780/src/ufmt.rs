//! `uwrite!` on the drivers.

use embedded_hal::delay::DelayNs;
use ufmt_write::uWrite;

use crate::wiring::Wiring;
use crate::{ConstModule, Error, Hd44780, Hd44780Async, Hd44780Thin};

/// The async thin driver has [`write_ufmt`](crate::Hd44780ThinAsync::write_ufmt) instead.
impl<W: Wiring, D: DelayNs, M: ConstModule> uWrite for Hd44780Thin<W, D, M> {
    type Error = Error<W::Error>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        Hd44780Thin::write_str(self, text)
    }
}

/// Each piece of the text is sent as it comes.
impl<W: Wiring, D: DelayNs> uWrite for Hd44780<W, D> {
    type Error = Error<W::Error>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        Hd44780::write_str(self, text)
    }
}

/// `uWrite` cannot wait, so the driver only takes the text, and **its next call sends it**. Follow a
/// `uwrite!` with `lcd.write_str("").await`.
impl<W, D> uWrite for Hd44780Async<W, D> {
    type Error = core::convert::Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        self.plan().write_str(text);
        Ok(())
    }
}
