//! Runs an image on an emulated STM32F411, through the Python in `xtask/stm32f411`.
//!
//! The core is unicorn's Cortex-M4, at one cycle an instruction: never slower than the real one.
//! Around it are the clock tree, SysTick, the cycle counter, TIM2, ports A to C, SPI1 and USART1, and
//! on request TIM1, its interrupt and one stream of DMA2. An image that touches anything else fails the run.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use lcd_sim::Sim;

use crate::image::Image;
use crate::live;
use crate::rp2040::{Answer, PAUSE_NS};
use crate::shell::{self, root};

const FLASH: u32 = 0x0800_0000;
const NEEDS_PYTHON: &str = "the emulated STM32F411 needs Python 3.10 or later on PATH, with venv \
                            and pip (on Debian, `apt-get install python3-venv`)";

/// The names that `lcd-sim` gives wires, each with a pin such as `PA4`.
pub type Wires<'a> = &'a [(&'static str, &'static str)];

/// How soon DMA2 serves a request, within what ST's AN4031 allows.
#[derive(Clone, Copy, Debug)]
pub enum Dma {
    /// It never waits for the bus.
    Quickest,
    /// Every access waits for the longest that the core can hold the bus.
    Slowest,
}

/// Runs the program until it has shown `pictures`, and writes the wires to `vcd` from power-on.
/// A program that reads needs a `display` on a parallel bus, which follows the wires and answers.
///
/// Returns for each picture the time at which the wires had rested for [`PAUSE_NS`]. It is an
/// error if the program panics, faults or takes more than ten emulated seconds a picture.
pub fn run(
    image: &Image,
    wires: Wires,
    display: Option<&Sim>,
    vcd: &Path,
    pictures: usize,
) -> Result<Vec<u64>> {
    picture_times(runner(image, wires, vcd)?, display, pictures)
}

/// As [`run`], with TIM1 and DMA2. The trace gains a wire `awake`, which is low while the core sleeps.
pub fn run_with_dma(
    image: &Image,
    wires: Wires,
    dma: Dma,
    vcd: &Path,
    pictures: usize,
) -> Result<Vec<u64>> {
    let mut runner = runner(image, wires, vcd)?;
    runner.arg(match dma {
        Dma::Quickest => "--dma=quickest",
        Dma::Slowest => "--dma=slowest",
    });
    picture_times(runner, None, pictures)
}

fn picture_times(mut runner: Command, display: Option<&Sim>, pictures: usize) -> Result<Vec<u64>> {
    runner.arg(format!("--pictures={pictures}"));
    let last_line = match display {
        Some(display) => live::run(runner.arg("--live"), display)?,
        None => shell::output(&mut runner)?,
    };
    let times = last_line.split(' ').skip(1);
    times.map(|ns| Ok(ns.parse()?)).collect()
}

/// Types `lines` at the console on USART1, each at its prompt and as fast as a paste. Returns the
/// greeting, and the answer to each line.
pub fn run_console(
    image: &Image,
    wires: Wires,
    display: &Sim,
    vcd: &Path,
    lines: &[&str],
) -> Result<Vec<Answer>> {
    let mut runner = runner(image, wires, vcd)?;
    runner.args(lines.iter().map(|line| format!("--type={line}")));
    let last_line = live::run(runner.arg("--live"), display)?;
    Ok(serde_json::from_str(&last_line)?)
}

fn runner(image: &Image, wires: Wires, vcd: &Path) -> Result<Command> {
    ensure!(image.address == FLASH, "the image must start at {FLASH:#x}");
    install("requirements.txt")?;
    let mut runner = python();
    runner
        .arg("run.py")
        .arg(image.write_flat()?)
        .arg(vcd)
        .args(wires.iter().map(|(wire, pin)| format!("{wire}={pin}")))
        .arg(format!("--pause-ns={PAUSE_NS}"));
    Ok(runner)
}

/// Runs ruff and mypy over the Python, and its tests.
pub fn check_runner() -> Result<()> {
    install("requirements.txt")?;
    install("requirements-lint.txt")?;
    let checks: [&[&str]; 4] = [
        &["ruff", "format", "--check"],
        &["ruff", "check"],
        &["mypy", "."],
        &["unittest"],
    ];
    checks.into_iter().try_for_each(|check| {
        shell::run(
            python()
                .arg("-m")
                .args(check)
                .env("RUFF_CACHE_DIR", environment().join("ruff-cache"))
                .env("MYPY_CACHE_DIR", environment().join("mypy-cache")),
        )
    })
}

/// Installs the pinned packages of a requirements file, unless that very file was installed before.
fn install(requirements: &str) -> Result<()> {
    let wanted = fs::read(runner_folder().join(requirements))?;
    let installed = environment().join(requirements);
    let usable = interpreter().exists();
    if usable && fs::read(&installed).is_ok_and(|copy| copy == wanted) {
        return Ok(());
    }
    eprintln!("installing xtask/stm32f411/{requirements} into target/venv");
    if !usable || shell::output(python().args(["-m", "pip", "--version"])).is_err() {
        let mut system = Command::new(if cfg!(windows) { "python" } else { "python3" });
        let create = system.args(["-m", "venv", "--clear"]).arg(environment());
        shell::output(create).context(NEEDS_PYTHON)?;
    }
    shell::output(python().args(["-m", "pip", "install", "--requirement", requirements]))
        .with_context(|| format!("pip cannot install {requirements}"))?;
    Ok(fs::write(installed, wanted)?)
}

fn python() -> Command {
    let mut python = Command::new(interpreter());
    python.arg("-B").current_dir(runner_folder());
    python
}

fn interpreter() -> PathBuf {
    environment().join(if cfg!(windows) {
        "Scripts/python.exe"
    } else {
        "bin/python"
    })
}

fn environment() -> PathBuf {
    root().join("target/venv")
}

fn runner_folder() -> PathBuf {
    root().join("xtask/stm32f411")
}
