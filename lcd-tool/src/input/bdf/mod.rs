//! Fonts in Adobe's Glyph Bitmap Distribution Format.
//!
//! The `bdf-parser` crate is not used: it takes every code for Unicode, and its errors name no line.

mod statements;

use std::{collections::BTreeMap, io::Read};

use anyhow::{Context, Result, bail, ensure};

use self::statements::{Statement, Statements};
use super::charset::Charset;
use super::font::Request;
use super::glyphs::{BitmapFont, Glyph};

/// No header or glyph has more lines. It keeps a damaged file from filling the memory.
const MOST_STATEMENTS: usize = 10_000;

/// The statements of the font's header or of one glyph.
#[derive(Default)]
struct Section(Vec<Statement>);

impl Section {
    fn add(&mut self, statement: Statement) -> Result<()> {
        ensure!(
            self.0.len() < MOST_STATEMENTS,
            "line {}: STARTCHAR or ENDCHAR is overdue",
            statement.line
        );
        self.0.push(statement);
        Ok(())
    }

    fn get(&self, keyword: &str) -> Option<&Statement> {
        self.0
            .iter()
            .rfind(|statement| statement.keyword == keyword)
    }

    fn text(&self, keyword: &str) -> &str {
        self.get(keyword).map_or("", |found| &found.value)
    }

    fn numbers<const N: usize>(&self, keyword: &str) -> Result<Option<[i32; N]>> {
        self.get(keyword).map(Statement::numbers).transpose()
    }
}

pub fn starts_font(head: &str) -> bool {
    let first = head
        .split(['\r', '\n'])
        .find_map(|line| Statement::parse(0, line));
    // A byte-order mark that was read as Latin-1 may come first.
    first.is_some_and(|first| first.keyword.ends_with("STARTFONT"))
}

/// Keeps only the wanted glyphs and the default one, so that a few can be taken from a huge font.
pub fn parse(source: impl Read, request: &Request<'_>) -> Result<BitmapFont> {
    let (mut statements, mut header) = (Statements::new(source), Section::default());
    let mut next = statements.read()?;
    while let Some(statement) = next.take_if(|next| next.keyword != "STARTCHAR") {
        header.add(statement)?;
        next = statements.read()?;
    }
    ensure!(next.is_some(), "it ends before its first glyph");
    ensure!(
        matches!(
            header.text("SIZE").split_whitespace().nth(3),
            None | Some("1")
        ),
        "it has greys: export it with 1 bit a pixel"
    );
    let charset_name = charset_name(&header);
    let known_charset = request
        .charset
        .or_else(|| Charset::named(charset_name.as_ref()?));
    let charset = known_charset.unwrap_or(Charset::Unicode);
    let default_character =
        (header.text("DEFAULT_CHAR").parse().ok()).and_then(|code| charset.character(code));
    let is_kept =
        |&character: &char| (request.is_wanted)(character) || Some(character) == default_character;

    let (mut glyphs, mut cut) = (BTreeMap::new(), Vec::new());
    let (mut count, mut highest_code, mut dot_bytes) = (0, None, 0);
    while let Some(start) = next.take_if(|next| next.keyword != "ENDFONT") {
        ensure!(
            start.keyword == "STARTCHAR",
            "line {}: STARTCHAR or ENDFONT should come here",
            start.line
        );
        let entry = read_glyph(start.line, &header, &mut statements)?;
        let character = entry.code.and_then(|code| charset.character(code));
        (count, highest_code) = (count + 1, highest_code.max(character.and(entry.code)));
        if let Some(character) = character.filter(|it| is_kept(it) && !glyphs.contains_key(it)) {
            dot_bytes += entry.glyph.rows.len();
            (request.check_size)(dot_bytes)?;
            cut.extend(entry.is_cut.then_some(character));
            glyphs.insert(character, entry.glyph);
        }
        next = statements.read()?;
    }
    let highest_code = highest_code.context("no glyph of it has a character's code")?;

    let [_, height, _, bottom] = header.numbers("FONTBOUNDINGBOX")?.unwrap_or_default();
    let ending = next.is_none().then(|| missing_end_note(&header, count));
    Ok(BitmapFont {
        ascent: (header.numbers("FONT_ASCENT")?).map_or(height + bottom, |[ascent]| ascent),
        descent: (header.numbers("FONT_DESCENT")?).map_or(-bottom, |[descent]| descent),
        default_character,
        copyright: header.text("COPYRIGHT").to_owned(),
        charset_guess: charset_guess(charset_name, highest_code)
            .filter(|_| known_charset.is_none()),
        notes: ending.into_iter().chain(cut_ink_note(&cut)).collect(),
        glyphs,
    })
}

