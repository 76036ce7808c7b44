//! Circles, worked out for one quarter and mirrored.
//!
//! Rows and columns count from the middle outwards. Only those that are visible on some side are
//! visited, so a huge circle takes no longer than one that fills the screen.

use core::ops::Range;

use embedded_graphics::primitives::Circle;
use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use crate::raster::{REPLACE, Raster};

pub fn write_outline(raster: &mut impl Raster, circle: &Circle, dots: u32) {
    let Some((across, down)) = axes(raster, circle) else {
        return;
    };
    let mut outer = Edge::new(circle.diameter, &across, &down);
    let mut inner = Edge::new(circle.diameter.saturating_sub(2), &across, &down);
    for row in down.visible.clone().rev() {
        let ys = down.sides(row);
        for column in inner.width(row, &across)..outer.width(row, &across) {
            let [left, right] = across.sides(column);
            for y in ys {
                raster.put_dot::<REPLACE>(Point::new(left, y), dots);
                raster.put_dot::<REPLACE>(Point::new(right, y), dots);
            }
        }
    }
}

pub fn write_disc(raster: &mut impl Raster, circle: &Circle, dots: u32) {
    let Some((across, down)) = axes(raster, circle) else {
        return;
    };
    let mut edge = Edge::new(circle.diameter, &across, &down);
    for row in down.visible.clone().rev() {
        let width = edge.width(row, &across);
        if width > across.visible.start {
            let [left, _] = across.sides(width - 1);
            let size = Size::new(2 * (width - 1) + 1 + across.gap, 1);
            for y in down.sides(row) {
                raster.put_area::<REPLACE>(&Rectangle::new(Point::new(left, y), size), dots);
            }
        }
    }
}

fn axes(raster: &impl Raster, circle: &Circle) -> Option<(Axis, Axis)> {
    let (visible, Point { x, y }) = (raster.visible(), circle.top_left);
    Some((
        Axis::new(x, circle.diameter, visible.left..visible.right)?,
        Axis::new(y, circle.diameter, visible.top..visible.bottom)?,
    ))
}

/// A circle's columns or its rows.
struct Axis {
    /// The middle dot twice, or the two middle dots. Past the limit of an `i32` the first wraps and the
    /// second stops, so that whatever is counted from them is either right or not visible.
    middle: [i32; 2],
    /// 1 if there are two middle dots, and otherwise 0.
    gap: u32,
    /// The distances from the middle that are visible on either side.
    visible: Range<u32>,
}

impl Axis {
    fn new(start: i32, diameter: u32, visible: Range<i32>) -> Option<Self> {
        let last = diameter.checked_sub(1)?;
        let (low, high) = (
            visible.start.max(start),
            visible.end.min(start.saturating_add_unsigned(diameter)),
        );
        if low >= high {
            return None;
        }
        let (middle, gap) = (last / 2, last % 2);
        let (low, high) = (low.abs_diff(start), (high - 1).abs_diff(start));
        let distance = |before: u32, after: u32| {
            middle
                .saturating_sub(before)
                .max(after.saturating_sub(middle + gap))
        };
        let visible = distance(high, low)..distance(low, high) + 1;
        Some(Self {
            middle: [
                start.wrapping_add_unsigned(middle),
                start.saturating_add_unsigned(middle + gap),
            ],
            gap,
            visible,
        })
    }

    /// The coordinates at a distance from the middle. If they are the same, the second is one that is
    /// never visible, so that no dot is drawn twice.
    #[inline]
    fn sides(&self, distance: u32) -> [i32; 2] {
        let [before, after] = self.middle;
        let is_same = distance | self.gap == 0;
        [
            before.wrapping_sub_unsigned(distance),
            if is_same {
                -1
            } else {
                after.wrapping_add_unsigned(distance)
            },
        ]
    }
}

/// Follows the edge of a disc from its outermost visible row to its middle.
///
/// embedded-graphics takes a dot to be inside if its distance from the centre, doubled and squared,
/// is less than a threshold. For a column `n` that adds `4 * n * (n + gap) + gap`, and so for a row.
struct Edge {
    /// The first visible column that is outside, in the last row that was asked for.
    column: u32,
    /// A quarter of what the threshold exceeds that dot's distance by.
    room: i64,
}

impl Edge {
    fn new(diameter: u32, across: &Axis, down: &Axis) -> Self {
        let rounder = if diameter <= 4 { diameter / 2 } else { 0 };
        let threshold = u64::from(diameter).pow(2) - u64::from(rounder);
        let gap = across.gap;
        let quarter = |n: u32| (u64::from(n) * u64::from(n + gap)) as i64;
        let (column, row) = (across.visible.start, down.visible.end);
        let limit = ((threshold + 3 - 2 * u64::from(gap)) / 4) as i64;
        Self {
            column,
            room: limit - quarter(column) - quarter(row),
        }
    }

    /// Moves in to `row`, which must be the next, and returns its first column that is outside or
    /// past the visible ones.
    #[inline]
    fn width(&mut self, row: u32, across: &Axis) -> u32 {
        let step = |n: u32| i64::from(2 * n + across.gap + 1);
        self.room += step(row);
        while self.room > 0 && self.column < across.visible.end {
            self.room -= step(self.column);
            self.column += 1;
        }
        self.column
    }
}
