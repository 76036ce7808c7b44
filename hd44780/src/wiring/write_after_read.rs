use embedded_hal::i2c::Operation::{Read, Write};
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use embedded_hal_async::i2c::I2c as AsyncI2c;

/// A backpack's I2C bus, on which each read ends with a write in the same transaction.
///
/// **rp2040-hal 0.12 needs it** for buttons, [`Polled`](super::Polled) and the read calls. A read there leaves
/// the stop flag set, so that later writes return too early and lose their bytes. Reads from other devices on
/// the bus have to end with a write too. Its writes do not report a missing acknowledge, with or without this.
///
/// It writes the last byte again, which changes nothing on a backpack: it is the value of a PCF8574's outputs,
/// or the register that an MCP was asked for.
///
/// ```
/// # fn wire(i2c: impl embedded_hal::i2c::I2c) {
/// use hd44780::wiring::{Mcp23017, PinMap, WriteAfterRead};
///
/// let wiring = Mcp23017::new(WriteAfterRead::new(i2c), 0x20, 400_000, PinMap::ADAFRUIT_RGB_PLATE);
/// # }
/// ```
#[derive(Debug)]
pub struct WriteAfterRead<I2C> {
    i2c: I2C,
    last: u8,
}

impl<I2C> WriteAfterRead<I2C> {
    /// Takes the bus. It does no I/O.
    pub const fn new(i2c: I2C) -> Self {
        // As a PCF8574 powers up.
        Self { i2c, last: 0xFF }
    }

    /// Returns the bus.
    pub fn release(self) -> I2C {
        self.i2c
    }

    /// The last byte written, once these operations have run.
    fn last_after(&mut self, operations: &[Operation<'_>]) -> [u8; 1] {
        for operation in operations {
            if let Write([.., last]) = operation {
                self.last = *last;
            }
        }
        [self.last]
    }
}

impl<I2C: ErrorType> ErrorType for WriteAfterRead<I2C> {
    type Error = I2C::Error;
}

impl<I2C: I2c> I2c for WriteAfterRead<I2C> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), I2C::Error> {
        let last = self.last_after(operations);
        let operations: &mut [_] = match operations {
            [Read(bytes)] => &mut [Read(bytes), Write(&last)],
            [Write(register), Read(bytes)] => &mut [Write(register), Read(bytes), Write(&last)],
            _ => return self.i2c.transaction(address, operations),
        };
        self.i2c.transaction(address, operations)
    }
}

impl<I2C: AsyncI2c> AsyncI2c for WriteAfterRead<I2C> {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), I2C::Error> {
        let last = self.last_after(operations);
        let operations: &mut [_] = match operations {
            [Read(bytes)] => &mut [Read(bytes), Write(&last)],
            [Write(register), Read(bytes)] => &mut [Write(register), Read(bytes), Write(&last)],
            _ => return self.i2c.transaction(address, operations).await,
        };
        self.i2c.transaction(address, operations).await
    }
}
