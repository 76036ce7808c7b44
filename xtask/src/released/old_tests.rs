//! `cargo xtask released`: the release's own tests and doc examples, as programs written against it.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Stdio;

use anyhow::{Result, ensure};

use super::{package_folder, release_tree, test_package, write_if_changed};
use crate::shell::root;

const PACKAGE: &str = "lcd-tests";
const EXCEPTIONS: &str = "tests/tests/released/exceptions.txt";

/// Each library's package, and its folder in the release.
const LIBRARIES: [(&str, &str); 8] = [
    ("hd44780-lcd", "hd44780"),
    ("lcd-bus", "lcd-bus"),
    ("lcd-frame", "lcd-frame"),
    ("lcd-rig", "examples/rig"),
    ("lcd-scenes", "examples/scenes"),
    ("lcd-sim", "lcd-sim"),
    ("ssd-tft480", "ssd-tft480"),
    ("uc1698u", "uc1698u"),
];

/// The release's test programs, without the long sweeps of `faults`.
const TESTS: [(&str, &str); 4] = [
    ("frames", "lcd-frame/tests/frames/main.rs"),
    ("graphic", "tests/tests/graphic/main.rs"),
    ("hd44780", "tests/tests/hd44780/main.rs"),
    ("screen", "hd44780/tests/screen.rs"),
];

const OTHER_DEPENDENCIES: &str = "
    display-interface = '0.5'
    display-interface-parallel-gpio = '0.7'
    display-interface-spi = '0.5'
    embassy-futures = '0.1'
    embedded-graphics = '0.8'
    embedded-graphics-core = '0.4'
    embedded-hal = '1'
    embedded-hal-async = '1'
    embedded-hal-bus = { version = '0.3', features = ['async'] }
    embedded-hal-mock = { version = '0.11', default-features = false, features = ['eh1', 'embedded-hal-async'] }
    fastrand = '2'
    proptest = { version = '1', default-features = false, features = ['std'] }
    ufmt = '0.2'
    unicode-normalization = '0.1'
    [features]
    default = ['hd44780-lcd/ufmt', 'uc1698u/mtp']";

/// Fails unless the tests that fail are exactly those that the list of exceptions explains.
pub fn run_old_tests() -> Result<()> {
    let tree = release_tree()?;
    write_library(&tree)?;
    let mut manifest = String::new();
    for (name, path) in TESTS {
        let path = tree.join(path);
        manifest += &format!("[[test]]\nname = '{name}'\npath = '{}'\n", path.display());
    }
    manifest += "[dependencies]\n";
    for (package, folder) in LIBRARIES {
        manifest += &format!("{package}.path = '{}'\n", root().join(folder).display());
    }
    let mut cargo = test_package(PACKAGE, &(manifest + OTHER_DEPENDENCIES))?;
    // The release's checksums of its traffic cannot take a correction. Our recordings replace them.
    cargo.args(["--no-fail-fast", "--", "--skip", "released::"]);
    let report = String::from_utf8(cargo.stderr(Stdio::inherit()).output()?.stdout)?;
    for line in report.lines().filter(|line| !line.ends_with(" ... ok")) {
        println!("{line}");
    }

    // Besides those programs, cargo reports on the library and on its doc examples.
    let finished = report.matches("\ntest result: ").count();
    ensure!(
        finished >= TESTS.len() + 2,
        "the release's tests no longer build and run"
    );
    let failed: BTreeSet<_> = report.lines().filter_map(failed_test).collect();
    let list = fs::read_to_string(root().join(EXCEPTIONS))?;
    let excepted = exceptions(&list)?;
    let broken: Vec<_> = failed.difference(&excepted).collect();
    ensure!(
        broken.is_empty(),
        "these passed in the release, and fail now: {broken:#?}"
    );
    let stale: Vec<_> = excepted.difference(&failed).collect();
    ensure!(
        stale.is_empty(),
        "{EXCEPTIONS} lists tests that pass: {stale:#?}"
    );
    Ok(())
}

/// The test that a line of the report says has failed. A doc example is named without its path.
fn failed_test(line: &str) -> Option<&str> {
    let name = line.strip_prefix("test ")?.strip_suffix(" ... FAILED")?;
    Some(name.split(" - ").nth(1).unwrap_or(name))
}

/// Each line is `TEST: the wrong result that it expects`.
fn exceptions(list: &str) -> Result<BTreeSet<&str>> {
    let mut tests = BTreeSet::new();
    for line in list.lines().filter(|line| !line.starts_with('#')) {
        let (test, reason) = line.split_once(": ").unwrap_or_default();
        ensure!(!reason.is_empty(), "{EXCEPTIONS}: {line:?} gives no reason");
        tests.insert(test);
    }
    Ok(tests)
}

/// The release's library of test helpers, with the documentation of all its libraries added.
fn write_library(tree: &Path) -> Result<()> {
    let src = package_folder(PACKAGE).join("src");
    let helpers = tree.join("tests/src/lib.rs");
    let mut code = format!("#[path = {helpers:?}]\nmod helpers;\npub use helpers::*;\n");
    for (_, folder) in LIBRARIES {
        let mut pages = vec![(
            "readme".to_owned(),
            fs::read_to_string(tree.join(folder).join("README.md"))?,
        )];
        collect_docs(&tree.join(folder).join("src"), "src", &mut pages)?;
        for (page, text) in pages.iter().filter(|(_, text)| text.contains("```")) {
            let name = format!("{folder}_{page}").replace(['/', '-'], "_");
            write_if_changed(&src.join(format!("{name}.md")), text)?;
            code += &format!("#[doc = include_str!(\"{name}.md\")]\npub mod {name} {{}}\n");
        }
    }
    write_if_changed(&src.join("lib.rs"), &code)
}

/// The doc comments of each Rust file below `path`, as Markdown with the same line numbers.
fn collect_docs(path: &Path, name: &str, pages: &mut Vec<(String, String)>) -> Result<()> {
    if path.is_dir() {
        for entry in fs::read_dir(path)? {
            let path = entry?.path();
            let stem = path.file_stem().unwrap_or_default().display();
            collect_docs(&path, &format!("{name}_{stem}"), pages)?;
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        let source = fs::read_to_string(path)?;
        let lines = source.lines().map(str::trim_start).map(|line| {
            let doc = line
                .strip_prefix("///")
                .or(line.strip_prefix("//!"))
                .unwrap_or_default();
            format!("{}\n", doc.strip_prefix(' ').unwrap_or(doc))
        });
        pages.push((name.to_owned(), lines.collect()));
    }
    Ok(())
}
