//! HD44780 drivers wired to the simulator: any wiring and either front behind one type.

mod call;

pub use call::{Call, Outcome};
use call::{Driver, Read, ReadAsync, read, read_async};
use hd44780::bus::{Bus6800, DataPins, NoPin, PinDirection, SwitchablePins};
use hd44780::wiring::{AsyncReadWiring, AsyncWiring, ReadWiring, Wiring};
use hd44780::{
    Charset, Gpio, Hc595, Hd44780, Hd44780Async, Mcp23008, Module, Pcf8574, PinMap, Polarity,
    Polled,
};
use lcd_sim::{Bus, CharacterPanel, Delay, Pin, Sim, Wire, Word};

/// A driver on four write-only data lines, for tests that need only one wiring.
pub type Plain = Hd44780<Gpio<Bus6800<DataPins<Pin, 4>, Pin, Pin, Delay>>, Delay>;

/// Powers up `panel`, and initialises a [`Plain`] driver for it.
pub fn plain(panel: CharacterPanel, module: Module, charset: Charset) -> (Sim, Plain) {
    let sim = Sim::new(panel, Bus::M6800x4).unwrap();
    let mut lcd = Hd44780::new(write_only(&sim, module), sim.delay(), module).with_charset(charset);
    lcd.init().unwrap();
    (sim, lcd)
}

fn write_only(sim: &Sim, module: Module) -> Gpio<Bus6800<DataPins<Pin, 4>, Pin, Pin, Delay>> {
    let data = DataPins::new(sim.data_pins());
    Gpio::four_bit(Bus6800::new(
        data,
        sim.pin(Wire::Rs),
        sim.pin(Wire::E),
        sim.delay(),
        module.timing(),
    ))
}

/// The bytes that `action` sends over four data lines.
pub fn bytes_sent(sim: &Sim, action: impl FnOnce()) -> Vec<Word> {
    let join = |pair: &[Word]| match *pair {
        [Word::Command(high), Word::Command(low)] => Word::Command(high << 4 | low),
        [Word::Data(high), Word::Data(low)] => Word::Data(high << 4 | low),
        _ => panic!("not a whole byte: {pair:?}"),
    };
    sim.record(action).chunks(2).map(join).collect()
}

/// A way to connect a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    /// Four data lines and R/W.
    Gpio4,
    /// Eight data lines and R/W.
    Gpio8,
    /// A PCF8574 at this clock, on the common board.
    Pcf8574(u32),
    /// An MCP23008 at this clock, on the WIDE.HK board, which has R/W.
    Mcp23008(u32),
    /// A 74HC595 at 4 MHz, on the Adafruit board.
    Hc595,
}

impl Link {
    /// One of each kind.
    pub const ALL: [Self; 5] = [
        Self::Gpio4,
        Self::Gpio8,
        Self::Pcf8574(100_000),
        Self::Mcp23008(400_000),
        Self::Hc595,
    ];
}

/// Everything that a [`Rig`] is made from.
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    /// The simulated module.
    pub panel: CharacterPanel,
    /// What the driver is told about it.
    pub module: Module,
    /// The connection.
    pub link: Link,
    /// Whether the wiring is wrapped in [`Polled`].
    pub polled: bool,
    /// Whether the driver is [`Hd44780Async`].
    pub asynchronous: bool,
}

impl Setup {
    /// The 20x2 module with a blocking driver that does not poll.
    pub const fn amc2002fr(link: Link) -> Self {
        let (panel, module) = (CharacterPanel::AMC2002FR, Module::AMC2002FR);
        Self {
            panel,
            module,
            link,
            polled: false,
            asynchronous: false,
        }
    }

    /// The same for the 16x4 module.
    pub const fn agm1604a(link: Link) -> Self {
        Self {
            panel: CharacterPanel::AGM1604A,
            module: Module::AGM1604A,
            ..Self::amc2002fr(link)
        }
    }

    /// Gives the module other glass.
    pub fn sized(self, columns: u8, rows: u8) -> Self {
        let geometry = hd44780::Geometry::new(columns, rows).unwrap();
        Self {
            panel: self.panel.with_size(columns, rows),
            module: self.module.with_geometry(geometry),
            ..self
        }
    }

    /// Whether this wiring can read. An expander spends R/W's output on a second enable.
    pub fn reads(&self) -> bool {
        matches!(self.link, Link::Gpio4 | Link::Gpio8)
            || self.link != Link::Hc595 && !self.is_dual()
    }

    fn is_dual(&self) -> bool {
        self.module.geometry().controllers() == 2
    }

