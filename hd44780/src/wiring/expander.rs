//! The I/O of a module behind an I2C port expander.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use embedded_hal_async::i2c::I2c as AsyncI2c;
use lcd_bus::Register;

use super::port::Port;
use super::transfers::{self, Batch, Clock, GPIO, Transfer};
use super::{PinMap, Wired};
use crate::WiringError;
use crate::plan::{Controllers, Step};

/// An MCP23008, or else a PCF8574.
#[derive(Debug)]
pub(super) struct Expander<I2C, const MCP23008: bool> {
    pub i2c: I2C,
    address: u8,
    clock: Clock,
    pub port: Port,
}

impl<I2C, const MCP23008: bool> Expander<I2C, MCP23008> {
    pub const fn new(i2c: I2C, address: u8, clock_hz: u32, map: PinMap) -> Self {
        Self {
            i2c,
            address,
            clock: Clock::new(clock_hz),
            port: Port::new(map),
        }
    }

    #[inline(always)]
    pub fn wired(&self) -> Wired {
        let mut wired = self.port.map.wired();
        if self.address > 0x7F {
            wired.mistake = Some(WiringError::I2cAddress);
        } else if !self.clock.is_plausible() {
            wired.mistake = Some(WiringError::I2cClock);
        }
        wired
    }
}

impl<I2C: I2c, const MCP23008: bool> Expander<I2C, MCP23008> {
    pub fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl DelayNs,
    ) -> Result<(), I2C::Error> {
        loop {
            let mut batch = Batch::<MCP23008>::new();
            let last = batch.fill(&mut self.port, self.clock, steps);
            if let Some(bytes) = batch.bytes() {
                self.i2c.write(self.address, bytes)?;
            }
            let Some(last) = last else { return Ok(()) };
            for &write in Batch::<MCP23008>::set_up_after(last) {
                self.i2c.write(self.address, &write)?;
            }
            if last.wait_us() != 0 {
                delay.delay_us(last.wait_us());
            }
        }
    }

    pub fn read(&mut self, register: Register, from: Controllers) -> Result<u8, I2C::Error> {
        let mut byte = 0;
        for transfer in transfers::read::<MCP23008>(&mut self.port, register, from) {
            if let Transfer::Write(bytes) = transfer {
                self.i2c.write(self.address, bytes.as_slice())?;
                continue;
            }
            // On the stack, since some DMA cannot read flash.
            let (pointer, mut port) = ([GPIO], [0]);
            if MCP23008 {
                self.i2c.write_read(self.address, &pointer, &mut port)?;
            } else {
                self.i2c.read(self.address, &mut port)?;
            }
            byte = byte << 4 | self.port.map.gather(port[0]);
        }
        Ok(byte)
    }
}

impl<I2C: AsyncI2c, const MCP23008: bool> Expander<I2C, MCP23008> {
    pub async fn run_async(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), I2C::Error> {
        loop {
            let mut batch = Batch::<MCP23008>::new();
            let last = batch.fill(&mut self.port, self.clock, steps);
            if let Some(bytes) = batch.bytes() {
                self.i2c.write(self.address, bytes).await?;
            }
            let Some(last) = last else { return Ok(()) };
            for &write in Batch::<MCP23008>::set_up_after(last) {
                self.i2c.write(self.address, &write).await?;
            }
            if last.wait_us() != 0 {
                delay.delay_us(last.wait_us()).await;
            }
        }
    }

    pub async fn read_async(
        &mut self,
        register: Register,
        from: Controllers,
    ) -> Result<u8, I2C::Error> {
        let mut byte = 0;
        for transfer in transfers::read::<MCP23008>(&mut self.port, register, from) {
            if let Transfer::Write(bytes) = transfer {
                self.i2c.write(self.address, bytes.as_slice()).await?;
                continue;
            }
            let (pointer, mut port) = ([GPIO], [0]);
            if MCP23008 {
                self.i2c
                    .write_read(self.address, &pointer, &mut port)
                    .await?;
            } else {
                self.i2c.read(self.address, &mut port).await?;
            }
            byte = byte << 4 | self.port.map.gather(port[0]);
        }
        Ok(byte)
    }
}
