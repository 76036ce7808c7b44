//! The frames against a reference that draws one dot at a time.

mod drawing;
mod examples;
mod reference;
mod rows;
