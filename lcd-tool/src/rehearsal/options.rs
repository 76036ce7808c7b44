//! What is on the simulated board, and how it differs from what the console expects.

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, ValueEnum};
use embedded_hal::digital::PinState::{self, High, Low};
use lcd_rig::WireFault;
use lcd_sim::{Bus, Panel, PinMap, TftQuirk, Uc1698uPanel, Wire};

use crate::{
    cli::i2c_address,
    console::complain,
    replay::pin_map,
    target::{Module, Rom},
};

const FAULTS: &str = "Faults in the wires, each as often as needed";
const SURPRISES: &str = "How the module differs from its preset";

#[derive(Args)]
pub struct Rehearsal {
    /// The module on the board, named as for `show` [default: whichever you `use`]
    #[arg(long, value_parser = Module::parse)]
    pub module: Option<Module>,
    /// The bus that it is strapped for [default: whichever you `use`]
    #[arg(long, requires = "module", value_parser = |name: &str| name.to_lowercase().parse::<Bus>())]
    pub bus: Option<Bus>,
    /// Write a picture of the module at the end
    #[arg(long, value_name = "FILE")]
    pub png: Option<PathBuf>,
    /// Write exactly what it shows at the end
    #[arg(long, value_name = "FILE")]
    pub dump: Option<PathBuf>,

    /// Leave a wire such as cd or d3 unconnected; it drifts low, unless you add =high
    #[arg(long, value_name = "WIRE", value_parser = open, help_heading = FAULTS)]
    open: Vec<WireFault>,
    /// Short a wire to ground, or with =high to the supply
    #[arg(long, value_name = "WIRE", value_parser = stuck, help_heading = FAULTS)]
    stuck: Vec<WireFault>,
    /// Swap two wires
    #[arg(long, value_name = "WIRE,WIRE", value_parser = swapped, help_heading = FAULTS)]
    swap: Vec<WireFault>,
    /// Let two wires touch
    #[arg(long, value_name = "WIRE,WIRE", value_parser = shorted, help_heading = FAULTS)]
    short: Vec<WireFault>,

    /// Other glass on a UC1698u, such as 240x128
    #[arg(long, value_name = "WIDTHxHEIGHT", value_parser = size, help_heading = SURPRISES)]
    size: Option<(u16, u16)>,
    /// The first segment of a UC1698u's glass
    #[arg(long, alias = "first-segment", value_name = "NUMBER", help_heading = SURPRISES)]
    segment: Option<u16>,
    /// Its first COM
    #[arg(long, alias = "first-com", value_name = "NUMBER", help_heading = SURPRISES)]
    com: Option<u16>,
    /// How it is mirrored
    #[arg(long, ignore_case = true, help_heading = SURPRISES)]
    mirror: Option<Mirror>,
    /// What a 1 shows on the TFT
    #[arg(long, value_parser = ["white", "black"], help_heading = SURPRISES)]
    polarity: Option<String>,
    /// Which bit is the TFT's leftmost
    #[arg(long, value_parser = ["msb", "lsb"], help_heading = SURPRISES)]
    bit_order: Option<String>,
    /// The command that switches the TFT on
    #[arg(long, value_parser = ["fd", "fc"], help_heading = SURPRISES)]
    on_command: Option<String>,
    /// A character module's ROM
    #[arg(long, ignore_case = true, help_heading = SURPRISES)]
    rom: Option<Rom>,
    /// Its I2C address in hex
    #[arg(long, value_name = "HEX", value_parser = i2c_address, help_heading = SURPRISES)]
    address: Option<u8>,
    /// Its backpack, named as for `replay`
    #[arg(long, value_name = "BOARD|BITS", value_parser = pin_map::parse, help_heading = SURPRISES)]
    pin_map: Option<PinMap>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Mirror {
    None,
    Horizontal,
    Vertical,
    Both,
}

impl Rehearsal {
    pub fn faults(&self) -> Vec<WireFault> {
        [&self.open[..], &self.stuck, &self.swap, &self.short].concat()
    }

