//! The command line.

use std::{ops::RangeInclusive, path::PathBuf, time::Duration};

use anyhow::{Result, bail};
use clap::{
    ArgGroup, ArgMatches, Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum,
};
use lcd_sim::PinMap;

use crate::{
    input::charset::Charset,
    rehearsal::Rehearsal,
    replay::pin_map,
    target::{Module, Target},
};

/// Runs the real LCD drivers against simulated modules, and replays logic-analyser captures.
///
/// With no command it runs the demo.
#[derive(Parser)]
#[command(
    version,
    args_conflicts_with_subcommands = true,
    after_help = "A file named - is standard input or output.\n\
        Exit status: 0 clean, 1 the controller saw a violation, 2 bad arguments or input."
)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    demo: Demo,
}

#[derive(Subcommand)]
pub enum Command {
    /// Draw the demo screens on all five modules
    Demo(Demo),
    /// Send images and text through a driver, and see what the module shows
    Show(Show),
    /// Play a logic analyser's capture into a module, and see its picture and violations
    Replay(Replay),
    /// Turn an image or a font into data for firmware
    Convert(Convert),
    /// Rehearse with the bring-up console on a simulated board; commands come from standard input
    Console(Rehearsal),
}

#[derive(Args)]
pub struct Demo {
    /// Where the PNGs go
    #[arg(long, value_name = "DIR", default_value = "target/demo")]
    pub out: PathBuf,
}

#[derive(Args)]
#[command(group = ArgGroup::new("frames").required(true).multiple(true))]
pub struct Show {
    #[command(flatten)]
    pub target: Target,
    /// Turn the picture clockwise (graphic modules)
    #[arg(long, value_name = "DEGREES", default_value = "0")]
    pub rotate: Degrees,
    /// Use 16 greys (160x160 modules)
    #[arg(long, alias = "grey")]
    pub gray: bool,
    /// How an image is brought to the screen's size
    #[arg(long, ignore_case = true, default_value = "contain")]
    pub fit: Fit,
    /// A frame from a PNG, JPEG, GIF, BMP, XBM or PGM file, of at most 64 MiB and 64 megapixels
    #[arg(long, value_name = "FILE", group = "frames")]
    image: Vec<PathBuf>,
    /// A frame of text
    #[arg(
        long,
        value_name = "STRING",
        group = "frames",
        allow_hyphen_values = true
    )]
    text: Vec<String>,
    /// A frame from a UTF-8 or UTF-16 text file of at most 1 MiB
    #[arg(long, value_name = "FILE", group = "frames")]
    text_file: Vec<PathBuf>,
    #[command(flatten)]
    pub reading: ImageReading,
    /// All three kinds, in the order given.
    #[arg(skip)]
    pub sources: Vec<Source>,
    #[command(flatten)]
    pub outputs: Outputs,
    /// Write the wires at the module's connector, from power-on
    #[arg(long, value_name = "FILE")]
    pub vcd: Option<PathBuf>,
}

#[derive(Args)]
pub struct Replay {
    #[command(flatten)]
    pub target: Target,
    /// The capture's names for the wires, such as rs=D0,e=D1, or d=PORT for a whole vector
    #[arg(long, value_name = "WIRE=NAME,...")]
    pub map: Vec<String>,
    /// The module's I2C address in hex, such as 0x27 [default: found from the traffic]
    #[arg(long, value_name = "HEX", value_parser = i2c_address)]
    pub address: Option<u8>,
    #[arg(long, value_name = "BOARD|BITS", value_parser = pin_map::parse, help = pin_map::help())]
    pub pin_map: Option<PinMap>,
    /// A character module's oscillator, such as 190kHz [default: a typical one]
    #[arg(long, value_name = "KHZ", value_parser = kilohertz)]
    pub oscillator: Option<u16>,
    /// The analyser's sample rate, such as 24MHz, if the file does not state it
    #[arg(long, value_name = "HZ", value_parser = hertz)]
    pub sample_rate: Option<u64>,
    /// What a CSV file's times count: s, ms, us or ns [default: what its header says]
    #[arg(long, value_name = "UNIT", value_parser = time_unit)]
    pub time_unit: Option<Duration>,
    /// Time zero is power-on, so check the power-on wait too
    #[arg(long)]
    pub from_power_on: bool,
    /// A VCD, sigrok .sr or CSV file, or - for standard input
    #[arg(value_name = "CAPTURE")]
    pub capture: PathBuf,
    #[command(flatten)]
    pub outputs: Outputs,
    /// Print each decoded command
    #[arg(long)]
    pub list: bool,
}

