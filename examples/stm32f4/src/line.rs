use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use lcd_bus::{PinDirection, SwitchablePins};
use stm32f4xx_hal::gpio::DynamicPin;

// The HAL does not export this type by name.
type PinModeError = <DynamicPin<'A', 0> as ErrorType>::Error;

/// A pin that can be turned around. The HAL cannot erase a `DynamicPin`'s type, so this does.
pub trait Line: OutputPin<Error = PinModeError> + InputPin {
    /// Makes the pin an input or an output.
    fn turn(&mut self, direction: PinDirection);
}

impl<const P: char, const N: u8> Line for DynamicPin<P, N> {
    fn turn(&mut self, direction: PinDirection) {
        match direction {
            // A pin tolerates 5 V only while its pull resistors are off.
            PinDirection::Input => self.make_floating_input(),
            PinDirection::Output => self.make_push_pull_output(),
        }
    }
}

/// Makes data lines that can also be read, lowest bit first.
pub fn readable<const N: usize>(lines: [&mut dyn Line; N]) -> SwitchablePins<&mut dyn Line, N> {
    SwitchablePins::new(lines, |line, direction| {
        line.turn(direction);
        Ok(())
    })
}
