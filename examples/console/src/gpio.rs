//! A board's lines as embedded-hal pins.

use core::cell::RefCell;
use core::convert::Infallible;

use embedded_hal::digital::PinState::{self, High, Low};
use embedded_hal::digital::{self, InputPin, OutputPin};
use lcd_bus::{PinDirection, StrobeDelay, SwitchablePins};

use crate::{Board, Line};

/// A [`Board`] and its strobe delay without their types, so that the console is compiled once.
pub(crate) trait AnyBoard {
    fn pin_name(&self, line: Line) -> Option<&'static str>;
    fn drive(&mut self, line: Line, level: PinState);
    fn float(&mut self, line: Line);
    fn is_high(&mut self, line: Line) -> bool;
    fn strobe_delay(&mut self) -> &mut dyn StrobeDelay;
    fn on_use(&mut self, module: &str, bus: &str);
}

impl<B: Board> AnyBoard for (B, B::StrobeDelay) {
    fn pin_name(&self, line: Line) -> Option<&'static str> {
        self.0.pin_name(line)
    }

    fn drive(&mut self, line: Line, level: PinState) {
        self.0.drive(line, level);
    }

    fn float(&mut self, line: Line) {
        self.0.float(line);
    }

    fn is_high(&mut self, line: Line) -> bool {
        self.0.is_high(line)
    }

    fn strobe_delay(&mut self) -> &mut dyn StrobeDelay {
        &mut self.1
    }

    fn on_use(&mut self, module: &str, bus: &str) {
        self.0.on_use(module, bus);
    }
}

/// The board, shared by its pins. No call on it is made inside another, so no borrow fails.
#[derive(Clone, Copy)]
pub(crate) struct Gpio<'a>(pub &'a RefCell<dyn AnyBoard + 'a>);

impl<'a> Gpio<'a> {
    pub fn pin_name(self, line: Line) -> Option<&'static str> {
        self.0.borrow().pin_name(line)
    }

    pub fn drive(self, line: Line, level: PinState) {
        self.0.borrow_mut().drive(line, level);
    }

    pub fn float(self, line: Line) {
        self.0.borrow_mut().float(line);
    }

    pub fn on_use(self, module: &str, bus: &str) {
        self.0.borrow_mut().on_use(module, bus);
    }

    pub fn pin(self, line: Line) -> Pin<'a> {
        Pin { gpio: self, line }
    }

    /// `N` data lines from number `first`.
    pub fn data_pins<const N: usize>(self, first: u8) -> SwitchablePins<Pin<'a>, N> {
        let pins = core::array::from_fn(|bit| self.pin(Line::Data(first + bit as u8)));
        SwitchablePins::new(pins, |pin, direction| {
            // Driving a line is what makes it an output again.
            if direction == PinDirection::Input {
                pin.gpio.float(pin.line);
            }
            Ok(())
        })
    }
}

impl StrobeDelay for Gpio<'_> {
    fn ticks(&self, ns: u16) -> u32 {
        self.0.borrow_mut().strobe_delay().ticks(ns)
    }

    fn wait(&mut self, ticks: u32) {
        self.0.borrow_mut().strobe_delay().wait(ticks);
    }
}

pub(crate) struct Pin<'a> {
    gpio: Gpio<'a>,
    line: Line,
}

impl digital::ErrorType for Pin<'_> {
    type Error = Infallible;
}

impl OutputPin for Pin<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set_state(Low)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set_state(High)
    }

    fn set_state(&mut self, level: PinState) -> Result<(), Infallible> {
        self.gpio.drive(self.line, level);
        Ok(())
    }
}

impl InputPin for Pin<'_> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.gpio.0.borrow_mut().is_high(self.line))
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|is_high| !is_high)
    }
}
