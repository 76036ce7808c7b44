//! The module that a command works on, and how it is wired.

use std::fmt;

use anyhow::{Context, Result, bail, ensure};
use clap::{
    Args, ValueEnum,
    builder::{PossibleValuesParser, TypedValueParser},
};
use hd44780::Geometry;
use lcd_rig::Preset;
use lcd_sim::{Bus, CharacterPanel, Panel};

const SPLIT_16X1: &str = "16x1-split";

#[derive(Args)]
pub struct Target {
    #[arg(long, value_parser = Module::parse, help = module_help())]
    pub module: Module,
    /// How it is wired [default: 8080-8 for graphics, 6800-4 for an HD44780, or the module's own]
    #[arg(long, ignore_case = true, value_parser = bus_names().try_map(|name| name.parse::<Bus>()))]
    bus: Option<Bus>,
    /// The character ROM of a character module [default: a00, or the module's own]
    #[arg(long, ignore_case = true)]
    rom: Option<Rom>,
}

/// A panel, under the name that the user gave it.
#[derive(Clone, Copy)]
pub struct Module(Panel);

#[derive(Clone, Copy, ValueEnum)]
pub enum Rom {
    A00,
    A02,
    Cyrillic,
    #[value(name = "0b")]
    St7066_0B,
    St7032,
}

impl Target {
    pub fn panel(&self) -> Result<Panel> {
        Ok(match (self.module.0, self.rom) {
            (panel, None) => panel,
            (panel, Some(_)) if panel == Panel::WS0010 => {
                bail!("the firmware picks the ROM of a {panel}: leave out --rom")
            }
            (Panel::Character(panel), Some(rom)) => panel.with_rom(rom.in_model()).into(),
            (panel, Some(_)) => bail!("{panel} has no character ROM: leave out --rom"),
        })
    }

    /// The same module as its driver describes it.
    pub fn preset(&self) -> Result<Preset> {
        let preset = match self.module.plain_geometry() {
            Some(geometry) => Preset::Character(hd44780::Module::new(geometry)),
            None => Preset::of(self.module.0)?,
        };
        Ok(match (preset, self.rom) {
            (Preset::Character(module), Some(rom)) => {
                Preset::Character(module.with_rom(rom.in_driver()))
            }
            _ => preset,
        })
    }

    pub fn bus(&self) -> Result<Bus> {
        let buses = self.module.0.buses();
        let bus = self.bus.unwrap_or(self.module.0.default_bus());
        let names: Vec<_> = buses.iter().map(|bus| bus.name()).collect();
        let module = self.module;
        ensure!(
            buses.contains(&bus),
            "{module} has no {bus} bus: use one of {}",
            names.join(", ")
        );
        Ok(bus)
    }
}

impl Rom {
    fn in_driver(self) -> hd44780::Rom {
        match self {
            Self::A00 => hd44780::Rom::A00,
            Self::A02 => hd44780::Rom::A02,
            Self::Cyrillic => hd44780::Rom::CYRILLIC,
            Self::St7066_0B => hd44780::Rom::ST7066U_0B,
            Self::St7032 => hd44780::Rom::ST7032,
        }
    }

    pub fn in_model(self) -> lcd_sim::Rom {
        match self {
            Self::A00 => lcd_sim::Rom::A00,
            Self::A02 => lcd_sim::Rom::A02,
            Self::Cyrillic => lcd_sim::Rom::Cyrillic,
            Self::St7066_0B => lcd_sim::Rom::St7066_0B,
            Self::St7032 => lcd_sim::Rom::St7032,
        }
    }
}

impl Module {
    pub fn parse(name: &str) -> Result<Self> {
        let name = name.to_lowercase();
        if name == SPLIT_16X1 {
            return Ok(Self(split_16x1()));
        }
        if let Some(panel) = named_panels().find(|panel| panel.name() == name) {
            return Ok(Self(panel));
        }
        let (columns, rows) = (name.split_once(['x', '×']))
            .and_then(|(columns, rows)| Some((columns.parse().ok()?, rows.parse().ok()?)))
            .with_context(|| format!("give a size such as 16x2, or one of {}", module_names()))?;
        ensure!(
            matches!((columns, rows), (1..=40u32, 1 | 2 | 4u32)),
            "an HD44780 module has 1 to 40 columns, and 1, 2 or 4 rows"
        );
        Ok(Self(
            CharacterPanel::hd44780(columns as u8, rows as u8).into(),
        ))
    }

    pub fn panel(self) -> Panel {
        self.0
    }

    /// `None` for a module with a name.
    fn plain_geometry(self) -> Option<Geometry> {
        let Panel::Character(panel) = self.0 else {
            return None;
        };
        let (columns, rows) = panel.size();
        if self.0 == split_16x1() {
            return Some(Geometry::LCD_16X1_SPLIT);
        }
        Geometry::new(columns, rows).filter(|_| panel == CharacterPanel::hd44780(columns, rows))
    }

    /// A plain module whose one row is all in the controller's first line.
    pub fn is_linear_16x1(self) -> bool {
        self.0 == CharacterPanel::hd44780(16, 1).into()
    }
}

impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.plain_geometry() {
            Some(Geometry::LCD_16X1_SPLIT) => f.write_str(SPLIT_16X1),
            Some(plain) => write!(f, "{}x{}", plain.columns(), plain.rows()),
            None => self.0.fmt(f),
        }
    }
}

fn split_16x1() -> Panel {
    CharacterPanel::hd44780(16, 1).with_split_16x1().into()
}

fn named_panels() -> impl Iterator<Item = Panel> {
    Panel::ALL.iter().chain(Panel::RELATIVES).copied()
}

fn module_names() -> String {
    let names: Vec<_> = named_panels().map(|panel| panel.name()).collect();
    format!("{}, {SPLIT_16X1}", names.join(", "))
}

fn module_help() -> String {
    format!(
        "The display: COLUMNSxROWS for a plain HD44780 module, or one of {}",
        module_names()
    )
}

fn bus_names() -> PossibleValuesParser {
    Bus::ALL.iter().map(|bus| bus.name()).into()
}
