use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use lcd_bus::display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use lcd_bus::{Bus6800, BusError, NoPin, OptionalPin, ReadBus, Register};

use super::{AsyncReadWiring, AsyncWiring, Connection, Polarity, ReadWiring, Wired, Wiring};
use crate::Error;
use crate::command::Width;
use crate::plan::{Action, Controllers, Step};

const READ_US: u16 = 4;

/// A module wired straight to the MCU, through a [`Bus6800`] with RS as its CD pin.
///
/// R/W may be tied to ground. To read, give the bus [`with_rw`](Bus6800::with_rw) and
/// [`SwitchablePins`](lcd_bus::SwitchablePins); a 5 V module then drives 5 V into those pins.
///
/// ```
/// # use embedded_hal::digital::OutputPin;
/// use hd44780::bus::{Bus6800, CycleDelay, DataPins};
/// use hd44780::{Gpio, Module, Polarity};
///
/// # fn wire<P: OutputPin>([d4, d5, d6, d7, rs, e, led]: [P; 7]) {
/// let data = DataPins::new([d4, d5, d6, d7]);
/// let strobe = CycleDelay::new(125_000_000);
/// let bus = Bus6800::new(data, rs, e, strobe, Module::AGM1604A.timing());
/// let wiring = Gpio::four_bit(bus).with_backlight(led, Polarity::ActiveHigh);
/// # }
/// ```
#[derive(Debug)]
pub struct Gpio<BUS, E2 = NoPin, LIGHT = NoPin> {
    bus: BUS,
    width: Width,
    second_enable: E2,
    /// Exchanges the second enable pin with the one in the bus.
    swap: fn(&mut BUS, &mut E2),
    backlight: LIGHT,
    polarity: Polarity,
}

impl<BUS> Gpio<BUS> {
    /// A bus whose four data lines go to D4 to D7. Leave D0 to D3 open.
    pub const fn four_bit(bus: BUS) -> Self {
        Self::new(bus, Width::Four)
    }

    /// A bus whose eight data lines go to D0 to D7.
    pub const fn eight_bit(bus: BUS) -> Self {
        Self::new(bus, Width::Eight)
    }

    const fn new(bus: BUS, width: Width) -> Self {
        Self {
            bus,
            width,
            second_enable: NoPin,
            swap: |_, _| (),
            backlight: NoPin,
            polarity: Polarity::ActiveHigh,
        }
    }
}

impl<DATA, RS, E: OutputPin, D, CS, RW, LIGHT> Gpio<Bus6800<DATA, RS, E, D, CS, RW>, NoPin, LIGHT> {
    /// Adds the enable pin of rows 2 and 3 of a 40x4 module. It has the type of the first.
    pub fn with_second_enable(self, pin: E) -> Gpio<Bus6800<DATA, RS, E, D, CS, RW>, E, LIGHT> {
        Gpio {
            bus: self.bus,
            width: self.width,
            second_enable: pin,
            swap: |bus, pin| core::mem::swap(bus.enable_mut(), pin),
            backlight: self.backlight,
            polarity: self.polarity,
        }
    }
}

impl<BUS, E2> Gpio<BUS, E2> {
    /// Adds a pin that switches the backlight. It has to drive a transistor, not the LEDs.
    pub fn with_backlight<LIGHT: OutputPin>(
        self,
        pin: LIGHT,
        polarity: Polarity,
    ) -> Gpio<BUS, E2, LIGHT> {
        Gpio {
            bus: self.bus,
            width: self.width,
            second_enable: self.second_enable,
            swap: self.swap,
            backlight: pin,
            polarity,
        }
    }
}

impl<BUS, E2, LIGHT> Gpio<BUS, E2, LIGHT> {
    /// Returns the bus, the second enable pin and the backlight pin.
    pub fn release(self) -> (BUS, E2, LIGHT) {
        (self.bus, self.second_enable, self.backlight)
    }
}

