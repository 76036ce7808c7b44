use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use lcd_bus::display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use lcd_bus::{
    Bus6800, BusError, DataPins, Generic8BitBus, NoPin, OptionalPin, ReadBus, Register,
    SwitchablePins, wait_us, wait_us_async,
};

use super::{
    AsyncReadWiring, AsyncWiring, BacklightControl, Capabilities, Connection, Enable, Polarity,
    ReadWiring, Step, Wiring,
};
use crate::command::Width;
use crate::{Color, Error};

const READ_US: u16 = 4;

/// Data lines whose type says how many there are, for [`Gpio::new`].
#[diagnostic::on_unimplemented(
    note = "for data lines of your own, use `Gpio::four_bit` or `Gpio::eight_bit`"
)]
pub trait DataLines {
    /// Four lines for D4 to D7, or eight for D0 to D7.
    const WIDTH: Width;
}

impl<P> DataLines for DataPins<P, 4> {
    const WIDTH: Width = Width::Four;
}

impl<P> DataLines for DataPins<P, 8> {
    const WIDTH: Width = Width::Eight;
}

impl<P: OutputPin> DataLines for SwitchablePins<P, 4> {
    const WIDTH: Width = Width::Four;
}

impl<P: OutputPin> DataLines for SwitchablePins<P, 8> {
    const WIDTH: Width = Width::Eight;
}

impl<A, B, C, D, E, F, G, H> DataLines for Generic8BitBus<A, B, C, D, E, F, G, H> {
    const WIDTH: Width = Width::Eight;
}

/// A module wired straight to the MCU, through a [`Bus6800`] with RS as its CD pin. The bus times the
/// pulses on E with a delay of its own. [`SixPins`](super::SixPins) is simpler, if six pins are all you have.
///
/// | Pin | Name | Goes to |
/// |---|---|---|
/// | 1, 2 | VSS, VDD | ground and 5 V; a few modules have them the other way round, so check the label |
/// | 3 | V0 | the wiper of a 10 kΩ potentiometer between the two. Turn it until the text shows |
/// | 4, 6 | RS, E | the bus's `cd` and `e`. Set E up low |
/// | 5 | R/W | ground |
/// | 7 to 10 | D0 to D3 | nothing, unless the bus has eight data lines |
/// | 11 to 14 | D4 to D7 | the data lines, in that order |
/// | 15, 16 | A, K | the backlight's supply and ground, through a resistor unless the module has one |
///
/// To read, give the bus [`with_rw`](Bus6800::with_rw) and
/// [`SwitchablePins`]; a 5 V module then drives 5 V into those pins.
///
/// ```
/// # use embedded_hal::digital::OutputPin;
/// use hd44780::bus::{Bus6800, CycleDelay, DataPins};
/// use hd44780::{Gpio, Module, Polarity};
///
/// # fn wire<P: OutputPin>([d4, d5, d6, d7, rs, e, led]: [P; 7]) {
/// let data = DataPins::new([d4, d5, d6, d7]);
/// let strobe = CycleDelay::new(125_000_000); // the CPU's clock
/// let bus = Bus6800::new(data, rs, e, strobe, Module::AGM1604A.timing());
/// let wiring = Gpio::new(bus).with_backlight(led, Polarity::ActiveHigh);
/// # }
/// ```
#[derive(Debug)]
pub struct Gpio<BUS, E2 = NoPin, LIGHT = NoPin> {
    bus: BUS,
    width: Width,
    second_enable: E2,
    /// The enable lines that the module has.
    enables: Enable,
    /// Exchanges the second enable pin with the one in the bus. It is a function, because `BUS` may be any
    /// transport, and only `with_second_enable` knows that it has such a pin.
    swap: fn(&mut BUS, &mut E2),
    backlight: LIGHT,
    polarity: Polarity,
}

impl<DATA: DataLines, RS, E, D, CS, RW> Gpio<Bus6800<DATA, RS, E, D, CS, RW>> {
    /// Takes a bus of four data pins for D4 to D7, or of eight for D0 to D7.
    pub const fn new(bus: Bus6800<DATA, RS, E, D, CS, RW>) -> Self {
        Self::with_width(bus, DATA::WIDTH)
    }
}

