//! X BitMaps, which are C source, and the C arrays that look like them.
//!
//! The `xbm` crate is not used: it refuses the comments, `const` and `PROGMEM` that these files have
//! in firmware projects.

use anyhow::{Context, Result, ensure};
use image::{GrayImage, Luma};

use crate::cli::BitOrder;

/// A file's text, without its comments.
pub struct Xbm {
    source: String,
    pub size: (u32, u32),
}

impl Xbm {
    /// `None` if the file does not define a width and a height.
    pub fn open(bytes: &[u8]) -> Option<Self> {
        let source = without_comments(&super::text::lenient(bytes));
        let defined = |ending| {
            source.split("#define").skip(1).find_map(|definition| {
                let mut words = definition.split_whitespace();
                let is_wanted = words.next()?.to_lowercase().ends_with(ending);
                number(words.next()?).filter(|_| is_wanted)
            })
        };
        let size = (defined("width")?, defined("height")?);
        Some(Self { source, size })
    }

    /// Every writer of XBM calls its array `NAME_bits`, and fills it in hex.
    pub fn is_plainly_xbm(&self) -> bool {
        let (declaration, list) = self.source.split_once('[').unwrap_or_default();
        let name = declaration
            .split_whitespace()
            .next_back()
            .unwrap_or_default();
        let is_binary = |item: &str| item.trim().trim_start_matches('0').starts_with(['b', 'B']);
        name.to_lowercase().ends_with("bits") && !list.split(['{', ',']).any(is_binary)
    }

    /// A set bit is black. `leftmost` is the bit that comes first.
    pub fn decode(&self, leftmost: BitOrder) -> Result<GrayImage> {
        let (width, height) = self.size;
        let (declaration, list) = (self.source.split_once('{'))
            .and_then(|(declaration, rest)| Some((declaration, rest.split_once('}')?.0)))
            .context("it is cut short (the XBM has no list of bytes in braces)")?;
        // Version 10 of the format lists 16-bit words.
        let is_of_words = declaration.split_whitespace().any(|word| word == "short");
        let bits = if is_of_words { 16 } else { 8 };
        let items = list
            .split(',')
            .map(str::trim)
            .filter(|item| !item.is_empty());
        let values = items.map(|item| number(item).filter(|value| value >> bits == 0));
        let values: Vec<_> = (values.collect::<Option<_>>())
            .context("it is damaged (the XBM's list holds something other than bytes)")?;
        let in_a_row = width.div_ceil(bits);
        ensure!(
            values.len() == (in_a_row * height) as usize,
            "it is damaged or cut short (an XBM of {width}x{height} lists {} values, not {})",
            in_a_row * height,
            values.len()
        );
        Ok(GrayImage::from_fn(width, height, |x, y| {
            let place = match leftmost {
                BitOrder::Lsb => x % bits,
                BitOrder::Msb => bits - 1 - x % bits,
            };
            let bit = values[(y * in_a_row + x / bits) as usize] >> place & 1;
            Luma([if bit == 1 { 0 } else { 255 }])
        }))
    }
}

fn number(text: &str) -> Option<u32> {
    match text.get(..2) {
        Some("0x" | "0X") => u32::from_str_radix(&text[2..], 16).ok(),
        Some("0b" | "0B") => u32::from_str_radix(&text[2..], 2).ok(),
        // Arduino's B01100000.
        _ if text.starts_with('B') => u32::from_str_radix(&text[1..], 2).ok(),
        _ => text.parse().ok(),
    }
}

fn without_comments(mut rest: &str) -> String {
    let mut source = String::new();
    while let Some((before, after)) = rest.split_once('/') {
        source.extend([before, " "]);
        let past = |end| after[1..].split_once(end).map_or("", |(_, rest)| rest);
        rest = match after.as_bytes().first() {
            Some(b'*') => past("*/"),
            Some(b'/') => past("\n"),
            _ => after,
        };
    }
    source + rest
}
