//! Font files of either kind.

use std::path::Path;

use anyhow::{Context, Result, bail};

use super::{bdf, glyphs::BitmapFont, outline};

const FILE_LIMIT_MIB: u64 = 64;

/// Loads a font. Of an outline font, only the characters that `is_wanted` picks are drawn at `size`.
pub fn load(path: &Path, size: Option<u8>, is_wanted: impl Fn(char) -> bool) -> Result<BitmapFont> {
    let parse = |bytes: Vec<u8>| match (outline::is_outline_font(&bytes), size) {
        (true, Some(size)) => outline::rasterise(&bytes, size, is_wanted),
        (true, None) => bail!("a TTF or OTF font needs a size, such as --size 16"),
        (false, _) => {
            let font = bdf::parse(&String::from_utf8_lossy(&bytes))?;
            match size {
                Some(_) => bail!("a BDF font has only one size: leave out --size"),
                None => Ok(font),
            }
        }
    };
    super::read_limited(path, FILE_LIMIT_MIB)
        .and_then(parse)
        .with_context(|| format!("cannot read the font {}", path.display()))
}
