//! Characters that look alike, and what to show when nothing does.

use super::{Cell, Rom, kana, latin};

/// Each character of the first string looks like the one under it in the second.
const TWINS: [(&str, &str); 7] = [
    // Punctuation.
    (
        "‘’‚‛′´ʼ“”„‟″‐‑‒–—―−⁄∕∣∗‹›˜∼ˆ",
        "'''''''\"\"\"\"\"-------//|*<>~~^",
    ),
    // Japanese punctuation, with the voicing marks both spacing and combining.
    ("。「」、・ー゛゜\u{3099}\u{309A}·•∙￥", "｡｢｣､･ｰﾞﾟﾞﾟ･･･¥"),
    // Cyrillic.
    (
        "АВЕКМНОРСТХаеорсухЁёЅІЇЈѕіїјк",
        "ABEKMHOPCTXaeopcyxËëSIÏJsiïjĸ",
    ),
    // Greek.
    ("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοΠΦΓ", "ABEZHIKMNOPTYXoПФГ"),
    // The Kelvin and ångström signs, and other symbols.
    ("\u{212A}\u{212B}∑×˚ºⱠ₤▮►◄❤", "KÅΣx°°££█▶◀♥"),
    // Romanian.
    ("ȘșȚț", "ŞşŢţ"),
    // Thetas, whose case the ROMs' dots leave open.
    ("θΘϴ", "ΘθΘ"),
];

fn twin(point: u32) -> Option<u32> {
    match point {
        0xA0 | 0x2000..=0x200A | 0x202F | 0x205F | 0x3000 => Some(' '.into()),
        // Full-width ASCII.
        0xFF01..=0xFF5E => Some(point - 0xFEE0),
        _ => kana::half_width(point).or_else(|| listed_twin(point)),
    }
}

fn listed_twin(point: u32) -> Option<u32> {
    // Plain loops, since `flat_map` here would be the deepest stack in a flush.
    for (these, those) in &TWINS {
        for (this, that) in these.chars().zip(those.chars()) {
            if u32::from(this) == point {
                return Some(that.into());
            }
        }
    }
    None
}

/// The cell as one code point. An accent that makes no known letter is dropped.
fn composed(cell: Cell) -> u32 {
    let base = cell.point();
    let letter = cell
        .accent()
        .and_then(|accent| match (char::from_u32(base)?, accent) {
            ('И', 0x306) => Some('Й'.into()),
            ('и', 0x306) => Some('й'.into()),
            _ => latin::compose(twin(base).unwrap_or(base), accent),
        });
    letter.unwrap_or(base)
}

fn exact(rom: Rom, point: u32) -> Option<u8> {
    rom.find(point).or_else(|| rom.find(twin(point)?))
}

/// The character that the cell needs a glyph for, if the ROM has nothing like it.
pub(super) fn lacking(rom: Rom, cell: Cell) -> Option<u32> {
    let point = composed(cell);
    exact(rom, point)
        .is_none()
        .then(|| twin(point).unwrap_or(point))
}

/// The code that comes nearest: the character, a twin, its base letter, or its Cyrillic capital.
pub(super) fn nearest(rom: Rom, cell: Cell) -> Option<u8> {
    let point = composed(cell);
    exact(rom, point).or_else(|| match char::from_u32(point)? {
        'а'..='я' => exact(rom, point - ('а' as u32 - 'А' as u32)),
        'У' => Some(b'Y'),
        'ª' => Some(b'a'),
        '•' | '∙' | '・' => rom.find('·'.into()),
        _ => latin::decompose(twin(point).unwrap_or(point)).map(|(base, _)| base),
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_character_has_its_twin_under_it() {
        for (these, those) in super::TWINS {
            assert_eq!(these.chars().count(), those.chars().count(), "{these}");
        }
    }
}
