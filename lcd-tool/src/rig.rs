//! Wires the real driver to a simulated module.

use anyhow::{Result, bail};
use hd44780::{Charset, Gpio, Hc595, Hd44780, Mcp23008, Pcf8574, PinMap, Screen, wiring::Wiring};
use lcd_bus::{
    Bus6800, Bus8080, BusWord, OutputBus, Spi9, SpiCompact, Timing,
    display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand},
};
use lcd_frame::{Rotation, Shadowed};
use lcd_scenes::Ink;
use lcd_sim::{Bus, Panel, Sim, Wire};
use ssd_tft480::Tft480;
use uc1698u::{BusWidth, SPIInterface, Uc1698u};

use crate::{
    cli::{Degrees, Rom},
    content::{Content, Notes},
};

const SPI_HZ: u32 = 25_000_000;
const SHIFT_REGISTER_HZ: u32 = 4_000_000;
const I2C_HZ: u32 = 100_000;

/// An initialised driver and its buffer. Each call draws one whole frame and flushes it.
pub type Rig = Box<dyn FnMut(&Content) -> Result<Notes>>;

/// Each applies only to the modules that have it.
#[derive(Clone, Copy, Default)]
pub struct Options {
    pub rotate: Degrees,
    pub gray: bool,
    pub rom: Option<Rom>,
}

/// Builds the driver for the simulation's module and bus, and initialises it.
pub fn connect(sim: &Sim, options: Options) -> Result<Rig> {
    match sim.panel() {
        Panel::AMG160160Q => fstn(sim, uc1698u::Module::AMG160160Q, options),
        Panel::PCOG160160P => fstn(sim, uc1698u::Module::PCOG160160P, options),
        Panel::AFA480272CT => tft(sim, ssd_tft480::Module::AFA480272CT, options),
        Panel::Character(panel) if panel.size() == (20, 2) => {
            characters::<20, 2>(sim, hd44780::Module::AMC2002FR, options)
        }
        Panel::Character(_) => characters::<16, 4>(sim, hd44780::Module::AGM1604A, options),
        other => bail!("there is no driver for {other}"),
    }
}

fn rotation(options: Options) -> Rotation {
    match options.rotate {
        Degrees::Upright => Rotation::Deg0,
        Degrees::Quarter => Rotation::Deg90,
        Degrees::Half => Rotation::Deg180,
        Degrees::ThreeQuarters => Rotation::Deg270,
    }
}

fn fstn(sim: &Sim, module: uc1698u::Module, options: Options) -> Result<Rig> {
    let module = match sim.bus() {
        Bus::I8080x16 | Bus::M6800x16 => module.with_bus_width(BusWidth::Sixteen)?,
        _ => module,
    };
    let bus = transport(sim, module.timing())?;
    let mut lcd = Uc1698u::new(bus, sim.delay(), module).with_reset(sim.pin(Wire::Rst));
    lcd.init()?;
    if options.gray {
        let mut frame = Shadowed::<uc1698u::GrayFrame>::new();
        // The switch to shades takes 11 ms, which belongs to the set-up and not to a frame.
        lcd.flush(&mut frame)?;
        frame.set_rotation(rotation(options));
        return Ok(Box::new(move |content| {
            let notes = content.draw_gray(&mut frame);
            lcd.flush(&mut frame)?;
            Ok(notes)
        }));
    }
    let mut frame = uc1698u::ShadowFrame::new();
    frame.set_rotation(rotation(options));
    Ok(Box::new(move |content| {
        let notes = content.draw_mono(&mut frame, Ink::Dark);
        lcd.flush(&mut frame)?;
        Ok(notes)
    }))
}

fn tft(sim: &Sim, module: ssd_tft480::Module, options: Options) -> Result<Rig> {
    let bus = transport(sim, module.timing())?;
    let mut lcd = Tft480::new(bus, sim.delay(), module).with_reset(sim.pin(Wire::Rst));
    lcd.init()?;
    let mut frame = ssd_tft480::ShadowFrame::new();
    frame.set_rotation(rotation(options));
    Ok(Box::new(move |content| {
        let notes = content.draw_mono(&mut frame, Ink::Light);
        lcd.flush(&mut frame)?;
        Ok(notes)
    }))
}