/// From the properties, or failing those from the last two of the 14 fields of an X11 font's name.
fn charset_name(header: &Section) -> Option<String> {
    let fields: Vec<_> = header.text("FONT").split('-').skip(13).collect();
    let in_properties =
        ["CHARSET_REGISTRY", "CHARSET_ENCODING"].map(|keyword| header.text(keyword));
    let names = [in_properties.join("-"), fields.join("-")];
    let mut names = names.iter().map(|name| name.trim_matches('-'));
    names.find(|name| !name.is_empty()).map(str::to_owned)
}

/// With no name, only codes of one byte beyond ASCII are in doubt.
fn charset_guess(name: Option<String>, highest_code: u32) -> Option<String> {
    let reason = match name {
        Some(name) => format!("the character set {name} is unknown"),
        None if (128..256).contains(&highest_code) => "the font names no character set".to_owned(),
        None => return None,
    };
    Some(format!(
        "{reason}, so its codes are taken as Unicode; if they are not, give --encoding"
    ))
}

fn missing_end_note(header: &Section, count: usize) -> String {
    let note = "the font ends without ENDFONT";
    match header.text("CHARS").parse::<usize>() {
        Ok(stated) if stated > count => {
            format!("{note}, after {count} of its {stated} glyphs: it may be cut short")
        }
        _ => format!("{note}; it is read up to its last glyph"),
    }
}

fn cut_ink_note(cut: &[char]) -> Option<String> {
    let (first, count) = (cut.first()?, cut.len());
    Some(format!(
        "ink beyond the width of the BBX is cut off in {count} of the glyphs, such as {first:?}"
    ))
}

struct Entry {
    code: Option<u32>,
    glyph: Glyph,
    /// Whether its rows had ink outside its box.
    is_cut: bool,
}

/// Reads the glyph that starts at `line`.
fn read_glyph(
    line: usize,
    header: &Section,
    statements: &mut Statements<impl Read>,
) -> Result<Entry> {
    let (mut own, mut hex_rows, mut is_in_bitmap) = (Section::default(), Section::default(), false);
    loop {
        let next = statements.read()?;
        let next = next
            .with_context(|| format!("it ends before ENDFONT, inside the glyph of line {line}"))?;
        match next.keyword.as_str() {
            "ENDCHAR" => break,
            "STARTCHAR" => bail!("line {line}: the glyph has no ENDCHAR"),
            _ if is_in_bitmap => hex_rows.add(next)?,
            "BITMAP" => is_in_bitmap = true,
            _ => own.add(next)?,
        }
    }
    // Since version 2.2, the header may give one DWIDTH for all glyphs.
    let needed = |keyword| {
        let found = own.get(keyword).or_else(|| header.get(keyword));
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
    let (width, mut rows, mut is_cut) = (width.cast_unsigned(), Vec::new(), false);
    if width > 0 && height > 0 {
        ensure!(
            hex_rows.0.len() == height as usize,
            "line {line}: the glyph has {} rows, and its BBX says {height}",
            hex_rows.0.len()
        );
        for Statement { line, keyword, .. } in &hex_rows.0 {
            is_cut |= add_row(&mut rows, keyword, width).with_context(|| {
                format!("line {line}: this is not a row of {width} dots in hex")
            })?;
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
    let code = code.try_into().ok();
    Ok(Entry {
        code,
        glyph,
        is_cut,
    })
}

/// Returns whether there is ink past `width`. Some writers pad a row to two or four bytes.
fn add_row(rows: &mut Vec<u8>, hex: &str, width: u32) -> Option<bool> {
    let (hex, padding) = hex.split_at_checked(2 * width.div_ceil(8) as usize)?;
    for start in (0..hex.len()).step_by(2) {
        rows.push(u8::from_str_radix(hex.get(start..start + 2)?, 16).ok()?);
    }
    let last = rows.last_mut()?;
    let outside = *last & !(0xFF << (width.next_multiple_of(8) - width));
    *last ^= outside;
    Some(outside != 0 || padding.contains(|digit| digit != '0'))
}
