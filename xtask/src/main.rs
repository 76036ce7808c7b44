//! Builds, emulates and measures the firmware.

fn main() {}
