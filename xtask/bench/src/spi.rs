//! An SPI device on three of the board's pins, in mode 3.

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{ErrorKind, ErrorType, Operation, SpiDevice};

use crate::board::{self, Pin};

/// It only writes, and fails unless its pins are outputs. The clock is GP0, the data GP1 and CS GP9.
pub struct Spi;

impl Spi {
    #[inline(never)]
    fn send(bytes: &[u8]) -> Result<(), ErrorKind> {
        let (mut clock, mut data) = (Pin::<0>, Pin::<1>);
        for byte in bytes {
            for bit in (0..8).rev() {
                let Ok(()) = clock.set_low();
                let Ok(()) = data.set_state((byte >> bit & 1 != 0).into());
                pause();
                let Ok(()) = clock.set_high();
                pause();
            }
        }
        board::has_outputs().then_some(()).ok_or(ErrorKind::Other)
    }
}

/// Longer than any of the UC1698u's serial times.
#[inline(never)]
fn pause() {
    cortex_m::asm::nop();
}

impl ErrorType for Spi {
    type Error = ErrorKind;
}

impl SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        let (mut clock, mut select) = (Pin::<0>, Pin::<9>);
        let Ok(()) = clock.set_high();
        pause();
        let Ok(()) = select.set_low();
        let result = operations.iter().try_for_each(|operation| match operation {
            Operation::Write(bytes) => Self::send(bytes),
            _ => Err(ErrorKind::Other),
        });
        let Ok(()) = select.set_high();
        result
    }
}
