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

/// The manual's examples, compiled and run as doctests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/architecture.md")]
    struct Architecture;
    #[doc = include_str!("../../docs/bring-up.md")]
    struct BringUp;
    #[doc = include_str!("../../docs/character-text.md")]
    struct CharacterText;
    #[doc = include_str!("../../docs/recovery.md")]
    struct Recovery;
    #[doc = include_str!("../../docs/testing.md")]
    struct Testing;
}
