//! Debian's Rust. It comes with the sources of `core`, so it builds for targets that rustup lacks.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::shell;

/// The command that installs it.
pub const INSTALL: &str = "apt-get install rustc-web cargo-web rust-web-src rust-web-clippy";

const BIN: &str = "/usr/bin";
const FILES: [&str; 4] = [
    "/usr/bin/rustc",
    "/usr/bin/cargo",
    "/usr/bin/cargo-clippy",
    "/usr/lib/rustlib/src/rust/library/core",
];

pub fn is_installed() -> bool {
    FILES.iter().all(|file| Path::new(file).exists())
}

/// One of Debian's tools, kept apart from the rustup toolchain that runs us.
pub fn tool(name: &str) -> Result<Command> {
    let mut command = Command::new(Path::new(BIN).join(name));
    command.env("PATH", path_with(&[BIN.into(), linker_folder()?])?);
    for variable in [
        "CARGO",
        "RUSTC",
        "RUSTDOC",
        "RUSTUP_TOOLCHAIN",
        "LD_LIBRARY_PATH",
    ] {
        command.env_remove(variable);
    }
    Ok(command)
}

/// `cargo SUBCOMMAND`, building `core` too. It is rustup's if that has the sources, or else Debian's.
pub fn cargo_building_core(subcommand: &str) -> Result<Command> {
    let sysroot = shell::output(Command::new("rustc").args(["--print", "sysroot"]))?;
    let mut cargo = if Path::new(&sysroot)
        .join("lib/rustlib/src/rust/library/core")
        .is_dir()
    {
        Command::new("cargo")
    } else {
        ensure!(
            is_installed(),
            "the sources of `core` are missing: run `rustup component add rust-src`, or `{INSTALL}`"
        );
        tool("cargo")?
    };
    cargo.args([subcommand, "--quiet", "--release", "-Zbuild-std=core"]);
    cargo.env("RUSTC_BOOTSTRAP", "1");
    Ok(cargo)
}

/// Makes every `cargo` that `command` runs use Debian's compiler.
pub fn use_compiler(command: &mut Command) -> Result<()> {
    command
        .env("RUSTC", Path::new(BIN).join("rustc"))
        .env("PATH", path_with(&[linker_folder()?])?)
        .env_remove("LD_LIBRARY_PATH");
    Ok(())
}

/// Debian ships no rust-lld, so we borrow rustup's.
fn linker_folder() -> Result<PathBuf> {
    let host_libs = shell::output(Command::new("rustc").args(["--print", "target-libdir"]))?;
    Ok(Path::new(&host_libs).with_file_name("bin"))
}

fn path_with(first: &[PathBuf]) -> Result<OsString> {
    let path = env::var_os("PATH").unwrap_or_default();
    let folders = first.iter().cloned().chain(env::split_paths(&path));
    Ok(env::join_paths(folders)?)
}
