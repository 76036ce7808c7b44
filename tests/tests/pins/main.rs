//! The parallel buses in a program that has other work: shared pins, interrupts and other tasks.

mod counter;
mod shared;
mod wires;
mod yielding;
