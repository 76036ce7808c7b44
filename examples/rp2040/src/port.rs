use lcd_bus::display_interface::DisplayError;
use lcd_bus::{InputBus, OutputBus};
use rp2040_hal::pac::SIO;

use crate::Output;

const MASK: u32 = 0xff;

/// GP0 to GP7 as data lines that are written and read all at once.
pub struct Port {
    sio: SIO,
}

impl Port {
    /// Takes GP0 to GP7, in that order. [`port!`](crate::port!) lists them for you.
    pub fn new(pins: [Output; 8]) -> Self {
        defmt::assert!(pins.iter().map(|pin| pin.id().num).eq(0..8));
        // SAFETY: only the bits of the pins given up here are ever changed, and only through the
        // set, clear and XOR registers, which cannot race with an interrupt or the other core.
        let sio = unsafe { SIO::steal() };
        Self { sio }
    }
}

impl OutputBus for Port {
    type Word = u8;

    #[inline]
    fn set_value(&mut self, value: u8) -> Result<(), DisplayError> {
        let changed = (self.sio.gpio_out().read().bits() ^ u32::from(value)) & MASK;
        // SAFETY: see `new`.
        self.sio
            .gpio_out_xor()
            .write(|w| unsafe { w.bits(changed) });
        self.sio.gpio_oe_set().write(|w| unsafe { w.bits(MASK) });
        Ok(())
    }
}

impl InputBus for Port {
    fn float(&mut self) -> Result<(), DisplayError> {
        // SAFETY: see `new`.
        self.sio.gpio_oe_clr().write(|w| unsafe { w.bits(MASK) });
        Ok(())
    }

    fn value(&mut self) -> Result<u8, DisplayError> {
        Ok(self.sio.gpio_in().read().bits() as u8)
    }
}

/// Takes GP0 to GP7 out of the Pico's pins, as a [`Port`].
#[macro_export]
macro_rules! port {
    ($pins:expr) => {
        $crate::Port::new([
            $crate::low($pins.gpio0).into_dyn_pin(),
            $crate::low($pins.gpio1).into_dyn_pin(),
            $crate::low($pins.gpio2).into_dyn_pin(),
            $crate::low($pins.gpio3).into_dyn_pin(),
            $crate::low($pins.gpio4).into_dyn_pin(),
            $crate::low($pins.gpio5).into_dyn_pin(),
            $crate::low($pins.gpio6).into_dyn_pin(),
            $crate::low($pins.gpio7).into_dyn_pin(),
        ])
    };
}
