//! Clipping along one axis, for any coordinates.

/// The dots from `start` up to `end`.
#[derive(Clone, Copy)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    #[inline(always)]
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    #[inline(always)]
    pub const fn len(self) -> usize {
        self.end - self.start
    }

    /// The part of this span that `len` dots from `start` cover, unless it is empty.
    ///
    /// `Rectangle::intersection` would overflow on extreme coordinates.
    #[inline(always)]
    pub fn clip(self, start: i32, len: u32) -> Option<Self> {
        let first = start.max(self.start as i32);
        let room = (self.end as i32)
            .checked_sub(first)
            .filter(|&room| room > 0)?;
        let left = len
            .checked_sub(first.wrapping_sub(start) as u32)
            .filter(|&left| left > 0)?;
        let first = first as usize;
        Some(Self::new(first, first + left.min(room as u32) as usize))
    }

    /// How many dots [`clip`](Self::clip) cut off something that began at `start`.
    #[inline(always)]
    pub const fn cut_from(self, start: i32) -> u32 {
        (self.start as i32).wrapping_sub(start) as u32
    }

    /// The same dots, counted from the other end of an axis of `len` if `flip` is set.
    #[inline(always)]
    pub const fn flipped(self, flip: bool, len: usize) -> Self {
        if flip {
            Self::new(len - self.end, len - self.start)
        } else {
            self
        }
    }
}
