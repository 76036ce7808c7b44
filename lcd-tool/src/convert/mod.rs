//! `lcd-tool convert`

mod font;
mod rows;
mod source;
mod wanted;

use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use lcd_sim::Panel;

use self::{font::Packed, wanted::Wanted};
use crate::{
    cli::Convert,
    console::{complain, printable, say},
    input::{self, font::Request, picture},
    output::{self, Verdict},
};

/// Source is six times as long as its bytes, and slow to compile.
const SOURCE_LIMIT_MIB: usize = 4;
/// A packed font counts its bytes in 24 bits.
const FONT_LIMIT_MIB: usize = 16;

pub fn run(convert: &Convert) -> Result<Verdict> {
    let inputs = convert.image.iter().chain(&convert.font);
    output::check_names(inputs.map(AsRef::as_ref), [convert.out.as_path()])?;
    let Converted {
        bytes,
        source,
        summary,
    } = match (&convert.image, &convert.font) {
        (Some(path), _) => convert_image(convert, path)?,
        (_, Some(path)) => convert_font(convert, path)?,
        (None, None) => bail!("give --image or --font"),
    };
    output::write_with(&convert.out, |file| match &source {
        Some(start) => source::write(file, start, &bytes),
        None => file.write_all(&bytes),
    })?;
    say(printable(format_args!(
        "{}: {summary}",
        convert.out.display()
    )));
    Ok(Verdict::Clean)
}

struct Converted {
    bytes: Vec<u8>,
    /// The Rust that comes before the bytes, unless they are to be bare.
    source: Option<String>,
    /// For the report.
    summary: String,
}

fn wants_source(convert: &Convert) -> bool {
    let ending = convert
        .out
        .extension()
        .unwrap_or_default()
        .to_ascii_lowercase();
    match ending.to_str() {
        _ if convert.raw => false,
        Some("rs") => true,
        _ => convert.font.is_some(),
    }
}

fn convert_image(convert: &Convert, path: &Path) -> Result<Converted> {
    let invert = convert.invert != has_lit_dots(convert)?;
    let is_thresholded = !convert.gray && !convert.dither;
    let white = if is_thresholded {
        convert.threshold
    } else {
        picture::NEARLY_WHITE
    };
    let mut image = picture::load(path, convert.reading, white)?;
    let (darkest, lightest) = rows::extremes(&image);
    if convert.dither {
        picture::dither(&mut image, if convert.gray { 16 } else { 2 });
    }
    let (bytes, depth) = match convert.gray {
        true => (rows::gray(&image, invert), "16 greys"),
        false => (rows::mono(&image, convert.threshold, invert), "1 bit"),
    };
    let (width, height) = image.dimensions();
    let summary = format!("{width}x{height}, {depth}, {} bytes", bytes.len());
    let source =
        wants_source(convert).then(|| source::image(convert, invert, path, (width, height)));
    ensure!(
        source.is_none() || bytes.len() <= SOURCE_LIMIT_MIB << 20,
        "{summary} is past the limit of {SOURCE_LIMIT_MIB} MiB for Rust source: scale it \
         down, or give --out another ending and use include_bytes!"
    );
    if darkest < lightest && rows::is_blank(&image, (!convert.gray).then_some(convert.threshold)) {
        let middle = darkest.midpoint(lightest) + 1;
        let note = format!(
            "every dot came out alike, though the image has greys from {darkest} to {lightest}: \
             try 1 bit with --threshold {middle}"
        );
        complain("note", note);
    }
    Ok(Converted {
        bytes,
        source,
        summary,
    })
}

/// Whether a set bit looks light on the `--module`.
fn has_lit_dots(convert: &Convert) -> Result<bool> {
    let Some(module) = convert.module else {
        return Ok(false);
    };
    match module.panel() {
        Panel::Character(_) => bail!("{module} shows characters, not images"),
        Panel::Tft(_) if convert.gray => bail!("{module} has no greys: leave out --gray"),
        panel => Ok(matches!(panel, Panel::Tft(_))),
    }
}

fn convert_font(convert: &Convert, path: &Path) -> Result<Converted> {
    let (wanted, is_source) = (Wanted::new(convert), wants_source(convert));
    let request = Request {
        size: convert.size,
        charset: convert.encoding,
        is_wanted: &|character| character == font::FALLBACK || wanted.contains(character),
        check_size: &|bytes| check_font_size(bytes, is_source),
    };
    let font = input::font::load(path, &request)?;
    let failed = || format!("cannot convert the font {}", path.display());
    let holes = wanted
        .check(&font)
        .map_err(|error| match &font.charset_guess {
            Some(guess) => anyhow!("{error}; {guess}"),
            None => error,
        });
    let holes = holes.with_context(failed)?;
    let packed = font::pack(&font, &wanted).with_context(failed)?;
    check_font_size(packed.bytes.len(), is_source).with_context(failed)?;
    for note in holes.iter().chain(&font.charset_guess).chain(&font.notes) {
        complain("note", note);
    }

    let Packed { glyphs, height, .. } = packed;
    let mut summary = format!(
        "{glyphs} glyphs, {height} dots high, {} bytes",
        packed.bytes.len()
    );
    let [above, below] = packed.margins;
    if above + below > 0 {
        summary += &format!("; ink reaches {above} above the line and {below} below");
    }
    Ok(Converted {
        source: is_source.then(|| source::font(convert, path, &font.copyright, &packed)),
        bytes: packed.bytes,
        summary,
    })
}

fn check_font_size(bytes: usize, is_source: bool) -> Result<()> {
    const ADVICE: &str = "pick characters with --chars or --range";
    ensure!(
        !is_source || bytes <= SOURCE_LIMIT_MIB << 20,
        "it is past the limit of {SOURCE_LIMIT_MIB} MiB for Rust source: {ADVICE}, or give --raw and use include_bytes!"
    );
    ensure!(
        bytes <= FONT_LIMIT_MIB << 20,
        "it is past the limit of {FONT_LIMIT_MIB} MiB for a packed font: {ADVICE}"
    );
    Ok(())
}
