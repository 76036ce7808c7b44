//! HD44780 drivers wired to the simulator: any wiring and either front behind one type.

mod call;

use std::time::Duration;

pub use call::{Call, Outcome};
use call::{Driver, Read, ReadAsync, read, read_async};
use hd44780::wiring::{AsyncReadWiring, AsyncWiring, ReadWiring, Wiring};
use hd44780::{Charset, Hd44780, Hd44780Async, Module, PinMap, Polled};
use lcd_rig::{Pins, Preset, WiringOptions, WiringVisitor, WriteOnlyGpio};
use lcd_sim::{Bus, CharacterPanel, Delay, Sim, Word};

/// A driver on four write-only data lines, for tests that need only one wiring.
pub type Plain = Hd44780<WriteOnlyGpio, Delay>;

/// Powers up `panel`, and initialises a [`Plain`] driver for it.
pub fn plain(panel: CharacterPanel, module: Module, charset: Charset) -> (Sim, Plain) {
    let sim = Sim::new(panel, Bus::M6800x4).unwrap();
    let wiring = lcd_rig::Rig::new(&sim).write_only_gpio(module);
    let mut lcd = Hd44780::new(wiring, sim.delay(), module).with_charset(charset);
    lcd.init().unwrap();
    (sim, lcd)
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
    /// An MCP23017 at this clock, on the Adafruit plate.
    Mcp23017(u32),
    /// The controller's own I2C, at this clock.
    NativeI2c(u32),
    /// The controller's own SPI, at 1 MHz.
    NativeSpi,
}

impl Link {
    /// One of each kind that has eight outputs or none.
    pub const ALL: [Self; 5] = [
        Self::Gpio4,
        Self::Gpio8,
        Self::Pcf8574(100_000),
        Self::Mcp23008(400_000),
        Self::Hc595,
    ];

    /// The clock, if this is I2C.
    pub const fn i2c_hz(self) -> Option<u32> {
        match self {
            Self::Pcf8574(hz) | Self::Mcp23008(hz) | Self::Mcp23017(hz) | Self::NativeI2c(hz) => {
                Some(hz)
            }
            _ => None,
        }
    }

    /// Whether a byte travels in two halves.
    pub const fn has_four_lines(self) -> bool {
        !matches!(self, Self::Gpio8 | Self::NativeI2c(_) | Self::NativeSpi)
    }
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
    /// Whether the driver keeps its default charset, and GPIO has no pin that the module does not need.
    pub has_defaults: bool,
    /// The rate and phase of the timer behind every delay, if that is not exact.
    pub tick: Option<(u32, Duration)>,
    /// The longest I2C write, if it is limited.
    pub longest_write: Option<usize>,
}

impl Setup {
    /// A blocking driver that does not poll.
    pub const fn new(panel: CharacterPanel, module: Module, link: Link) -> Self {
        Self {
            panel,
            module,
            link,
            polled: false,
            asynchronous: false,
            has_defaults: false,
            tick: None,
            longest_write: None,
        }
    }

    /// The same, with the panel's preset.
    pub fn of(panel: CharacterPanel, link: Link) -> Self {
        let Ok(Preset::Character(module)) = Preset::of(panel.into()) else {
            panic!("{panel:?} has no preset");
        };
        Self::new(panel, module, link)
    }

    /// The same for the 20x2 module.
    pub const fn amc2002fr(link: Link) -> Self {
        Self::new(CharacterPanel::AMC2002FR, Module::AMC2002FR, link)
    }

    /// Each relative on each kind of bus that it has, at both supplies, and the MCP23017.
    pub fn relatives() -> Vec<Self> {
        use CharacterPanel as Panel;
        let grove_v5 = Panel::GROVE16X2.with_rgb_backlight(lcd_sim::RgbBacklight::GroveV5);
        let setups = [
            (Panel::GROVE16X2, Link::NativeI2c(100_000)),
            (grove_v5, Link::NativeI2c(400_000)),
            (Panel::AQM0802, Link::NativeI2c(400_000)),
            (
                Panel::AQM1602.with_supply_mv(5000),
                Link::NativeI2c(100_000),
            ),
            (Panel::AQM1602, Link::Gpio4),
            (Panel::DOGM081, Link::Gpio8),
            (Panel::DOGM162.with_supply_mv(5000), Link::Gpio4),
            (Panel::DOGM163.with_supply_mv(5000), Link::NativeSpi),
            (Panel::DOGM163, Link::NativeI2c(200_000)),
            (Panel::WS0010, Link::Gpio4),
            (Panel::WS0010, Link::Gpio8),
            (Panel::WS0010, Link::Pcf8574(100_000)),
            (Panel::hd44780(16, 2), Link::Mcp23017(400_000)),
        ];
        setups.map(|(panel, link)| Self::of(panel, link)).into()
    }

