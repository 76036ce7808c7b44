#![doc = include_str!("../README.md")]

mod cli;
mod console;
mod content;
mod convert;
mod demo;
mod input;
mod output;
mod preview;
mod rehearsal;
mod replay;
mod rig;
mod show;
mod target;

use std::process::ExitCode;

use anyhow::Result;

use crate::{cli::Command, output::Verdict};

fn main() -> ExitCode {
    match run() {
        Ok(Verdict::Clean) => ExitCode::SUCCESS,
        Ok(Verdict::Violations) => ExitCode::from(1),
        Err(error) => {
            console::complain("error", format_args!("{error:#}"));
            ExitCode::from(2)
        }
    }
}

fn run() -> Result<Verdict> {
    let verdict = match cli::parse()? {
        Command::Demo(arguments) => demo::run(&arguments),
        Command::Show(arguments) => show::run(&arguments),
        Command::Replay(arguments) => replay::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Console(arguments) => rehearsal::run(arguments),
    }?;
    console::finish()?;
    Ok(verdict)
}
