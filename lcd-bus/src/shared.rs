//! Pins that a bus shares with a second display, a keypad or the like.

use core::cell::RefCell;

use embedded_hal::digital::{Error, ErrorKind, ErrorType, InputPin, OutputPin};

use crate::{Generic8BitBus, Generic16BitBus, OutputBus};

/// Data lines that a bus can take back from other code, for
/// [`with_shared_pins`](crate::ParallelBus::with_shared_pins).
///
/// All of this crate's data lines have it. For a port that writes every line each time, the
/// implementation is empty: `impl ShareableBus for Port {}`.
pub trait ShareableBus: OutputBus {
    /// Makes the next [`set_value`](OutputBus::set_value) hold, whatever other code did to the lines.
    /// The bus calls it before each transfer, with the strobes at rest.
    fn reclaim(&mut self) {}
}

macro_rules! shareable {
    ($bus:ident<$($pin:ident),*>) => {
        impl<$($pin: OutputPin),*> ShareableBus for $bus<$($pin),*> {
            fn reclaim(&mut self) {
                // It cannot be told to forget its last word, but the second of these sets every pin. After
                // a failure it forgets by itself.
                let _ = self.set_value(!0);
                let _ = self.set_value(0);
            }
        }
    };
}

shareable!(Generic8BitBus<A, B, C, D, E, F, G, H>);
shareable!(Generic16BitBus<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P>);

/// One of several handles to a pin in a [`RefCell`], for users in one thread or on one executor.
///
/// A bus that is given one needs [`with_shared_pins`](crate::ParallelBus::with_shared_pins), which has
/// an example. A call fails with [`ErrorKind::Other`] while the cell is borrowed.
#[derive(Debug)]
pub struct SharedPin<'a, P: ?Sized>(&'a RefCell<P>);

impl<'a, P: ?Sized> SharedPin<'a, P> {
    /// Makes a handle, without setting the pin.
    pub const fn new(pin: &'a RefCell<P>) -> Self {
        Self(pin)
    }

    /// Lends the pin itself, for a call that only its HAL has. [`SwitchablePins`](crate::SwitchablePins)
    /// can turn it with `|pin, direction| pin.with(|pin| turn(pin, direction))`.
    pub fn with<T>(&self, call: impl FnOnce(&mut P) -> T) -> Result<T, ErrorKind> {
        let mut pin = self.0.try_borrow_mut().map_err(|_| ErrorKind::Other)?;
        Ok(call(&mut pin))
    }
}

impl<P: ?Sized> ErrorType for SharedPin<'_, P> {
    type Error = ErrorKind;
}

impl<P: OutputPin + ?Sized> OutputPin for SharedPin<'_, P> {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.with(P::set_low)?.map_err(|error| error.kind())
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.with(P::set_high)?.map_err(|error| error.kind())
    }
}

impl<P: InputPin + ?Sized> InputPin for SharedPin<'_, P> {
    fn is_high(&mut self) -> Result<bool, ErrorKind> {
        self.with(P::is_high)?.map_err(|error| error.kind())
    }

    fn is_low(&mut self) -> Result<bool, ErrorKind> {
        self.with(P::is_low)?.map_err(|error| error.kind())
    }
}
