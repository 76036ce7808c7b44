//! From UTF-8 to cells on a page, and from cells to character codes.

mod cell;
mod charset;
mod kana;
pub(crate) mod latin;
mod lookalike;
mod pen;
mod rom;

pub(crate) use cell::Cell;
pub use charset::Charset;
pub(crate) use pen::{Page, Pen, Placed, for_each_point};
pub use rom::Rom;

/// Shown for a character that nothing else can show.
pub(crate) const REPLACEMENT: u8 = b'?';
