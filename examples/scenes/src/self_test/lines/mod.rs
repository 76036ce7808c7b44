//! Walking-bit tests that name a bad wire.
//!
//! A stuck line never changes in what is read back. Swapped lines are harder: what is written
//! through them comes back right. But the controller's address counter knows each line's true
//! weight, so each possible swap is undone in software in turn, until addresses behave.
//!
//! A bad control line also leaves data lines still. So a data line is blamed only if the walking bit
//! comes back on the others.

mod hd44780;
mod readings;
mod tft480;
mod uc1698u;

use core::fmt;

use lcd_bus::{
    BusError, ReadBus, Register,
    display_interface::{DataFormat, WriteOnlyDataCommand},
};

use self::readings::Readings;
pub use self::{
    hd44780::{hd44780_lines_4_bit, hd44780_lines_8_bit},
    tft480::tft480_lines,
    uc1698u::uc1698u_lines,
};

type Result<T = ()> = core::result::Result<T, BusError>;

const WALKING: &[u8] = &[1, 2, 4, 8, 16, 32, 64, 128];
/// The last word moves two lines that touch, which hold each other low in the rest.
const WALKING_THEN_ALL: &[u8] = &[1, 2, 4, 8, 16, 32, 64, 128, 0xFF];

/// What a walking-bit test found. It prints as a sentence that says what to do.
///
/// Lines have the numbers that they have at the module's connector. The tests look for one fault:
/// mend it and run them again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Lines {
    /// Every data line works and is in its place.
    Good,
    /// This line always reads 0.
    StuckLow(u8),
    /// This line always reads 1.
    StuckHigh(u8),
    /// These two lines have changed places.
    Swapped(u8, u8),
    /// No line ever changes.
    NoAnswer,
    /// The lines change, but no single fault in the data lines explains how.
    Garbled,
    /// These two lines always have the same level.
    Shorted(u8, u8),
    /// The module answers the same whether CD, also called RS and A0, is high or low.
    CdIgnored,
    /// The module answers, but not with what was written to it.
    WritesLost,
}

impl fmt::Display for Lines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Good => f.write_str("the data lines are good"),
            Self::StuckLow(line) => {
                write!(
                    f,
                    "D{line} is stuck low: look for a break, or a short to ground"
                )
            }
            Self::StuckHigh(line) => {
                write!(
                    f,
                    "D{line} is stuck high: look for a break, or a short to the supply"
                )
            }
            Self::Swapped(one, other) => write!(f, "D{one} and D{other} are swapped"),
            Self::NoAnswer => {
                f.write_str("the module does not answer: check its supply and the control lines, and then the data lines")
            }
            Self::Garbled => f.write_str(
                "the data is garbled: check the order of all the wires, and look for shorts",
            ),
            Self::Shorted(one, other) => write!(f, "D{one} and D{other} are shorted together"),
            Self::CdIgnored => f.write_str(
                "the module cannot tell commands from data: look for a break or a short in CD, also called RS or A0",
            ),
            Self::WritesLost => f.write_str(
                "the module answers, but does not keep what is written: check the control lines, and then the data lines",
            ),
        }
    }
}

/// A bus on which commands and status pass through a trial swap of two lines.
struct Probe<'a, B> {
    bus: &'a mut B,
    swap: (u8, u8),
    data: Readings,
    status: Readings,
}

impl<B: WriteOnlyDataCommand + ReadBus> Probe<'_, B> {
    fn swapped(&self, word: u8) -> u8 {
        let (one, other) = self.swap;
        let differ = (word >> one ^ word >> other) & 1;
        word ^ (differ << one | differ << other)
    }

    fn commands<const N: usize>(&mut self, words: [u8; N]) -> Result {
        let words = words.map(|word| self.swapped(word));
        Ok(self.bus.send_commands(DataFormat::U8(&words))?)
    }

    fn write(&mut self, words: &[u8]) -> Result {
        Ok(self.bus.send_data(DataFormat::U8(words))?)
    }

    fn read<const N: usize>(&mut self, register: Register) -> Result<[u8; N]> {
        let mut words = [0; N];
        self.bus.read(register, &mut words)?;
        Ok(words.map(|word| {
            let word = word as u8;
            if register == Register::Data {
                self.data.add(word);
                return word;
            }
            self.status.add(word);
            self.swapped(word)
        }))
    }
}

/// One family's side of the test.
trait Controller {
    /// Whether the walking bit comes back on the good lines, whichever one line is stuck.
    const ALWAYS_ECHOES: bool = true;

    /// The connector's number for the bus's lowest line; the highest is always D7.
    fn first_line(&self) -> u8 {
        0
    }

