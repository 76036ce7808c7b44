//! Other people's embedded-graphics crates, drawn through the drivers onto simulated panels.

mod bitmap;
mod compare;
mod fonts;
mod menus;
mod terminal;
mod text_box;
mod views;