    /// Powers the module up and makes a driver, without any I/O.
    pub fn rig(self) -> Rig {
        let (bus, map) = match self.link {
            Link::Gpio4 => (Bus::M6800x4, lcd_sim::PinMap::COMMON),
            Link::Gpio8 => (Bus::M6800x8, lcd_sim::PinMap::COMMON),
            Link::Pcf8574(_) => (Bus::Pcf8574, lcd_sim::PinMap::COMMON),
            Link::Mcp23008(_) => (Bus::Mcp23008, lcd_sim::PinMap::WIDE_HK),
            Link::Hc595 => (Bus::Hc595, lcd_sim::PinMap::ADAFRUIT_SPI),
        };
        let map = if self.is_dual() {
            lcd_sim::PinMap::COMMON_40X4
        } else {
            map
        };
        self.rig_on(Sim::new(self.panel.with_pin_map(map), bus).unwrap())
    }

    /// Makes a new driver for a module that is already powered.
    pub fn rig_on(self, sim: Sim) -> Rig {
        let map = |usual| {
            if self.is_dual() {
                PinMap::COMMON_40X4
            } else {
                usual
            }
        };
        let driver = match self.link {
            Link::Gpio4 => self.gpio(&sim, Gpio::four_bit(self.bus::<4>(&sim))),
            Link::Gpio8 => self.gpio(&sim, Gpio::eight_bit(self.bus::<8>(&sim))),
            Link::Pcf8574(hz) => self.reader(
                &sim,
                Pcf8574::new(sim.i2c(hz), 0x27, hz, map(PinMap::COMMON)),
            ),
            Link::Mcp23008(hz) => self.reader(
                &sim,
                Mcp23008::new(sim.i2c(hz), 0x20, hz, map(PinMap::WIDE_HK)),
            ),
            Link::Hc595 => {
                let wiring = Hc595::new(sim.spi_device(4_000_000), map(PinMap::ADAFRUIT_SPI));
                self.driver(&sim, wiring, |_, _| None, |_, _, _| None)
            }
        };
        Rig { sim, driver }
    }

    fn bus<const N: usize>(&self, sim: &Sim) -> Readable<N> {
        let data = SwitchablePins::new(sim.data_pins(), |pin: &mut Pin, direction| {
            match direction {
                PinDirection::Input => pin.set_as_input(),
                PinDirection::Output => pin.set_as_output(),
            }
            Ok(())
        });
        Bus6800::new(
            data,
            sim.pin(Wire::Rs),
            sim.pin(Wire::E),
            sim.delay(),
            self.module.timing(),
        )
        .with_rw(sim.pin(Wire::Rw))
    }

    fn gpio<const N: usize>(&self, sim: &Sim, wiring: Gpio<Readable<N>>) -> Box<dyn Driver>
    where
        Gpio<Readable<N>, Pin, Pin>: ReadWiring + AsyncReadWiring,
    {
        let second = if self.is_dual() {
            sim.pin(Wire::E2)
        } else {
            sim.spare_pin()
        };
        self.reader(
            sim,
            wiring
                .with_second_enable(second)
                .with_backlight(sim.spare_pin(), Polarity::ActiveHigh),
        )
    }

    fn reader<W: ReadWiring + AsyncReadWiring + 'static>(
        &self,
        sim: &Sim,
        wiring: W,
    ) -> Box<dyn Driver> {
        if self.polled {
            self.driver(sim, Polled::new(wiring), read, read_async)
        } else {
            self.driver(sim, wiring, read, read_async)
        }
    }

    fn driver<W: Wiring + AsyncWiring + 'static>(
        &self,
        sim: &Sim,
        wiring: W,
        read: Read<W>,
        read_async: ReadAsync<W>,
    ) -> Box<dyn Driver> {
        if self.asynchronous {
            Box::new((
                Hd44780Async::new(wiring, sim.delay(), self.module).with_charset(Charset::FULL),
                read_async,
            ))
        } else {
            Box::new((
                Hd44780::new(wiring, sim.delay(), self.module).with_charset(Charset::FULL),
                read,
            ))
        }
    }
}

type Readable<const N: usize> = Bus6800<SwitchablePins<Pin, N>, Pin, Pin, Delay, NoPin, Pin>;

/// A simulated module and its driver, which has [`Charset::FULL`].
pub struct Rig {
    /// The module.
    pub sim: Sim,
    driver: Box<dyn Driver>,
}

impl Rig {
    /// Makes calls that have to succeed.
    #[track_caller]
    pub fn run(&mut self, calls: &[Call]) {
        for call in calls {
            if let Err(error) = self.attempt(call) {
                panic!("{call:?} failed: {error}");
            }
        }
    }

    /// Makes a call.
    pub fn attempt(&mut self, call: &Call) -> Outcome {
        self.driver.call(call, u64::MAX).unwrap()
    }

    /// Makes a call, and drops its future at the `n`-th await unless it ends sooner.
    pub fn cancel(&mut self, call: &Call, n: u64) -> Option<Outcome> {
        self.driver.call(call, n)
    }

    /// The driver's cursor.
    pub fn cursor(&self) -> Option<(u8, u8)> {
        self.driver.cursor()
    }
}
