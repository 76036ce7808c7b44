//! The MCP23008's register file.

use super::Outputs;

const IODIR: usize = 0x00;
const IPOL: usize = 0x01;
const IOCON: usize = 0x05;
const GPPU: usize = 0x06;
const INTF: usize = 0x07;
const INTCAP: usize = 0x08;
const GPIO: usize = 0x09;
const OLAT: usize = 0x0A;
/// The IOCON bit that stops the pointer advancing.
const SEQOP: u8 = 0x20;

#[derive(Default)]
pub(super) struct Mcp23008 {
    registers: [u8; OLAT + 1],
    pointer: usize,
    expects_pointer: bool,
}

impl Mcp23008 {
    /// Every pin is an input at power-on.
    pub fn new() -> Self {
        let mut chip = Self::default();
        chip.registers[IODIR] = 0xFF;
        chip
    }

    pub fn start(&mut self) {
        self.expects_pointer = true;
    }

    /// Returns false if the byte names a register that does not exist.
    pub fn write(&mut self, byte: u8) -> bool {
        if std::mem::take(&mut self.expects_pointer) {
            self.pointer = byte.into();
            return self.pointer <= OLAT;
        }
        match self.pointer {
            GPIO => self.registers[OLAT] = byte,
            INTF | INTCAP => {}
            register @ ..=OLAT => self.registers[register] = byte,
            _ => {}
        }
        self.advance();
        true
    }

    pub fn read(&mut self, pins: u8) -> u8 {
        let byte = match self.pointer {
            GPIO => pins ^ (self.registers[IPOL] & self.registers[IODIR]),
            register => self.registers.get(register).copied().unwrap_or(0),
        };
        self.advance();
        byte
    }

    /// An input is high if the expander's pull-up or one in `pulled_up` holds it there.
    pub fn outputs(&self, pulled_up: u8) -> Outputs {
        let driven = !self.registers[IODIR];
        let levels = self.registers[OLAT] & driven | (self.registers[GPPU] | pulled_up) & !driven;
        Outputs { levels, driven }
    }

    fn advance(&mut self) {
        if self.registers[IOCON] & SEQOP == 0 {
            self.pointer = if self.pointer < OLAT {
                self.pointer + 1
            } else {
                0
            };
        }
    }
}
