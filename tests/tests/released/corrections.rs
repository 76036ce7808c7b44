//! Where the release's result was wrong, and other traffic is right.
//!
//! A file in `corrections` starts with `# ` and the wrong result that it corrects. Each change then has
//! three lines: where it is, the words that go, and the words that come. Files apply in order of name.
//!
//! ```text
//! @ RECORDING line 7 word 12 Init
//! - command[38] 1us 100us
//! + command[08] 1us 100us command[38] 1us 100us
//! ```

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;
use std::sync::LazyLock;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/corrections");

/// Read before any test appends to one.
static FILES: LazyLock<Vec<(PathBuf, String)>> = LazyLock::new(|| {
    let entries = fs::read_dir(FOLDER).into_iter().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let read = |path| (PathBuf::clone(path), fs::read_to_string(path).unwrap());
    paths.iter().map(read).collect()
});

fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}

/// Corrects the lines of the recording `name`.
pub fn apply(name: &str, recorded: &mut [String]) {
    for (path, text) in FILES.iter() {
        let path = path.display();
        assert!(
            text.starts_with("# "),
            "{path} must first say what was wrong"
        );
        let lines: Vec<_> = text.lines().filter(|line| !line.starts_with('#')).collect();
        for change in lines.chunks(3) {
            let (place, old, new) = (
                words(change[0]),
                words(&change[1][1..]),
                words(&change[2][1..]),
            );
            if place[1] != name {
                continue;
            }
            let [line, word] =
                [place[3], place[5]].map(|number| number.parse::<usize>().unwrap() - 1);
            let mut corrected = words(&recorded[line]);
            let span = word..word + old.len();
            assert!(
                corrected.get(span.clone()) == Some(&old),
                "{path} is out of date at {}",
                change[0]
            );
            corrected.splice(span, new);
            recorded[line] = corrected.join(" ");
        }
    }
}

/// The changes that turn the lines `old` into `new`, in the form of a correction.
pub fn between(name: &str, old: &[String], new: &[String]) -> String {
    let mut changes = String::new();
    for (line, (old, new)) in (1..).zip(old.iter().zip(new)) {
        let call = new.split([':', '(', ' ']).next().unwrap_or_default();
        let (old, new) = (words(old), words(new));
        if old == new {
            continue;
        }
        let start = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
        let from_the_end = old[start..].iter().rev().zip(new[start..].iter().rev());
        let end = from_the_end.take_while(|(a, b)| a == b).count();
        let [old, new] = [old, new].map(|words| words[start..words.len() - end].join(" "));
        changes += &format!("@ {name} line {line} word {} {call}\n", start + 1);
        changes += &(format!("- {old}").trim_end().to_owned() + "\n");
        changes += &(format!("+ {new}").trim_end().to_owned() + "\n");
    }
    changes
}

pub fn append(file: &str, changes: &str) {
    fs::create_dir_all(FOLDER).unwrap();
    let path = format!("{FOLDER}/{file}.txt");
    let mut file = File::options()
        .create(true)
        .append(true)
        .open(path)
        .unwrap();
    file.write_all(changes.as_bytes()).unwrap();
}
