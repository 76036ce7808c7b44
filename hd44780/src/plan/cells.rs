//! What display RAM should hold.

/// The cells of two controllers.
const MOST_CELLS: usize = 160;

/// Some cells, by their [index](crate::Geometry::index).
#[derive(Clone, Debug)]
struct CellSet([u32; MOST_CELLS / 32]);

impl CellSet {
    const EMPTY: Self = Self([0; MOST_CELLS / 32]);

    fn contains(&self, index: usize) -> bool {
        (self.0.get(index / 32)).is_some_and(|bits| bits >> (index % 32) & 1 != 0)
    }

    fn insert(&mut self, index: usize) {
        if let Some(bits) = self.0.get_mut(index / 32) {
            *bits |= 1 << (index % 32);
        }
    }

    fn remove(&mut self, index: usize) {
        if let Some(bits) = self.0.get_mut(index / 32) {
            *bits &= !(1 << (index % 32));
        }
    }
}

/// The code of each cell, by its [index](crate::Geometry::index). A cell is stale while the controller
/// may hold something else.
#[derive(Clone, Debug)]
#[repr(C)]
pub(crate) struct Cells {
    /// No cell before this one is stale.
    first_stale: usize,
    /// The cell that was last taken to be sent.
    last_taken: usize,
    stale: CellSet,
    /// Each is XORed with a space, so that blank memory is all zeros.
    codes: [u8; MOST_CELLS],
    /// Whether the cells that are not stale show what an earlier program left.
    pub(super) are_inherited: bool,
}

impl Cells {
    pub const BLANK: Self = Self {
        first_stale: 0,
        last_taken: 0,
        are_inherited: false,
        stale: CellSet::EMPTY,
        codes: [0; MOST_CELLS],
    };

    pub fn code(&self, index: usize) -> u8 {
        self.codes.get(index).copied().unwrap_or(0) ^ b' '
    }

    pub fn codes(&self) -> impl Iterator<Item = u8> {
        self.codes.iter().map(|code| code ^ b' ')
    }

    /// Sets a cell, to be sent whether or not it changed.
    pub fn write(&mut self, index: usize, code: u8) {
        if let Some(cell) = self.codes.get_mut(index) {
            *cell = code ^ b' ';
        }
        self.mark(index);
    }

    /// Marks the cell before this one, if the one before that is stale.
    pub fn bridge_to(&mut self, index: usize) {
        if self.stale.contains(index.wrapping_sub(2)) {
            self.mark(index - 1);
        }
    }

    /// Takes every cell to be blank, in the controller too.
    pub(super) fn clear(&mut self) {
        *self = Self::BLANK;
    }

    /// Leaves every cell as the controller has it.
    pub(super) fn inherit(&mut self) {
        self.stale = CellSet::EMPTY;
        self.are_inherited = true;
    }

    #[inline(never)]
    pub(super) fn mark(&mut self, index: usize) {
        self.stale.insert(index);
        self.first_stale = self.first_stale.min(index);
    }

    /// Marks all `count` cells that the module has.
    pub(super) fn mark_all(&mut self, count: usize) {
        (0..count).for_each(|index| self.mark(index));
        self.are_inherited = false;
    }

    /// Marks the cell that was last taken, and the next of `count`, where the address counter then points.
    pub(super) fn mark_last_taken(&mut self, count: usize) {
        (self.last_taken..count)
            .take(2)
            .for_each(|index| self.mark(index));
    }

    #[inline(never)]
    pub(super) fn first_stale(&mut self) -> Option<usize> {
        while self.first_stale < MOST_CELLS {
            if self.stale.contains(self.first_stale) {
                return Some(self.first_stale);
            }
            self.first_stale += 1;
        }
        None
    }

    pub(super) fn last_stale(&self) -> Option<usize> {
        (0..MOST_CELLS).rfind(|&index| self.stale.contains(index))
    }

    /// The code of a cell, which from now on counts as sent.
    pub(super) fn take(&mut self, index: usize) -> u8 {
        self.stale.remove(index);
        self.last_taken = index;
        self.code(index)
    }
}
