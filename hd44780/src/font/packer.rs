//! Packs the text of a [`table`](super::table), whose page has both formats.
#![expect(clippy::indexing_slicing, reason = "runs at compile time")]

use super::consts::Characters;
use super::table::{FIRST_IN_PALETTE, FIRST_SYMBOL, LONGEST_VALUE};

/// A look-up reads through one run, so a shorter one is faster and a longer one smaller.
const RUN_BYTES: usize = 224;
const LONGEST_SKIP: u32 = (FIRST_SYMBOL - 1 - LONGEST_VALUE) as u32;

pub(super) struct Packer {
    palette: [u16; 128],
    palette_length: usize,
    runs: [u8; 4096],
    runs_length: usize,
    /// Where the entries of the last run start.
    run_start: usize,
    next_key: u32,
    value_length: usize,
}

impl Packer {
    pub const fn new(text: &str) -> Self {
        let mut packer = Self {
            palette: [0; 128],
            palette_length: 0,
            runs: [0; 4096],
            runs_length: 0,
            run_start: 0,
            next_key: 0,
            value_length: 0,
        };
        let mut characters = Characters::of(text);
        while let Some(key) = characters.next() {
            if key.is_ascii_whitespace() {
                continue;
            }
            let (mut symbols, mut length) = ([0; LONGEST_VALUE as usize], 0);
            while let Some(character) = characters.next()
                && !character.is_ascii_whitespace()
            {
                symbols[length] = packer.symbol(character);
                length += 1;
            }
            packer.add(key as u32, symbols.split_at(length).0);
        }
        packer
    }

    pub const fn length(&self) -> usize {
        1 + 2 * self.palette_length + self.runs_length
    }

    pub const fn bytes<const N: usize>(&self) -> [u8; N] {
        let mut bytes = [0; N];
        bytes[0] = self.palette_length as u8;
        let mut place = 0;
        while place < self.palette_length {
            [bytes[1 + 2 * place], bytes[2 + 2 * place]] = self.palette[place].to_le_bytes();
            place += 1;
        }
        let (_, runs) = bytes.split_at_mut(N - self.runs_length);
        runs.copy_from_slice(self.runs.split_at(self.runs_length).0);
        bytes
    }

    const fn symbol(&mut self, character: char) -> u8 {
        if character == '␣' {
            return b' ';
        }
        if character.is_ascii() {
            return character as u8;
        }
        assert!(character <= '\u{FFFF}', "a value does not fit the palette");
        let mut place = 0;
        while place < self.palette_length && self.palette[place] != character as u16 {
            place += 1;
        }
        if place == self.palette_length {
            self.palette[place] = character as u16;
            self.palette_length += 1;
        }
        FIRST_IN_PALETTE + place as u8
    }

    const fn add(&mut self, key: u32, symbols: &[u8]) {
        assert!(key >= self.next_key, "the entries are out of order");
        assert!(!symbols.is_empty(), "an entry has no value");
        let is_far = key - self.next_key > 4 * LONGEST_SKIP;
        if self.runs_length == 0 || is_far || self.runs_length - self.run_start >= RUN_BYTES {
            let [low, middle, high, _] = key.to_le_bytes();
            self.push(&[low, middle, high, 0]);
            (self.run_start, self.next_key, self.value_length) = (self.runs_length, key, 1);
        }
        while self.next_key < key {
            let gap = key - self.next_key;
            let skip = if gap < LONGEST_SKIP {
                gap
            } else {
                LONGEST_SKIP
            };
            self.push(&[LONGEST_VALUE + skip as u8]);
            self.next_key += skip;
        }
        if self.value_length != symbols.len() {
            self.value_length = symbols.len();
            self.push(&[symbols.len() as u8]);
        }
        self.push(symbols);
        self.next_key += 1;
        self.runs[self.run_start - 1] = (self.runs_length - self.run_start) as u8;
    }

    const fn push(&mut self, mut bytes: &[u8]) {
        while let [byte, rest @ ..] = bytes {
            self.runs[self.runs_length] = *byte;
            (self.runs_length, bytes) = (self.runs_length + 1, rest);
        }
    }
}
