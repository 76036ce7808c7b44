//! Letting other tasks run during a flush on a transport that never waits.

use core::future::poll_fn;
use core::task::Poll;

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};

use crate::{ReadBus, Register};

/// Lets other tasks run after each transfer of display data, which in a flush is at most a row.
///
/// There are no async pins, so a parallel bus never yields by itself, and an async flush holds up its
/// executor for the whole frame. The wrapped bus sends the same words with the same waits, and is
/// deselected at each yield. A flush can then be cancelled between rows, as on SPI, and needs more
/// than one poll.
///
/// ```
/// use embedded_hal::digital::OutputPin;
/// use lcd_bus::display_interface::AsyncWriteOnlyDataCommand;
/// use lcd_bus::{Bus8080, CycleDelay, DataPins, Timing, Yielding};
///
/// fn wire<P: OutputPin>(data: [P; 8], cd: P, wr: P, timing: Timing) -> impl AsyncWriteOnlyDataCommand {
///     let strobe = CycleDelay::new(125_000_000);
///     Yielding::new(Bus8080::new(DataPins::new(data), cd, wr, strobe, timing))
/// }
/// ```
///
/// It is for the graphic drivers. A character module's async driver already yields after each byte.
#[derive(Debug)]
pub struct Yielding<BUS>(BUS);

impl<BUS> Yielding<BUS> {
    /// Wraps a blocking transport.
    pub const fn new(bus: BUS) -> Self {
        Self(bus)
    }

    /// Returns the transport.
    pub fn release(self) -> BUS {
        self.0
    }
}

impl<BUS: WriteOnlyDataCommand> AsyncWriteOnlyDataCommand for Yielding<BUS> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_commands(commands)
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_data(data)?;
        let mut has_yielded = false;
        poll_fn(|context| {
            if core::mem::replace(&mut has_yielded, true) {
                return Poll::Ready(Ok(()));
            }
            context.waker().wake_by_ref();
            Poll::Pending
        })
        .await
    }
}

impl<BUS: ReadBus> ReadBus for Yielding<BUS> {
    fn read(&mut self, register: Register, words: &mut [u16]) -> Result<(), DisplayError> {
        self.0.read(register, words)
    }
}
