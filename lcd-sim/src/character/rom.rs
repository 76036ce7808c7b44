//! The character generator ROMs: what each code reads as, and its dots.

use super::font::{self, Dots};

/// The character set that a controller was made with.
///
/// Code `E1` tells them apart: it is `ä`, `á`, `Ц`, `γ` and `í`, in the order below. A code whose
/// shape has no match in Unicode, or differs between makers, reads as U+FFFD and is drawn as a
/// box. [`CustomRom`] describes any other ROM.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rom {
    /// ASCII and katakana. Most modules have this one.
    #[default]
    A00,
    /// ASCII, Latin-1 and some Cyrillic and Greek.
    A02,
    /// Most of ASCII, and the Russian letters that look like no Latin one.
    Cyrillic,
    /// The ST7066U-0B's: ASCII, Western European letters and Greek.
    St7066_0B,
    /// The ST7032's and ST7036's: ASCII, katakana and Western European letters.
    ///
    /// Codes `08` to `0F` are characters, where other ROMs repeat the glyph slots.
    St7032,
}

/// A first code, and the characters from there on.
type Run = (u8, &'static str);

const UNKNOWN_16: &str = "����������������";
const BLANK_16: &str = "                ";
const KATAKANA: Run = (
    0xA0,
    " ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
);
const WESTERN_LETTERS: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿";
const WESTERN_SIGNS: &str = "áíóú¢£¥₧ƒ¡ÃãÕõØø˙¨°`´½¼×÷≤≥«»≠√‾";

const A00: &[Run] = &[
    (0x10, BLANK_16),
    (0x5C, "¥"),
    (0x7E, "→←"),
    (0x80, BLANK_16),
    (0x90, BLANK_16),
    KATAKANA,
    (0xE0, "αäβεμσρg√⁻jˣ¢Ⱡñöpqθ∞ΩüΣπxy千万円÷ █"),
];
const A02: &[Run] = &[
    (0x10, "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼"),
    (0x7F, "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"),
    (0xA0, "⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω"),
];
const CYRILLIC: &[Run] = &[
    (0x10, UNKNOWN_16),
    (0x5C, "¢"),
    (0x7B, "⑩⑫⑮↵�"),
    (0x80, UNKNOWN_16),
    (0x90, UNKNOWN_16),
    (0xA0, "БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнпт"),
    (0xC0, "чшъыьэюя«»„”№¿ƒ£�����✖�ⅠⅡ↑↓����·"),
    (0xE0, "ДЦЩдфцщ´¨˜éçĳ🔔◌○¼⅓½¾���������§¶█"),
];
const ST7066_0B: &[Run] = &[
    (0x10, "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌∼²³"),
    (0x7F, "⌂"),
    (0x80, WESTERN_LETTERS),
    (0xA0, WESTERN_SIGNS),
    (0xC0, "⌠⌡∞◸↵↑↓→←┌┐└┘•®©™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"),
    (0xE0, "βγδεζηθικλμνξπρστυχψω▼▶◀𝐑↤𝐅⇥□━🆂🅿"),
];
const ST7032: &[Run] = &[
    (0x08, "←┌┐└┘•®©™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"),
    (0x5C, "¥"),
    (0x7E, "→←"),
    (0x80, WESTERN_LETTERS),
    KATAKANA,
    (0xE0, WESTERN_SIGNS),
];

/// What the glyph slots of an ST7032 or ST7036 hide (ST7032 datasheet, page A2).
const UNDER_THE_SLOTS: &[Run] = &[(0x00, "⌠⌡∞◸↵↑↓→←┌┐└┘•®©")];

/// Of the WS0010's first Western table (page 8), the model knows only the lower half.
pub(super) const ASCII_ONLY: CustomRom = CustomRom::new(
    Rom::A02,
    &[
        (0x10, UNKNOWN_16),
        (0x5C, "¥"),
        (0x7E, "→←"),
        (0x80, UNKNOWN_16),
        (0x90, UNKNOWN_16),
        (0xA0, UNKNOWN_16),
        (0xB0, UNKNOWN_16),
        (0xC0, UNKNOWN_16),
        (0xD0, UNKNOWN_16),
        (0xE0, UNKNOWN_16),
        (0xF0, UNKNOWN_16),
    ],
);

const FIRST_GLYPH_SLOT: u32 = 0xE000;

impl Rom {
    /// Where the ROM differs from Latin-1.
    fn runs(self) -> &'static [Run] {
        match self {
            Rom::A00 => A00,
            Rom::A02 => A02,
            Rom::Cyrillic => CYRILLIC,
            Rom::St7066_0B => ST7066_0B,
            Rom::St7032 => ST7032,
        }
    }

    /// Characters that the ROM lacks, and under each the one whose shape commonly serves for it.
    fn stand_ins(self) -> [&'static str; 2] {
        // The escapes are the micro and ohm signs, and Cyrillic Г.
        match self {
            Rom::A00 => ["°ß\u{B5}£\u{2126}", "ﾟβμⱠΩ"],
            Rom::A02 => ["\u{413}\u{2126}μ", "ΓΩ\u{B5}"],
            Rom::Cyrillic => ["АВСЕНКМОРТХЬасеорху°×", "ABCEHKMOPTXbaceopxy○✖"],
            Rom::St7066_0B => ["ß\u{B5}\u{2126}", "βμΩ"],
            Rom::St7032 => ["\u{2126}", "Ω"],
        }
    }
}

