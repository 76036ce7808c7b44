//! Timed 8080, 6800 and serial transports for LCD controllers.
#![no_std]
