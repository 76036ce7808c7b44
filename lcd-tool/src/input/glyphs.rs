//! A font as dots, whichever kind of file it came from.

use std::{collections::BTreeMap, ops::Range};

/// Heights count dots upwards from the baseline.
pub struct BitmapFont {
    pub ascent: i32,
    pub descent: i32,
    pub default_character: Option<char>,
    pub copyright: String,
    /// Says that its codes were taken as Unicode, if that is only a guess.
    pub charset_guess: Option<String>,
    /// What else the user should know about the file.
    pub notes: Vec<String>,
    pub glyphs: BTreeMap<char, Glyph>,
}

pub struct Glyph {
    pub width: u32,
    pub height: i32,
    pub left: i32,
    pub bottom: i32,
    pub advance: u32,
    /// From the top, each starting on a byte.
    pub rows: Vec<u8>,
}

impl Glyph {
    pub fn top(&self) -> i32 {
        self.bottom + self.height
    }

    /// The rows that the glyph has at these heights.
    pub fn rows_between(&self, heights: Range<i32>) -> &[u8] {
        let offset = |height: i32| {
            let row = (self.top() - height).clamp(0, self.height);
            row as usize * self.width.div_ceil(8) as usize
        };
        &self.rows[offset(heights.end)..offset(heights.start)]
    }

    /// From its lowest dot to its highest, if it has any.
    pub fn inked_heights(&self) -> Option<Range<i32>> {
        let has_ink = |&y: &i32| self.rows_between(y..y + 1).iter().any(|&byte| byte != 0);
        let heights = self.bottom..self.top();
        Some(heights.clone().find(has_ink)?..heights.rev().find(has_ink)? + 1)
    }
}
