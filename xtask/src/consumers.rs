//! `cargo xtask consumers`: other people's drawing crates, and the code of `docs/drawing.md`.

use anyhow::Result;

use crate::shell;

/// Lints and tests their package.
pub fn run() -> Result<()> {
    shell::check_package("tests/consumers", "test")
}
