//! Six pictures that settle what the TFT's datasheet leaves open.
//!
//! They bypass the driver, whose purpose is to work whatever the answers are.

use core::ops::Range;

use lcd_bus::{
    BusError, ReadBus, Register, Switch,
    display_interface::{DataFormat, WriteOnlyDataCommand},
};
use ssd_tft480::{
    Layer, Layers,
    command::{self, Address},
};

use super::Step;

type Result = core::result::Result<(), BusError>;

const ROW_BYTES: usize = 60;
const ROWS: u16 = 272;
const DASH: [u8; 1] = [0xFF];

const FIRST_DOT: Step = Step::new(
    "question 1, bit order and polarity",
    "expect a white dot over the left end of a dash, at the top left; \
     over the right end, set BitOrder::LsbLeft; black on white, set Polarity::OneIsBlack",
);
const ROW_WRAP: Step = Step::new(
    "question 2, row wrap",
    "if two dashes at the top left are level, with_row_wrap may be switched on; \
     if the left one is higher or missing, leave it off",
);
const MIX: Step = Step::new(
    "question 3, mix mode",
    "two whole blocks that overlap mean OR; a hole where they overlap, XOR; only the overlap, AND",
);
const NO_DUMMY_READ: Step = Step::new(
    "question 4, dummy read",
    "what was read (lower bars) starts with what was written (upper bars): leave with_dummy_read off",
);
const DUMMY_READ: Step = Step::new(
    NO_DUMMY_READ.name(),
    "what was read (lower bars) is one byte late: switch with_dummy_read on",
);
const NO_READ: Step = Step::new(
    NO_DUMMY_READ.name(),
    "what was read (lower bars) is not what was written (upper bars): check RD, and do not rely on reads",
);
const COUNTER: Step = Step::new(
    "question 5, address counter",
    "a dash over the second or third of three marks means that reads move the write address; \
     over the first, that they have their own; the driver works with both",
);
const LONG_ADDRESS: Step = Step::new(
    "question 6, address bytes",
    "expect three lines, each longer than the one above; if one is missing or the screen went dark, \
     address bytes were taken for commands: please report it",
);

/// Shows the four pictures that need only writes: bit order and polarity, row wrap, mix mode, and
/// address bytes that look like commands.
///
/// Give it the bus that a driver has initialised and released. It overwrites both layers.
pub fn tft480_questions(
    bus: &mut impl WriteOnlyDataCommand,
    mut observe: impl FnMut(Step),
) -> Result {
    let mut tft = Raw(bus);

    tft.blank()?;
    tft.write(0, 0..1, &[0x80])?;
    tft.write(0, 3..4, &DASH)?;
    observe(FIRST_DOT);

    tft.blank()?;
    tft.write(2, 1..2, &DASH)?;
    tft.write(0, 0..1, &[0; ROW_BYTES])?;
    tft.data(&DASH)?;
    observe(ROW_WRAP);

    tft.blank()?;
    tft.write(15, 56..176, &[0xFF; 20])?;
    tft.command(command::layers(Layers::all(Layer::Two)))?;
    tft.write(25, 96..216, &[0xFF; 20])?;
    tft.command(command::mix(Switch::On))?;
    observe(MIX);

    tft.blank()?;
    // The low bytes of these rows are also a layer command, backlight off and display off.
    tft.write(0, 0x81..0x82, &[0xFF; 10])?;
    tft.write(0, 0x90..0x91, &[0xFF; 20])?;
    tft.write(0, 0xFC..0xFD, &[0xFF; 30])?;
    observe(LONG_ADDRESS);
    Ok(())
}

/// Shows the two pictures that need reads: the dummy read, and the address counter.
///
/// Give it the bus that a driver has initialised and released. It overwrites both layers.
pub fn tft480_read_questions<B>(bus: &mut B, mut observe: impl FnMut(Step)) -> Result
where
    B: WriteOnlyDataCommand + ReadBus,
{
    const WRITTEN: [u8; 4] = [0x80, 0xC0, 0xF0, 0xFC];
    let mut tft = Raw(bus);

    tft.blank()?;
    tft.write(2, 16..48, &WRITTEN)?;
    let read = tft.read::<5>(2, 16)?;
    tft.write(2, 56..88, &read)?;
    observe(if read.starts_with(&WRITTEN) {
        NO_DUMMY_READ
    } else if read.ends_with(&WRITTEN) {
        DUMMY_READ
    } else {
        NO_READ
    });

    tft.blank()?;
    tft.write(2, 19..27, &[0x18; 3])?;
    // Two reads, so that one counts even if the first is a dummy.
    tft.read::<2>(2, 16)?;
    tft.data(&DASH)?;
    observe(COUNTER);
    Ok(())
}

struct Raw<'a, B>(&'a mut B);

impl<B: WriteOnlyDataCommand> Raw<'_, B> {
    fn command<const N: usize>(&mut self, bytes: [u8; N]) -> Result {
        Ok(self.0.send_commands(DataFormat::U8(&bytes))?)
    }

    fn data(&mut self, bytes: &[u8]) -> Result {
        Ok(self.0.send_data(DataFormat::U8(bytes))?)
    }

    fn address(&mut self, byte: u8, row: u16) -> Result {
        Address::new(byte, row).map_or(Ok(()), |at| self.command(command::address(at)))
    }

    /// Writes the same bytes to each row.
    fn write(&mut self, byte: u8, mut rows: Range<u16>, bytes: &[u8]) -> Result {
        rows.try_for_each(|row| {
            self.address(byte, row)?;
            self.data(bytes)
        })
    }

    /// Zeroes both layers, and ends on layer one.
    fn blank(&mut self) -> Result {
        for layer in [Layer::Two, Layer::One] {
            self.command(command::layers(Layers::all(layer)))?;
            self.write(0, 0..ROWS, &[0; ROW_BYTES])?;
        }
        self.command(command::mix(Switch::Off))?;
        self.command(command::backlight(Switch::On))?;
        self.command(command::display(Switch::On))
    }

    fn read<const N: usize>(
        &mut self,
        byte: u8,
        row: u16,
    ) -> core::result::Result<[u8; N], BusError>
    where
        B: ReadBus,
    {
        self.address(byte, row)?;
        let mut words = [0; N];
        self.0.read(Register::Data, &mut words)?;
        Ok(words.map(|word| word as u8))
    }
}
