//! Tables from a character to a few others, written as text and packed at compile time.
//!
//! In the text, entries stand apart by white space, in the order of their keys. Each is its key followed by
//! its value, so `"Æae ßss"` has two. A space in a value is written `␣`.
//!
//! A packed table is a palette and then runs of entries whose keys lie close together:
//!
//! | Part | Bytes |
//! |---|---|
//! | the palette | its length, then two for each character beyond ASCII that a value has |
//! | a run | three for its first key and one for its length, then that many of those below |
//! | 1 to 8 | the values from here on have this many characters; a run starts with 1 |
//! | 9 to 31 | skip 1 to 23 keys |
//! | 32 and up | a character of a value: ASCII, or 128 plus its place in the palette |

use super::consts::some;

pub(super) const LONGEST_VALUE: u8 = 8;
pub(super) const FIRST_SYMBOL: u8 = b' ';
pub(super) const FIRST_IN_PALETTE: u8 = 128;

/// Makes a [`Table`] from its text.
macro_rules! table {
    ($text:expr) => {{
        use $crate::font::packer::Packer;
        const PACKER: Packer = Packer::new($text);
        const BYTES: [u8; PACKER.length()] = PACKER.bytes();
        $crate::font::table::Table(&BYTES)
    }};
}
pub(super) use table;

#[derive(Clone, Copy)]
pub(super) struct Table(pub &'static [u8]);

impl Table {
    pub const EMPTY: Self = Self(&[]);

    pub const fn get(self, key: char) -> Option<Value> {
        let (palette, mut runs) = some!(self.parts());
        let mut run = some!(Run::take(&mut runs));
        while let Some(next) = Run::take(&mut runs)
            && next.key <= key as u32
        {
            run = next;
        }
        while let Some((found, symbols)) = run.next()
            && found <= key as u32
        {
            if found == key as u32 {
                return Some(Value { palette, symbols });
            }
        }
        None
    }

    /// Like [`get`](Self::get), for values of one character.
    pub const fn character(self, key: char) -> Option<char> {
        some!(self.get(key)).next()
    }

    /// The first key whose value is a character and then an ASCII symbol.
    pub const fn key_of(self, character: char, symbol: u8) -> Option<char> {
        let (palette, mut runs) = some!(self.parts());
        loop {
            let mut run = some!(Run::take(&mut runs));
            while let Some((key, symbols)) = run.next() {
                if let [first, second] = *symbols
                    && second == symbol
                    && some!(decode(first, palette)) == character
                {
                    return char::from_u32(key);
                }
            }
        }
    }

    /// The palette and the runs.
    const fn parts(self) -> Option<(&'static [u8], &'static [u8])> {
        let (length, rest) = some!(self.0.split_first());
        rest.split_at_checked(2 * *length as usize)
    }
}

/// The characters of an entry.
pub(super) struct Value {
    palette: &'static [u8],
    symbols: &'static [u8],
}

impl Value {
    pub const fn next(&mut self) -> Option<char> {
        let (symbol, rest) = some!(self.symbols.split_first());
        self.symbols = rest;
        decode(*symbol, self.palette)
    }
}

const fn decode(symbol: u8, palette: &[u8]) -> Option<char> {
    let Some(place) = symbol.checked_sub(FIRST_IN_PALETTE) else {
        return Some(symbol as char);
    };
    let (_, rest) = some!(palette.split_at_checked(2 * place as usize));
    char::from_u32(u16::from_le_bytes(*some!(rest.first_chunk())) as u32)
}

/// The entries of a run that have not been read yet.
struct Run {
    key: u32,
    value_length: u8,
    bytes: &'static [u8],
}

impl Run {
    /// Takes the first of these runs.
    const fn take(runs: &mut &'static [u8]) -> Option<Self> {
        let (&[low, middle, high, length], rest) = some!(runs.split_first_chunk());
        let (bytes, rest) = some!(rest.split_at_checked(length as usize));
        *runs = rest;
        Some(Self {
            key: u32::from_le_bytes([low, middle, high, 0]),
            value_length: 1,
            bytes,
        })
    }

    /// The next key and its value.
    const fn next(&mut self) -> Option<(u32, &'static [u8])> {
        while let [byte @ ..FIRST_SYMBOL, rest @ ..] = self.bytes {
            match *byte {
                length @ ..=LONGEST_VALUE => self.value_length = length,
                skip => self.key += (skip - LONGEST_VALUE) as u32,
            }
            self.bytes = rest;
        }
        let (symbols, rest) = some!(self.bytes.split_at_checked(self.value_length as usize));
        (self.key, self.bytes) = (self.key + 1, rest);
        Some((self.key - 1, symbols))
    }
}