    /// The 20x2 module on each of [`Link::ALL`], and the [relatives](Self::relatives).
    pub fn every_wiring() -> Vec<Self> {
        [&Link::ALL.map(Self::amc2002fr)[..], &Self::relatives()].concat()
    }

    /// This with the blocking driver, and with the async one.
    pub fn on_both_fronts(self) -> [Self; 2] {
        [false, true].map(|asynchronous| Self {
            asynchronous,
            ..self
        })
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
        match self.link {
            Link::Gpio4 | Link::Gpio8 => true,
            Link::Hc595 | Link::NativeI2c(_) | Link::NativeSpi => false,
            _ => !self.is_dual(),
        }
    }

    /// Whether the driver can switch the backlight.
    pub fn has_backlight(&self) -> bool {
        match self.link {
            Link::Gpio4 | Link::Gpio8 => !self.has_defaults,
            Link::NativeI2c(_) => self.panel.rgb_backlight() != lcd_sim::RgbBacklight::None,
            link => link != Link::NativeSpi,
        }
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
            Link::Mcp23017(_) => (Bus::Mcp23017, lcd_sim::PinMap::ADAFRUIT_RGB_PLATE),
            Link::NativeI2c(_) => (Bus::I2c, lcd_sim::PinMap::COMMON),
            Link::NativeSpi => (Bus::S8, lcd_sim::PinMap::COMMON),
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
        let mut rig = lcd_rig::Rig::new(&sim).with_pins(Pins::Single);
        if let Some(hz) = self.link.i2c_hz() {
            rig = rig.with_clock_hz(hz);
        }
        let mut delay = sim.delay().refusing_zero();
        if let Some((hz, phase)) = self.tick {
            delay = delay.with_tick(hz, phase);
        }
        let rig = rig.with_delay(delay.clone()).with_strobe_delay(delay);
        let is_wide_hk = matches!(self.link, Link::Mcp23008(_)) && !self.is_dual();
        let options = WiringOptions {
            pin_map: is_wide_hk.then_some(PinMap::WIDE_HK),
            every_pin: !self.has_defaults,
            longest_write: self.longest_write,
        };
        let delay = rig.delay();
        let driver = rig.wiring(self.module, options, MakeDriver { setup: self, delay });
        Rig { sim, driver }
    }
}

struct MakeDriver {
    setup: Setup,
    delay: Delay,
}

impl MakeDriver {
    fn make<W: Wiring + AsyncWiring + 'static>(
        self,
        wiring: W,
        read: Read<W>,
        read_async: ReadAsync<W>,
    ) -> Box<dyn Driver> {
        let Self { setup, delay } = self;
        let charset = match setup.has_defaults {
            true => Charset::default(),
            false => Charset::FULL,
        };
        if setup.asynchronous {
            let lcd = Hd44780Async::new(wiring, delay, setup.module);
            Box::new((lcd.with_charset(charset), read_async))
        } else {
            let lcd = Hd44780::new(wiring, delay, setup.module);
            Box::new((lcd.with_charset(charset), read))
        }
    }
}

impl WiringVisitor for MakeDriver {
    type Output = Box<dyn Driver>;

    fn visit<W: Wiring + AsyncWiring + 'static>(self, wiring: W) -> Self::Output {
        self.make(wiring, |_, _| None, |_, _, _| None)
    }

    fn visit_readable<W: ReadWiring + AsyncReadWiring + 'static>(self, wiring: W) -> Self::Output {
        if self.setup.polled {
            self.make(Polled::new(wiring), read, read_async)
        } else {
            self.make(wiring, read, read_async)
        }
    }
}

/// A simulated module and its driver, which has [`Charset::FULL`] unless it keeps its defaults.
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
        self.driver.call(call, &mut || false).unwrap()
    }

    /// Makes a call, and drops its future at the `n`-th await unless it ends sooner.
    pub fn cancel(&mut self, call: &Call, n: u64) -> Option<Outcome> {
        let mut suspensions = 0..;
        (self.driver).call(call, &mut || suspensions.next() == Some(n))
    }

    /// Makes a call, and drops its future at the first await after `timeout` has passed.
    pub fn within(&mut self, timeout: Duration, call: &Call) -> Option<Outcome> {
        let deadline = self.sim.now() + timeout;
        self.driver.call(call, &mut || self.sim.now() >= deadline)
    }

    /// Makes calls that have to succeed, and returns the virtual time that they took.
    #[track_caller]
    pub fn time(&mut self, calls: &[Call]) -> Duration {
        let start = self.sim.now();
        self.run(calls);
        self.sim.now() - start
    }

    /// The driver's cursor.
    pub fn cursor(&self) -> Option<(u8, u8)> {
        self.driver.cursor()
    }
}