/// For a bus whose type does not say how many data lines it has, such as a whole port. Nothing checks the
/// width then, and the wrong one shows garbage.
impl<BUS> Gpio<BUS> {
    /// A bus whose four data lines go to D4 to D7. Leave D0 to D3 open.
    pub const fn four_bit(bus: BUS) -> Self {
        Self::with_width(bus, Width::Four)
    }

    /// A bus whose eight data lines go to D0 to D7.
    pub const fn eight_bit(bus: BUS) -> Self {
        Self::with_width(bus, Width::Eight)
    }

    const fn with_width(bus: BUS, width: Width) -> Self {
        Self {
            bus,
            width,
            second_enable: NoPin,
            enables: Enable::First,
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
            enables: self.enables,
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
            enables: self.enables,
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
    /// Does a step, and returns the microseconds to wait.
    fn send(&mut self, step: Step) -> Result<u32, Error<BusError>> {
        let (register, byte, enable, halves) = match step {
            Step::Wait(us) => return Ok(us),
            Step::SetUp { backlight, .. } | Step::Backlight(backlight) => {
                self.assume(step);
                drive(&mut self.second_enable, PinState::Low)?;
                let is_on = backlight != Color::BLACK;
                let is_high = is_on == (self.polarity == Polarity::ActiveHigh);
                drive(&mut self.backlight, is_high.into())?;
                // With no words, the bus only puts E and R/W at rest.
                (Register::Control, 0, self.enables, 0)
            }
            Step::Strobe(byte, enable) => (Register::Control, byte, enable, 1),
            Step::Instruction(byte, enable) => (Register::Control, byte, enable, 2),
            Step::Data(byte, enable) => (Register::Data, byte, enable, 2),
        };
        let (words, count) = match self.width {
            Width::Four => ([byte >> 4, byte & 0x0F], halves),
            Width::Eight => ([byte, 0], halves.min(1)),
        };
        let words = words.get(..count).unwrap_or_default();
        let write = |bus: &mut BUS| match register {
            Register::Control => bus.send_commands(DataFormat::U8(words)),
            Register::Data => bus.send_data(DataFormat::U8(words)),
        };
        if E2::WIRED {
            enable
                .each()
                .try_for_each(|one| self.with_enable(one, write))?;
        } else {
            self.with_enable(Enable::First, write)?;
        }
        Ok(0)
    }

    fn with_enable(
        &mut self,
        controller: Enable,
        transfer: impl FnOnce(&mut BUS) -> Result<(), DisplayError>,
    ) -> Result<(), Error<BusError>> {
        let second = E2::WIRED && controller == Enable::Second;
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

    fn capabilities(&self) -> Capabilities {
        // Without R/W the bus is no `ReadBus`, and reading does not compile.
        let mut wiring = Capabilities::new(self.width)
            .with_rw()
            .without_acknowledge();
        if E2::WIRED {
            wiring = wiring.with_second_enable();
        }
        if LIGHT::WIRED {
            wiring = wiring.with_backlight(BacklightControl::Switch);
        }
        wiring
    }

    fn assume(&mut self, step: Step) {
        if let Step::SetUp { enable, .. } = step {
            self.enables = enable;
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
            wait_us(delay, self.send(step)?);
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
            let us = self.send(step)?;
            wait_us_async(delay, us).await;
        }
        Ok(())
    }
}

impl<BUS, E2: OptionalPin, LIGHT: OptionalPin> ReadWiring for Gpio<BUS, E2, LIGHT>
where
    BUS: WriteOnlyDataCommand + ReadBus,
{
    const READ_US: u16 = READ_US;

    fn read(&mut self, register: Register, from: Enable) -> Result<u8, Error<BusError>> {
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

    async fn read(&mut self, register: Register, from: Enable) -> Result<u8, Error<BusError>> {
        ReadWiring::read(self, register, from)
    }
}