#[derive(Args)]
#[command(group = ArgGroup::new("input").required(true))]
pub struct Convert {
    /// A PNG, JPEG, GIF, BMP, XBM or PGM file, which keeps its size
    #[arg(long, value_name = "FILE", group = "input")]
    pub image: Option<PathBuf>,
    /// Use 16 greys, in 4 bits a dot with 0 for black
    #[arg(long, alias = "grey", conflicts_with = "font")]
    pub gray: bool,
    /// Spread each dot's error over its neighbours, as suits a photograph
    #[arg(long, conflicts_with = "font")]
    pub dither: bool,
    /// In 1 bit, a pixel is dark if it is below this grey, from 1 to 255
    #[arg(
        long,
        value_name = "GREY",
        default_value_t = 128,
        value_parser = clap::value_parser!(u8).range(1..),
        conflicts_with_all = ["font", "gray", "dither"]
    )]
    pub threshold: u8,
    /// Write the negative: in 1 bit, 1 for a light pixel
    #[arg(long, conflicts_with = "font")]
    pub invert: bool,
    /// Pack it so that dark shows dark on this graphic module, as in `show`
    #[arg(long, value_parser = Module::parse, conflicts_with = "font")]
    pub module: Option<Module>,
    #[command(flatten)]
    pub reading: ImageReading,
    /// A BDF, TTF or OTF font
    #[arg(long, value_name = "FILE", group = "input")]
    pub font: Option<PathBuf>,
    /// The size of a TTF or OTF font: its em, in dots, as in a paint program
    #[arg(long, value_name = "DOTS", value_parser = clap::value_parser!(u8).range(1..), conflicts_with = "image")]
    pub size: Option<u8>,
    /// What a BDF font's codes mean, such as cp437, windows-1251 or koi8-r [default: what it says]
    #[arg(long, value_name = "NAME", value_parser = Charset::parse, conflicts_with = "image")]
    pub encoding: Option<Charset>,
    /// Keep these characters, such as A-Z or U+400-U+45F; give it as often as needed
    #[arg(long, value_name = "FIRST-LAST", value_parser = character_range, conflicts_with = "image", allow_hyphen_values = true)]
    pub range: Vec<RangeInclusive<char>>,
    /// Keep these characters. With this or --range, the others are left out, but for the fallback
    #[arg(
        long,
        value_name = "STRING",
        conflicts_with = "image",
        allow_hyphen_values = true
    )]
    pub chars: Option<String>,
    /// Write bare bytes for include_bytes!, whatever the name of --out
    #[arg(long)]
    pub raw: bool,
    /// Rust source for a font or if it ends in .rs, and otherwise bare bytes
    #[arg(long, value_name = "FILE")]
    pub out: PathBuf,
}

