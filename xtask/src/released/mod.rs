//! Checks that run the last release's code: its traffic, and its tests on today's libraries.

mod old_tests;
mod traffic;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

pub use self::old_tests::run_old_tests;
pub use self::traffic::record_traffic;
use crate::shell::{self, root};

/// The commit that users have.
const RELEASE: &str = "c5b1318";

/// The release's files, taken from git once.
fn release_tree() -> Result<PathBuf> {
    let tree = root().join("target/released").join(RELEASE);
    if !tree.is_dir() {
        let scratch = tree.with_extension("partial");
        fs::create_dir_all(&scratch)?;
        let archive = tree.with_extension("tar");
        let mut git = Command::new("git");
        git.args(["archive", RELEASE, "--output"]).arg(&archive);
        shell::run(git.current_dir(root())).context("this check needs a clone with its history")?;
        shell::run(
            Command::new("tar")
                .arg("-xf")
                .arg(&archive)
                .current_dir(&scratch),
        )?;
        fs::rename(scratch, &tree)?;
    }
    Ok(tree)
}

/// Makes a package of its own in `target/released`, and returns `cargo test` for it.
///
/// It starts from the lock file and the profile of the workspace, and so shares what that has built.
fn test_package(name: &str, manifest: &str) -> Result<Command> {
    const PROFILE: &str = "[profile.dev]\nopt-level = 1\ndebug = false";

    let folder = package_folder(name);
    let heading = format!("[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n{PROFILE}");
    write_if_changed(
        &folder.join("Cargo.toml"),
        &format!("{heading}\n{manifest}"),
    )?;
    fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
    let mut cargo = Command::new("cargo");
    cargo.arg("test").current_dir(folder);
    cargo.env("CARGO_TARGET_DIR", root().join("target"));
    Ok(cargo)
}

fn package_folder(name: &str) -> PathBuf {
    root().join("target/released").join(name)
}

/// Leaves an equal file alone, so that cargo does not build it again.
fn write_if_changed(path: &Path, text: &str) -> Result<()> {
    if fs::read_to_string(path).ok().as_deref() != Some(text) {
        fs::create_dir_all(path.parent().context("a file has no folder")?)?;
        fs::write(path, text)?;
    }
    Ok(())
}
