//! Driver for UC1698u monochrome and greyscale LCDs, blocking and async.
#![no_std]
