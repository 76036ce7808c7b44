//! What the console needs from a board.

use embedded_hal::digital::PinState;
use lcd_bus::StrobeDelay;

/// A signal between the board and a module.
///
/// Lines that no bus uses together may share a pin: [`Wr`](Self::Wr) with [`E`](Self::E), for example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// A data line, from 0 to 15. A 4-bit bus has 4 to 7.
    Data(u8),
    /// Command or data, also called RS and A0.
    Cd,
    /// An 8080 bus's write strobe.
    Wr,
    /// An 8080 bus's read strobe.
    Rd,
    /// A 6800 bus's strobe.
    E,
    /// The second strobe of a 40x4 character module.
    E2,
    /// A 6800 bus's direction.
    Rw,
    /// Chip select, or a shift register's latch.
    Cs,
    /// Reset.
    Rst,
    /// The SPI clock.
    Sck,
    /// The SPI data.
    Mosi,
    /// The I2C clock. The console only asks for its name.
    Scl,
    /// The I2C data. The console only asks for its name.
    Sda,
}

/// A board's GPIO. The console makes every bus but I2C from it, so that one image serves them all.
///
/// All lines start as inputs. The console takes a high output to be 3.3 V.
pub trait Board {
    /// The board's name, for the report.
    const NAME: &'static str;
    /// Whether the data pins tolerate 5 V. If not, the console never reads a character module.
    const TOLERATES_5V: bool;
    /// Times the strobes: usually [`CycleDelay`](lcd_bus::CycleDelay).
    type StrobeDelay: StrobeDelay;

    /// What is printed beside the pin, such as `GP4`. `None` if the board has no pin for this line:
    /// the console then refuses the buses that need it, and never names it in the calls below.
    fn pin_name(&self, line: Line) -> Option<&'static str>;

    /// Sets the line's level, and then makes it an output if it is not one.
    fn drive(&mut self, line: Line, level: PinState);

    /// Makes the line an input.
    fn float(&mut self, line: Line);

    /// Reads a line that floats.
    fn is_high(&mut self, line: Line) -> bool;

    /// A strobe delay.
    fn strobe_delay(&self) -> Self::StrobeDelay;

    /// Called when the user has chosen a module and a bus, with the names that `modules` lists.
    ///
    /// A real board has nothing to do. A simulated one plugs that module in.
    fn on_use(&mut self, _module: &str, _bus: &str) {}
}
