//! The console, typed at as a user would, with a simulated module on its pins.

mod advice;
mod bench;
mod characters;
mod graphic;
mod relatives;
mod rulers;
mod typing;
mod wires;
