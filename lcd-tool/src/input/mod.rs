//! Reading the user's files and turning them into panel-sized pictures.

mod bdf;
pub mod charset;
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
    io::{self, Read, Take},
    path::Path,
};

use anyhow::{Result, ensure};

/// Opens a file, or standard input for `-`, to give one byte more than the limit at most: it may be a
/// device or a pipe.
fn open_limited(path: &Path, limit_mib: u64) -> Result<Take<Box<dyn Read>>> {
    let source: Box<dyn Read> = match path == Path::new("-") {
        true => Box::new(io::stdin()),
        false => Box::new(File::open(path)?),
    };
    Ok(source.take((limit_mib << 20) + 1))
}

fn check_limit(source: &Take<impl Read>, limit_mib: u64) -> Result<()> {
    ensure!(
        source.limit() > 0,
        "the file is larger than the limit of {limit_mib} MiB"
    );
    Ok(())
}

fn read_limited(path: &Path, limit_mib: u64) -> Result<Vec<u8>> {
    let (mut source, mut bytes) = (open_limited(path, limit_mib)?, Vec::new());
    source.read_to_end(&mut bytes)?;
    check_limit(&source, limit_mib)?;
    Ok(bytes)
}
