use embedded_hal::delay::DelayNs;
use lcd_bus::{ReadBus, Register, display_interface::WriteOnlyDataCommand};

use super::{Controller, Lines, Probe, Result, diagnose, repeated};

const COLUMNS: u8 = 128;
const ROWS: u8 = 160;
/// Clears the low half of the column address, and is harmless as a pending parameter.
const COLUMN_LOW_0: u8 = 0x00;
const COLUMN_HIGH_0: u8 = 0x10;
const MAPPING: u8 = 0xC0;
const MIRROR_X: u8 = 0x02;
const SYSTEM_RESET: u8 = 0xE2;
const STATUS_MIRROR_X: u8 = 0x40;
const PRODUCT_CODE: u8 = 8;

/// Tests D0 to D7 of a UC1698u on an 8-bit 8080 or 6800 bus.
///
/// Run it with RST high, before the driver takes the bus: through a bad line `init` would send
/// arbitrary commands. This test sends none that one bad wire could turn into an MTP command or
/// into display-on. It overwrites the controller's RAM.
pub fn uc1698u_lines<B>(bus: &mut B, delay: &mut impl DelayNs) -> Result<Lines>
where
    B: WriteOnlyDataCommand + ReadBus,
{
    diagnose(bus, Uc1698u(delay))
}

struct Uc1698u<D>(D);

impl<D: DelayNs> Controller for Uc1698u<D> {
    fn exercise<B: WriteOnlyDataCommand + ReadBus>(
        &mut self,
        probe: &mut Probe<'_, B>,
        pattern: &[u8],
    ) -> Result {
        self.0.delay_ms(150);
        probe.commands([COLUMN_LOW_0, SYSTEM_RESET])?;
        self.0.delay_ms(5);
        fill(probe, &repeated::<{ 2 * COLUMNS as usize }>(pattern))?;
        column_after(probe, COLUMN_LOW_0).map(drop)
    }

    /// Gives each column its own number, and the complement. Those include the MTP commands, so they
    /// are sent only once data is known to arrive as data.
    fn prepare<B>(&mut self, probe: &mut Probe<'_, B>, echoes: bool) -> Result<bool>
    where
        B: WriteOnlyDataCommand + ReadBus,
    {
        if echoes {
            let row: [_; COLUMNS as usize] = core::array::from_fn(|at| [at as u8, !at as u8]);
            fill(probe, row.as_flattened())?;
        }
        Ok(echoes)
    }

    /// Its echo needs no command.
    fn may_be_misled<B>(&mut self, _: &mut Probe<'_, B>) -> Result<bool>
    where
        B: WriteOnlyDataCommand + ReadBus,
    {
        Ok(false)
    }

    fn obeys<B>(&mut self, probe: &mut Probe<'_, B>) -> Result<bool>
    where
        B: WriteOnlyDataCommand + ReadBus,
    {
        // However lines are swapped, a command with one bit set keeps just one, and none of those
        // changes a voltage.
        let origin = column_after(probe, COLUMN_LOW_0)?;
        for walking_bit in [1, 2, 4, 8] {
            if column_after(probe, walking_bit)?.wrapping_sub(origin) % COLUMNS != walking_bit {
                return Ok(false);
            }
        }
        let [_, _, identity] = probe.read(Register::Control)?;
        if identity >> 4 != PRODUCT_CODE {
            return Ok(false);
        }
        // Only D5 and D6 are left. Swapped, they make this a line rate.
        probe.commands([MAPPING | MIRROR_X])?;
        let [flags] = probe.read(Register::Control)?;
        probe.commands([MAPPING])?;
        Ok(flags & STATUS_MIRROR_X != 0)
    }
}

/// Writes all of RAM, so that it does not matter where the address points.
fn fill<B: WriteOnlyDataCommand + ReadBus>(probe: &mut Probe<'_, B>, row: &[u8]) -> Result {
    (0..ROWS).try_for_each(|_| probe.write(row))
}

/// Addresses a column from 0 to 15, and returns the number stored in it.
fn column_after<B>(probe: &mut Probe<'_, B>, column_low: u8) -> Result<u8>
where
    B: WriteOnlyDataCommand + ReadBus,
{
    probe.commands([COLUMN_LOW_0, column_low, COLUMN_HIGH_0])?;
    // Reading on past column 15 gives the next `COLUMN_HIGH_0` something to clear.
    let [_dummy, number, ..] = probe.read::<41>(Register::Data)?;
    Ok(number)
}
