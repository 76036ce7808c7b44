//! The thin driver, which remembers where the cursor is and nothing of what the display shows.
//!
//! A [`State`](state::State) works out each step, and the two fronts send them one at a time.

mod asynch;
mod blocking;
mod codes;
mod const_module;
mod cursor;
mod draft;
mod rom_as_code;
mod state;

pub use asynch::Hd44780ThinAsync;
pub use blocking::Hd44780Thin;
pub use const_module::{ConstModule, Lcd16x2, Lcd20x4};

use crate::Error;
use crate::wiring::Connection;

type Result<W> = core::result::Result<(), Error<<W as Connection>::Error>>;
