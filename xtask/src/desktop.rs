//! `cargo xtask desktop`: the desktop example in a real window, on an X server of its own.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};

use crate::shell::{self, root};

const INSTALL: &str = "apt-get install libsdl2-dev xvfb xdotool";
const PATIENCE: Duration = Duration::from_secs(60);
/// How long a picture must stay the same, to be sure that it is whole.
const SETTLING: Duration = Duration::from_millis(300);

/// The X server's screen, of which the graphic module takes the left and the character module the
/// top right.
const WIDTH: usize = 1600;
const HEIGHT: usize = 800;
const GRAPHIC_WIDTH: usize = 756;
const CHARACTER_HEIGHT: usize = 400;

/// Each key, and the selected line that the character module must then show.
const KEYS: [(&str, &str); 5] = [
    ("Down", ">Soak       90 s"),
    ("Right", ">Soak       95 s"),
    ("Left", ">Soak       90 s"),
    ("Up", ">Peak      245 C"),
    ("Up", ">Buzzer       On"),
];

/// Builds the example, presses keys in it, and watches both modules follow.
pub fn run() -> Result<()> {
    shell::check_package("examples/desktop", "build")
        .with_context(|| format!("it needs `{INSTALL}`"))?;
    let folder = tempfile::tempdir()?;
    let mut xvfb = Command::new("Xvfb");
    xvfb.args(["-displayfd", "1", "-nolisten", "tcp", "-screen", "0"]);
    xvfb.arg(format!("{WIDTH}x{HEIGHT}x24"))
        .arg("-fbdir")
        .arg(folder.path());
    let mut server = Running::start(xvfb.stdout(Stdio::piped()))?;
    let mut number = String::new();
    BufReader::new(server.0.stdout.take().context("Xvfb has no output")?).read_line(&mut number)?;
    ensure!(!number.is_empty(), "Xvfb did not start");
    let display = format!(":{}", number.trim());

    let log = folder.path().join("log");
    let mut example = Command::new(root().join("target/debug/desktop"));
    example
        .env("DISPLAY", &display)
        .env("SDL_VIDEODRIVER", "x11");
    let _example = Running::start(example.stdout(fs::File::create(&log)?))?;
    let xdotool =
        |args: &[&str]| shell::output(Command::new("xdotool").env("DISPLAY", &display).args(args));
    let window = wait_for("the window", || {
        Ok(xdotool(&["search", "--onlyvisible", "--name", "Menu"]).ok())
    })?;
    xdotool(&[
        "windowmove",
        &window,
        "0",
        "0",
        "windowfocus",
        "--sync",
        &window,
    ])?;

    let mut pictures: Vec<[Vec<u8>; 2]> = Vec::new();
    for (key, line) in KEYS {
        xdotool(&["key", key])?;
        let is_shown =
            || Ok((fs::read_to_string(&log)?.lines().last() == Some(line)).then_some(()));
        wait_for(&format!("{line:?} after {key}"), is_shown)?;
        pictures.push(wait_for(&format!("both modules to follow {key}"), || {
            let screen = folder.path().join("Xvfb_screen0");
            let earlier = modules(&screen)?;
            sleep(SETTLING);
            let now = modules(&screen)?;
            let is_new = pictures
                .last()
                .is_none_or(|last| last[0] != now[0] && last[1] != now[1]);
            // Left undoes Right.
            let is_right = key != "Left" || pictures.first() == Some(&now);
            Ok((now == earlier && is_new && is_right).then_some(now))
        })?);
        println!("{key}: {line}");
    }
    Ok(())
}

/// The pixels of the graphic module and of the character module, from the end of Xvfb's XWD file.
fn modules(screen: &Path) -> Result<[Vec<u8>; 2]> {
    let bytes = fs::read(screen)?;
    let rows = || bytes.rchunks_exact(4 * WIDTH).take(HEIGHT).rev();
    let graphic = rows().flat_map(|row| &row[..4 * GRAPHIC_WIDTH]);
    let character = rows()
        .take(CHARACTER_HEIGHT)
        .flat_map(|row| &row[4 * GRAPHIC_WIDTH..]);
    Ok([graphic.copied().collect(), character.copied().collect()])
}

fn wait_for<T>(what: &str, mut look: impl FnMut() -> Result<Option<T>>) -> Result<T> {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        if let Some(found) = look()? {
            return Ok(found);
        }
        sleep(Duration::from_millis(100));
    }
    bail!("waited {PATIENCE:?} for {what}")
}

/// A program that ends when this is dropped.
struct Running(Child);

impl Running {
    fn start(command: &mut Command) -> Result<Self> {
        let name = command.get_program().display().to_string();
        let child = command
            .spawn()
            .with_context(|| format!("cannot start {name}: try `{INSTALL}`"))?;
        Ok(Self(child))
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        // It may have ended already.
        _ = self.0.kill();
        _ = self.0.wait();
    }
}
