//! `cargo xtask firmware`: everything that is meant for a microcontroller builds without a warning.

use std::fs;

use anyhow::{Result, ensure};

use crate::cortex_m::{Package, Target};
use crate::shell::root;

const LIBRARIES: [&str; 6] = [
    "hd44780-lcd",
    "lcd-bus",
    "lcd-frame",
    "lcd-scenes",
    "ssd-tft480",
    "uc1698u",
];

/// Builds and lints the libraries and the board packages whose name contains `filter`.
pub fn run(filter: &str) -> Result<()> {
    let libraries = "libraries".contains(filter);
    let mut boards = boards()?;
    boards.retain(|(folder, _)| folder.contains(filter));
    ensure!(
        libraries || !boards.is_empty(),
        "no package matches \"{filter}\""
    );

    if libraries {
        Target::ALL.into_iter().try_for_each(check_libraries)?;
    }
    for (folder, target) in boards {
        println!("{folder} for {}", target.triple());
        let package = Package::new(folder, target);
        package.check_format()?;
        package.clippy(&[])?;
        package.build(&[])?;
    }
    Ok(())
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

/// The folders of `examples/` whose cargo configuration names a Cortex-M target.
fn boards() -> Result<Vec<(String, Target)>> {
    let mut boards = Vec::new();
    for entry in fs::read_dir(root().join("examples"))? {
        let entry = entry?;
        let config =
            fs::read_to_string(entry.path().join(".cargo/config.toml")).unwrap_or_default();
        if let Some(target) = Target::ALL
            .into_iter()
            .find(|t| config.contains(t.triple()))
        {
            boards.push((format!("examples/{}", entry.file_name().display()), target));
        }
    }
    boards.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(boards)
}
