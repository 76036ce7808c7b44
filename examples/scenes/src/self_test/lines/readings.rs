//! What came back over the data lines.

/// The words that were read from one register, in no order.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Readings([u32; 8]);

impl Readings {
    pub fn add(&mut self, word: u8) {
        if let Some(bits) = self.0.get_mut(usize::from(word / 32)) {
            *bits |= 1 << (word % 32);
        }
    }

    fn has(&self, word: u8) -> bool {
        (self.0.get(usize::from(word / 32))).is_some_and(|bits| bits >> (word % 32) & 1 != 0)
    }

    pub fn words(&self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(|&word| self.has(word))
    }

    pub fn ever_high(&self) -> u8 {
        self.words().fold(0, |lines, word| lines | word)
    }

    /// The lines that were seen at both levels.
    pub fn moved(&self) -> u8 {
        self.ever_high() & self.words().fold(0, |lines, word| lines | !word)
    }

    /// The lines that were high while every other line that moves was low, as a walking bit is.
    pub fn walked(&self) -> u8 {
        let moved = self.moved();
        let alone = self.words().map(|word| word & moved);
        (alone.filter(|word| word.is_power_of_two())).fold(0, |lines, word| lines | word)
    }

    /// Whether these lines were always all low or all high.
    pub fn are_alike(&self, lines: u8) -> bool {
        self.words()
            .all(|word| [0, lines].contains(&(word & lines)))
    }
}