/// Overrides what would be guessed about an image.
#[derive(Args, Clone, Copy)]
pub struct ImageReading {
    /// Which bit of a C array's bytes is the leftmost dot [default: lsb, as in XBM]
    #[arg(long, ignore_case = true, requires = "image")]
    pub bit_order: Option<BitOrder>,
    /// What shows through transparency [default: white, but a white icon gives its shape]
    #[arg(long, ignore_case = true, requires = "image")]
    pub background: Option<Background>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum BitOrder {
    Msb,
    Lsb,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Background {
    White,
    Black,
}

#[derive(Args)]
pub struct Outputs {
    /// Write a picture of the module
    #[arg(long, value_name = "FILE")]
    pub png: Option<PathBuf>,
    /// Write exactly what it shows: binary PGM, or UTF-8 text for a character module
    #[arg(long, value_name = "FILE")]
    pub dump: Option<PathBuf>,
    /// Sketch the module in the report even if that does not go to a terminal
    #[arg(long)]
    pub preview: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Degrees {
    #[default]
    #[value(name = "0")]
    Upright,
    #[value(name = "90")]
    Quarter,
    #[value(name = "180")]
    Half,
    #[value(name = "270")]
    ThreeQuarters,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Fit {
    /// Scaled until it just fits
    Contain,
    /// At its own size, centred
    None,
}

/// Where one frame comes from.
pub enum Source {
    Image(PathBuf),
    Text(String),
    TextFile(PathBuf),
}

/// Reads `2000000`, `500k`, `24MHz` or `12.5 MS/s`.
fn hertz(text: &str) -> Result<u64> {
    let text = text.to_ascii_lowercase();
    let text = text.trim_end_matches("hz").trim_end_matches("s/s");
    let (count, scale) = [('k', 1e3), ('m', 1e6), ('g', 1e9)]
        .into_iter()
        .find_map(|(prefix, scale)| Some((text.strip_suffix(prefix)?, scale)))
        .unwrap_or((text, 1.0));
    match count.trim().parse().map(|count: f64| count * scale) {
        Ok(hz @ 1.0..=1e15) => Ok(hz.round() as u64),
        _ => bail!("give a rate of 1 Hz or more, such as 24MHz"),
    }
}

/// Reads `190kHz`, `190000` or just `190`.
fn kilohertz(text: &str) -> Result<u16> {
    match hertz(text) {
        Ok(khz @ 10..=2_000) if text.ends_with(char::is_numeric) => Ok(khz as u16),
        Ok(hz @ 10_000..=2_000_000) => Ok(((hz + 500) / 1000) as u16),
        _ => bail!("give 10 to 2000 kHz; 270kHz is typical of an HD44780"),
    }
}

/// Reads `A-Z`, `U+400-U+45F`, `0x20-0x7E` or `32-126`. One digit alone is that character.
fn character_range(text: &str) -> Result<RangeInclusive<char>> {
    let character = |text: &str| {
        let hex = ["U+", "u+", "0x", "0X"]
            .iter()
            .find_map(|prefix| text.strip_prefix(prefix));
        let code = hex.map_or(text.parse(), |hex| u32::from_str_radix(hex, 16));
        text.parse().ok().or_else(|| char::from_u32(code.ok()?))
    };
    let ends = |(at, _)| Some(character(&text[..at])?..=character(&text[at + 1..])?);
    let alone = || character(text).map(|only| only..=only);
    match text.match_indices('-').find_map(ends).or_else(alone) {
        Some(range) if !range.is_empty() => Ok(range),
        _ => bail!("give a first and a last character, in order, such as A-Z or U+400-U+45F"),
    }
}

fn time_unit(text: &str) -> Result<Duration> {
    Ok(match text.to_lowercase().as_str() {
        "s" => Duration::from_secs(1),
        "ms" => Duration::from_millis(1),
        "us" | "µs" | "μs" => Duration::from_micros(1),
        "ns" => Duration::from_nanos(1),
        _ => bail!("give s, ms, us or ns"),
    })
}

/// Datasheets and scanners give addresses in hex, with or without `0x`.
pub fn i2c_address(text: &str) -> Result<u8> {
    match u8::from_str_radix(text.to_lowercase().trim_start_matches("0x"), 16) {
        Ok(address @ ..=0x7F) => Ok(address),
        _ => bail!("give a 7-bit address in hex, such as 0x27"),
    }
}

impl Show {
    fn order_sources(&mut self, matches: &ArgMatches) {
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let mut placed: Vec<_> = (places("image").zip(self.image.drain(..).map(Source::Image)))
            .chain(places("text").zip(self.text.drain(..).map(Source::Text)))
            .chain(places("text_file").zip(self.text_file.drain(..).map(Source::TextFile)))
            .collect();
        placed.sort_by_key(|&(place, _)| place);
        self.sources = placed.into_iter().map(|(_, source)| source).collect();
    }
}

/// Reads the arguments. Asked for help or the version, it prints that and exits.
pub fn parse() -> Result<Command> {
    let matches = match Cli::command().try_get_matches() {
        Ok(matches) => matches,
        Err(request) if !request.use_stderr() => request.exit(),
        Err(error) => bail!("{}; see --help", without_usage(&error.to_string())),
    };
    let cli = Cli::from_arg_matches(&matches)?;
    let mut command = cli.command.unwrap_or(Command::Demo(cli.demo));
    if let (Command::Show(show), Some((_, matches))) = (&mut command, matches.subcommand()) {
        show.order_sources(matches);
    }
    Ok(command)
}

/// The complaint and any tip from one of clap's messages, on one line.
fn without_usage(message: &str) -> String {
    let paragraphs = message.trim_start_matches("error: ").split("\n\n");
    let kept = paragraphs
        .take_while(|text| !text.starts_with("Usage:") && !text.starts_with("For more"))
        .map(|text| text.split_whitespace().collect::<Vec<_>>().join(" "));
    kept.collect::<Vec<_>>().join("; ")
}