    /// Changes a panel as the options say, with a note for those that are about other modules.
    pub fn applied_to(&self, usual: Panel) -> Panel {
        let (mut glass, mut tft, mut characters) = (
            self.is_about_glass(),
            self.is_about_tft(),
            self.is_about_characters(),
        );
        let panel = match usual {
            Panel::Uc1698u(panel) => {
                glass = false;
                self.glass(panel).into()
            }
            Panel::Tft(panel) => {
                tft = false;
                let quirks = [
                    (&self.polarity, "black", TftQuirk::OneIsBlack),
                    (&self.bit_order, "lsb", TftQuirk::LsbIsLeftmost),
                    (&self.on_command, "fc", TftQuirk::FcIsOn),
                ];
                let chosen = quirks
                    .iter()
                    .filter(|(given, name, _)| given.as_deref() == Some(name));
                chosen
                    .fold(panel, |panel, &(.., quirk)| panel.with_quirk(quirk))
                    .into()
            }
            Panel::Character(panel) => {
                characters = false;
                let panel = self.rom.map_or(panel, |rom| panel.with_rom(rom.in_model()));
                let panel = self
                    .address
                    .map_or(panel, |address| panel.with_address(address));
                self.pin_map
                    .map_or(panel, |map| panel.with_pin_map(map))
                    .into()
            }
            _ => usual,
        };
        for (is_unused, family) in [
            (glass, "a UC1698u's glass"),
            (tft, "the TFT"),
            (characters, "a character module"),
        ] {
            if is_unused {
                complain(
                    "note",
                    format_args!("the options for {family} do nothing on {usual}"),
                );
            }
        }
        panel
    }

    fn is_about_glass(&self) -> bool {
        self.size.is_some() || self.segment.or(self.com).is_some() || self.mirror.is_some()
    }

    fn is_about_tft(&self) -> bool {
        self.polarity.is_some() || self.bit_order.is_some() || self.on_command.is_some()
    }

    fn is_about_characters(&self) -> bool {
        self.rom.is_some() || self.address.is_some() || self.pin_map.is_some()
    }

    /// Refuses glass that no UC1698u can have, before any command is read.
    pub fn check_glass(&self) -> Result<()> {
        let (width, height) = self.size.unwrap_or((160, 160));
        for (option, first, last) in [
            ("segment", self.segment, 385 - width),
            ("com", self.com, 161 - height),
        ] {
            ensure!(
                first.is_none_or(|first| (1..=last).contains(&first)),
                "glass of {width}x{height} takes a --{option} from 1 to {last}: change that, or --size"
            );
        }
        Ok(())
    }

    fn glass(&self, usual: Uc1698uPanel) -> Uc1698uPanel {
        let glass = (self.size).map_or(usual, |(width, height)| Uc1698uPanel::new(width, height));
        let glass = (self.segment).map_or(glass, |first| glass.with_first_segment(first));
        let glass = self.com.map_or(glass, |first| glass.with_first_com(first));
        match self.mirror {
            Some(Mirror::Horizontal) => glass.with_mirror_x(),
            Some(Mirror::Vertical) => glass.with_mirror_y(),
            Some(Mirror::Both) => glass.with_mirror_x().with_mirror_y(),
            Some(Mirror::None) | None => glass,
        }
    }
}

fn size(text: &str) -> Result<(u16, u16)> {
    let sides = text.split_once(['x', 'X']);
    match sides.map(|(width, height)| (width.parse(), height.parse())) {
        Some((Ok(width @ 1..=384), Ok(height @ 1..=160))) => Ok((width, height)),
        _ => bail!("give at most 384x160 dots, such as 240x128"),
    }
}

/// Reads `d3`, or a name as the console prints it, such as `/WR` or `R/W`.
fn wire(name: &str) -> Result<Wire> {
    Ok(match name.trim().replace('/', "").to_lowercase().as_str() {
        "a0" => Wire::Cd,
        "cs0" => Wire::Cs,
        name => name.parse()?,
    })
}

fn wire_and_level(text: &str) -> Result<(Wire, PinState)> {
    let (name, level) = text.split_once('=').unwrap_or((text, "low"));
    match level {
        "low" | "0" => Ok((wire(name)?, Low)),
        "high" | "1" => Ok((wire(name)?, High)),
        _ => bail!("give a wire, and perhaps =low or =high, such as d3=high"),
    }
}

fn two_wires(text: &str) -> Result<(Wire, Wire)> {
    const ADVICE: &str = "give two different wires, such as d2,d3";
    let (one, other) = text.split_once(',').context(ADVICE)?;
    let (one, other) = (wire(one)?, wire(other)?);
    ensure!(one != other, ADVICE);
    Ok((one, other))
}

fn open(text: &str) -> Result<WireFault> {
    wire_and_level(text).map(|(wire, level)| WireFault::Open(wire, level))
}

fn stuck(text: &str) -> Result<WireFault> {
    wire_and_level(text).map(|(wire, level)| WireFault::Stuck(wire, level))
}

fn swapped(text: &str) -> Result<WireFault> {
    two_wires(text).map(|(one, other)| WireFault::Swapped(one, other))
}

fn shorted(text: &str) -> Result<WireFault> {
    two_wires(text).map(|(one, other)| WireFault::Shorted(one, other))
}
