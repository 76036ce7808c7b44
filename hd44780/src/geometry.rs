use crate::command::{Direction, Lines};

/// Set in a cell's address when the cell belongs to the second controller.
pub(crate) const SECOND_CONTROLLER: u8 = 0x80;
pub(crate) const SECOND_LINE: u8 = 0x40;

/// The columns and rows of a module, and where each cell lies in the controller's RAM.
///
/// ```
/// use hd44780::Geometry;
///
/// assert_eq!(Geometry::new(20, 4), Some(Geometry::LCD_20X4));
/// assert_eq!(Geometry::LCD_20X4.ddram_address(4, 2), Some(0x18));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C, align(4))]
pub struct Geometry {
    columns: u8,
    rows: u8,
    lines: Lines,
    /// The cells in a line of RAM, within which the display shifts.
    line_length: u8,
    /// The lines of RAM, in all controllers.
    line_count: u8,
    controllers: u8,
    /// Whether the user gave the rows' addresses and the length of a line.
    has_own_rows: bool,
    /// The column from which a split row continues on the second line.
    split: u8,
    /// The index of each row's first cell.
    row_starts: [u8; 4],
    /// The address of each line's first cell.
    line_addresses: [u8; 4],
}

impl Geometry {
    /// 8 columns, one row.
    pub const LCD_8X1: Self = Self::plain(8, 1);
    /// 16 columns, one row, in one run of addresses. If the right half stays blank, the module is a
    /// [`LCD_16X1_SPLIT`](Self::LCD_16X1_SPLIT).
    pub const LCD_16X1: Self = Self::plain(16, 1);
    /// 16 columns, one row, wired as two lines of eight. Most 16x1 modules are.
    pub const LCD_16X1_SPLIT: Self = Self {
        columns: 16,
        rows: 1,
        split: 8,
        ..Self::LCD_8X2
    };
    /// 8 columns, two rows.
    pub const LCD_8X2: Self = Self::plain(8, 2);
    /// 16 columns, two rows.
    pub const LCD_16X2: Self = Self::plain(16, 2);
    /// 20 columns, two rows.
    pub const LCD_20X2: Self = Self::plain(20, 2);
    /// 24 columns, two rows.
    pub const LCD_24X2: Self = Self::plain(24, 2);
    /// 40 columns, two rows.
    pub const LCD_40X2: Self = Self::plain(40, 2);
    /// 16 columns, four rows.
    pub const LCD_16X4: Self = Self::plain(16, 4);
    /// 20 columns, four rows.
    pub const LCD_20X4: Self = Self::plain(20, 4);
    /// 40 columns, four rows, on two controllers with an enable line each.
    pub const LCD_40X4: Self = Self::plain(40, 4);

    /// Any size of 1 to 40 columns and 1, 2 or 4 rows. Over 80 cells take two controllers.
    pub const fn new(columns: u8, rows: u8) -> Option<Self> {
        match (columns, rows) {
            (1..=40, 1 | 2 | 4) => Some(Self::plain(columns, rows)),
            _ => None,
        }
    }

    /// One row of 1 to 40 columns in the 5x10 font, which has four glyph slots.
    pub const fn tall(columns: u8) -> Option<Self> {
        match Self::new(columns, 1) {
            Some(row) => Some(Self {
                lines: Lines::OneTall,
                ..row
            }),
            None => None,
        }
    }

    /// One to four rows of 1 to 40 columns, for a controller with row addresses of its own. Each row
    /// starts a line of `line_length` cells of RAM, within which the display shifts.
    ///
    /// `None` if a line is shorter than a row, overlaps another or passes address 0x7F.
    ///
    /// ```
    /// use hd44780::Geometry;
    ///
    /// let three_rows = Geometry::with_row_addresses(16, &[0x00, 0x10, 0x20], 16).unwrap();
    /// assert_eq!(three_rows.ddram_address(1, 2), Some(0x21));
    /// assert_eq!(Geometry::with_row_addresses(20, &[0x00, 0x10], 20), None);
    /// ```
    pub const fn with_row_addresses(
        columns: u8,
        addresses: &[u8],
        line_length: u8,
    ) -> Option<Self> {
        let line_addresses = match *addresses {
            [a] => [a, 0, 0, 0],
            [a, b] => [a, b, 0, 0],
            [a, b, c] => [a, b, c, 0],
            [a, b, c, d] => [a, b, c, d],
            _ => return None,
        };
        if !matches!(columns, 1..=40) || columns > line_length || !fit(addresses, line_length) {
            return None;
        }
        let rows = addresses.len() as u8;
        let (second, third) = (line_length, line_length.wrapping_mul(2));
        Some(Self {
            line_length,
            line_count: rows,
            controllers: 1,
            has_own_rows: true,
            row_starts: [0, second, third, third.wrapping_add(second)],
            line_addresses,
            ..Self::plain(columns, rows)
        })
    }

    const fn plain(columns: u8, rows: u8) -> Self {
        let dual = rows == 4 && columns > 20;
        let (lines, line_length, line_count) = match rows {
            1 => (Lines::One, 80, 1),
            _ => (Lines::Two, 40, if dual { 4 } else { 2 }),
        };
        // The lower rows have a controller of their own, or else continue the upper ones.
        let third = if dual { 80 } else { columns };
        let second_controller = SECOND_CONTROLLER | SECOND_LINE;
        Self {
            columns,
            rows,
            lines,
            line_length,
            line_count,
            controllers: if dual { 2 } else { 1 },
            has_own_rows: false,
            split: u8::MAX,
            row_starts: [0, 40, third, third + 40],
            line_addresses: [0, SECOND_LINE, SECOND_CONTROLLER, second_controller],
        }
    }

