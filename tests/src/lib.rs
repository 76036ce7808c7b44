//! The drivers against embedded-hal-mock and against lcd-sim.

pub mod character;
pub mod graphic;

use proptest::test_runner::{Config, RngSeed};

/// Settings for a property test that tries the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1698),
        failure_persistence: None,
        ..Config::default()
    }
}
