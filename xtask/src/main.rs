//! The command line of `cargo xtask`.

use std::process::ExitCode;

use clap::Parser;

/// Builds, emulates and measures the firmware.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Measure speed and size beside other libraries, and fail if a figure is over its guard.
    Bench(xtask::bench::Options),
    /// Lint and test `tests/consumers`: other people's drawing crates, and the manual's recipes.
    Consumers,
    /// Lint and build the desktop example, and work its menu by key under Xvfb.
    Desktop,
    /// Run the board examples on emulated chips, and check their pictures and timing.
    Emulate {
        /// Only the traces whose name contains this, such as "rp2040" or "s9".
        filter: Option<String>,
    },
    /// Build and lint the board examples, and the library crates for Cortex-M.
    Firmware {
        /// Only the packages whose folder contains this, or "libraries".
        filter: Option<String>,
    },
    /// Lint and type-check the JavaScript that runs the emulated RP2040.
    LintJs,
    /// Lint, type-check and test the Python that runs the emulated STM32F411.
    LintPy,
    /// Package the crates, and use them outside the checkout: from the packages and from git.
    Package,
    /// Record the last release's traffic, for `tests/tests/released`.
    Record,
    /// Run the last release's tests and doc examples on today's libraries.
    Released,
    /// Copy the starter out of the repository, build it as its README says, and emulate it.
    Starter,
    /// Build the libraries for AVR, MSP430, RV32E and a target with no atomics.
    Targets,
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Bench(options) => xtask::bench::run(&options),
        Task::Consumers => xtask::consumers::run(),
        Task::Desktop => xtask::desktop::run(),
        Task::Emulate { filter } => xtask::emulate::run(filter.as_deref().unwrap_or_default()),
        Task::Firmware { filter } => xtask::firmware::run(filter.as_deref().unwrap_or_default()),
        Task::LintJs => xtask::rp2040::lint_runner(),
        Task::LintPy => xtask::stm32f411::check_runner(),
        Task::Package => xtask::package::run(),
        Task::Record => xtask::released::record_traffic(),
        Task::Released => xtask::released::run_old_tests(),
        Task::Starter => xtask::starter::run(),
        Task::Targets => xtask::targets::run(),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
