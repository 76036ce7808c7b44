//! Demo screens and bring-up test cards for the LCD drivers.
#![no_std]
