use lcd_bus::{ReadBus, Register};

use crate::command::ROW_BYTES;
use crate::{Error, Module};

/// Reads the row that was just addressed.
pub(crate) fn row(bus: &mut impl ReadBus, module: &Module, bytes: &mut [u8]) -> Result<(), Error> {
    let dummies = usize::from(module.dummy_read.is_on());
    let mut words = [0; ROW_BYTES as usize + 1];
    let words = words
        .get_mut(..dummies + bytes.len())
        .ok_or(Error::OutOfRange)?;
    bus.read(Register::Data, words)?;
    for (byte, &word) in bytes.iter_mut().zip(words.iter().skip(dummies)) {
        *byte = module.convert(word as u8);
    }
    Ok(())
}
