//! Packed framebuffers that know what changed.
#![no_std]
