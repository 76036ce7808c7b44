//! An I2C master, timed by the bit and handed to the expander by the byte.

use embedded_hal::i2c::{ErrorType, Operation};

use crate::board::{Board, Shared};
use crate::model::Access;
use crate::task::suspend;
use crate::{HalError, block_on};

/// A blocking and async I2C master with the backpack on it.
///
/// A byte takes nine clocks; a start and a stop take one each. An async
/// transfer is pending before every byte and at its end.
pub struct I2c {
    pub(crate) board: Shared,
    pub(crate) hz: u32,
}

impl I2c {
    /// Passes a fault point, lets `bits` clocks go by, and then acts.
    async fn step<R>(&self, bits: u64, act: impl FnOnce(&mut Board) -> R) -> Result<R, HalError> {
        suspend().await;
        self.board.borrow_mut().faults.check()?;
        self.clock(bits);
        Ok(act(&mut self.board.borrow_mut()))
    }

    fn clock(&self, bits: u64) {
        self.board
            .borrow_mut()
            .wait((bits * 1_000_000_000).div_ceil(self.hz.into()));
    }

    async fn start(&self, address: u8, access: Access) -> Result<(), HalError> {
        let start = |Board { expander, lcd, .. }: &mut Board| {
            expander
                .as_mut()
                .is_some_and(|chip| chip.i2c_start(address, access, lcd))
        };
        if self.step(1 + 9, start).await? {
            Ok(())
        } else {
            Err(HalError::NoAcknowledge(address))
        }
    }

    async fn write_byte(&self, byte: u8) -> Result<(), HalError> {
        let write = |Board { expander, lcd, .. }: &mut Board| {
            if let Some(chip) = expander {
                chip.i2c_write(byte, lcd);
            }
        };
        self.step(9, write).await
    }

    async fn read_byte(&self) -> Result<u8, HalError> {
        let read = |Board { expander, lcd, .. }: &mut Board| {
            expander.as_mut().map_or(0xFF, |chip| chip.i2c_read(lcd))
        };
        let byte = self.step(0, read).await?;
        self.clock(9);
        Ok(byte)
    }

    async fn run(&self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), HalError> {
        let mut direction = None;
        for operation in operations {
            let access = match operation {
                Operation::Read(_) => Access::Read,
                Operation::Write(_) => Access::Write,
            };
            if direction.replace(access) != Some(access) {
                self.start(address, access).await?;
            }
            match operation {
                Operation::Read(buffer) => {
                    for byte in buffer.iter_mut() {
                        *byte = self.read_byte().await?;
                    }
                }
                Operation::Write(bytes) => {
                    for &byte in bytes.iter() {
                        self.write_byte(byte).await?;
                    }
                }
            }
        }
        self.step(1, |_| ()).await
    }
}

impl ErrorType for I2c {
    type Error = HalError;
}

impl embedded_hal::i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), HalError> {
        block_on(self.run(address, operations))
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), HalError> {
        self.run(address, operations).await
    }
}
