//! Walking-bit tests that name a bad data line.
//!
//! A stuck line never changes in what is read back. Swapped lines are harder: what is written
//! through them comes back right. But the controller's address counter knows each line's true
//! weight, so each possible swap is undone in software in turn, until addresses behave.

mod hd44780;
mod tft480;
mod uc1698u;

use core::fmt;

use lcd_bus::{
    BusError, ReadBus, Register,
    display_interface::{DataFormat, WriteOnlyDataCommand},
};

pub use self::{
    hd44780::{hd44780_lines_4_bit, hd44780_lines_8_bit},
    tft480::tft480_lines,
    uc1698u::uc1698u_lines,
};

type Result<T = ()> = core::result::Result<T, BusError>;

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
    /// The lines change, but no single fault explains how.
    Garbled,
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
                f.write_str("the module does not answer: check its supply and the control lines")
            }
            Self::Garbled => f.write_str(
                "the data is garbled: check the order of all data lines, and look for shorts",
            ),
        }
    }
}

/// A bus on which commands and status pass through a trial swap of two lines.
struct Probe<'a, B> {
    bus: &'a mut B,
    swap: (u8, u8),
    ever_high: u8,
    ever_low: u8,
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
            self.ever_high |= word;
            self.ever_low |= !word;
            match register {
                Register::Control => self.swapped(word),
                Register::Data => word,
            }
        }))
    }
}

/// One family's side of the test.
trait Controller {
    /// The connector's number for the bus's lowest line; the highest is always D7.
    fn first_line(&self) -> u8 {
        0
    }

    /// Writes and reads so that every good line moves, even if commands are being corrupted.
    fn exercise<B: WriteOnlyDataCommand + ReadBus>(&mut self, probe: &mut Probe<'_, B>) -> Result;

    /// Whether commands do what they should, through the probe's swap.
    fn obeys<B: WriteOnlyDataCommand + ReadBus>(
        &mut self,
        probe: &mut Probe<'_, B>,
    ) -> Result<bool>;
}

fn diagnose<B>(bus: &mut B, mut controller: impl Controller) -> Result<Lines>
where
    B: WriteOnlyDataCommand + ReadBus,
{
    let first = controller.first_line();
    let width = 8 - first;
    let probe = &mut Probe {
        bus,
        swap: (0, 0),
        ever_high: 0,
        ever_low: 0,
    };

    controller.exercise(probe)?;
    let (ever_high, moved) = (probe.ever_high, probe.ever_high & probe.ever_low);
    let still = (0..width).find(|bit| moved >> bit & 1 == 0);
    let verdict = match still {
        Some(_) if moved == 0 => Lines::NoAnswer,
        Some(bit) if ever_high >> bit & 1 == 0 => Lines::StuckLow(first + bit),
        Some(bit) => Lines::StuckHigh(first + bit),
        None => Lines::Garbled,
    };
    if controller.obeys(probe)? {
        return Ok(still.map_or(Lines::Good, |_| verdict));
    }
    // A swap can make lines look stuck: it may have put an HD44780 into 4-bit mode.
    for one in 0..width {
        for other in one + 1..width {
            probe.swap = (one, other);
            if controller.obeys(probe)? {
                return Ok(Lines::Swapped(first + one, first + other));
            }
        }
    }
    Ok(verdict)
}
