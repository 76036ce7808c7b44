//! Compares today's traffic with a recording, or writes the recording.

use std::path::Path;
use std::{env, fs};

use crate::corrections;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/recordings");

/// `lines` must be those of `recordings/NAME.txt`, as corrected.
pub fn compare(name: &str, lines: &[String]) {
    let file = format!("{name}.txt");
    if let Some(folder) = env::var_os("RECORD_TO") {
        return fs::write(Path::new(&folder).join(file), lines.join("\n") + "\n").unwrap();
    }
    let recorded = fs::read_to_string(Path::new(FOLDER).join(file)).unwrap();
    let mut expected: Vec<_> = recorded.lines().map(String::from).collect();
    assert_eq!(
        lines.len(),
        expected.len(),
        "{name} needs `cargo xtask record`"
    );
    corrections::apply(name, &mut expected);

    let differences = corrections::between(name, &expected, lines);
    match env::var("CORRECTION") {
        _ if differences.is_empty() => {}
        Ok(file) => corrections::append(&file, &differences),
        Err(_) => panic!("the traffic is not as released; see CONTRIBUTING.md\n{differences}"),
    }
}

/// The two fronts share a recording, except where they differed in the release.
pub fn compare_fronts(name: &str, blocking: &[String], asynch: &[String]) {
    compare(name, blocking);
    let own = format!("{name}-async");
    let differed = match env::var_os("RECORD_TO") {
        Some(_) => blocking != asynch,
        None => Path::new(&format!("{FOLDER}/{own}.txt")).exists(),
    };
    if differed {
        return compare(&own, asynch);
    }
    let differences = corrections::between(name, blocking, asynch);
    assert!(
        differences.is_empty(),
        "blocking (-) and async (+) differ\n{differences}"
    );
}

/// Both fronts with errors, and then the async one with dropped futures in their place.
pub fn compare_with_drops(
    name: &str,
    mut blocking: Vec<String>,
    mut asynch: Vec<String>,
    dropped: &[String],
) {
    let failed = blocking.iter().filter(|line| line.contains("-> Err"));
    assert!(
        2 * failed.count() < blocking.len(),
        "{name} is set up wrongly: most calls fail"
    );
    // Lines before the first drop would only repeat the others.
    let first = dropped.iter().position(|line| line.contains("-> dropped"));
    for lines in [&mut blocking, &mut asynch] {
        lines.push("# Async, from the first dropped future".into());
        lines.extend_from_slice(&dropped[first.unwrap_or(dropped.len())..]);
    }
    compare_fronts(name, &blocking, &asynch);
}