    /// The same glass on a controller with this many cells in each of its two lines.
    #[inline(always)]
    pub(crate) const fn with_line_length(mut self, cells: u8) -> Self {
        if !self.has_own_rows && self.controllers == 1 {
            let [_, _, third, _] = self.row_starts;
            self.row_starts = [0, cells, third, third + cells];
            // In one-line mode the two are joined.
            self.line_length = if self.line_count == 1 {
                2 * cells
            } else {
                cells
            };
        }
        self
    }

    /// The number of columns.
    pub const fn columns(&self) -> u8 {
        self.columns
    }

    /// The number of rows.
    pub const fn rows(&self) -> u8 {
        self.rows
    }

    /// The number of controllers: 1, or 2 when rows 2 and 3 have their own.
    pub const fn controllers(&self) -> u8 {
        self.controllers
    }

    /// Where a cell lies in its controller's display RAM, or `None` if it is off the display.
    pub const fn ddram_address(&self, column: u8, row: u8) -> Option<u8> {
        if self.contains(column, row) {
            Some(self.address(self.index(column, row)) & !SECOND_CONTROLLER)
        } else {
            None
        }
    }

    pub(crate) const fn contains(&self, column: u8, row: u8) -> bool {
        column < self.columns && row < self.rows
    }

    pub(crate) const fn lines(&self) -> Lines {
        self.lines
    }

    /// The address of each row's first cell, with [`SECOND_CONTROLLER`].
    pub(crate) const fn row_addresses(&self) -> [u8; 4] {
        if self.rows > self.line_count {
            // The lower rows continue the upper ones.
            [0, SECOND_LINE, self.columns, SECOND_LINE + self.columns]
        } else {
            self.line_addresses
        }
    }

    /// The column from which a row continues at [`SECOND_LINE`], if it is split.
    pub(crate) const fn split(&self) -> Option<u8> {
        match self.split < self.columns {
            true => Some(self.split),
            false => None,
        }
    }

    /// The number of a cell among all the cells of RAM, shown or not: line by line, and controller by
    /// controller.
    #[inline(never)]
    pub(crate) const fn index(&self, column: u8, row: u8) -> usize {
        // A split row goes on in the second line, just as row 1 of a module half as wide would.
        let (column, row) = match column.checked_sub(self.split) {
            Some(column) => (column, 1),
            None => (column, row),
        };
        column as usize + nth(&self.row_starts, row) as usize
    }

    /// The indices of the cells in reading order, without end.
    pub(crate) fn indices(self) -> impl Iterator<Item = usize> {
        let (mut column, mut row) = (0u8, 0u8);
        core::iter::repeat_with(move || {
            if column == self.columns {
                (column, row) = (0, row.wrapping_add(1));
            }
            let index = self.index(column, row);
            column = column.wrapping_add(1);
            index
        })
    }

    /// The address of the cell with this index, with [`SECOND_CONTROLLER`].
    pub(crate) const fn address(&self, index: usize) -> u8 {
        self.address_along(index, 0)
    }

    /// The address of the cell that is `cells` further round the same line.
    #[inline(never)]
    pub(crate) const fn address_along(&self, index: usize, cells: u8) -> u8 {
        let (line, offset) = self.along(index, cells);
        nth(&self.line_addresses, line).wrapping_add(offset)
    }

    /// The index of the cell that is `cells` further round the same line.
    pub(crate) const fn index_along(&self, index: usize, cells: u8) -> usize {
        let (line, offset) = self.along(index, cells);
        line as usize * self.line_length as usize + offset as usize
    }

    /// That cell's line and its place in the line. A Cortex-M0 cannot divide.
    const fn along(&self, index: usize, cells: u8) -> (u8, u8) {
        let (mut line, mut offset) = (0, index as u8);
        while offset >= self.line_length {
            (line, offset) = (line + 1, offset - self.line_length);
        }
        offset += cells;
        if offset >= self.line_length {
            offset -= self.line_length;
        }
        (line, offset)
    }

    /// Where the address counter goes from here, if every controller agrees. In two-line mode they
    /// differ after 40 cells of a line, and after 64.
    pub(crate) const fn address_after(&self, address: u8, direction: Direction) -> Option<u8> {
        match (direction, self.lines, address % SECOND_LINE) {
            (Direction::Left, ..) => Some(address.wrapping_sub(1)),
            (Direction::Right, Lines::Two, 39 | 63) => None,
            (Direction::Right, ..) => Some(address.wrapping_add(1)),
        }
    }

    /// The number of cells in a line of RAM, within which the display shifts.
    pub(crate) const fn line_length(&self) -> u8 {
        self.line_length
    }

    pub(crate) const fn ram_cells(&self) -> usize {
        self.line_count as usize * self.line_length as usize
    }
}

#[expect(clippy::indexing_slicing, reason = "the index is below four")]
const fn nth(values: &[u8; 4], n: u8) -> u8 {
    values[n as usize % 4]
}

/// Whether lines of this length at these addresses lie apart, and within one controller's RAM.
const fn fit(mut addresses: &[u8], length: u8) -> bool {
    while let [first, rest @ ..] = addresses {
        let mut others = rest;
        while let [other, more @ ..] = others {
            if first.abs_diff(*other) < length {
                return false;
            }
            others = more;
        }
        if first.saturating_add(length) > SECOND_CONTROLLER {
            return false;
        }
        addresses = rest;
    }
    true
}
