//! What each published package must say about itself.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::shell::{self, root};

const LICENCE_FILES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];
/// The most keywords, and the most categories, that crates.io takes.
const MOST_LABELS: usize = 5;

/// The workspace's minimum Rust version.
const RUST_VERSION: &str = env!("CARGO_PKG_RUST_VERSION");

#[derive(Deserialize)]
struct Workspace {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
pub struct Package {
    pub name: String,
    version: String,
    description: Option<String>,
    license: Option<String>,
    rust_version: Option<String>,
    keywords: Vec<String>,
    categories: Vec<String>,
    features: BTreeMap<String, Vec<String>>,
    targets: Vec<Target>,
    /// Its `[package.metadata]` table.
    metadata: serde_json::Value,
    /// The registries that it may go to, if it is not free to go to any.
    publish: Option<Vec<String>>,
}

#[derive(Deserialize)]
struct Target {
    doctest: bool,
}

/// The workspace's packages, without those marked `publish = false`.
pub fn published() -> Result<Vec<Package>> {
    let mut cargo = Command::new("cargo");
    cargo.args(["metadata", "--no-deps", "--format-version", "1"]);
    let json = shell::output(cargo.current_dir(root()))?;
    let Workspace { mut packages } = serde_json::from_str(&json)?;
    packages.retain(|package| package.publish.is_none());
    Ok(packages)
}

impl Package {
    /// The name of its archive, and of the folder in that.
    pub fn stem(&self) -> String {
        format!("{}-{}", self.name, self.version)
    }

    pub fn is_library(&self) -> bool {
        self.targets.iter().any(|target| target.doctest)
    }

    pub fn features(&self) -> Vec<&str> {
        let names = self.features.keys().map(String::as_str);
        names.filter(|&name| name != "default").collect()
    }

    /// Checks the metadata, and the README and licences in the package's `folder`.
    pub fn check(&self, folder: &Path) -> Result<()> {
        ensure!(self.description.is_some(), "it needs a description");
        ensure!(
            self.license.as_deref() == Some(env!("CARGO_PKG_LICENSE")),
            "it needs the workspace's license"
        );
        ensure!(
            self.rust_version.as_deref() == Some(RUST_VERSION),
            "it needs the workspace's rust-version"
        );
        ensure!(
            self.metadata["docs"]["rs"].is_object(),
            "it needs docs.rs metadata"
        );
        for (kind, labels) in [
            ("keywords", &self.keywords),
            ("categories", &self.categories),
        ] {
            let is_enough = (1..=MOST_LABELS).contains(&labels.len());
            ensure!(is_enough, "it needs 1 to {MOST_LABELS} {kind}");
        }

        let read = |file| {
            fs::read_to_string(folder.join(file)).with_context(|| format!("it needs a {file}"))
        };
        for file in LICENCE_FILES {
            let original = fs::read_to_string(root().join(file))?;
            ensure!(
                read(file)? == original,
                "its {file} must be a copy of the workspace's"
            );
        }
        let readme = read("README.md")?;
        for page in [readme.clone(), read("src/lib.rs").unwrap_or_default()] {
            ensure!(
                !page.contains("docs/"),
                "its front pages must not point into docs/, which it lacks"
            );
        }
        let features = self.features().into_iter().map(|name| format!("`{name}`"));
        for words in features.chain([format!("Rust {RUST_VERSION}")]) {
            ensure!(readme.contains(&words), "its README must mention {words}");
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn driver() -> Package {
        let mut packages = published().unwrap().into_iter();
        packages.find(|package| package.name == "uc1698u").unwrap()
    }

    #[test]
    fn each_omission_is_named() {
        let folder = root().join("uc1698u");
        driver().check(&folder).unwrap();
        let complaint = |spoil: fn(&mut Package)| {
            let mut package = driver();
            spoil(&mut package);
            package.check(&folder).unwrap_err().to_string()
        };
        assert!(complaint(|it| it.description = None).contains("description"));
        assert!(complaint(|it| it.license = None).contains("license"));
        assert!(complaint(|it| it.rust_version = None).contains("rust-version"));
        assert!(complaint(|it| it.keywords.clear()).contains("keywords"));
        assert!(complaint(|it| _ = it.features.insert("new".into(), vec![])).contains("`new`"));
        assert!(complaint(|it| _ = it.metadata.take()).contains("docs.rs"));
        let bare = driver().check(&folder.join("src")).unwrap_err();
        assert!(bare.to_string().contains("LICENSE-APACHE"));
    }
}
