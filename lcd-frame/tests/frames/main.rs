//! The frames against a reference that draws one dot at a time.

mod destinations;
mod drawing;
mod examples;
mod margins;
mod missing;
mod mono_fonts;
mod reference;
mod rows;
mod surface;
mod terminal;
mod text;
mod views;
