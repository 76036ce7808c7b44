//! Fonts in Adobe's Glyph Bitmap Distribution Format.
//!
//! The `bdf-parser` crate is not used: it takes every code for Unicode, and its errors name no line.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};

use super::charset::Charset;
use super::glyphs::{BitmapFont, Glyph};

/// A line's keyword, and the rest of it.
#[derive(Clone, Copy)]
struct Statement<'a> {
    line: usize,
    keyword: &'a str,
    value: &'a str,
}

impl Statement<'_> {
    /// Sizes are kept to 16 bits, so that sums of them cannot overflow.
    fn numbers<const N: usize>(self) -> Result<[i32; N]> {
        let Self { line, keyword, .. } = self;
        let words = self.value.split_whitespace().take(N);
        let numbers = words.map_while(|word| word.parse::<i16>().ok().map(i32::from));
        let numbers = numbers.collect::<Vec<_>>().try_into().ok();
        numbers.with_context(|| format!("line {line}: {keyword} needs whole numbers, {N} of them"))
    }
}

/// The statements of the font's header or of one glyph, by keyword.
type Section<'a> = BTreeMap<&'a str, Statement<'a>>;

fn statements(text: &str) -> impl Iterator<Item = Statement<'_>> {
    let lines = (1..).zip(text.trim_start_matches('\u{FEFF}').lines());
    let statements = lines.map(|(line, text)| {
        let text = text.trim();
        let (keyword, value) = text.split_once([' ', '\t']).unwrap_or((text, ""));
        let value = value.trim().trim_matches('"');
        Statement {
            line,
            keyword,
            value,
        }
    });
    statements.filter(|statement| !["", "COMMENT"].contains(&statement.keyword))
}

pub fn parse(text: &str) -> Result<BitmapFont> {
    let mut statements = statements(text).peekable();
    ensure!(
        statements
            .peek()
            .is_some_and(|first| first.keyword == "STARTFONT"),
        "it is not a BDF file, nor TTF or OTF; pcf2bdf converts PCF, and woff2_decompress WOFF2"
    );
    let mut header = Section::new();
    while let Some(statement) = statements.next_if(|next| next.keyword != "STARTCHAR") {
        header.insert(statement.keyword, statement);
    }
    let text_of = |keyword| header.get(keyword).map_or("", |found| found.value);
    ensure!(
        matches!(text_of("SIZE").split_whitespace().nth(3), None | Some("1")),
        "it has greys: export it with 1 bit a pixel"
    );
    let charset_name = ["CHARSET_REGISTRY", "CHARSET_ENCODING"]
        .map(text_of)
        .join("-");
    let known_charset = Charset::named(&charset_name);
    let charset = known_charset.unwrap_or(Charset::Unicode);

    let mut glyphs = BTreeMap::new();
    loop {
        let next = statements.next().context("it ends before ENDFONT")?;
        match next.keyword {
            "ENDFONT" => break,
            "STARTCHAR" => {
                let (code, glyph) = read_glyph(next.line, &header, &mut statements)?;
                if let Some(character) = code.and_then(|code| charset.character(code)) {
                    glyphs.entry(character).or_insert(glyph);
                }
            }
            _ => bail!("line {}: STARTCHAR or ENDFONT should come here", next.line),
        }
    }
    ensure!(!glyphs.is_empty(), "no glyph of it has a character's code");

    let number = |keyword| header.get(keyword).map(|found| found.numbers()).transpose();
    let bounds = header.get("FONTBOUNDINGBOX").map(|found| found.numbers());
    let [_, height, _, bottom] = bounds.transpose()?.unwrap_or_default();
    Ok(BitmapFont {
        ascent: number("FONT_ASCENT")?.map_or(height + bottom, |[ascent]| ascent),
        descent: number("FONT_DESCENT")?.map_or(-bottom, |[descent]| descent),
        default_character: (text_of("DEFAULT_CHAR").parse().ok())
            .and_then(|code| charset.character(code)),
        copyright: text_of("COPYRIGHT").to_owned(),
        unknown_charset: known_charset.is_none().then_some(charset_name),
        glyphs,
    })
}

/// Reads the glyph that starts at `line`, and its code if it has one.
fn read_glyph<'a>(
    line: usize,
    header: &Section<'a>,
    statements: &mut impl Iterator<Item = Statement<'a>>,
) -> Result<(Option<u32>, Glyph)> {
    let (mut own, mut hex_rows) = (Section::new(), Vec::new());
    loop {
        let next = statements.next().context("it ends before ENDFONT")?;
        match next.keyword {
            "ENDCHAR" => break,
            "STARTCHAR" => bail!("line {line}: the glyph has no ENDCHAR"),
            _ if own.contains_key("BITMAP") => hex_rows.push(next),
            keyword => _ = own.insert(keyword, next),
        }
    }
    // Since version 2.2, the header may give one DWIDTH for all glyphs.
    let needed = |keyword| {
        let found = own.get(keyword).or(header.get(keyword)).copied();
        found.with_context(|| format!("line {line}: the glyph has no {keyword}"))
    };
    let code = needed("ENCODING")?.value.split_whitespace().next();
    let code: i32 = (code.and_then(|code| code.parse().ok()))
        .with_context(|| format!("line {line}: the glyph's ENCODING is not a number"))?;
    let [width, height, left, bottom] = needed("BBX")?.numbers()?;
    let [advance] = needed("DWIDTH")?.numbers()?;
    ensure!(
        width >= 0 && height >= 0,
        "line {line}: the glyph's BBX has a negative size"
    );
    let (width, mut rows) = (width.cast_unsigned(), Vec::new());
    if width > 0 && height > 0 {
        ensure!(
            hex_rows.len() == height as usize,
            "line {line}: the glyph has {} rows, and its BBX says {height}",
            hex_rows.len()
        );
        for row in hex_rows {
            let bytes = read_row(row.keyword, width);
            rows.extend(bytes.with_context(|| {
                format!(
                    "line {}: this is not a row of {width} dots in hex",
                    row.line
                )
            })?);
        }
    }
    let glyph = Glyph {
        width,
        height,
        left,
        bottom,
        // A packed font's pen cannot move back, as that of a few combining marks does.
        advance: advance.max(0).cast_unsigned(),
        rows,
    };
    Ok((code.try_into().ok(), glyph))
}

/// Some writers pad a row to two or four bytes.
fn read_row(hex: &str, width: u32) -> Option<Vec<u8>> {
    let byte = |index: usize| u8::from_str_radix(hex.get(2 * index..2 * index + 2)?, 16).ok();
    (0..width.div_ceil(8) as usize).map(byte).collect()
}
