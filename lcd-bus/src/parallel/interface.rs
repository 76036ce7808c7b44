//! The parallel bus as a display-interface transport.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::digital::OutputPin;

use super::{ParallelBus, Result, Strobes};
use crate::bytes::Bytes;
use crate::{OptionalPin, OutputBus, Register, StrobeDelay};

/// The word of an [`OutputBus`]: `u8` for 4 or 8 data lines, `u16` for 16.
pub trait BusWord: Word + Copy + From<u8> + Into<u16> {}

impl BusWord for u8 {}
impl BusWord for u16 {}

pub trait Word {
    const WIDE: bool;
    fn truncate(word: u16) -> Self;
}

impl Word for u8 {
    const WIDE: bool = false;

    fn truncate(word: u16) -> Self {
        word as u8
    }
}

impl Word for u16 {
    const WIDE: bool = true;

    fn truncate(word: u16) -> Self {
        word
    }
}

impl<DATA, CD, STROBES, D, CS> ParallelBus<DATA, CD, STROBES, D, CS>
where
    DATA: OutputBus<Word: BusWord>,
    CD: OutputPin,
    STROBES: Strobes,
    D: StrobeDelay,
    CS: OptionalPin,
{
    // Inlined, so that a driver links only the formats that it uses.
    #[inline(always)]
    fn send(&mut self, register: Register, format: DataFormat<'_>) -> Result {
        use DataFormat::{U8, U8Iter, U16, U16BE, U16BEIter, U16LE, U16LEIter};
        match format {
            U8(bytes) => self.write(register, bytes.iter().copied().map(Into::into)),
            _ if !DATA::Word::WIDE => self.write(register, Bytes::new(format)?.map(Into::into)),
            U8Iter(bytes) => self.write(register, bytes.map(Into::into)),
            U16(words) => self.write(register, words.iter().copied().map(Word::truncate)),
            U16BE(words) | U16LE(words) => {
                self.write(register, words.iter().copied().map(Word::truncate))
            }
            U16BEIter(words) | U16LEIter(words) => self.write(register, words.map(Word::truncate)),
            _ => Err(DisplayError::DataFormatNotImplemented),
        }
    }
}

impl<DATA, CD, STROBES, D, CS> WriteOnlyDataCommand for ParallelBus<DATA, CD, STROBES, D, CS>
where
    DATA: OutputBus<Word: BusWord>,
    CD: OutputPin,
    STROBES: Strobes,
    D: StrobeDelay,
    CS: OptionalPin,
{
    #[inline(always)]
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result {
        self.send(Register::Control, commands)
    }

    #[inline(always)]
    fn send_data(&mut self, data: DataFormat<'_>) -> Result {
        self.send(Register::Data, data)
    }
}

impl<DATA, CD, STROBES, D, CS> AsyncWriteOnlyDataCommand for ParallelBus<DATA, CD, STROBES, D, CS>
where
    Self: WriteOnlyDataCommand,
{
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result {
        WriteOnlyDataCommand::send_commands(self, commands)
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result {
        WriteOnlyDataCommand::send_data(self, data)
    }
}
