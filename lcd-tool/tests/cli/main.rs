//! The `lcd-tool` binary, run as a user or a script would run it.

mod console;
mod convert;
mod demo;
mod desk;
mod fonts;
mod graphic;
mod images;
mod outputs;
mod replay;
mod text;