/// A character ROM of your own, described by how it differs from a known one.
///
/// ```
/// use lcd_sim::{CharacterPanel, CustomRom, Rom};
///
/// const HEBREW: CustomRom = CustomRom::new(Rom::A00, &[(0xA0, "אבגדהוזחטי")])
///     .with_dots(&[('ד', [0x00, 0x1F, 0x02, 0x02, 0x02, 0x02, 0x02, 0x00])]);
/// let panel = CharacterPanel::hd44780(16, 2).with_custom_rom(HEBREW);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CustomRom {
    base: Rom,
    runs: &'static [Run],
    dots: &'static [(char, [u8; 8])],
    glyph_slots: u8,
}

impl CustomRom {
    /// Each run is a first code and the characters from there on. Other codes are as in `base`.
    ///
    /// [`Sim::new`](crate::Sim::new) refuses runs that overlap, start below `08` or pass `FF`.
    pub const fn new(base: Rom, runs: &'static [(u8, &'static str)]) -> Self {
        CustomRom {
            base,
            runs,
            dots: &[],
            glyph_slots: 8,
        }
    }

    /// Gives characters their rows from the top, with bit 4 leftmost.
    ///
    /// A character without them is drawn as in the known ROMs, or as a box if none has it.
    #[must_use]
    pub const fn with_dots(self, dots: &'static [(char, [u8; 8])]) -> Self {
        CustomRom { dots, ..self }
    }

    pub(super) const fn with_glyph_slots(self, glyph_slots: u8) -> Self {
        CustomRom {
            glyph_slots,
            ..self
        }
    }

    pub(super) fn is_possible(&self) -> bool {
        let mut is_free = [true; 256];
        is_free[..8].fill(false);
        let codes_of = |&(first, run): &Run| (usize::from(first)..).take(run.chars().count());
        let mut codes = self.runs.iter().flat_map(codes_of);
        codes.all(|code| is_free.get_mut(code).is_some_and(std::mem::take))
    }

    fn listed(&self, code: u8) -> Option<char> {
        let is_uncovered = self.glyph_slots < 8 && code >= self.glyph_slots;
        find(self.runs, code)
            .or_else(|| find(self.base.runs(), code))
            .or_else(|| find(UNDER_THE_SLOTS, code).filter(|_| is_uncovered))
    }

    /// Whether `code` shows a glyph slot.
    pub(super) fn is_slot(&self, code: u8) -> bool {
        code < 0x10 && self.listed(code).is_none()
    }

    /// What `code` reads as. A blank code is a space, and glyph slot n is U+E000 + n.
    pub(crate) fn character(&self, code: u8) -> char {
        match self.listed(code) {
            Some(character) => character,
            None if code < 0x10 => glyph_character(code % 8),
            None => char::from(code),
        }
    }

    /// Whether a cell that reads as `shown` serves for the character `typed`.
    pub(super) fn serves_for(&self, shown: char, typed: char) -> bool {
        let [lacking, serving] = self.base.stand_ins().map(str::chars);
        shown == typed || lacking.zip(serving).any(|pair| pair == (typed, shown))
    }

    pub(super) fn dots(&self, code: u8) -> Dots {
        let character = self.character(code);
        if let Some((_, rows)) = self.dots.iter().find(|(drawn, _)| *drawn == character) {
            return std::array::from_fn(|row| rows.get(row).map_or(0, |dots| dots & 0x1F));
        }
        let own_form = font::dots(&format!("{:?}:{code:02X}", self.base));
        own_form
            .filter(|_| find(self.runs, code).is_none())
            .or_else(|| font::dots(&character.to_string()))
            .or_else(|| font::dots("�").filter(|_| character != ' '))
            .unwrap_or_default()
    }
}

fn find(runs: &[Run], code: u8) -> Option<char> {
    runs.iter()
        .find_map(|&(first, run)| run.chars().nth(code.checked_sub(first)?.into()))
}

/// The private-use character that stands for a glyph slot in text.
pub(super) fn glyph_character(slot: u8) -> char {
    char::from_u32(FIRST_GLYPH_SLOT + u32::from(slot)).unwrap_or(char::REPLACEMENT_CHARACTER)
}

#[cfg(test)]
mod tests {
    use super::*;

    const ROMS: [Rom; 5] = [
        Rom::A00,
        Rom::A02,
        Rom::Cyrillic,
        Rom::St7066_0B,
        Rom::St7032,
    ];

    #[test]
    fn every_character_but_the_space_has_dots_of_its_own() {
        for rom in ROMS {
            let table = CustomRom::new(rom, &[]);
            for code in (0..=0xFF).filter(|&code| !table.is_slot(code)) {
                let character = table.character(code);
                let is_drawn = font::dots(&character.to_string()).is_some();
                assert_eq!(is_drawn, character != ' ', "{rom:?} {code:02X}");
            }
        }
    }

    #[test]
    fn no_run_overlaps_another_and_each_stand_in_is_in_its_rom() {
        for rom in ROMS {
            let table = CustomRom::new(rom, rom.runs());
            assert!(table.is_possible(), "{rom:?}");
            let has = |wanted| (0..=0xFF).any(|code| table.character(code) == wanted);
            let [lacking, serving] = rom.stand_ins().map(str::chars);
            assert_eq!(lacking.clone().count(), serving.clone().count());
            for (lacking, serving) in lacking.zip(serving) {
                assert!(!has(lacking) && has(serving), "{rom:?} {lacking}");
            }
        }
    }
}
