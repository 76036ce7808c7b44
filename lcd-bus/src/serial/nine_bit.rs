use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, WriteOnlyDataCommand};

use super::{Result, transfer_error};
use crate::Register;
use crate::bytes::Bytes;

const WORDS_PER_TRANSACTION: usize = 64;
type Buffer = [u8; WORDS_PER_TRANSACTION * 9 / 8];

/// Three-wire SPI with 9-bit words (S9): the CD flag, then a byte, highest bit first.
///
/// Few HALs have 9-bit words, so eight of them are packed into nine bytes for an ordinary 8-bit
/// `SpiDevice`. A transaction holds up to 64 whole words and ends in up to seven spare bits, which
/// the controller must discard when CS rises. So CS must be wired.
///
/// ```
/// # use embedded_hal_mock::eh1::spi::{Mock, Transaction};
/// use lcd_bus::Spi9;
/// use lcd_bus::display_interface::{DataFormat, WriteOnlyDataCommand};
///
/// let mut bus = Spi9::new(Mock::new(&[
///     Transaction::transaction_start(),
///     Transaction::write_vec(vec![0b1_1010101, 0b1_0000000]),
///     Transaction::transaction_end(),
/// ]));
/// bus.send_data(DataFormat::U8(&[0b10101011])).unwrap();
/// bus.release().done();
/// ```
#[derive(Debug)]
pub struct Spi9<SPI> {
    spi: SPI,
    /// A dropped future or a failure can leave CS low inside a word. Every later word would be shifted
    /// into some other command, so an empty transaction raises CS first.
    cut_off: bool,
}

impl<SPI> Spi9<SPI> {
    /// Takes a blocking or async `SpiDevice`. It does no I/O.
    pub const fn new(spi: SPI) -> Self {
        Self {
            spi,
            cut_off: false,
        }
    }

    /// Returns the SPI device.
    pub fn release(self) -> SPI {
        self.spi
    }
}

/// Packs the next transaction; `None` at the end.
fn pack<'b>(register: Register, bytes: &mut Bytes<'_>, buffer: &'b mut Buffer) -> Option<&'b [u8]> {
    let flag = u32::from(register == Register::Data) << 8;
    let mut words = bytes.take(WORDS_PER_TRANSACTION).fuse();
    let (mut bits, mut held, mut filled) = (0u32, 0i32, 0);
    for slot in buffer.iter_mut() {
        if held < 8
            && let Some(byte) = words.next()
        {
            bits = bits << 9 | flag | u32::from(byte);
            held += 9;
        }
        if held <= 0 {
            break;
        }
        *slot = (bits << 8 >> held) as u8;
        held -= 8;
        filled += 1;
    }
    buffer.get(..filled).filter(|packed| !packed.is_empty())
}

impl<SPI: embedded_hal::spi::SpiDevice> Spi9<SPI> {
    fn send(&mut self, register: Register, format: DataFormat<'_>) -> Result {
        let (mut bytes, mut buffer) = (Bytes::new(format)?, [0; size_of::<Buffer>()]);
        if core::mem::replace(&mut self.cut_off, true) {
            self.spi.transaction(&mut []).map_err(transfer_error)?;
        }
        while let Some(packed) = pack(register, &mut bytes, &mut buffer) {
            self.spi.write(packed).map_err(transfer_error)?;
        }
        self.cut_off = false;
        Ok(())
    }
}

impl<SPI: embedded_hal_async::spi::SpiDevice> Spi9<SPI> {
    async fn send_async(&mut self, register: Register, format: DataFormat<'_>) -> Result {
        let (mut bytes, mut buffer) = (Bytes::new(format)?, [0; size_of::<Buffer>()]);
        if core::mem::replace(&mut self.cut_off, true) {
            self.spi
                .transaction(&mut [])
                .await
                .map_err(transfer_error)?;
        }
        while let Some(packed) = pack(register, &mut bytes, &mut buffer) {
            self.spi.write(packed).await.map_err(transfer_error)?;
        }
        self.cut_off = false;
        Ok(())
    }
}

impl<SPI: embedded_hal::spi::SpiDevice> WriteOnlyDataCommand for Spi9<SPI> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result {
        self.send(Register::Control, commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result {
        self.send(Register::Data, data)
    }
}

impl<SPI: embedded_hal_async::spi::SpiDevice> AsyncWriteOnlyDataCommand for Spi9<SPI> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result {
        self.send_async(Register::Control, commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result {
        self.send_async(Register::Data, data).await
    }
}
