use lcd_bus::{OutputBus, display_interface::DisplayError};
use stm32f4xx_hal::{gpio::outport::OutPort8, pac::GPIOA};

/// PA0 to PA7 as data lines that are written all at once. [`port!`](crate::port!) makes one.
pub struct Port(pub OutPort8<'A', 0, 1, 2, 3, 4, 5, 6, 7>);

impl OutputBus for Port {
    type Word = u8;

    /// The HAL's `write` works bit by bit, which takes longer than the TFT's whole write cycle.
    #[inline]
    fn set_value(&mut self, value: u8) -> Result<(), DisplayError> {
        // The upper half clears pins, unless the lower half sets them.
        let bits = 0xFF << 16 | u32::from(value);
        // SAFETY: this moves only the eight pins that `self` owns.
        unsafe { GPIOA::steal().bsrr().write(|w| w.bits(bits)) };
        Ok(())
    }
}

/// Takes PA0 to PA7 out of port A's pins, as a [`Port`].
#[macro_export]
macro_rules! port {
    ($a:expr) => {
        $crate::Port(stm32f4xx_hal::gpio::outport::OutPort8(
            $crate::low($a.pa0),
            $crate::low($a.pa1),
            $crate::low($a.pa2),
            $crate::low($a.pa3),
            $crate::low($a.pa4),
            $crate::low($a.pa5),
            $crate::low($a.pa6),
            $crate::low($a.pa7),
        ))
    };
}
