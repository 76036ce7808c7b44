//! Rectangles whose arithmetic cannot overflow, as that of `Rectangle` does at extreme coordinates.

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

/// The columns from `left` up to `right` of the rows from `top` up to `bottom`.
///
/// Edges stop at the limits of an `i32`, where nothing is visible.
#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Area {
    pub const EVERYWHERE: Self = Self {
        left: i32::MIN,
        top: i32::MIN,
        right: i32::MAX,
        bottom: i32::MAX,
    };

    #[inline]
    pub fn of(&Rectangle { top_left, size }: &Rectangle) -> Self {
        Self {
            left: top_left.x,
            top: top_left.y,
            right: top_left.x.saturating_add_unsigned(size.width),
            bottom: top_left.y.saturating_add_unsigned(size.height),
        }
    }

    #[inline]
    pub fn rectangle(self) -> Rectangle {
        let length = |start: i32, end: i32| start.abs_diff(end.max(start));
        let size = Size::new(length(self.left, self.right), length(self.top, self.bottom));
        Rectangle::new(Point::new(self.left, self.top), size)
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    #[inline]
    pub fn contains(self, Point { x, y }: Point) -> bool {
        (self.left..self.right).contains(&x) && (self.top..self.bottom).contains(&y)
    }

    /// The part that also lies in `other`.
    #[inline]
    pub fn within(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    /// Each edge put through `change`, with the part of `by` for its axis.
    #[inline]
    pub fn map(self, by: Point, change: impl Fn(i32, i32) -> i32) -> Self {
        Self {
            left: change(self.left, by.x),
            top: change(self.top, by.y),
            right: change(self.right, by.x),
            bottom: change(self.bottom, by.y),
        }
    }
}
