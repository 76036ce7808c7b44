//! The Linux example, which is built for the host and never run: it would open real devices.

use std::env;

use anyhow::{Result, ensure};

use crate::shell;

/// The package, relative to the top of the repository.
pub const FOLDER: &str = "examples/linux";

/// Checks its format, lints it and builds it.
pub fn check() -> Result<()> {
    let turned_off = env::var("SKIP").unwrap_or_default();
    if turned_off.split_whitespace().any(|name| name == "linux") {
        println!("{FOLDER} is turned off");
        return Ok(());
    }
    ensure!(
        cfg!(target_os = "linux"),
        "{FOLDER} builds only on Linux; SKIP=linux turns this check off"
    );
    println!("{FOLDER} for this machine");
    shell::check_package(FOLDER, "build")
}
