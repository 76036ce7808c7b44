mod tables;

use core::fmt;
use core::ops::RangeInclusive;

/// The character set built into a controller. It is often the suffix of the chip's part number, and
/// cannot be read. To find out which you have, write [`TEST_CODE`](Self::TEST_CODE) and look:
///
/// | It shows | ROM |
/// |---|---|
/// | ä | [`A00`](Self::A00) |
/// | á | [`A02`](Self::A02) |
/// | Ц | [`CYRILLIC`](Self::CYRILLIC) |
/// | γ | [`ST7066U_0B`](Self::ST7066U_0B) |
/// | í | [`ST7032`](Self::ST7032) |
///
/// Describe any other from the chart in its datasheet:
///
/// ```
/// use hd44780::{Geometry, Module, Rom, RomRange};
///
/// const CP1251: Rom = Rom::new("CP1251", &[
///     RomRange::new(' '..='~', 0x20),
///     RomRange::new('А'..='я', 0xC0),
///     RomRange::one('°', 0xB0),
/// ]);
/// assert_eq!(CP1251.code('Я'), Some(0xDF));
/// let module = Module::new(Geometry::LCD_16X2).with_rom(CP1251);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Rom {
    name: &'static str,
    ranges: &'static [RomRange],
}

impl Rom {
    /// Japanese, and by far the most common: ASCII without `\` and `~`, katakana and some Greek.
    pub const A00: Self = Self::new("A00", tables::A00);

    /// European: ASCII, most of Latin-1, Cyrillic capitals, some Greek, and arrows.
    pub const A02: Self = Self::new("A02", tables::A02);

    /// English and Russian, as on MELT and Winstar modules: ASCII without `\ { | } ~`, and the whole
    /// Russian alphabet.
    pub const CYRILLIC: Self = Self::new("CYRILLIC", tables::CYRILLIC);

    /// The ST7066U-0B's European set: ASCII, Western European letters, most of Greek, and arrows.
    pub const ST7066U_0B: Self = Self::new("ST7066U_0B", tables::ST7066U_0B);

    /// The ST7032-0D's and ST7036-0A's set: ASCII without `\` and `~`, katakana, Western European letters
    /// and Greek capitals.
    pub const ST7032: Self = Self::new("ST7032", tables::ST7032);

    /// A code that shows a different letter in each of the five ROMs. Send it with
    /// [`write_codes`](crate::Hd44780::write_codes).
    pub const TEST_CODE: u8 = 0xE1;

    /// A ROM of your own. The name is for `Debug`.
    ///
    /// Several characters may share a code, and of two ranges with the same character the first counts.
    /// Leave out codes that are glyph slots. The driver takes 0x20 to be a space, and 0x3F to be `?`.
    pub const fn new(name: &'static str, ranges: &'static [RomRange]) -> Self {
        Self { name, ranges }
    }

    /// The code of a character that this ROM has.
    pub const fn code(self, character: char) -> Option<u8> {
        self.find(character as u32)
    }

    /// The first code point, the length and the first code of one of its ranges.
    pub(crate) const fn range(self, index: usize) -> Option<(u32, u8, u8)> {
        let Some((_, [range, ..])) = self.ranges.split_at_checked(index) else {
            return None;
        };
        let [low, middle, high] = range.first;
        Some((
            u32::from_le_bytes([low, middle, high, 0]),
            range.count,
            range.code,
        ))
    }

    pub(crate) const fn find(self, point: u32) -> Option<u8> {
        let mut ranges = self.ranges;
        while let [range, rest @ ..] = ranges {
            if let Some(code) = range.code(point) {
                return Some(code);
            }
            ranges = rest;
        }
        None
    }
}

/// Neighbouring characters that have neighbouring codes in a [`Rom`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RomRange {
    /// A code point in three bytes, the lowest first. With a `char` a range would take eight bytes.
    first: [u8; 3],
    count: u8,
    code: u8,
}

impl RomRange {
    /// These characters, from `first_code` upwards. The range is cut off at code 0xFF, and after 255
    /// characters.
    pub const fn new(characters: RangeInclusive<char>, first_code: u8) -> Self {
        let (first, last) = (*characters.start() as u32, *characters.end() as u32);
        let count = (last + 1).saturating_sub(first);
        let [first @ .., _] = first.to_le_bytes();
        let most = (u8::MAX - first_code).saturating_add(1);
        Self {
            first,
            count: if count < most as u32 {
                count as u8
            } else {
                most
            },
            code: first_code,
        }
    }

    /// One character.
    pub const fn one(character: char, code: u8) -> Self {
        Self::new(character..=character, code)
    }

    const fn code(&self, point: u32) -> Option<u8> {
        let [low, middle, high] = self.first;
        let offset = point.wrapping_sub(u32::from_le_bytes([low, middle, high, 0]));
        if offset < self.count as u32 {
            Some(self.code.wrapping_add(offset as u8))
        } else {
            None
        }
    }
}

impl fmt::Debug for Rom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Rom {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}", self.name);
    }
}
