//! The `lcd-tool` binary, run as a user or a script would run it.

mod demo;
mod desk;
mod graphic;
mod images;
mod outputs;
mod replay;
mod text;
