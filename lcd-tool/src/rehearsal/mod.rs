//! `lcd-tool console`: the bring-up console on a simulated board.

mod board;
mod options;
mod terminal;

use anyhow::{Context, Result};

pub use self::options::Rehearsal;
use self::{board::Board, terminal::Terminal};
use crate::output::{self, Verdict};

pub fn run(options: Rehearsal) -> Result<Verdict> {
    let (png, dump) = (options.png.clone(), options.dump.clone());
    output::check_names(["-".as_ref()], png.iter().chain(&dump).map(AsRef::as_ref))?;
    let board = Board::new(options)?;
    let terminal = Terminal::new(board.clone());
    lcd_console::run(board.clone(), board.clone(), board.clone(), terminal)
        .context("cannot read the commands")?;

    let modules = board.modules_used();
    let verdict = modules.iter().map(output::report_violations).max();
    if png.is_some() || dump.is_some() {
        let sim = (modules.last()).context("there is no picture to write: `use` a module first")?;
        output::write_pictures(sim, png.as_deref(), dump.as_deref())?;
    }
    Ok(verdict.unwrap_or(Verdict::Clean))
}