impl<BUS: WriteOnlyDataCommand, E2: OptionalPin, LIGHT: OptionalPin> Gpio<BUS, E2, LIGHT> {
    /// Does all of a step but its wait.
    fn send(&mut self, step: Step) -> Result<(), Error<BusError>> {
        let (byte, halves) = ([step.byte()], [step.byte() >> 4, step.byte() & 0x0F]);
        let words: &[u8] = if step.is(Action::Pause) {
            return Ok(());
        } else if step.sets_backlight() {
            drive(&mut self.second_enable, PinState::Low)?;
            let is_high = (step.byte() != 0) == (self.polarity == Polarity::ActiveHigh);
            drive(&mut self.backlight, is_high.into())?;
            // With no words, the bus only puts E and R/W at rest.
            &[]
        } else if self.width == Width::Eight {
            &byte
        } else if step.is(Action::Strobe) {
            &halves[..1]
        } else {
            &halves
        };
        let write = |bus: &mut BUS| {
            if step.is(Action::Data) {
                bus.send_data(DataFormat::U8(words))
            } else {
                bus.send_commands(DataFormat::U8(words))
            }
        };
        if E2::WIRED {
            step.controllers()
                .each()
                .try_for_each(|one| self.with_enable(one, write))
        } else {
            self.with_enable(Controllers::FIRST, write)
        }
    }

    fn with_enable(
        &mut self,
        controller: Controllers,
        transfer: impl FnOnce(&mut BUS) -> Result<(), DisplayError>,
    ) -> Result<(), Error<BusError>> {
        let second = E2::WIRED && controller == Controllers::SECOND;
        if second {
            (self.swap)(&mut self.bus, &mut self.second_enable);
        }
        let result = transfer(&mut self.bus);
        if second {
            (self.swap)(&mut self.bus, &mut self.second_enable);
        }
        result.map_err(|error| Error::Bus(error.into()))
    }
}

fn drive(pin: &mut impl OptionalPin, level: PinState) -> Result<(), Error<BusError>> {
    pin.drive(level).map_err(|_| Error::Bus(BusError::Transfer))
}

impl<BUS, E2: OptionalPin, LIGHT: OptionalPin> Connection for Gpio<BUS, E2, LIGHT> {
    type Error = BusError;

    fn wired(&self) -> Wired {
        Wired {
            width: self.width,
            second_enable: E2::WIRED,
            // Without R/W the bus is no `ReadBus`, and reading does not compile.
            read_write: true,
            backlight: LIGHT::WIRED,
            mistake: None,
        }
    }
}

impl<BUS: WriteOnlyDataCommand, E2: OptionalPin, LIGHT: OptionalPin> Wiring
    for Gpio<BUS, E2, LIGHT>
{
    fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<BusError>> {
        for step in steps {
            self.send(step)?;
            delay.delay_us(step.wait_us());
        }
        Ok(())
    }
}

/// There are no async pins: each byte goes out whole, and only the wait after it yields.
impl<BUS: WriteOnlyDataCommand, E2: OptionalPin, LIGHT: OptionalPin> AsyncWiring
    for Gpio<BUS, E2, LIGHT>
{
    async fn run(
        &mut self,
        steps: &mut impl Iterator<Item = Step>,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Error<BusError>> {
        for step in steps {
            self.send(step)?;
            if step.wait_us() != 0 {
                delay.delay_us(step.wait_us()).await;
            }
        }
        Ok(())
    }
}

impl<BUS, E2: OptionalPin, LIGHT: OptionalPin> ReadWiring for Gpio<BUS, E2, LIGHT>
where
    BUS: WriteOnlyDataCommand + ReadBus,
{
    const READ_US: u16 = READ_US;

    fn read(&mut self, register: Register, from: Controllers) -> Result<u8, Error<BusError>> {
        let mut halves = [0; 2];
        let words = match self.width {
            Width::Four => &mut halves[..],
            Width::Eight => &mut halves[1..],
        };
        self.with_enable(from, |bus| bus.read(register, words))?;
        let [high, low] = halves;
        let low = if self.width == Width::Four {
            low & 0x0F
        } else {
            low
        };
        Ok((high << 4 | low) as u8)
    }
}

impl<BUS, E2: OptionalPin, LIGHT: OptionalPin> AsyncReadWiring for Gpio<BUS, E2, LIGHT>
where
    BUS: WriteOnlyDataCommand + ReadBus,
{
    const READ_US: u16 = READ_US;

    async fn read(&mut self, register: Register, from: Controllers) -> Result<u8, Error<BusError>> {
        ReadWiring::read(self, register, from)
    }
}
