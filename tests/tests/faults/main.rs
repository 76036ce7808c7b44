//! Every driver comes back from a fault at any point.

mod hd44780;
