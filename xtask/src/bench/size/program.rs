//! Measuring one whole program, once it has been seen to work.

use anyhow::{Result, ensure};
use lcd_sim::{Panel, Sim};

use crate::bench::program::Opt;
use crate::bench::table::{Cell, Filter, Table};
use crate::bench::wires;

/// One of the programs in `xtask/bench/src/bin`.
#[derive(Clone, Copy)]
pub struct Program {
    pub title: &'static str,
    pub bin: &'static str,
    pub panel: Panel,
    /// Fails unless the display shows what the program should leave.
    pub shows: fn(&Sim) -> Result<()>,
    /// Whether code that is not ours, such as `core`'s for floats, links a panic into it.
    pub may_panic: bool,
}

impl Program {
    pub const fn new(
        title: &'static str,
        bin: &'static str,
        panel: Panel,
        shows: fn(&Sim) -> Result<()>,
    ) -> Self {
        Self {
            title,
            bin,
            panel,
            shows,
            may_panic: false,
        }
    }

    pub const fn with_foreign_panic(self) -> Self {
        Self {
            may_panic: true,
            ..self
        }
    }

    /// Runs and checks it. Returns its flash, and its deepest stack, which includes `main`'s variables.
    pub fn measure(&self) -> Result<(u64, u64)> {
        ensure!(self.may_panic || !can_panic(self.bin)?, "it links a panic");
        let (records, sim) = wires::run(self.bin, Opt::Size, self.panel)?;
        wires::check_clean(&sim)?;
        (self.shows)(&sim)?;
        Ok((flash(self.bin)?, records.stack_bytes.into()))
    }
}

/// Each program's flash and stack, with a guard on both.
pub fn table(filter: &Filter, title: &str, programs: &[Program]) -> Result<Table> {
    let mut table = filter.table(title, &["Program", "Flash", "Stack", "Can panic"]);
    for program in programs {
        table.row(program.title, || {
            let (flash, stack) = program.measure()?;
            let panics = Cell::yes_or_no(can_panic(program.bin)?);
            Ok(vec![Cell::Guarded(flash), Cell::Guarded(stack), panics])
        })?;
    }
    Ok(table)
}

/// The bytes that a program adds to an empty one.
pub fn flash(bin: &str) -> Result<u64> {
    let (empty, image) = (Opt::Size.image("size-empty")?, Opt::Size.image(bin)?);
    Ok((image.bytes.len() - empty.bytes.len()) as u64)
}

/// The panic handler is never inlined, so it is linked exactly if some path leads to it.
pub fn can_panic(bin: &str) -> Result<bool> {
    let is_machinery =
        |name: &String| name.contains("rust_begin_unwind") || name.contains("panicking");
    Ok(Opt::Size.image(bin)?.symbols.iter().any(is_machinery))
}
