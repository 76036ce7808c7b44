//! Runs an image on rp2040js, through the JavaScript in `xtask/rp2040js`.
//!
//! The vector table must be at 0x1000_0100, after the second-stage loader. There is no boot ROM
//! and there are no flash wait states. The core runs at 125 MHz until the program sets the clocks.
//!
//! A benchmark talks to the host with breakpoint instructions:
//!
//! | Instruction | Meaning |
//! |---|---|
//! | `bkpt #1` | begin a [`Span`] |
//! | `bkpt #2` | end it |
//! | `bkpt #3` | add the `r1` bytes at address `r0` to [`Outcome::dumps`] |
//! | `bkpt #4` | end the run |
//!
//! Any other `bkpt`, or a `udf`, counts as a panic and fails the run.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fmt, fs};

use anyhow::{Context, Result, ensure};
use lcd_sim::Sim;
use serde::{Deserialize, Serialize};

use crate::image::Image;
use crate::live;
use crate::shell::{self, root};

const FLASH: u32 = 0x1000_0000;
const NEEDS_NODE: &str = "the emulated RP2040 needs Node.js 20 or later, with npm, on PATH";

/// Wires that rest this long have finished a picture. No wait inside a driver is as long.
pub const PAUSE_NS: u64 = 200_000_000;

/// The names that `lcd-sim` gives wires, each with a GPIO number or an expander's port bit.
pub type Wires<'a> = &'a [(&'static str, u8)];

/// One run: the program, what is wired to the chip, and when to stop.
#[derive(Clone, Debug, Serialize)]
pub struct Run {
    image: PathBuf,
    vcd: Option<PathBuf>,
    gpios: BTreeMap<&'static str, u8>,
    pcf8574: Option<Pcf8574>,
    i2c_device: Option<I2cDevice>,
    typing: Option<Typing>,
    background: Vec<&'static str>,
    awake: Option<&'static str>,
    stop_ns: Option<u64>,
    live: bool,
    pictures: Option<usize>,
    pause_ns: u64,
    limit_ns: u64,
}

#[derive(Clone, Debug, Serialize)]
struct Pcf8574 {
    address: u8,
    wires: BTreeMap<&'static str, u8>,
}

#[derive(Clone, Debug, Serialize)]
struct I2cDevice {
    address: u8,
    scl: u8,
    sda: u8,
}

#[derive(Clone, Debug, Serialize)]
struct Typing {
    port: SerialPort,
    lines: Vec<&'static str>,
}

/// Where a terminal is plugged in.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum SerialPort {
    /// A USB serial port, which the emulator's host enumerates.
    Usb,
    /// UART0, at 115,200 baud.
    Uart,
}

impl fmt::Display for SerialPort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Usb => "USB",
            Self::Uart => "the UART",
        })
    }
}

/// What the console printed, up to its next prompt.
#[derive(Clone, Debug, Deserialize)]
pub struct Answer {
    /// With the echo of the line.
    pub text: String,
    /// When the prompt came.
    pub ns: u64,
}

/// What a run found.
#[derive(Clone, Debug, Deserialize)]
pub struct Outcome {
    /// For each picture, the time at which the wires had rested for [`PAUSE_NS`].
    pub pictures_ns: Vec<u64>,
    /// The console's greeting, and its answer to each line.
    pub answers: Vec<Answer>,
    /// The stretches between markers, in order.
    pub spans: Vec<Span>,
    /// The memory that the program sent, in order.
    pub dumps: Vec<Vec<u8>>,
    /// The most stack that the whole program used.
    pub stack_bytes: u32,
}

/// What happened between a begin marker and an end marker.
#[derive(Clone, Copy, Debug, Deserialize)]
pub struct Span {
    /// CPU cycles, without the markers' own.
    pub cycles: u64,
    /// How far the stack pointer went below where it was at the begin marker.
    pub stack_bytes: u32,
    /// When it began, on the clock of the VCD file.
    pub start_ns: u64,
    /// When it ended.
    pub end_ns: u64,
}

impl Run {
    /// A run with nothing wired, which lasts until the program ends it.
    pub fn new(image: &Image) -> Result<Self> {
        ensure!(image.address == FLASH, "the image must start at {FLASH:#x}");
        Ok(Self {
            image: image.write_flat()?,
            vcd: None,
            gpios: BTreeMap::new(),
            pcf8574: None,
            i2c_device: None,
            typing: None,
            background: Vec::new(),
            awake: None,
            stop_ns: None,
            live: false,
            pictures: None,
            pause_ns: PAUSE_NS,
            limit_ns: 10_000_000_000,
        })
    }

