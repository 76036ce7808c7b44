//! Views, which change what is drawn through them on its way to a surface.

mod color;
mod dither;
mod part;
mod scaled;
mod target;
mod xor;

pub use color::{Ink, View};
pub use dither::DitheredView;
pub use part::PartView;
pub use scaled::ScaledView;
pub use xor::XorView;
