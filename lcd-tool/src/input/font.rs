//! Font files of either kind.

use std::{
    io::{Cursor, Read},
    path::Path,
};

use anyhow::{Context, Result, bail, ensure};

use super::{bdf, charset::Charset, glyphs::BitmapFont, outline, text};

const FILE_LIMIT_MIB: u64 = 64;
/// This much of a file's start tells its format.
const HEAD_BYTES: u64 = 64 << 10;

/// How to know a format that is not read, and what to do about it.
const OTHER_FORMATS: [(&[u8], &str); 7] = [
    (b"\x01fcp", "PCF, which pcf2bdf converts"),
    (b"\x36\x04", PSF),
    (b"\x72\xB5\x4A\x86", PSF),
    (b"wOFF", "WOFF, which FontForge saves as TTF"),
    (b"wOF2", "WOFF2, which woff2_decompress converts"),
    (b"MZ", "a Windows font, which FontForge saves as BDF"),
    (b"\x1F\x8B", "compressed: gunzip it first"),
];
const PSF: &str = "a PSF console font, which psf2bdf from psftools converts";
const C_SOURCE: &str =
    "C source, such as an Adafruit GFX header: convert the TTF or BDF that it was made from";

/// Which glyphs to load, and how.
pub struct Request<'a> {
    /// For an outline font.
    pub size: Option<u8>,
    /// For a BDF font, in place of the one that it names.
    pub charset: Option<Charset>,
    pub is_wanted: &'a dyn Fn(char) -> bool,
    /// Refuses so many bytes of dots if they are too many, which ends the loading early.
    pub check_size: &'a dyn Fn(usize) -> Result<()>,
}

pub fn load(path: &Path, request: &Request<'_>) -> Result<BitmapFont> {
    let load = || {
        let mut source = super::open_limited(path, FILE_LIMIT_MIB)?;
        let font = read(&mut source, request);
        super::check_limit(&source, FILE_LIMIT_MIB).and(font)
    };
    load().with_context(|| format!("cannot read the font {}", path.display()))
}

fn read(source: &mut dyn Read, request: &Request<'_>) -> Result<BitmapFont> {
    let mut bytes = Vec::new();
    source.take(HEAD_BYTES).read_to_end(&mut bytes)?;
    if outline::is_outline_font(&bytes) {
        let size = (request.size).context("a TTF or OTF font needs a size, such as --size 16")?;
        ensure!(
            request.charset.is_none(),
            "a TTF or OTF font has Unicode codes: leave out --encoding"
        );
        source.read_to_end(&mut bytes)?;
        return outline::rasterise(&bytes, size, request.is_wanted);
    }
    if !bdf::starts_font(&text::lenient(&bytes)) {
        bail!(
            "it is not a BDF file, nor TTF or OTF{}",
            other_format(&bytes)
        );
    }
    ensure!(
        request.size.is_none(),
        "a BDF font has only one size: leave out --size"
    );
    // Only UTF-16 and UTF-32 are read whole.
    if bytes.iter().take(4).any(|&byte| byte == 0) {
        source.read_to_end(&mut bytes)?;
        bytes = text::lenient(&bytes).into_bytes();
    }
    bdf::parse(Cursor::new(bytes).chain(source), request)
}

fn other_format(head: &[u8]) -> String {
    let marked = OTHER_FORMATS
        .iter()
        .find(|(mark, _)| head.starts_with(mark));
    let is_c = || {
        ["GFXfont", "PROGMEM", "uint8_t"]
            .iter()
            .any(|word| text::lenient(head).contains(word))
    };
    let format = marked
        .map(|&(_, format)| format)
        .or_else(|| is_c().then_some(C_SOURCE));
    format.map_or(String::new(), |format| format!("; it is {format}"))
}
