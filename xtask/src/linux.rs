//! The Linux example, which is built for the host and never run: it would open real devices.

use std::env;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::shell::{self, root};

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
    let steps: [&[&str]; 3] = [
        &["fmt", "--check"],
        &["clippy", "--quiet", "--", "-D", "warnings"],
        &["build", "--quiet"],
    ];
    steps.into_iter().try_for_each(|args| {
        shell::run(
            Command::new("cargo")
                .args(args)
                .env("CARGO_TARGET_DIR", root().join("target/linux"))
                .current_dir(root().join(FOLDER)),
        )
    })
}
