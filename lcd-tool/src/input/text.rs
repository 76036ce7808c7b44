//! Text files, in the encodings that a file can declare.

use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};

const FILE_LIMIT_MIB: u64 = 1;

/// Loads UTF-8, or UTF-16 or UTF-32 that starts with a byte-order mark.
pub fn load(path: &Path) -> Result<String> {
    super::read_limited(path, FILE_LIMIT_MIB)
        .and_then(|bytes| decode(&bytes))
        .with_context(|| format!("cannot read the text file {}", path.display()))
}

/// For formats whose own words are ASCII, so that a comment in any other encoding does no harm.
pub(super) fn lenient(bytes: &[u8]) -> String {
    // Without its zeros, UTF-16 that has no byte-order mark is Latin-1.
    let latin_1 = || {
        bytes
            .iter()
            .filter(|&&byte| byte != 0)
            .map(|&byte| char::from(byte))
    };
    decode(bytes).unwrap_or_else(|_| latin_1().collect())
}

fn decode(bytes: &[u8]) -> Result<String> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => Some(unmarked(bytes)?.to_owned()),
    };
    let text = text.context("it is marked as UTF-16 or UTF-32 but is damaged; save it as UTF-8")?;
    // Joining files leaves marks in the middle, and DOS editors end a file with Ctrl-Z.
    let text = text.trim_end_matches('\x1A').replace('\u{FEFF}', "");
    // In a file a lone CR ends a line; to a character driver it means the start of the same row.
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    Ok(text.replace('\r', "\n"))
}

fn unmarked(bytes: &[u8]) -> Result<&str> {
    // Half the bytes of Cyrillic or Greek UTF-16 are 3 or 4, which would pass for UTF-8.
    let controls = bytes.iter().filter(|&&byte| byte < 7).count();
    ensure!(
        !bytes.contains(&0) && controls * 3 <= bytes.len(),
        "cannot tell its encoding: it is not text, or is UTF-16 without a byte-order mark; \
         save it as UTF-8"
    );
    str::from_utf8(bytes).map_err(|error| {
        let (good, bad) = bytes.split_at(error.valid_up_to());
        let line = 1 + good.iter().filter(|&&byte| byte == b'\n').count();
        anyhow!(
            "cannot tell its encoding: byte 0x{:02X} on line {line} is not UTF-8; save it as UTF-8",
            bad[0]
        )
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    char::decode_utf16(units.iter().copied().map(unit))
        .map(Result::ok)
        .collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    units
        .iter()
        .copied()
        .map(unit)
        .map(char::from_u32)
        .collect()
}
