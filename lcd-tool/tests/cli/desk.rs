//! A folder to run the tool in, and pictures to give it.

use std::{
    fs,
    path::PathBuf,
    process::{Command, Output},
};

use image::{GrayImage, Luma};
use tempfile::TempDir;

pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn read_text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub fn read_picture(&self, name: &str) -> GrayImage {
        let picture = image::load_from_memory(&self.read(name));
        picture.unwrap().into_luma8()
    }

    /// Arguments are split at spaces alone, and `_` stands for a space within one.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lcd-tool"));
        let words = line.split(' ').filter(|word| !word.is_empty());
        command.args(words.map(|word| word.replace('_', " ")));
        command.current_dir(self.0.path());
        command
    }

    #[track_caller]
    pub fn run(&self, line: &str, status: i32) -> Output {
        let output = self.command(line).output().unwrap();
        let (report, notes) = (text(&output.stdout), text(&output.stderr));
        assert_eq!(
            output.status.code(),
            Some(status),
            "{line}\n{report}{notes}"
        );
        output
    }

    /// Returns the report of a run that must be clean and have nothing to note.
    #[track_caller]
    pub fn succeed(&self, line: &str) -> String {
        let output = self.run(line, 0);
        assert_eq!(text(&output.stderr), "", "{line}");
        text(&output.stdout)
    }

    /// The run must succeed, with a note that holds `words`.
    #[track_caller]
    pub fn note(&self, line: &str, words: &str) {
        let notes = text(&self.run(line, 0).stderr);
        assert!(
            notes.starts_with("note: ") && notes.contains(words),
            "{line}\n{notes}"
        );
    }

    /// The run must end with status 2, and one line of error that holds `words`.
    #[track_caller]
    pub fn refuse(&self, line: &str, words: &str) {
        let error = text(&self.run(line, 2).stderr);
        assert_eq!(error.lines().count(), 1, "{line}\n{error}");
        assert!(
            error.starts_with("error: ") && error.contains(words),
            "{line}\n{error}"
        );
    }

    /// Runs `show` with these arguments, and returns the dots.
    #[track_caller]
    pub fn show(&self, arguments: &str) -> GrayImage {
        self.succeed(&format!("show {arguments} --dump shown"));
        self.read_picture("shown")
    }
}

pub fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// Random dots in `levels` evenly spaced greys.
pub fn noise(width: u32, height: u32, levels: u8) -> GrayImage {
    let mut random = fastrand::Rng::with_seed(1);
    GrayImage::from_fn(width, height, |_, _| {
        Luma([random.u8(..levels) * (255 / (levels - 1))])
    })
}

pub fn pgm(picture: &GrayImage) -> Vec<u8> {
    let header = format!("P5\n{} {}\n255\n", picture.width(), picture.height());
    [header.as_bytes(), picture.as_raw()].concat()
}
