//! Reading the user's files and turning them into panel-sized pictures.

mod bdf;
mod charset;
mod decode;
pub mod font;
pub mod glyphs;
pub mod lettering;
mod outline;
pub mod picture;
pub mod text;
mod xbm;

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use anyhow::{Result, ensure};

/// Reads a whole file, or standard input for `-`, but never more than the limit: it may be a
/// device or a pipe.
fn read_limited(path: &Path, limit_mib: u64) -> Result<Vec<u8>> {
    let limit = limit_mib << 20;
    let mut bytes = Vec::new();
    let source: Box<dyn Read> = match path == Path::new("-") {
        true => Box::new(io::stdin()),
        false => Box::new(File::open(path)?),
    };
    source.take(limit + 1).read_to_end(&mut bytes)?;
    ensure!(
        bytes.len() as u64 <= limit,
        "the file is larger than the limit of {limit_mib} MiB"
    );
    Ok(bytes)
}
