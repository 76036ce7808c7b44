//! From UTF-8 to cells on a page, and the ROMs that give them codes.

mod cell;
mod pattern;
mod pen;
mod rom;
mod voicing;

pub(crate) use cell::{Cell, Role};
pub(crate) use pattern::Pattern;
pub(crate) use pen::{COMBINING_ACCENTS, Page, Pen, Placed, Points, ends_line, points};
pub use rom::{Rom, RomRange};
pub(crate) use voicing::voicing_mark;

/// Shown for a character that nothing else can show.
pub(crate) const REPLACEMENT: u8 = b'?';
