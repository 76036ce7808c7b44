//! `cargo xtask package`: the crates work for somebody who does not have this checkout.

mod licences;
mod manifest;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use self::manifest::Package;
use crate::shell::{self, root};
use crate::snapshot;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Each driver's package, its library, and a preset for a user's program to name.
const DRIVERS: [(&str, &str, &str); 3] = [
    ("hd44780-lcd", "hd44780", "AGM1604A"),
    ("ssd-tft480", "ssd_tft480", "AFA480272CT"),
    ("uc1698u", "uc1698u", "AMG160160Q"),
];

const MODULES: [&str; 5] = [
    "afa480272ct",
    "agm1604a",
    "amc2002fr",
    "amg160160q",
    "pcog160160p",
];

/// Packages the workspace, then uses it from those packages and from a git URL.
pub fn run() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let outside = Outside(folder.path());

    println!("the dependencies' licences");
    licences::check()?;
    println!("cargo package --workspace");
    let published = manifest::published()?;
    let packages = outside.unpack(&published)?;
    println!("from the packages");
    outside.check_features(&packages, &published)?;
    outside.run_doctests(&packages, &published)?;
    let tool = packages.join(format!("lcd-tool-{VERSION}"));
    let tool = tool.to_str().context("the temporary path is not UTF-8")?;
    outside.try_as_user(&packages, &format!("'{VERSION}'"), &["--path", tool])?;

    println!("from a git URL");
    let url = snapshot::commit_working_tree(&outside.0.join("lcd.git"))?;
    let source = format!("{{ git = '{url}' }}");
    let from_git = outside.0.join("from-git");
    outside.try_as_user(&from_git, &source, &["--git", &url, "lcd-tool"])
}

/// A temporary folder, out of reach of the checkout's workspace and cargo configuration.
struct Outside<'a>(&'a Path);

impl Outside<'_> {
    /// Returns a folder of the unpacked crates, inside which they stand in for crates.io's.
    fn unpack(&self, published: &[Package]) -> Result<PathBuf> {
        let mut package = self.cargo("package", root());
        shell::run(package.args(["--workspace", "--allow-dirty"]))?;

        let packages = self.0.join("from-packages");
        fs::create_dir_all(packages.join(".cargo"))?;
        let mut patches = String::from("[patch.crates-io]\n");
        for package in published {
            let (name, stem) = (&package.name, package.stem());
            let archive = self.0.join(format!("target/package/{stem}.crate"));
            let mut tar = Command::new("tar");
            shell::run(tar.arg("-xzf").arg(archive).current_dir(&packages))?;
            let checked = package.check(&packages.join(&stem));
            checked.with_context(|| format!("{name} is not ready to publish"))?;
            patches += &format!("{name} = {{ path = '{stem}' }}\n");
        }
        fs::write(packages.join(".cargo/config.toml"), patches)?;
        Ok(packages)
    }

    /// Features are additive if each builds alone, and all of them together.
    fn check_features(&self, folder: &Path, published: &[Package]) -> Result<()> {
        for package in published {
            let mut choices: Vec<_> = package.features().into_iter().map(String::from).collect();
            if choices.len() > 1 {
                choices.push(choices.join(","));
            }
            for features in choices {
                println!("  {} with {features}", package.name);
                let mut build = self.cargo("build", &folder.join(package.stem()));
                shell::run(build.args(["--features", &features]))?;
            }
        }
        Ok(())
    }

    /// A package loses any dev-dependency that has no version, and its doctests may need one.
    fn run_doctests(&self, folder: &Path, published: &[Package]) -> Result<()> {
        for package in published.iter().filter(|package| package.is_library()) {
            println!("  {}'s doctests", package.name);
            let mut test = self.cargo("test", &folder.join(package.stem()));
            shell::run(test.args(["--doc", "--all-features"]))?;
        }
        Ok(())
    }

    /// In `folder`, builds each driver from `source`, installs `tool` and runs its demo.
    fn try_as_user(&self, folder: &Path, source: &str, tool: &[&str]) -> Result<()> {
        for (package, library, preset) in DRIVERS {
            println!("  {package} as a lone dependency");
            let project = folder.join(format!("uses-{package}"));
            let manifest = format!(
                "[package]\nname = 'uses-{package}'\nedition = '2024'\n\
                 [dependencies]\n{package} = {source}\n"
            );
            let code = format!(
                "#![no_std]\nuse {library}::{{Module, bus::Timing}};\n\
                 pub fn timing() -> Timing {{ Module::{preset}.timing() }}\n"
            );
            fs::create_dir_all(project.join("src"))?;
            fs::write(project.join("Cargo.toml"), manifest)?;
            fs::write(project.join("src/lib.rs"), code)?;
            shell::run(&mut self.cargo("build", &project))?;
        }

        println!("  lcd-tool installed, and its demo");
        let mut install = self.cargo("install", folder);
        shell::run(install.args(tool).args(["--debug", "--root"]).arg(folder))?;
        let mut demo = Command::new(folder.join("bin/lcd-tool"));
        shell::output(demo.args(["demo", "--out", "demo"]).current_dir(folder))?;
        let written = fs::read_dir(folder.join("demo"))?
            .map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()))
            .collect::<Result<Vec<_>>>()?;
        for module in MODULES {
            let shows_it = |name: &String| name.contains(module) && name.ends_with(".png");
            ensure!(
                written.iter().any(shows_it),
                "the demo wrote no picture of the {module}"
            );
        }
        Ok(())
    }

    /// One build folder and one profile for every step, so that each dependency compiles once.
    ///
    /// The folder is new for each run: cargo takes a package whose version it has already built
    /// there to be unchanged.
    fn cargo(&self, subcommand: &str, folder: &Path) -> Command {
        let mut cargo = Command::new("cargo");
        cargo
            .args([subcommand, "--quiet"])
            .env("CARGO_TARGET_DIR", self.0.join("target"))
            .env("CARGO_INCREMENTAL", "0")
            .env("CARGO_PROFILE_DEV_OPT_LEVEL", "0")
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .current_dir(folder);
        cargo
    }
}
