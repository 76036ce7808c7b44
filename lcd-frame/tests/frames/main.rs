//! The frames against a reference that draws one dot at a time.

mod destinations;
mod drawing;
mod examples;
mod missing;
mod mono_fonts;
mod reference;
mod rows;
mod text;
mod views;