fn characters<const COLUMNS: usize, const ROWS: usize>(
    sim: &Sim,
    module: hd44780::Module,
    options: Options,
) -> Result<Rig> {
    let module = match options.rom {
        Some(Rom::A02) => module.with_rom(hd44780::Rom::A02),
        _ => module,
    };
    let screen = Screen::<COLUMNS, ROWS>::new();
    let gpio = || {
        let [rs, e, rw] = [Wire::Rs, Wire::E, Wire::Rw].map(|wire| sim.pin(wire));
        Bus6800::new(sim.port::<u8>(), rs, e, sim.delay(), module.timing()).with_rw(rw)
    };
    match sim.bus() {
        Bus::M6800x4 => hd44780(sim, Gpio::four_bit(gpio()), module, screen),
        Bus::M6800x8 => hd44780(sim, Gpio::eight_bit(gpio()), module, screen),
        Bus::Pcf8574 => {
            let wiring = Pcf8574::new(sim.i2c(I2C_HZ), 0x27, I2C_HZ, PinMap::COMMON);
            hd44780(sim, wiring, module, screen)
        }
        Bus::Mcp23008 => {
            let wiring = Mcp23008::new(sim.i2c(I2C_HZ), 0x20, I2C_HZ, PinMap::ADAFRUIT_I2C);
            hd44780(sim, wiring, module, screen)
        }
        Bus::Hc595 => {
            let wiring = Hc595::new(sim.spi_device(SHIFT_REGISTER_HZ), PinMap::ADAFRUIT_SPI);
            hd44780(sim, wiring, module, screen)
        }
        other => bail!("there is no wiring for {other}"),
    }
}

fn hd44780<const COLUMNS: usize, const ROWS: usize>(
    sim: &Sim,
    wiring: impl Wiring<Error: std::fmt::Debug + Send + Sync> + 'static,
    module: hd44780::Module,
    mut screen: Screen<COLUMNS, ROWS>,
) -> Result<Rig> {
    let mut lcd = Hd44780::new(wiring, sim.delay(), module).with_charset(Charset::FULL);
    lcd.init()?;
    let sim = sim.clone();
    Ok(Box::new(move |content| {
        let mut notes = content.draw_text(&mut screen);
        lcd.flush(&mut screen)?;
        notes.extend(
            sim.characters()
                .and_then(|shown| content.replaced_in(&shown.to_string())),
        );
        Ok(notes)
    }))
}

/// Any graphic module's bus, chosen at run time.
struct Transport(Box<dyn WriteOnlyDataCommand>);

impl WriteOnlyDataCommand for Transport {
    fn send_commands(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_commands(words)
    }

    fn send_data(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_data(words)
    }
}

fn transport(sim: &Sim, timing: Timing) -> Result<Transport> {
    Ok(Transport(match sim.bus() {
        Bus::I8080x8 | Bus::M6800x8 => parallel(sim, sim.port::<u8>(), timing),
        Bus::I8080x16 | Bus::M6800x16 => parallel(sim, sim.port::<u16>(), timing),
        Bus::S8 => Box::new(SPIInterface::new(sim.spi_device(SPI_HZ), sim.pin(Wire::Cd))),
        Bus::S8uc => Box::new(SpiCompact::new(sim.spi_bus(SPI_HZ), sim.pin(Wire::Cd))),
        Bus::S9 => Box::new(Spi9::new(sim.spi_device(SPI_HZ))),
        other => bail!("there is no transport for {other}"),
    }))
}

fn parallel(
    sim: &Sim,
    data: impl OutputBus<Word: BusWord> + 'static,
    timing: Timing,
) -> Box<dyn WriteOnlyDataCommand> {
    let (cd, cs, delay) = (sim.pin(Wire::Cd), sim.pin(Wire::Cs), sim.delay());
    match sim.bus() {
        Bus::I8080x8 | Bus::I8080x16 => {
            Box::new(Bus8080::new(data, cd, sim.pin(Wire::Wr), delay, timing).with_cs(cs))
        }
        _ => Box::new(Bus6800::new(data, cd, sim.pin(Wire::E), delay, timing).with_cs(cs)),
    }
}
