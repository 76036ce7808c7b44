//! A board whose pins lead to `lcd-sim`, and a terminal that types a script.

use std::convert::Infallible;

use embedded_hal::digital::PinState;
use embedded_hal::i2c::{self, ErrorKind, I2c, NoAcknowledgeSource, Operation};
use lcd_console::embedded_io::{ErrorType, Read, Write};
use lcd_console::{Board, Line};
use lcd_rig::{Cable, WireFault};
use lcd_sim::{Bus, Delay, Panel, Sim, Wire};

/// How the board differs from a sound one.
#[derive(Clone, Copy, Default)]
pub struct Quirks {
    pub fault: Option<WireFault>,
    pub has_8_data_lines: bool,
}

struct SimBoard<const TOLERATES_5V: bool> {
    sim: Sim,
    cable: Cable,
    has_8_data_lines: bool,
}

/// Each pin is named after its wire.
fn wire(line: Line) -> Wire {
    match line {
        Line::Data(number) => Wire::ALL[usize::from(number)],
        Line::Cd => Wire::Cd,
        Line::Wr => Wire::Wr,
        Line::Rd => Wire::Rd,
        Line::E => Wire::E,
        Line::E2 => Wire::E2,
        Line::Rw => Wire::Rw,
        Line::Cs => Wire::Cs,
        Line::Rst => Wire::Rst,
        Line::Sck | Line::Scl => Wire::Sck,
        Line::Mosi | Line::Sda => Wire::Sda,
    }
}

impl<const TOLERATES_5V: bool> Board for SimBoard<TOLERATES_5V> {
    const NAME: &'static str = "simulated";
    const TOLERATES_5V: bool = TOLERATES_5V;
    type StrobeDelay = Delay;

    fn pin_name(&self, line: Line) -> Option<&'static str> {
        let is_missing = self.has_8_data_lines && matches!(line, Line::Data(8..));
        (!is_missing).then(|| wire(line).name())
    }

    fn drive(&mut self, line: Line, level: PinState) {
        self.cable.set(wire(line), Some(level));
    }

    fn float(&mut self, line: Line) {
        self.cable.set(wire(line), None);
    }

    fn is_high(&mut self, line: Line) -> bool {
        self.cable.is_high(wire(line))
    }

    fn strobe_delay(&self) -> Delay {
        self.sim.delay()
    }
}

/// I2C to the module, or to nothing if the module is on another bus.
struct MaybeI2c(Option<lcd_sim::I2c>);

impl i2c::ErrorType for MaybeI2c {
    type Error = ErrorKind;
}

impl I2c for MaybeI2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        let is_read = |operation: &Operation<'_>| matches!(operation, Operation::Read(_));
        assert!(!operations.iter().any(is_read), "a read can hang a module");
        let nobody = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);
        let i2c = self.0.as_mut().ok_or(nobody)?;
        i2c.transaction(address, operations)
            .map_err(|error| i2c::Error::kind(&error))
    }
}

struct Terminal<'a> {
    keys: &'a [u8],
    shown: Vec<u8>,
}

impl ErrorType for Terminal<'_> {
    type Error = Infallible;
}

impl Read for Terminal<'_> {
    fn read(&mut self, bytes: &mut [u8]) -> Result<usize, Infallible> {
        self.keys.read(bytes)
    }
}

impl Write for Terminal<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Infallible> {
        self.shown.extend(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

/// Types `keys` at a new console, and returns what the terminal got.
pub fn type_keys<const TOLERATES_5V: bool>(sim: &Sim, quirks: Quirks, keys: &[u8]) -> String {
    let board = SimBoard::<TOLERATES_5V> {
        sim: sim.clone(),
        cable: Cable::new(sim, quirks.fault.as_slice()),
        has_8_data_lines: quirks.has_8_data_lines,
    };
    let i2c = MaybeI2c(lcd_rig::is_on_i2c(sim).then(|| sim.i2c(100_000)));
    let mut terminal = Terminal {
        keys,
        shown: Vec::new(),
    };
    let Ok(()) = lcd_console::run(board, i2c, sim.delay(), &mut terminal);
    String::from_utf8(terminal.shown).unwrap()
}

/// Runs commands, separated by `; `, on a new module. Returns it, and the answer to the last one.
pub fn session(panel: impl Into<Panel>, bus: Bus, commands: &str) -> (Sim, String) {
    let sim = Sim::new(panel, bus).unwrap();
    let keys = commands.replace("; ", "\r") + "\r";
    let shown = type_keys::<true>(&sim, Quirks::default(), keys.as_bytes());
    (sim, last_answer(&shown))
}

pub fn last_answer(shown: &str) -> String {
    let last = shown.rsplit("lcd> ").nth(1).unwrap();
    let (_echo, answer) = last.split_once("\r\n").unwrap();
    answer.trim_end().replace("\r\n", "\n")
}

/// Compiles statements, and asserts that `answer` is the same text, but for its comments.
///
/// Use it in a function that returns nothing, as an Embassy `main` does.
macro_rules! assert_code {
    ($answer:expr; $($code:tt)+) => {
        let squeezed = |text: &str| text.replace(char::is_whitespace, "");
        let printed: String = $answer.lines().filter(|line| !line.starts_with("//")).collect();
        assert_eq!(squeezed(&printed), squeezed(stringify!($($code)+)));
        $($code)+
    };
}
pub(crate) use assert_code;
