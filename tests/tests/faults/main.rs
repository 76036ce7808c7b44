//! Every driver comes back from a fault at any point.

mod graphic;
mod hd44780;
