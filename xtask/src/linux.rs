//! The Linux example, which is built for the host and never run: it would open real devices.

use std::process::Command;

use anyhow::Result;

use crate::shell::{self, root};

/// The package, relative to the top of the repository.
pub const FOLDER: &str = "examples/linux";

/// Checks its format, lints it and builds it.
pub fn check() -> Result<()> {
    if !cfg!(target_os = "linux") {
        println!("{FOLDER} is skipped: it builds only on Linux");
        return Ok(());
    }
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
