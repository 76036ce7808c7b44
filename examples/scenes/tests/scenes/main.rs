//! The scenes and self-tests, through the real drivers into `lcd-sim`.

mod bench;
mod graphic;
mod lines;
mod self_tests;
mod text;
