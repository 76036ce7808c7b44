//! Any wiring, module and front behind one type.

use std::rc::Rc;

use hd44780::{
    AsyncWiring, ConstModule, Error, Geometry, Gpio, Hc595, Hd44780Thin, Hd44780ThinAsync, Lcd16x2,
    Lcd20x4, Mcp23008, Mcp23017, NativeI2c, NativeSpi, Pcf8574, PinMap, Polled, RgbBacklight,
    Supply, Wiring,
    bus::{Bus6800, DataPins},
};
use lcd_sim::{Bus, CharacterPanel as Panel, Delay, Sim, Wire, cancel_at};
use lcd_tests::character::Call;

use crate::{module, six_pins};

/// How a call ended. A bus's cause is left out.
pub type Outcome = Result<(), String>;

pub trait Driver {
    /// Drops the future, if there is one, at its `n`-th await unless it ends sooner.
    fn cancel(&mut self, call: &Call, n: u64) -> Option<Outcome>;
    fn cursor(&self) -> Option<(u8, u8)>;

    fn attempt(&mut self, call: &Call) -> Outcome {
        self.cancel(call, u64::MAX).unwrap()
    }

    #[track_caller]
    fn run(&mut self, calls: &[Call]) {
        for call in calls {
            assert_eq!(self.attempt(call), Ok(()), "{call:?}");
        }
    }
}

fn outcome<E: std::fmt::Debug>(result: Result<(), Error<E>>) -> Outcome {
    result.map_err(|error| match error {
        Error::Bus(_) => "Bus".to_owned(),
        error => format!("{error:?}"),
    })
}

// The fronts share no trait, so a macro spells out each call once, with or without `.await`.
macro_rules! make_call {
    ($lcd:ident, $call:ident $(, $await:ident)?) => {
        outcome(match $call {
            Call::Init => $lcd.init()$(.$await)?,
            Call::Write(text) => $lcd.write_str(text)$(.$await)?,
            Call::WriteCodes(codes) => $lcd.write_codes(codes)$(.$await)?,
            Call::Clear => $lcd.clear()$(.$await)?,
            Call::Home => $lcd.home()$(.$await)?,
            Call::SetCursor(column, row) => $lcd.set_cursor(*column, *row)$(.$await)?,
            Call::MoveCursor(direction) => $lcd.move_cursor(*direction)$(.$await)?,
            Call::ShiftDisplay(direction) => $lcd.shift_display(*direction)$(.$await)?,
            Call::SetCursorStyle(style) => $lcd.set_cursor_style(*style)$(.$await)?,
            Call::SetDisplay(switch) => $lcd.set_display(*switch)$(.$await)?,
            Call::SetBacklight(switch) => $lcd.set_backlight(*switch)$(.$await)?,
            Call::SetBacklightColor(color) => $lcd.set_backlight_color(*color)$(.$await)?,
            Call::Set(setting, value) => $lcd.set(*setting, *value)$(.$await)?,
            Call::DefineGlyph(slot, glyph) => $lcd.define_glyph(*slot, *glyph)$(.$await)?,
            call => panic!("the thin driver has no {call:?}"),
        })
    };
}

impl<W: Wiring, M: ConstModule> Driver for Hd44780Thin<W, Delay, M> {
    fn cancel(&mut self, call: &Call, _: u64) -> Option<Outcome> {
        Some(make_call!(self, call))
    }

    fn cursor(&self) -> Option<(u8, u8)> {
        Self::cursor(self)
    }
}

impl<W: AsyncWiring, M: ConstModule> Driver for Hd44780ThinAsync<W, Delay, M> {
    fn cancel(&mut self, call: &Call, n: u64) -> Option<Outcome> {
        cancel_at(n, async { make_call!(self, call, await) })
    }

