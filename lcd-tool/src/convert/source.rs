//! Writes bytes as Rust constants.
//!
//! The source names no crate, since firmware may reach `lcd-frame` only through a driver. It has no
//! inner attribute, so it serves both as a module and for `include!`.

use std::{
    io::{self, Write},
    path::Path,
};

use super::font::Packed;
use crate::cli::Convert;

const BYTES_A_LINE: usize = 16;

/// The source up to an image's bytes.
pub fn image(convert: &Convert, invert: bool, from: &Path, (width, height): (u32, u32)) -> String {
    let name = constant_name(&convert.out, "IMAGE");
    let meaning = match (convert.gray, invert) {
        (false, false) => "1 bit a dot, set where it is dark",
        (false, true) => "1 bit a dot, set where it is light",
        (true, false) => "4 bits a dot, with 0 for black",
        (true, true) => "4 bits a dot, with 0 for white",
    };
    let taker = if convert.gray {
        "ImageRaw::<Gray4>"
    } else {
        "Bitmap"
    };
    format!(
        "{}\n\
         /// The width in dots.\n\
         pub const {name}_WIDTH: u32 = {width};\n\
         /// The height in dots.\n\
         #[allow(dead_code)]\n\
         pub const {name}_HEIGHT: u32 = {height};\n\
         /// For `{taker}::new({name}, {name}_WIDTH)`: {meaning}.\n\
         {}",
        heading(from),
        declaration(&name),
    )
}

/// The source up to a font's bytes.
pub fn font(convert: &Convert, from: &Path, copyright: &str, font: &Packed) -> String {
    let name = constant_name(&convert.out, "FONT");
    let copyright = match copyright {
        "" => String::new(),
        _ => format!("// {}\n", plain(copyright)),
    };
    format!(
        "{}{copyright}\n\
         /// For `Font::new({name})`: {} glyphs in a line {} dots high.\n\
         {}",
        heading(from),
        font.glyphs,
        font.height,
        declaration(&name),
    )
}

fn heading(from: &Path) -> String {
    let file = from.file_name().unwrap_or_default().to_string_lossy();
    format!("// Made by `lcd-tool convert` from {}.\n", plain(&file))
}

fn declaration(name: &str) -> String {
    format!("#[rustfmt::skip]\npub const {name}: &[u8] = &[\n")
}

/// Writes the bytes after the source that leads up to them.
pub fn write(out: &mut dyn Write, start: &str, bytes: &[u8]) -> io::Result<()> {
    out.write_all(start.as_bytes())?;
    for line in bytes.chunks(BYTES_A_LINE) {
        write!(out, "   ")?;
        line.iter()
            .try_for_each(|byte| write!(out, " {byte:#04x},"))?;
        writeln!(out)?;
    }
    writeln!(out, "];")
}

/// `wifi-icon.rs` gives `WIFI_ICON`. A stem that cannot start a name comes after `kind`.
fn constant_name(out: &Path, kind: &str) -> String {
    let stem = out.file_stem().unwrap_or_default().to_string_lossy();
    let words = stem.split(|letter: char| !letter.is_ascii_alphanumeric());
    let mut words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    if !(words.first()).is_some_and(|word| word.starts_with(char::is_alphabetic)) {
        words.insert(0, kind);
    }
    words.join("_").to_uppercase()
}

/// Text that cannot end its comment, nor trip the compiler's check for changes of direction.
fn plain(text: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || matches!(letter, ' '..='~' | '©');
    text.replace(|letter| !is_plain(letter), "?")
}
