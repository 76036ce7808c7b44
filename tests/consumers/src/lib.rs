//! Compiles the manual's recipes.
#![cfg(doctest)]
#![doc = include_str!("../../../docs/drawing.md")]
