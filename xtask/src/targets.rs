//! `cargo xtask targets`: the libraries build for small chips that are no Cortex-M.

use anyhow::{Context, Result};

use crate::debian;
use crate::firmware::LIBRARIES;
use crate::shell::{self, root};

/// Each target, with its compiler flags.
const TARGETS: [(&str, &str); 4] = [
    // No atomic types, though nothing in its name says so.
    ("armv5te-none-eabi", ""),
    // A 16-bit `usize`, and only 8-bit atomics.
    ("avr-none", "-Ctarget-cpu=atmega328p"),
    ("msp430-none-elf", ""),
    // As in a CH32V003: sixteen registers, and no multiplier.
    ("riscv32e-unknown-none-elf", ""),
];

/// Builds every `no_std` library for each target.
pub fn run() -> Result<()> {
    for (target, flags) in TARGETS {
        println!("libraries for {target}");
        let mut cargo = debian::cargo_building_core("build")?;
        cargo
            .args(["--target", target])
            .args(LIBRARIES.iter().flat_map(|name| ["--package", name]))
            .env("CARGO_TARGET_DIR", root().join("target/other-targets"))
            .env("CARGO_ENCODED_RUSTFLAGS", flags)
            .current_dir(root());
        shell::run(&mut cargo)
            .with_context(|| format!("the libraries do not build for {target}"))?;
    }
    Ok(())
}
