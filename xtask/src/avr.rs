//! Building `examples/avr`, and running its programs on simavr.

use std::fs::{self, File};
use std::io::BufWriter;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use object::{Object, ObjectSymbol};
use vcd::TimescaleUnit;

use crate::debian;
use crate::image::Image;
use crate::shell::{self, root};

/// The package, relative to the top of the repository.
pub const FOLDER: &str = "examples/avr";

const INSTALL: &str = "apt-get install gcc-avr avr-libc libsimavr-dev";

/// What RAM holds at first, so that the deepest stack shows.
const PAINT: u8 = 0xA5;

/// A microcontroller, and how `examples/avr` wires a module to it.
#[derive(Clone, Copy, Debug)]
pub struct Chip {
    name: &'static str,
    hz: u64,
    /// The address of the first byte of RAM.
    ram_start: u64,
    /// Each wire, with the address of its PORT register and its bit.
    wires: [(&'static str, u8, u8); 6],
}

impl Chip {
    /// The Arduino Uno's ATmega328P.
    pub const UNO: Self = Self {
        name: "atmega328p",
        hz: 16_000_000,
        ram_start: 0x100,
        wires: [
            ("rs", 0x25, 4),
            ("e", 0x25, 3),
            ("d4", 0x2B, 5),
            ("d5", 0x2B, 4),
            ("d6", 0x2B, 3),
            ("d7", 0x2B, 2),
        ],
    };

    /// An ATtiny85 on its own oscillator.
    pub const ATTINY85: Self = Self {
        name: "attiny85",
        hz: 8_000_000,
        ram_start: 0x60,
        wires: [
            ("rs", 0x38, 5),
            ("e", 0x38, 4),
            ("d4", 0x38, 0),
            ("d5", 0x38, 1),
            ("d6", 0x38, 2),
            ("d7", 0x38, 3),
        ],
    };

    /// Builds one program and loads it.
    pub fn image(self, bin: &str) -> Result<Image> {
        let built = shell::run(self.cargo("build")?.args(["--bin", bin]));
        built.with_context(|| format!("linking needs `{INSTALL}`"))?;
        let folder = self.build_folder().join("avr-none/release");
        Image::load(&folder.join(bin).with_extension("elf"))
    }

    fn cargo(self, subcommand: &str) -> Result<Command> {
        let mut cargo = debian::cargo_building_core(subcommand)?;
        cargo
            .env("CARGO_TARGET_DIR", self.build_folder())
            .env(
                "CARGO_ENCODED_RUSTFLAGS",
                format!("-Ctarget-cpu={}", self.name),
            )
            .current_dir(root().join(FOLDER));
        Ok(cargo)
    }

    /// Each chip needs a `core` of its own.
    fn build_folder(self) -> PathBuf {
        root().join("target/avr").join(self.name)
    }

    /// Runs a program from power-on.
    pub fn run(self, image: &Image, seconds: u64) -> Result<Run> {
        let mut ports = self.wires.map(|(_, port, _)| port.to_string()).to_vec();
        ports.dedup();
        let printed = shell::output(
            Command::new(runner()?)
                .arg(self.name)
                .args([self.hz, self.hz * seconds].map(|number| number.to_string()))
                .arg(image.write_flat()?)
                .arg(PAINT.to_string())
                .args(ports),
        )?;
        let (changes, ram) = printed.rsplit_once("ram").context("it printed no RAM")?;
        let ram = numbers(ram)?;
        let statics = usize::try_from(end_of_statics(image)? - self.ram_start)?;
        let above = ram.iter().skip(statics);
        Ok(Run {
            chip: self,
            changes: changes
                .lines()
                .map(|line| self.change(line))
                .collect::<Result<_>>()?,
            end_ns: seconds * 1_000_000_000,
            ram: ram.len(),
            free: above.take_while(|&&byte| byte == u64::from(PAINT)).count(),
        })
    }

    fn change(self, line: &str) -> Result<Change> {
        let [cycle, port, levels] = numbers(line)?[..] else {
            bail!("it printed \"{line}\"");
        };
        let ns = cycle * 1_000_000_000 / self.hz;
        Ok(Change { ns, port, levels })
    }
}

/// Checks the package's format, and lints it.
pub fn check() -> Result<()> {
    println!("{FOLDER}");
    let mut format = Command::new("cargo");
    shell::run(
        format
            .args(["fmt", "--check"])
            .current_dir(root().join(FOLDER)),
    )?;
    shell::run(Chip::UNO.cargo("clippy")?.args(["--", "-D", "warnings"]))
}

struct Change {
    ns: u64,
    port: u64,
    levels: u64,
}

/// What a program did.
pub struct Run {
    chip: Chip,
    changes: Vec<Change>,
    end_ns: u64,
    /// The bytes of RAM that the chip has.
    ram: usize,
    /// Those between the statics and the deepest stack.
    free: usize,
}

impl Run {
    /// The bytes of RAM that the statics, the constants and the deepest stack took. It fails if they left
    /// under a tenth, which an interrupt or a small change could need.
    pub fn ram_used(&self) -> Result<usize> {
        let Self { ram, free, .. } = self;
        ensure!(
            free * 10 >= *ram,
            "the deepest stack left only {free} of {ram} bytes of RAM"
        );
        Ok(ram - free)
    }

    /// A time in each pause of the wires that is longer than any of the driver's waits.
    pub fn pauses_ns(&self) -> Vec<u64> {
        const PAUSE_NS: u64 = 400_000_000;
        let times = self.changes.iter().map(|change| change.ns);
        let ends = times.clone().skip(1).chain([self.end_ns]);
        let pauses = times
            .zip(ends)
            .filter(|(start, end)| end - start > PAUSE_NS);
        pauses.map(|(start, _)| start + PAUSE_NS).collect()
    }

    /// Writes the module's wires as a VCD.
    pub fn write_vcd(&self, path: &Path) -> Result<()> {
        let mut vcd = vcd::Writer::new(BufWriter::new(File::create(path)?));
        vcd.timescale(1, TimescaleUnit::NS)?;
        vcd.add_module(self.chip.name)?;
        let mut wires = Vec::new();
        for (name, port, bit) in self.chip.wires {
            wires.push((vcd.add_wire(1, name)?, u64::from(port), bit, None));
        }
        vcd.upscope()?;
        vcd.enddefinitions()?;
        for change in &self.changes {
            vcd.timestamp(change.ns)?;
            for (id, port, bit, last) in &mut wires {
                let level = change.levels >> *bit & 1 != 0;
                if *port == change.port && last.replace(level) != Some(level) {
                    vcd.change_scalar(*id, level)?;
                }
            }
        }
        vcd.timestamp(self.end_ns)?;
        Ok(vcd.flush()?)
    }
}

fn numbers(text: &str) -> Result<Vec<u64>> {
    let numbers = text.split_whitespace().map(str::parse);
    Ok(numbers.collect::<Result<_, _>>()?)
}

/// The address of the first byte that only the stack can reach.
fn end_of_statics(image: &Image) -> Result<u64> {
    /// The linker puts RAM this far above flash.
    const RAM_OFFSET: u64 = 0x80_0000;
    let data = fs::read(&image.elf)?;
    let elf = object::File::parse(&*data)?;
    let end = elf.symbol_by_name("_end").context("it has no `_end`")?;
    Ok(end.address() - RAM_OFFSET)
}

/// Compiles `xtask/simavr/run.c`.
fn runner() -> Result<PathBuf> {
    let runner = root().join("target/avr/run");
    let mut cc = Command::new("cc");
    cc.args(["-O2", "-Wall", "-Wextra", "-Werror"])
        .arg(root().join("xtask/simavr/run.c"))
        .args(["-lsimavr", "-o"])
        .arg(&runner);
    shell::run(&mut cc).with_context(|| format!("simavr needs `{INSTALL}`"))?;
    Ok(runner)
}
