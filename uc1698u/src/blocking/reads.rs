use display_interface::WriteOnlyDataCommand;
use embedded_graphics_core::pixelcolor::Gray4;
use embedded_hal::delay::DelayNs;
use lcd_bus::{OptionalPin, ReadBus};

use crate::{Error, Status, Uc1698u, read};

/// Reading, on a parallel bus whose data lines can be turned round.
impl<DI: WriteOnlyDataCommand + ReadBus, D: DelayNs, RST: OptionalPin> Uc1698u<DI, D, RST> {
    /// Whether a UC1698u answers on the bus. It writes nothing, so it may come before
    /// [`init`](Self::init).
    pub fn probe(&mut self) -> Result<bool, Error> {
        self.leave_reset()?;
        read::probe(&mut self.hardware.bus)
    }

    /// Reads the status bytes. It writes nothing, so it may come before [`init`](Self::init).
    pub fn read_status(&mut self) -> Result<Status, Error> {
        self.leave_reset()?;
        read::status(&mut self.hardware.bus)
    }

    /// Reads row `y` of the panel back from RAM, from its left edge. A driven dot is black.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if there is no such row, or `dots` is longer than it.
    pub fn read_row(&mut self, y: u16, dots: &mut [Gray4]) -> Result<(), Error> {
        self.run(self.state.read_row(y, dots.len())?, None)?;
        read::row(&mut self.hardware.bus, &self.state.module, dots)
    }
}
