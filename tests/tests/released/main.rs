//! The traffic of the last release, which users' mock tests pin: bytes, transfer boundaries and waits.
//!
//! `recordings` has a file for each set-up, with a line for each call. `cargo xtask record` writes them
//! by running this code on the release itself, so it may use only the release's API and must not use
//! `lcd-sim`. Where the release's result was wrong, a file in `corrections` says what is sent now.

mod buses;
mod character;
mod corrections;
mod graphic;
mod notation;
mod recorder;
mod recording;
mod sequence;
