//! Reading the user's files and turning them into panel-sized pictures.

pub mod lettering;
pub mod picture;
pub mod text;

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use anyhow::{Result, ensure};

/// Opens a file, or standard input for `-`. The length is 0 if it is not known.
pub fn open(path: &Path) -> io::Result<(Box<dyn Read>, u64)> {
    if path == Path::new("-") {
        return Ok((Box::new(io::stdin()), 0));
    }
    let file = File::open(path)?;
    let length = file.metadata()?.len();
    Ok((Box::new(file), length))
}

/// Reads a whole file, but never more than the limit: it may be a device or a pipe.
fn read_limited(path: &Path, limit_mib: u64) -> Result<Vec<u8>> {
    let limit = limit_mib << 20;
    let mut bytes = Vec::new();
    let (source, _) = open(path)?;
    source.take(limit + 1).read_to_end(&mut bytes)?;
    ensure!(
        bytes.len() as u64 <= limit,
        "the file is larger than the limit of {limit_mib} MiB"
    );
    Ok(bytes)
}
