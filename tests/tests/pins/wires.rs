//! Two simulated modules whose wires are joined, on one clock.

use std::cell::RefCell;
use std::time::Duration;

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use lcd_bus::{PinDirection, SharedPin, SwitchablePins};
use lcd_sim::{Bus, HalError, Panel, Pin, Sim, Wire};

/// An MCU pin that goes to both modules.
pub struct Joined([Pin; 2]);

impl Joined {
    fn turn(&mut self, direction: PinDirection) {
        self.0.iter_mut().for_each(match direction {
            PinDirection::Input => Pin::set_as_input,
            PinDirection::Output => Pin::set_as_output,
        });
    }
}

impl ErrorType for Joined {
    type Error = HalError;
}

impl OutputPin for Joined {
    fn set_low(&mut self) -> Result<(), HalError> {
        self.0.iter_mut().try_for_each(Pin::set_low)
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        self.0.iter_mut().try_for_each(Pin::set_high)
    }
}

impl InputPin for Joined {
    /// A module that is not being read leaves the wire high.
    fn is_high(&mut self) -> Result<bool, HalError> {
        Ok(self.0[0].is_high()? && self.0[1].is_high()?)
    }

    fn is_low(&mut self) -> Result<bool, HalError> {
        Ok(!self.is_high()?)
    }
}

pub type Handle<'a> = SharedPin<'a, Joined>;

#[derive(Clone)]
pub struct Clock([Sim; 2]);

impl embedded_hal::delay::DelayNs for Clock {
    fn delay_ns(&mut self, ns: u32) {
        let time = Duration::from_nanos(ns.into());
        self.0.iter().for_each(|sim| sim.wait(time));
    }
}

impl embedded_hal_async::delay::DelayNs for Clock {
    async fn delay_ns(&mut self, ns: u32) {
        embassy_futures::yield_now().await;
        embedded_hal::delay::DelayNs::delay_ns(self, ns);
    }
}

/// Two modules that share `N` data lines and some control lines.
pub struct Wires<const N: usize> {
    pub sims: [Sim; 2],
    data: [RefCell<Joined>; N],
    control: Vec<(Wire, RefCell<Joined>)>,
    random: RefCell<fastrand::Rng>,
}

impl<const N: usize> Wires<N> {
    pub fn new(panel: Panel, bus: Bus, control: &[Wire]) -> Self {
        let sims = [(); 2].map(|()| Sim::new(panel, bus).unwrap());
        let mut second = sims[1].data_pins::<N>().into_iter();
        let data = (sims[0].data_pins::<N>())
            .map(|first| RefCell::new(Joined([first, second.next().unwrap()])));
        let join = |&wire| {
            let pins = sims.each_ref().map(|sim| sim.pin(wire));
            (wire, RefCell::new(Joined(pins)))
        };
        Self {
            control: control.iter().map(join).collect(),
            sims,
            data,
            random: RefCell::new(fastrand::Rng::with_seed(1)),
        }
    }

    pub fn clock(&self) -> Clock {
        Clock(self.sims.clone())
    }

    pub fn data(&self) -> [Handle<'_>; N] {
        self.data.each_ref().map(SharedPin::new)
    }

    pub fn switchable(&self) -> SwitchablePins<Handle<'_>, N> {
        SwitchablePins::new(self.data(), |pin, to| pin.with(|pin| pin.turn(to)))
    }

    pub fn pin(&self, wire: Wire) -> Handle<'_> {
        let (_, pin) = self.control.iter().find(|(it, _)| *it == wire).unwrap();
        SharedPin::new(pin)
    }

    /// Leaves every shared pin at a random level, and each data pin as one of `directions`.
    pub fn scan_keypad(&self, directions: &[PinDirection]) {
        let random = &mut *self.random.borrow_mut();
        let control = self.control.iter().map(|(_, pin)| pin);
        for pin in self.data.iter().chain(control) {
            pin.borrow_mut().set_state(random.bool().into()).unwrap();
        }
        for pin in &self.data {
            pin.borrow_mut().turn(*random.choice(directions).unwrap());
        }
    }
}