    /// Wires GPIOs to the LCD. A pin in its SPI function carries that block's clock or data.
    #[must_use]
    pub fn with_gpios(mut self, wires: Wires) -> Self {
        self.gpios.extend(wires.iter().copied());
        self
    }

    /// Records a GPIO that does not go to the LCD, so that its edges do not end a pause.
    #[must_use]
    pub fn with_background(mut self, name: &'static str, gpio: u8) -> Self {
        self.background.push(name);
        self.with_gpios(&[(name, gpio)])
    }

    /// Records a wire that is high while the core runs, and low while it sleeps.
    #[must_use]
    pub fn with_awake(mut self, name: &'static str) -> Self {
        self.background.push(name);
        self.awake = Some(name);
        self
    }

    /// Puts the common PCF8574 backpack on I2C0.
    #[must_use]
    pub fn with_pcf8574(mut self, address: u8) -> Self {
        let control = [("rs", 0), ("rw", 1), ("e", 2)];
        let data = [("d4", 4), ("d5", 5), ("d6", 6), ("d7", 7)];
        let wires = control.into_iter().chain(data).collect();
        self.pcf8574 = Some(Pcf8574 { address, wires });
        self
    }

    /// Records I2C that the program makes on two GPIOs, and acknowledges its writes to `address`.
    #[must_use]
    pub fn with_i2c_device(mut self, address: u8, scl: u8, sda: u8) -> Self {
        self.i2c_device = Some(I2cDevice { address, scl, sda });
        self
    }

    /// Types `lines` at the console, each at its prompt, and ends the run at the prompt after the last.
    #[must_use]
    pub fn until_typed(mut self, port: SerialPort, lines: Vec<&'static str>) -> Self {
        self.typing = Some(Typing { port, lines });
        self
    }

    /// Writes the wires to a VCD file, from power-on.
    #[must_use]
    pub fn with_vcd(mut self, path: &Path) -> Self {
        self.vcd = Some(path.to_owned());
        self
    }

    /// Ends the run after this many pictures, and allows each ten emulated seconds.
    #[must_use]
    pub fn until_pictures(mut self, count: usize) -> Self {
        self.pictures = Some(count);
        self.limit_ns *= count as u64;
        self
    }

    /// Ends the run at this time, whatever it has shown.
    #[must_use]
    pub fn until_ns(mut self, ns: u64) -> Self {
        self.stop_ns = Some(ns);
        self
    }

    /// Runs the program. It is an error if it panics, faults or is not done in ten emulated seconds.
    pub fn run(&self) -> Result<Outcome> {
        Ok(serde_json::from_str(&shell::output(&mut self.command()?)?)?)
    }

    /// Like [`run`](Self::run), with a display on the GPIOs that answers the program's reads.
    pub fn run_live(mut self, display: &Sim) -> Result<Outcome> {
        self.live = true;
        let outcome = live::run(&mut self.command()?, display)?;
        Ok(serde_json::from_str(&outcome)?)
    }

    fn command(&self) -> Result<Command> {
        install()?;
        let mut node = Command::new("node");
        node.arg(runner_folder().join("run.js"));
        node.arg(serde_json::to_string(self)?);
        Ok(node)
    }
}

/// Runs ESLint and the TypeScript checker over the JavaScript.
pub fn lint_runner() -> Result<()> {
    install()?;
    shell::run(npm().args(["run", "--silent", "check"]))
}

/// Installs the locked npm packages, unless that very lock file was installed before.
fn install() -> Result<()> {
    let lock = fs::read(runner_folder().join("package-lock.json"))?;
    let installed = runner_folder().join("node_modules/.installed-lock");
    if fs::read(&installed).is_ok_and(|copy| copy == lock) {
        return Ok(());
    }
    eprintln!("installing rp2040js");
    let quietly = ["--ignore-scripts", "--no-audit", "--no-fund"];
    shell::output(npm().args(["ci", "--include=dev"]).args(quietly)).context(NEEDS_NODE)?;
    Ok(fs::write(installed, lock)?)
}

fn npm() -> Command {
    let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    npm.current_dir(runner_folder());
    npm
}

fn runner_folder() -> PathBuf {
    root().join("xtask/rp2040js")
}
