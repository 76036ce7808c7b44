//! Driver for HD44780 character LCDs on GPIO, I2C and SPI, blocking and async.
#![no_std]
