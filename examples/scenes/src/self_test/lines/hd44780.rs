use embedded_hal::delay::DelayNs;
use lcd_bus::{ReadBus, Register, display_interface::WriteOnlyDataCommand};

use super::{Controller, Lines, Probe, Result, diagnose, repeated};

const INCREMENT: u8 = 0x06;
const CURSOR_RIGHT: u8 = 0x14;
const FOUR_BIT: u8 = 0x20;
const EIGHT_BIT: u8 = 0x30;
const TWO_LINES: u8 = 0x08;
const SET_ADDRESS: u8 = 0x80;
const CELLS: usize = 80;
/// Longer than a clear, which a bad line can make of any instruction.
const INSTRUCTION_US: u32 = 5000;
const DATA_US: u32 = 200;

/// Tests D4 to D7 of a character module on a 4-bit bus with R/W.
///
/// Run it before the driver takes the bus. It overwrites the text.
pub fn hd44780_lines_4_bit<B>(bus: &mut B, delay: &mut impl DelayNs) -> Result<Lines>
where
    B: WriteOnlyDataCommand + ReadBus,
{
    let width = FOUR_BIT;
    diagnose(bus, Hd44780 { delay, width })
}

/// Tests D0 to D7 of a character module on an 8-bit bus with R/W.
///
/// Run it before the driver takes the bus. It overwrites the text.
pub fn hd44780_lines_8_bit<B>(bus: &mut B, delay: &mut impl DelayNs) -> Result<Lines>
where
    B: WriteOnlyDataCommand + ReadBus,
{
    let width = EIGHT_BIT;
    diagnose(bus, Hd44780 { delay, width })
}

struct Hd44780<D> {
    delay: D,
    /// The function set for this wiring.
    width: u8,
}

impl<D: DelayNs> Hd44780<D> {
    fn start<B: WriteOnlyDataCommand + ReadBus>(&mut self, probe: &mut Probe<'_, B>) -> Result {
        for function in [EIGHT_BIT, EIGHT_BIT, EIGHT_BIT, self.width] {
            probe.commands([function >> self.first_line()])?;
            self.delay.delay_us(INSTRUCTION_US);
        }
        self.instruction(probe, self.width | TWO_LINES)?;
        self.instruction(probe, INCREMENT)
    }

    fn instruction<B>(&mut self, probe: &mut Probe<'_, B>, byte: u8) -> Result
    where
        B: WriteOnlyDataCommand + ReadBus,
    {
        if self.width == FOUR_BIT {
            probe.commands([byte >> 4])?;
            // The controller may still be in 8-bit mode, and have taken that for a whole byte.
            self.delay.delay_us(DATA_US);
            probe.commands([byte & 0x0F])?;
        } else {
            probe.commands([byte])?;
        }
        self.delay.delay_us(INSTRUCTION_US);
        Ok(())
    }

    fn write<B>(&mut self, probe: &mut Probe<'_, B>, byte: u8) -> Result
    where
        B: WriteOnlyDataCommand + ReadBus,
    {
        let strobes: &[u8] = match self.width {
            FOUR_BIT => &[byte >> 4, byte & 0x0F],
            _ => &[byte],
        };
        for &word in strobes {
            probe.write(&[word])?;
            self.delay.delay_us(DATA_US);
        }
        Ok(())
    }

    fn read<B>(&mut self, probe: &mut Probe<'_, B>, register: Register) -> Result<u8>
    where
        B: WriteOnlyDataCommand + ReadBus,
    {
        let mut byte = 0;
        for _ in 0..=self.first_line() / 4 {
            let [word] = probe.read(register)?;
            self.delay.delay_us(DATA_US);
            byte = byte << 4 | word;
        }
        Ok(byte)
    }
}

impl<D: DelayNs> Controller for Hd44780<D> {
    fn first_line(&self) -> u8 {
        if self.width == FOUR_BIT { 4 } else { 0 }
    }

    fn exercise<B: WriteOnlyDataCommand + ReadBus>(
        &mut self,
        probe: &mut Probe<'_, B>,
        pattern: &[u8],
    ) -> Result {
        // An empty transfer lowers E, which must happen before the power-on wait.
        probe.commands([])?;
        self.delay.delay_ms(50);
        // Either prepares a read. A bad line can turn one into a clear or a change of bus width.
        for prepare in [SET_ADDRESS, CURSOR_RIGHT] {
            self.start(probe)?;
            self.instruction(probe, prepare)?;
            for byte in repeated::<CELLS>(pattern) {
                self.write(probe, byte)?;
            }
            self.instruction(probe, prepare)?;
            for _ in 0..16 {
                self.read(probe, Register::Data)?;
            }
        }
        Ok(())
    }

    fn obeys<B>(&mut self, probe: &mut Probe<'_, B>) -> Result<bool>
    where
        B: WriteOnlyDataCommand + ReadBus,
    {
        self.start(probe)?;
        // One write from each of these addresses carries into the next bit up.
        for (bit, before) in [0x00, 0x01, 0x03, 0x07, 0x0F, 0x1F, 0x27]
            .into_iter()
            .enumerate()
        {
            self.instruction(probe, SET_ADDRESS | before)?;
            self.write(probe, b' ')?;
            if self.read(probe, Register::Control)? != 1 << bit {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
