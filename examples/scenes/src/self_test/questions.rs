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

type Result<T = ()> = core::result::Result<T, BusError>;

const ROW_BYTES: usize = 60;
const ROWS: u16 = 272;
const DASH: [u8; 1] = [0xFF];

const FIRST_DOT: Step = Step::new(
    "question 1, bit order and polarity",
    "expect a white dot over the left end of a dash, at the top left; \
     over the right end, the bit order is LsbLeft; black on white, the polarity is OneIsBlack",
);
const ROW_WRAP: Step = Step::new(
    "question 2, row wrap",
    "if two dashes at the top left are level, row wrap may be switched on; \
     if the left one is higher or missing, leave it off",
);
const MIX: Step = Step::new(
    "question 3, mix mode",
    "two whole blocks that overlap mean OR; a hole where they overlap, XOR; only the overlap, AND",
);
const NO_DUMMY_READ: Step = Step::new(
    "question 4, dummy read",
    "what was read (lower bars) starts with what was written (upper bars): leave the dummy read off",
);
const DUMMY_READ: Step = Step::new(
    NO_DUMMY_READ.name(),
    "what was read (lower bars) is one byte late: switch the dummy read on",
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
/// Give it the bus that a driver has initialised and released. It overwrites both layers, and sends
/// `FD` to switch the display on; for a module that takes `FC`, use [`tft480_question`].
pub fn tft480_questions(
    bus: &mut impl WriteOnlyDataCommand,
    mut observe: impl FnMut(Step),
) -> Result {
    let mut tft = Raw(bus);
    for question in [Raw::first_dot, Raw::row_wrap, Raw::mix, Raw::long_address] {
        tft.blank()?;
        tft.command(command::display(Switch::On))?;
        observe(question(&mut tft)?);
    }
    Ok(())
}

/// Shows the two pictures that need reads: the dummy read, and the address counter.
///
/// Give it a bus as for [`tft480_questions`].
pub fn tft480_read_questions<B>(bus: &mut B, mut observe: impl FnMut(Step)) -> Result
where
    B: WriteOnlyDataCommand + ReadBus,
{
    let mut tft = Raw(bus);
    for question in [Raw::dummy_read, Raw::counter] {
        tft.blank()?;
        tft.command(command::display(Switch::On))?;
        observe(question(&mut tft)?);
    }
    Ok(())
}

/// Shows the picture of one question, from 1 to 6. Any other number sends nothing, and gives `None`.
///
/// Give it the bus of a driver that has switched the display on. It overwrites both layers.
pub fn tft480_question<B>(bus: &mut B, number: u8) -> Result<Option<Step>>
where
    B: WriteOnlyDataCommand + ReadBus,
{
    let question = match number {
        1 => Raw::first_dot,
        2 => Raw::row_wrap,
        3 => Raw::mix,
        4 => Raw::dummy_read,
        5 => Raw::counter,
        6 => Raw::long_address,
        _ => return Ok(None),
    };
    let mut tft = Raw(bus);
    tft.blank()?;
    question(&mut tft).map(Some)
}

/// Each question draws on blank layers.
impl<B: WriteOnlyDataCommand> Raw<'_, B> {
    fn first_dot(&mut self) -> Result<Step> {
        self.write(0, 0..1, &[0x80])?;
        self.write(0, 3..4, &DASH)?;
        Ok(FIRST_DOT)
    }

    fn row_wrap(&mut self) -> Result<Step> {
        self.write(2, 1..2, &DASH)?;
        self.write(0, 0..1, &[0; ROW_BYTES])?;
        self.data(&DASH)?;
        Ok(ROW_WRAP)
    }

    fn mix(&mut self) -> Result<Step> {
        self.write(15, 56..176, &[0xFF; 20])?;
        self.command(command::layers(Layers::all(Layer::Two)))?;
        self.write(25, 96..216, &[0xFF; 20])?;
        self.command(command::mix(Switch::On))?;
        Ok(MIX)
    }

    fn dummy_read(&mut self) -> Result<Step>
    where
        B: ReadBus,
    {
        const WRITTEN: [u8; 4] = [0x80, 0xC0, 0xF0, 0xFC];
        self.write(2, 16..48, &WRITTEN)?;
        let read = self.read::<5>(2, 16)?;
        self.write(2, 56..88, &read)?;
        Ok(if read.starts_with(&WRITTEN) {
            NO_DUMMY_READ
        } else if read.ends_with(&WRITTEN) {
            DUMMY_READ
        } else {
            NO_READ
        })
    }

    fn counter(&mut self) -> Result<Step>
    where
        B: ReadBus,
    {
        self.write(2, 19..27, &[0x18; 3])?;
        // Two reads, so that one counts even if the first is a dummy.
        self.read::<2>(2, 16)?;
        self.data(&DASH)?;
        Ok(COUNTER)
    }

    fn long_address(&mut self) -> Result<Step> {
        // The low bytes of these rows are also a layer command, backlight off and display off.
        self.write(0, 0x81..0x82, &[0xFF; 10])?;
        self.write(0, 0x90..0x91, &[0xFF; 20])?;
        self.write(0, 0xFC..0xFD, &[0xFF; 30])?;
        Ok(LONG_ADDRESS)
    }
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
        self.command(command::backlight(Switch::On))
    }

    fn read<const N: usize>(&mut self, byte: u8, row: u16) -> Result<[u8; N]>
    where
        B: ReadBus,
    {
        self.address(byte, row)?;
        let mut words = [0; N];
        self.0.read(Register::Data, &mut words)?;
        Ok(words.map(|word| word as u8))
    }
}
