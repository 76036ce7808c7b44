use display_interface::{DataFormat, DisplayError};

/// Any [`DataFormat`] as the bytes that it stands for on a bus one byte wide.
pub(crate) struct Bytes<'a> {
    format: DataFormat<'a>,
    index: usize,
    second: Option<u8>,
}

impl<'a> Bytes<'a> {
    pub(crate) fn new(format: DataFormat<'a>) -> Result<Self, DisplayError> {
        use DataFormat::{U8, U8Iter, U16, U16BE, U16BEIter, U16LE, U16LEIter};
        match format {
            U8(_) | U8Iter(_) | U16(_) | U16BE(_) | U16LE(_) | U16BEIter(_) | U16LEIter(_) => {
                Ok(Self {
                    format,
                    index: 0,
                    second: None,
                })
            }
            _ => Err(DisplayError::DataFormatNotImplemented),
        }
    }

    /// Moves the next bytes into `buffer` and returns them; `None` at the end.
    pub(crate) fn chunk<'b>(&mut self, buffer: &'b mut [u8]) -> Option<&'b [u8]> {
        let slots = buffer.iter_mut().zip(self);
        let filled = slots.map(|(slot, byte)| *slot = byte).count();
        buffer.get(..filled).filter(|chunk| !chunk.is_empty())
    }
}

impl Iterator for Bytes<'_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        if let Some(byte) = self.second.take() {
            return Some(byte);
        }
        let index = self.index;
        self.index = index.wrapping_add(1);
        let [first, second] = match &mut self.format {
            DataFormat::U8(bytes) => return bytes.get(index).copied(),
            DataFormat::U8Iter(bytes) => return bytes.next(),
            DataFormat::U16(words) => words.get(index)?.to_ne_bytes(),
            DataFormat::U16BE(words) => words.get(index)?.to_be_bytes(),
            DataFormat::U16LE(words) => words.get(index)?.to_le_bytes(),
            DataFormat::U16BEIter(words) => words.next()?.to_be_bytes(),
            DataFormat::U16LEIter(words) => words.next()?.to_le_bytes(),
            _ => return None,
        };
        self.second = Some(second);
        Some(first)
    }
}