    fn cursor(&self) -> Option<(u8, u8)> {
        Self::cursor(self)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Front {
    Blocking,
    Async,
}

pub const FRONTS: [Front; 2] = [Front::Blocking, Front::Async];

type MakeDriver = dyn Fn(&Sim, Delay, Front) -> Box<dyn Driver>;

/// A simulated module, and how to make a driver for it.
pub struct Setup {
    pub panel: Panel,
    pub bus: Bus,
    pub module: hd44780::Module,
    wiring: &'static str,
    make: Rc<MakeDriver>,
}

impl Setup {
    fn new<W, M>(panel: Panel, bus: Bus, module: M, wiring: fn(&Sim) -> W) -> Self
    where
        W: Wiring + AsyncWiring + 'static,
        M: ConstModule + Copy + 'static,
    {
        let make = move |sim: &Sim, delay, front| -> Box<dyn Driver> {
            match front {
                Front::Blocking => Box::new(Hd44780Thin::new(wiring(sim), delay, module)),
                Front::Async => Box::new(Hd44780ThinAsync::new(wiring(sim), delay, module)),
            }
        };
        Self {
            panel,
            bus,
            module: M::MODULE,
            wiring: std::any::type_name::<W>(),
            make: Rc::new(make),
        }
    }

    /// Powers the module up and makes a driver, without any I/O.
    pub fn start(&self, front: Front) -> (Sim, Box<dyn Driver>) {
        let sim = Sim::new(self.panel, self.bus).unwrap();
        let driver = self.driver(&sim, sim.delay(), front);
        (sim, driver)
    }

    /// Makes a new driver for a module that is already powered.
    pub fn driver(&self, sim: &Sim, delay: Delay, front: Front) -> Box<dyn Driver> {
        (self.make)(sim, delay.refusing_zero(), front)
    }
}

impl std::fmt::Debug for Setup {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (name, size) = (lcd_sim::Panel::from(self.panel).name(), self.panel.size());
        write!(f, "{name} {size:?} on {} through {}", self.bus, self.wiring)
    }
}

/// Slow enough for every module.
const TIMING: hd44780::bus::Timing = Lcd16x2::MODULE.timing();

fn eight_bit(sim: &Sim) -> impl Wiring + AsyncWiring + use<> {
    let (data, rs, e) = (sim.data_pins::<8>(), sim.pin(Wire::Rs), sim.pin(Wire::E));
    Gpio::new(Bus6800::new(
        DataPins::new(data),
        rs,
        e,
        sim.delay(),
        TIMING,
    ))
}

fn dual(sim: &Sim) -> impl Wiring + AsyncWiring + use<> {
    let (data, rs, e) = (sim.data_pins::<4>(), sim.pin(Wire::Rs), sim.pin(Wire::E));
    let bus = Bus6800::new(DataPins::new(data), rs, e, sim.delay(), TIMING);
    Gpio::new(bus).with_second_enable(sim.pin(Wire::E2))
}

pub fn backpack(sim: &Sim) -> Pcf8574<lcd_sim::I2c> {
    Pcf8574::new(sim.i2c(100_000), 0x27, 100_000, PinMap::COMMON)
}

pub fn lcd_16x2() -> Setup {
    Setup::new(Panel::hd44780(16, 2), Bus::M6800x4, Lcd16x2, six_pins)
}

/// Each kind of wiring.
pub fn wirings() -> Vec<Setup> {
    let panel = Panel::hd44780(16, 2);
    let wide = module!(Module::new(Geometry::LCD_40X4));
    let wide_panel = Panel::hd44780(40, 4);
    let wide_backpack = wide_panel.with_pin_map(lcd_sim::PinMap::COMMON_40X4);
    vec![
        lcd_16x2(),
        Setup::new(panel, Bus::M6800x8, Lcd16x2, eight_bit),
        Setup::new(panel, Bus::Pcf8574, Lcd16x2, backpack),
        Setup::new(panel, Bus::Pcf8574, Lcd16x2, |sim| {
            Polled::new(backpack(sim))
        }),
        Setup::new(panel, Bus::Mcp23008, Lcd16x2, |sim| {
            Mcp23008::new(sim.i2c(1_700_000), 0x20, 1_700_000, PinMap::ADAFRUIT_I2C)
        }),
        Setup::new(panel, Bus::Mcp23017, Lcd16x2, |sim| {
            let i2c = sim.i2c(400_000).with_longest_write(8);
            Mcp23017::new(i2c, 0x20, 400_000, PinMap::ADAFRUIT_RGB_PLATE).with_longest_write(8)
        }),
        Setup::new(panel, Bus::Hc595, Lcd16x2, |sim| {
            Hc595::new(sim.spi_device(4_000_000), PinMap::ADAFRUIT_SPI)
        }),
        Setup::new(wide_panel, Bus::M6800x4, wide, dual),
        Setup::new(wide_backpack, Bus::Pcf8574, wide, |sim| {
            Pcf8574::new(sim.i2c(100_000), 0x27, 100_000, PinMap::COMMON_40X4)
        }),
    ]
}

/// Each related controller, on each kind of bus that it has.
pub fn relatives() -> Vec<Setup> {
    let oled = module!(Module::ws0010(
        Geometry::LCD_16X2,
        hd44780::FontTable::Japanese
    ));
    let (grove, aqm) = (
        module!(Module::GROVE_16X2),
        module!(Module::aqm0802(Supply::V3_3)),
    );
    let dogm162 = module!(Module::dogm162(Supply::V5));
    let dogm163 = module!(Module::dogm163(Supply::V3_3));
    vec![
        Setup::new(Panel::GROVE16X2, Bus::I2c, grove, |sim| {
            NativeI2c::new(sim.i2c(400_000), 0x3E, 400_000)
                .with_rgb_backlight(RgbBacklight::GROVE_V4)
        }),
        Setup::new(Panel::AQM0802, Bus::I2c, aqm, |sim| {
            NativeI2c::new(sim.i2c(400_000), 0x3E, 400_000)
        }),
        Setup::new(
            Panel::DOGM162.with_supply_mv(5000),
            Bus::M6800x4,
            dogm162,
            six_pins,
        ),
        Setup::new(Panel::DOGM163, Bus::S8, dogm163, |sim| {
            NativeSpi::new(sim.spi_device(1_000_000), sim.pin(Wire::Rs))
        }),
        Setup::new(Panel::WS0010, Bus::M6800x4, oled, six_pins),
        Setup::new(Panel::WS0010, Bus::M6800x8, oled, eight_bit),
    ]
}

/// Each layout of rows that those lack.
pub fn geometries() -> Vec<Setup> {
    fn on_pins(panel: Panel, module: impl ConstModule + Copy + 'static) -> Setup {
        Setup::new(panel, Bus::M6800x4, module, six_pins)
    }
    let split = Panel::hd44780(16, 1).with_split_16x1();
    vec![
        on_pins(
            Panel::hd44780(16, 1),
            module!(Module::new(Geometry::LCD_16X1)),
        ),
        on_pins(split, module!(Module::new(Geometry::LCD_16X1_SPLIT))),
        on_pins(
            Panel::hd44780(40, 2),
            module!(Module::new(Geometry::LCD_40X2)),
        ),
        on_pins(Panel::AGM1604A, module!(Module::AGM1604A)),
        on_pins(Panel::hd44780(20, 4), Lcd20x4),
    ]
}

pub fn all() -> Vec<Setup> {
    let all = [wirings(), relatives(), geometries()];
    all.into_iter().flatten().collect()
}
