use embedded_hal::delay::DelayNs;
use lcd_bus::{ReadBus, Register, display_interface::WriteOnlyDataCommand};

use super::{Controller, Lines, Probe, Result, diagnose, repeated};

const ROW_BYTES: usize = 60;
const ROWS: u16 = 272;
/// Each is sent three times, which also completes a half-sent address.
const READ_AND_WRITE_LAYER_1: [u8; 3] = [0x80; 3];
const READ_AND_WRITE_LAYER_2: [u8; 3] = [0x83; 3];
const ORIGIN: [u8; 3] = [0; 3];

/// Tests D0 to D7 of the TFT.
///
/// Run it with RST high, before the driver takes the bus. It overwrites both layers, and works with
/// or without a dummy read and a wrap to the next row.
pub fn tft480_lines<B>(bus: &mut B, delay: &mut impl DelayNs) -> Result<Lines>
where
    B: WriteOnlyDataCommand + ReadBus,
{
    delay.delay_ms(20);
    diagnose(bus, Tft480)
}

struct Tft480;

impl Controller for Tft480 {
    /// A stuck line can spoil the layer command, so that reads give what the other layer holds.
    const ALWAYS_ECHOES: bool = false;

    fn exercise<B: WriteOnlyDataCommand + ReadBus>(
        &mut self,
        probe: &mut Probe<'_, B>,
        pattern: &[u8],
    ) -> Result {
        let row = repeated::<ROW_BYTES>(pattern);
        // A stuck line can spoil any of these, and an address most of all, so that comes last.
        for commands in [READ_AND_WRITE_LAYER_1, READ_AND_WRITE_LAYER_2, ORIGIN] {
            probe.commands(commands)?;
            for _ in 0..ROWS {
                probe.write(&row)?;
            }
            probe.read::<16>(Register::Data)?;
        }
        Ok(())
    }

    /// No order of the lines spoils an address of zeros, so it repeats a read if it arrives.
    fn may_be_misled<B>(&mut self, probe: &mut Probe<'_, B>) -> Result<bool>
    where
        B: WriteOnlyDataCommand + ReadBus,
    {
        let mut from_origin = || {
            probe.commands(ORIGIN)?;
            // The first may be a dummy.
            probe.read::<8>(Register::Data).map(|[_, words @ ..]| words)
        };
        Ok(from_origin()? == from_origin()?)
    }

    fn obeys<B>(&mut self, probe: &mut Probe<'_, B>) -> Result<bool>
    where
        B: WriteOnlyDataCommand + ReadBus,
    {
        // If the layer commands fail, the second row erases the first.
        let numbered: [u8; ROW_BYTES] = core::array::from_fn(|x| x as u8);
        for (layer, row) in [
            (READ_AND_WRITE_LAYER_1, numbered),
            (READ_AND_WRITE_LAYER_2, [0; ROW_BYTES]),
        ] {
            probe.commands(layer)?;
            probe.commands(ORIGIN)?;
            probe.write(&row)?;
        }
        probe.commands(READ_AND_WRITE_LAYER_1)?;
        for walking_bit in [1, 2, 4, 8, 16, 32] {
            probe.commands([walking_bit, 0, 0])?;
            let [first, second, third] = probe.read(Register::Data)?;
            let expected = [walking_bit, walking_bit + 1];
            if [first, second] != expected && [second, third] != expected {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
