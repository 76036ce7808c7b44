//! `lcd-tool convert`

mod font;
mod rows;
mod source;
mod wanted;

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use lcd_sim::Panel;

use self::wanted::Wanted;
use crate::{
    cli::Convert,
    console::{complain, printable, say},
    input::{self, picture},
    output::{self, Verdict},
};

/// Source is six times as long as its bytes, and slow to compile.
const SOURCE_LIMIT_MIB: usize = 4;

pub fn run(convert: &Convert) -> Result<Verdict> {
    let inputs = convert.image.iter().chain(&convert.font);
    output::check_names(inputs.map(AsRef::as_ref), [convert.out.as_path()])?;
    let (file, summary) = match (&convert.image, &convert.font) {
        (Some(path), _) => convert_image(convert, path)?,
        (_, Some(path)) => convert_font(convert, path)?,
        (None, None) => bail!("give --image or --font"),
    };
    output::write(&convert.out, &file)?;
    say(printable(format_args!(
        "{}: {summary}",
        convert.out.display()
    )));
    Ok(Verdict::Clean)
}

/// The file's contents, and a summary for the report.
type Converted = (Vec<u8>, String);

fn convert_image(convert: &Convert, path: &Path) -> Result<Converted> {
    let invert = convert.invert != has_lit_dots(convert)?;
    let mut image = picture::load(path)?;
    if convert.dither {
        picture::dither(&mut image, if convert.gray { 16 } else { 2 });
    }
    let (mut bytes, depth) = match convert.gray {
        true => (rows::gray(&image, invert), "16 greys"),
        false => (rows::mono(&image, convert.threshold, invert), "1 bit"),
    };
    let (width, height) = image.dimensions();
    let summary = format!("{width}x{height}, {depth}, {} bytes", bytes.len());
    let is_source = (convert.out.extension()).is_some_and(|end| end.eq_ignore_ascii_case("rs"));
    if is_source {
        ensure!(
            bytes.len() <= SOURCE_LIMIT_MIB << 20,
            "{summary} is past the limit of {SOURCE_LIMIT_MIB} MiB for Rust source: scale it \
             down, or give --out another ending and use include_bytes!"
        );
        bytes = source::image(convert, invert, path, image.dimensions(), &bytes).into_bytes();
    }
    Ok((bytes, summary))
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
    let wanted = Wanted::new(convert);
    let is_needed = |character| character == font::FALLBACK || wanted.contains(character);
    let source = input::font::load(path, convert.size, is_needed)?;
    let failed = || format!("cannot convert the font {}", path.display());
    let holes = wanted.check(&source).with_context(failed)?;
    let packed = font::pack(&source, &wanted).with_context(failed)?;
    if let Some(holes) = holes {
        complain("note", holes);
    }
    if let Some(charset) = &source.unknown_charset {
        complain(
            "note",
            format_args!(
                "the character set {charset} is unknown, so its codes are taken as Unicode"
            ),
        );
    }
    let summary = format!(
        "{} glyphs, {} dots high, {} bytes",
        packed.glyphs,
        packed.height,
        packed.bytes.len()
    );
    let source = source::font(convert, path, &source.copyright, &packed);
    Ok((source.into_bytes(), summary))
}
