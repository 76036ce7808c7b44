//! The characters that `--chars` and `--range` ask for.

use std::{collections::BTreeSet, ops::RangeInclusive};

use anyhow::{Result, ensure};

use crate::{cli::Convert, input::glyphs::BitmapFont};

const MOST_MISSING_LISTED: usize = 10;

pub struct Wanted<'a> {
    chars: Option<BTreeSet<char>>,
    ranges: &'a [RangeInclusive<char>],
}

impl<'a> Wanted<'a> {
    pub fn new(convert: &'a Convert) -> Self {
        let drawn = |text: &String| text.chars().filter(is_drawn).collect();
        Self {
            chars: convert.chars.as_ref().map(drawn),
            ranges: &convert.range,
        }
    }

    /// With neither option, everything is wanted.
    pub fn contains(&self, character: char) -> bool {
        let is_listed = |chars: &BTreeSet<char>| chars.contains(&character);
        self.chars
            .as_ref()
            .map_or(self.ranges.is_empty(), is_listed)
            || self.ranges.iter().any(|range| range.contains(&character))
    }

    /// The font must have all of `--chars`. A range may have holes, which get a note.
    pub fn check(&self, font: &BitmapFont) -> Result<Option<String>> {
        let lacks = |character: &char| is_drawn(character) && !font.glyphs.contains_key(character);
        if let Some(chars) = &self.chars {
            ensure!(!chars.is_empty(), "--chars is empty");
            let missing: Vec<_> = chars
                .iter()
                .copied()
                .filter(lacks)
                .take(MOST_MISSING_LISTED)
                .collect();
            ensure!(
                missing.is_empty(),
                "it lacks characters of --chars, such as {missing:?}"
            );
        }
        for range in self.ranges {
            let (first, last) = (range.start(), range.end());
            let has_some = font.glyphs.range(range.clone()).next().is_some();
            ensure!(has_some, "it has no character from {first:?} to {last:?}");
        }
        let missing: BTreeSet<_> = self
            .ranges
            .iter()
            .cloned()
            .flatten()
            .filter(lacks)
            .collect();
        let some: Vec<_> = missing.iter().take(MOST_MISSING_LISTED).collect();
        let count = missing.len();
        Ok((count > 0).then(|| {
            format!("the font lacks {count} of the characters of --range, such as {some:?}")
        }))
    }
}

/// Line breaks and the like do not count, so that a whole file of strings may be given.
fn is_drawn(character: &char) -> bool {
    !character.is_control() && *character != '\u{FEFF}'
}
