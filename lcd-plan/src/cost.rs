//! What it costs to start a transfer.

use core::hash::{Hash, Hasher};

/// How many bus words could be sent in the time that it takes to start one transfer.
#[derive(Clone, Copy, Debug)]
pub struct TransferCost {
    words: u8,
    /// A pointer, so that it is linked only into programs that state a cost.
    close_gaps: Option<fn(u64, usize) -> u64>,
}

impl TransferCost {
    /// Transfers are free, and only words count.
    pub const NONE: Self = Self {
        words: 0,
        close_gaps: None,
    };

    /// A cost of this many words.
    pub const fn new(words: u8) -> Self {
        Self {
            words,
            close_gaps: if words == 0 { None } else { Some(close_gaps) },
        }
    }

    /// The cost in words.
    pub const fn words(self) -> usize {
        self.words as usize
    }

    /// If transfers cost anything, joins a row's runs of changed cells into one, unless they are two
    /// that lie more than `gap` cells apart. Weighing each of many gaps would cost more than it saves.
    pub fn join(self, cells: u64, gap: usize) -> u64 {
        self.close_gaps.map_or(cells, |close| close(cells, gap))
    }
}

fn close_gaps(cells: u64, gap: usize) -> u64 {
    let without_first_run = |cells: u64| cells & (cells | cells.wrapping_sub(1)).wrapping_add(1);
    let rest = without_first_run(cells);
    if rest == 0 {
        return cells;
    }
    let (first_run, second_start) = (cells - rest, rest & rest.wrapping_neg());
    if without_first_run(rest) == 0 && second_start >> gap.min(62) >> 1 > first_run {
        return cells;
    }
    let (high, low) = ((cells >> 32) as u32, cells as u32);
    let to_the_last = match high {
        0 => fill_below(low).into(),
        _ => u64::from(fill_below(high)) << 32 | u64::from(u32::MAX),
    };
    to_the_last & (cells | cells.wrapping_neg())
}

/// Sets every bit below the highest. Work on 64 bits is slow on a small core.
fn fill_below(mut bits: u32) -> u32 {
    bits |= bits >> 1;
    bits |= bits >> 2;
    bits |= bits >> 4;
    bits |= bits >> 8;
    bits | bits >> 16
}

impl PartialEq for TransferCost {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words
    }
}

impl Eq for TransferCost {}

impl Hash for TransferCost {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words.hash(state);
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for TransferCost {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.words.format(f);
    }
}

#[cfg(test)]
mod tests {
    use super::TransferCost;

    #[test]
    fn it_joins_all_but_two_runs_that_lie_far_apart() {
        let join = |cells, gap| TransferCost::new(1).join(cells, gap);
        assert_eq!(join(0b1_0000_1000_1010, 1), 0b1_1111_1111_1110);
        assert_eq!(
            [2, 3].map(|gap| join(0b100_0110, gap)),
            [0b100_0110, 0b111_1110]
        );
        assert_eq!(join(1 << 40 | 1 << 30, 9), 0x7FF << 30);
        assert_eq!(join(1 << 63 | 1, 500), u64::MAX);
        assert_eq!([0, 0b110].map(|cells| join(cells, 9)), [0, 0b110]);
        assert_eq!(TransferCost::new(0).join(0b101, 3), 0b101);
    }
}
