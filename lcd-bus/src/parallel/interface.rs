//! The parallel bus as a display-interface transport.

use core::hint::black_box;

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
            U8(bytes) => self.write_bytes(register, bytes),
            // A driver for both widths links this on either, so it shares the loop for bytes.
            U16(words) if !DATA::Word::WIDE => words
                .iter()
                .try_for_each(|word| self.write_bytes(register, &word.to_ne_bytes())),
            _ if !DATA::Word::WIDE => {
                self.write_each(register, Bytes::new(format)?.map(Into::into))
            }
            U8Iter(bytes) => self.write_each(register, bytes.map(Into::into)),
            U16(words) => self.write_words(register, words),
            U16BE(words) | U16LE(words) => self.write_words(register, words),
            U16BEIter(words) | U16LEIter(words) => {
                self.write_each(register, words.map(Word::truncate))
            }
            _ => Err(DisplayError::DataFormatNotImplemented),
        }
    }

    #[inline(always)]
    fn write_bytes(&mut self, register: Register, bytes: &[u8]) -> Result {
        self.write(register, black_box(bytes).iter().map(|&byte| byte.into()))
    }

    #[inline(always)]
    fn write_words(&mut self, register: Register, words: &[u16]) -> Result {
        self.write(
            register,
            black_box(words).iter().copied().map(Word::truncate),
        )
    }

    /// Passes computed words through memory, as [`Self::write`] needs.
    #[inline(always)]
    fn write_each(
        &mut self,
        register: Register,
        words: impl Iterator<Item = DATA::Word>,
    ) -> Result {
        self.write(register, words.map(black_box))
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
