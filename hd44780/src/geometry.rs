use crate::command::Lines;

/// Set in a cell's address when the cell belongs to the second controller.
pub(crate) const SECOND_CONTROLLER: u8 = 0x80;
const SECOND_LINE: u8 = 0x40;
const CELLS_PER_CONTROLLER: u8 = 80;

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
    line_length: u8,
    controllers: u8,
    /// The index of the third row.
    lower_half: u8,
    /// The column from which a split row continues on the second line.
    split: u8,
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

    const fn plain(columns: u8, rows: u8) -> Self {
        let dual = rows == 4 && columns > 20;
        Self {
            columns,
            rows,
            lines: if rows == 1 { Lines::One } else { Lines::Two },
            line_length: if rows == 1 { 80 } else { 40 },
            controllers: if dual { 2 } else { 1 },
            lower_half: if dual { CELLS_PER_CONTROLLER } else { columns },
            split: u8::MAX,
        }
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

    /// The number of a cell among all the cells of RAM, shown or not: line by line, and controller by
    /// controller.
    #[inline(never)]
    pub(crate) const fn index(&self, column: u8, row: u8) -> usize {
        let row = row as usize;
        // A split row goes on in the second line, just as row 1 of a module half as wide would.
        let (column, row) = match column.checked_sub(self.split) {
            Some(column) => (column, 1),
            None => (column, row),
        };
        column as usize + row % 2 * 40 + row / 2 * self.lower_half as usize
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
        let (cells, line) = (CELLS_PER_CONTROLLER as usize, self.line_length as usize);
        let (start, offset) = if index < cells {
            (0, index)
        } else {
            (SECOND_CONTROLLER, index - cells)
        };
        let offset = if offset < line {
            offset
        } else {
            offset - line + SECOND_LINE as usize
        };
        start.wrapping_add(offset as u8)
    }

    /// The number of cells in a line of RAM, within which the display shifts.
    pub(crate) const fn line_length(&self) -> u8 {
        self.line_length
    }

    pub(crate) const fn ram_cells(&self) -> usize {
        self.controllers as usize * CELLS_PER_CONTROLLER as usize
    }
}
