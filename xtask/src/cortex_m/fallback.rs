//! For machines on which rustup cannot add a target: Debian's Rust, with `core` built from source.
//!
//! `core` is built once, into a sysroot. Every package and profile then links the same optimised
//! copy, as with rustup's, and is itself compiled as stable Rust.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::{Target, build_folder};
use crate::{debian, shell};

/// `cargo SUBCOMMAND`, able to build for `target`.
pub(super) fn cargo(subcommand: &str, target: Target) -> Result<Command> {
    let settings = settings(target)?;
    let mut cargo = debian::tool("cargo")?;
    cargo.arg(subcommand);
    cargo.args(settings.iter().flat_map(|setting| ["--config", setting]));
    Ok(cargo)
}

/// Makes every `cargo` that `command` runs under `folder` able to build for `target`.
pub(super) fn stand_in(command: &mut Command, folder: &Path, target: Target) -> Result<()> {
    fs::create_dir_all(folder.join(".cargo"))?;
    fs::write(
        folder.join(".cargo/config.toml"),
        settings(target)?.join("\n"),
    )?;
    // Only the compiler is Debian's. Its cargo fails on any git dependency, with "invalid version 0
    // on git_proxy_options".
    debian::use_compiler(command)
}

/// Lines of cargo's configuration, which add to a package's own flags.
fn settings(target: Target) -> Result<[String; 2]> {
    let triple = target.triple();
    ensure!(
        debian::is_installed(),
        "the target {triple} is missing: run `rustup target add {triple}`. Where rustup cannot \
         download, run `{}`",
        debian::INSTALL
    );
    let sysroot = sysroot(triple)?;
    let flags = |key| {
        format!(
            "target.'{triple}'.{key}=['--sysroot={}']",
            sysroot.display()
        )
    };
    Ok(["rustflags", "rustdocflags"].map(flags))
}

fn sysroot(triple: &str) -> Result<PathBuf> {
    let version = shell::output(debian::tool("rustc")?.arg("--version"))?;
    let release = version.split(' ').nth(1).context("rustc gave no version")?;
    let sysroot = build_folder().join(format!("sysroot-{release}"));
    let libs = sysroot.join("lib/rustlib").join(triple).join("lib");
    if !libs.is_dir() {
        eprintln!("rustup has no {triple}: building core from source, once");
        build_core(triple, &sysroot.join("build"), &libs)?;
    }
    Ok(sysroot)
}

/// Builds an empty crate with `-Zbuild-std`, and moves the libraries that it needed to `libs`.
fn build_core(triple: &str, scratch: &Path, libs: &Path) -> Result<()> {
    const MANIFEST: &str = "[package]\nname = 'empty'\nedition = '2024'\n[workspace]\n";
    fs::create_dir_all(scratch.join("src"))?;
    fs::write(scratch.join("Cargo.toml"), MANIFEST)?;
    fs::write(scratch.join("src/lib.rs"), "#![no_std]\n")?;
    shell::run(
        debian::tool("cargo")?
            .args(["build", "--quiet", "--release", "-Zbuild-std=core"])
            .args(["--target", triple])
            .env("RUSTC_BOOTSTRAP", "1")
            .env("CARGO_TARGET_DIR", scratch)
            // Link-time optimisation needs the bitcode.
            .env("CARGO_ENCODED_RUSTFLAGS", "-Cembed-bitcode=yes")
            .current_dir(scratch),
    )?;
    fs::create_dir_all(libs.parent().context("the sysroot has no parent")?)?;
    Ok(fs::rename(scratch.join(triple).join("release/deps"), libs)?)
}
