//! `cargo xtask firmware`: everything that is meant for a microcontroller builds without a warning.

use std::process::Command;

use anyhow::{Result, ensure};

use crate::cortex_m::{Package, Target};
use crate::shell::{self, root};
use crate::{avr, linux};

/// The `no_std` packages of the workspace.
pub(crate) const LIBRARIES: [&str; 8] = [
    "hd44780-lcd",
    "lcd-bus",
    "lcd-console",
    "lcd-frame",
    "lcd-plan",
    "lcd-scenes",
    "ssd-tft480",
    "uc1698u",
];

const BOARDS: [(&str, Target); 4] = [
    ("examples/rp2040", Target::CortexM0),
    ("examples/rp2040-embassy", Target::CortexM0),
    ("examples/stm32f4", Target::CortexM4F),
    ("examples/stm32f4/f407", Target::CortexM4F),
];

/// One short program for each further HAL. They have no log, so one build is enough.
const OTHER_BOARDS: [(&str, Target); 3] = [
    ("examples/esp32c3", Target::RiscV),
    ("examples/nrf-embassy", Target::CortexM4F),
    ("examples/stm32-embassy", Target::CortexM4F),
];

/// These are only linted here, since `bench` and `emulate` build them.
const OUR_OWN: [(&str, Target); 3] = [
    ("xtask/bench", Target::CortexM0),
    ("xtask/test-firmware/rp2040", Target::CortexM0),
    ("xtask/test-firmware/stm32f411", Target::CortexM4F),
];

const PIO_BUS: &str = "lcd-bus-rp2040";

/// Builds and lints the libraries, and each package outside the workspace, if its name contains
/// `filter`.
pub fn run(filter: &str) -> Result<()> {
    let wanted = |name: &str| name.contains(filter);
    let mut names = vec!["libraries", avr::FOLDER, linux::FOLDER, PIO_BUS];
    let packages = BOARDS.iter().chain(&OTHER_BOARDS).chain(&OUR_OWN);
    names.extend(packages.map(|(folder, _)| folder));
    ensure!(
        names.iter().copied().any(wanted),
        "no package's name contains \"{filter}\". They are: {}",
        names.join(", ")
    );

    if wanted("libraries") {
        check_libraries(Target::CortexM0)?;
        check_libraries(Target::CortexM4F)?;
    }
    // A change of level recompiles all that uses defmt. Logging comes last, as `emulate` needs it.
    for log_level in ["off", "info"] {
        for (folder, target) in BOARDS.into_iter().filter(|(folder, _)| wanted(folder)) {
            println!("{folder} with DEFMT_LOG={log_level}");
            check_board(&Package::new(folder, target), log_level)?;
        }
    }
    for (folder, target) in OUR_OWN.into_iter().filter(|(folder, _)| wanted(folder)) {
        println!("{folder}");
        let package = Package::new(folder, target);
        package.check_format()?;
        package.clippy(&[])?;
    }
    for (folder, target) in OTHER_BOARDS
        .into_iter()
        .filter(|(folder, _)| wanted(folder))
    {
        println!("{folder}");
        let package = Package::new(folder, target);
        package.check_format()?;
        package.lint_and_build()?;
    }
    if wanted(PIO_BUS) {
        check_pio_bus()?;
    }
    if wanted(avr::FOLDER) {
        avr::check()?;
    }
    if wanted(linux::FOLDER) {
        linux::check()?;
    }
    Ok(())
}

fn check_board(package: &Package, log_level: &str) -> Result<()> {
    package.check_format()?;
    let mut clippy = package.cargo("clippy")?;
    clippy.args(["--", "-D", "warnings"]);
    shell::run(clippy.env("DEFMT_LOG", log_level))?;
    shell::run(package.cargo("build")?.env("DEFMT_LOG", log_level))
}

/// Its documented example is compiled for the RP2040, and its arithmetic is tested on the host.
fn check_pio_bus() -> Result<()> {
    println!("{PIO_BUS}");
    let package = Package::new(PIO_BUS, Target::CortexM0);
    package.check_format()?;
    package.clippy(&["--all-features"])?;
    shell::run(package.cargo("test")?.arg("--doc"))?;
    let mut doc = package.cargo("doc")?;
    doc.args(["--all-features", "--no-deps"]);
    let deny = "target.thumbv6m-none-eabi.rustdocflags=['-Dwarnings']";
    shell::run(doc.args(["--config", deny]))?;
    let mut host = Command::new("cargo");
    host.args(["test", "--quiet", "--lib", "--manifest-path"]);
    shell::run(
        host.arg(root().join(PIO_BUS).join("Cargo.toml"))
            .env("CARGO_TARGET_DIR", root().join("target/linux")),
    )
}

fn check_libraries(target: Target) -> Result<()> {
    let workspace = Package::new("", target);
    for (label, features) in [
        ("no features", "--no-default-features"),
        ("defmt and every other feature", "--all-features"),
    ] {
        println!("libraries for {} with {label}", target.triple());
        let packages = LIBRARIES.into_iter().flat_map(|name| ["--package", name]);
        let args: Vec<_> = packages.chain([features]).collect();
        workspace.clippy(&args)?;
        workspace.build(&args)?;
    }
    Ok(())
}