    /// Writes `pattern` over and over and reads it back, even if commands are being corrupted.
    fn exercise<B: WriteOnlyDataCommand + ReadBus>(
        &mut self,
        probe: &mut Probe<'_, B>,
        pattern: &[u8],
    ) -> Result;

    /// Prepares for [`obeys`](Self::obeys), and says whether that may be tried. `echoes` is whether
    /// the walking bit came back on every line.
    fn prepare<B: WriteOnlyDataCommand + ReadBus>(
        &mut self,
        _probe: &mut Probe<'_, B>,
        _echoes: bool,
    ) -> Result<bool> {
        Ok(true)
    }

    /// Whether a missing echo may come from commands that arrive spoilt, and not from writes that
    /// never arrive.
    fn may_be_misled<B: WriteOnlyDataCommand + ReadBus>(
        &mut self,
        _probe: &mut Probe<'_, B>,
    ) -> Result<bool> {
        Ok(true)
    }

    /// Whether commands do what they should, through the probe's swap.
    fn obeys<B: WriteOnlyDataCommand + ReadBus>(
        &mut self,
        probe: &mut Probe<'_, B>,
    ) -> Result<bool>;
}

fn diagnose<B, C: Controller>(bus: &mut B, mut controller: C) -> Result<Lines>
where
    B: WriteOnlyDataCommand + ReadBus,
{
    let first = controller.first_line();
    let (width, all) = (8 - first, u8::MAX >> first);
    let probe = &mut Probe {
        bus,
        swap: (0, 0),
        data: Readings::default(),
        status: Readings::default(),
    };

    controller.exercise(probe, WALKING)?;
    let echoes = probe.data.walked() == all;
    if !echoes {
        controller.exercise(probe, WALKING_THEN_ALL)?;
    }
    let echo = probe.data;
    if controller.prepare(probe, echoes)? {
        if !controller.obeys(probe)? {
            // A swap can spoil the echo too: it may have put an HD44780 into 4-bit mode.
            for (one, other) in pairs(width) {
                probe.swap = (one, other);
                if controller.obeys(probe)? {
                    return Ok(Lines::Swapped(first + one, first + other));
                }
            }
        } else if echoes {
            return Ok(Lines::Good);
        }
    }

    if let Some(verdict) = blame_data_lines::<C>(&echo, first) {
        return Ok(verdict);
    }

    probe.swap = (0, 0);
    controller.exercise(probe, WALKING)?;
    (probe.data, probe.status) = Default::default();
    for register in [Register::Data, Register::Control] {
        probe.read::<36>(register)?;
    }
    Ok(if probe.status.moved() != 0 && probe.status == probe.data {
        Lines::CdIgnored
    } else if has_mostly_walked(&echo, first)
        || (echo.moved() == all && controller.may_be_misled(probe)?)
    {
        Lines::Garbled
    } else if echo.moved() | probe.status.moved() == 0 {
        Lines::NoAnswer
    } else {
        Lines::WritesLost
    })
}

fn has_mostly_walked(echo: &Readings, first: u8) -> bool {
    2 * echo.walked().count_ones() > u32::from(8 - first)
}

fn blame_data_lines<C: Controller>(echo: &Readings, first: u8) -> Option<Lines> {
    let width = 8 - first;
    // If seven lines move, less will do: with D4 low, an HD44780 goes on with four lines only.
    let is_noise = !C::ALWAYS_ECHOES && echo.words().count() >= 16;
    let is_alone = echo.moved().count_ones() == 7 && (is_noise || echo.walked().count_ones() >= 4);
    let is_credible = is_alone || has_mostly_walked(echo, first);
    match (0..width).find(|bit| echo.moved() >> bit & 1 == 0) {
        Some(_) if !is_credible => None,
        Some(bit) if echo.ever_high() >> bit & 1 == 0 => Some(Lines::StuckLow(first + bit)),
        Some(bit) => Some(Lines::StuckHigh(first + bit)),
        None => {
            let mut alike =
                pairs(width).filter(|(one, other)| echo.are_alike(1 << one | 1 << other));
            let (one, other) = alike.next().filter(|_| alike.next().is_none())?;
            Some(Lines::Shorted(first + one, first + other))
        }
    }
}

fn pairs(width: u8) -> impl Iterator<Item = (u8, u8)> {
    (0..width).flat_map(move |one| (one + 1..width).map(move |other| (one, other)))
}

/// `pattern`, over and over.
fn repeated<const N: usize>(pattern: &[u8]) -> [u8; N] {
    let mut words = pattern.iter().copied().cycle();
    core::array::from_fn(|_| words.next().unwrap_or_default())
}
