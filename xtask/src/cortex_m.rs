//! Building and linting packages for the microcontrollers' targets.

mod fallback;

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::image::Image;
use crate::shell::{self, root};

/// A target that `rust-toolchain.toml` lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// The RP2040.
    CortexM0,
    /// The STM32F4 and the nRF52840.
    CortexM4F,
    /// The ESP32-C3.
    RiscV,
}

impl Target {
    /// The name that rustc knows it by.
    pub const fn triple(self) -> &'static str {
        match self {
            Self::CortexM0 => "thumbv6m-none-eabi",
            Self::CortexM4F => "thumbv7em-none-eabihf",
            Self::RiscV => "riscv32imc-unknown-none-elf",
        }
    }

    /// `program` in `folder`, where a plain `cargo` then builds for this target as it does for a user.
    pub(crate) fn user_command(self, program: &str, folder: &Path) -> Result<Command> {
        let mut command = Command::new(program);
        command.current_dir(folder);
        if !self.is_installed()? {
            fallback::stand_in(&mut command, folder, self)?;
        }
        Ok(command)
    }

    fn is_installed(self) -> Result<bool> {
        let mut rustc = Command::new("rustc");
        rustc.args(["--print", "target-libdir", "--target", self.triple()]);
        Ok(Path::new(&shell::output(&mut rustc)?).is_dir())
    }
}

/// A package or workspace, and the target to build it for.
#[derive(Clone, Debug)]
pub struct Package {
    folder: PathBuf,
    target: Target,
    profile: &'static str,
}

impl Package {
    /// The package in `folder`, which is relative to the top of the repository.
    pub fn new(folder: impl AsRef<Path>, target: Target) -> Self {
        Self {
            folder: root().join(folder),
            target,
            profile: "release",
        }
    }

    /// Uses a custom profile from the package's manifest in place of `release`.
    #[must_use]
    pub fn with_profile(self, profile: &'static str) -> Self {
        Self { profile, ..self }
    }

    /// Runs `cargo build` with these further arguments.
    pub fn build(&self, args: &[&str]) -> Result<()> {
        shell::run(self.cargo("build")?.args(args))
    }

    /// Builds one program and loads it.
    pub fn image(&self, bin: &str) -> Result<Image> {
        self.build(&["--bin", bin])?;
        let folder = build_folder().join(self.target.triple()).join(self.profile);
        Image::load(&folder.join(bin))
    }

    /// Runs `cargo clippy` with these further arguments, and warnings denied.
    pub fn clippy(&self, args: &[&str]) -> Result<()> {
        shell::run(
            self.cargo("clippy")?
                .args(args)
                .args(["--", "-D", "warnings"]),
        )
    }

    /// Builds a package's only program with clippy as its compiler, and warnings denied. Unlike
    /// [`clippy`](Self::clippy) and then [`build`](Self::build), it compiles the dependencies once.
    pub fn lint_and_build(&self) -> Result<()> {
        let mut cargo = self.cargo("rustc")?;
        cargo.env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver");
        shell::run(cargo.args(["--", "-D", "warnings"]))
    }

    /// Fails if `cargo fmt` would change anything.
    pub fn check_format(&self) -> Result<()> {
        let mut cargo = Command::new("cargo");
        shell::run(cargo.args(["fmt", "--check"]).current_dir(&self.folder))
    }

    /// `cargo SUBCOMMAND`, set up for this package, target and profile.
    pub fn cargo(&self, subcommand: &str) -> Result<Command> {
        let mut cargo = if self.target.is_installed()? {
            let mut cargo = Command::new("cargo");
            cargo.arg(subcommand);
            cargo
        } else {
            fallback::cargo(subcommand, self.target)?
        };
        cargo
            .args(["--quiet", "--profile", self.profile])
            .args(["--target", self.target.triple()])
            .env("CARGO_TARGET_DIR", build_folder())
            // Flags meant for the host would replace the package's own, linker script included.
            .env_remove("RUSTFLAGS")
            .env_remove("CARGO_ENCODED_RUSTFLAGS")
            .current_dir(&self.folder);
        Ok(cargo)
    }
}

/// One folder for all packages, so that they share what they have in common.
fn build_folder() -> PathBuf {
    root().join("target/firmware")
}
