use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::digital::OutputPin;

use super::{Result, transfer_error};
use crate::Register;
use crate::bytes::Bytes;

/// How much of a format other than a byte slice goes into one write.
const CHUNK: usize = 32;

/// SPI with a CD pin and CS tied active (S8uc). It needs the `SpiBus` to itself.
///
/// With no CS, the controller finds the start of a byte by the edges of CD. So the bus is flushed
/// before CD moves, and CD is pulsed before commands, and before data unless the last transfer ended
/// well. Otherwise one stray clock would shift every command that follows.
#[derive(Debug)]
pub struct SpiCompact<SPI, CD> {
    spi: SPI,
    cd: CD,
    in_step: bool,
}

impl<SPI, CD: OutputPin> SpiCompact<SPI, CD> {
    /// Takes a blocking or async `SpiBus` and the CD pin. It does no I/O.
    pub const fn new(spi: SPI, cd: CD) -> Self {
        Self {
            spi,
            cd,
            in_step: false,
        }
    }

    /// Returns the SPI bus and the CD pin.
    pub fn release(self) -> (SPI, CD) {
        (self.spi, self.cd)
    }

    fn begin(&mut self, register: Register) -> Result {
        let high = register == Register::Data;
        if !core::mem::take(&mut self.in_step) || register == Register::Control {
            self.set_cd(!high)?;
        }
        self.set_cd(high)
    }

    fn set_cd(&mut self, high: bool) -> Result {
        self.cd
            .set_state(high.into())
            .map_err(|_| DisplayError::DCError)
    }
}

impl<SPI: embedded_hal::spi::SpiBus, CD: OutputPin> SpiCompact<SPI, CD> {
    fn send(&mut self, register: Register, format: DataFormat<'_>) -> Result {
        if !self.in_step {
            self.spi.flush().map_err(transfer_error)?;
        }
        self.begin(register)?;
        if let DataFormat::U8(bytes) = format {
            self.spi.write(bytes).map_err(transfer_error)?;
        } else {
            let (mut bytes, mut buffer) = (Bytes::new(format)?, [0; CHUNK]);
            while let Some(chunk) = bytes.chunk(&mut buffer) {
                self.spi.write(chunk).map_err(transfer_error)?;
            }
        }
        self.spi.flush().map_err(transfer_error)?;
        self.in_step = true;
        Ok(())
    }
}

impl<SPI: embedded_hal_async::spi::SpiBus, CD: OutputPin> SpiCompact<SPI, CD> {
    async fn send_async(&mut self, register: Register, format: DataFormat<'_>) -> Result {
        if !self.in_step {
            self.spi.flush().await.map_err(transfer_error)?;
        }
        self.begin(register)?;
        if let DataFormat::U8(bytes) = format {
            self.spi.write(bytes).await.map_err(transfer_error)?;
        } else {
            let (mut bytes, mut buffer) = (Bytes::new(format)?, [0; CHUNK]);
            while let Some(chunk) = bytes.chunk(&mut buffer) {
                self.spi.write(chunk).await.map_err(transfer_error)?;
            }
        }
        self.spi.flush().await.map_err(transfer_error)?;
        self.in_step = true;
        Ok(())
    }
}

impl<SPI: embedded_hal::spi::SpiBus, CD: OutputPin> WriteOnlyDataCommand for SpiCompact<SPI, CD> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result {
        self.send(Register::Control, commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result {
        self.send(Register::Data, data)
    }
}

impl<SPI: embedded_hal_async::spi::SpiBus, CD: OutputPin> AsyncWriteOnlyDataCommand
    for SpiCompact<SPI, CD>
{
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result {
        self.send_async(Register::Control, commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result {
        self.send_async(Register::Data, data).await
    }
}
