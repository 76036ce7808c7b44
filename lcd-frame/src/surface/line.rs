//! Lines, started and stopped at the edges of what is visible.

use embedded_graphics_core::geometry::Point;
use embedded_graphics_core::primitives::Rectangle;

use crate::raster::{REPLACE, Raster, Walk};

/// A line as one axis sees it.
struct Axis {
    length: u32,
    /// One dot along this axis, towards the line's end.
    step: Point,
    /// The first and the last number of steps that are visible.
    first: u32,
    last: u32,
}

impl Axis {
    /// `None` if the line misses the coordinates from `start` up to `end`.
    #[inline]
    fn new(from: i32, to: i32, (start, end): (i32, i32), unit: Point) -> Option<Self> {
        let (low, high) = (
            from.min(to).max(start),
            from.max(to).min(end.checked_sub(1)?),
        );
        let (step, near, far) = if to >= from {
            (unit, low, high)
        } else {
            (-unit, high, low)
        };
        (low <= high).then(|| Self {
            length: from.abs_diff(to),
            step,
            first: from.abs_diff(near),
            last: from.abs_diff(far),
        })
    }

    /// Any point of the line fits in an `i32`, though the way to it may not.
    #[inline]
    fn advance(&self, point: Point, steps: u32) -> Point {
        let along = |start: i32, step: i32| start.wrapping_add(step.wrapping_mul(steps as i32));
        Point::new(along(point.x, self.step.x), along(point.y, self.step.y))
    }
}

/// Draws a line without its first `skipped` dots.
pub fn write(raster: &mut impl Raster, from: Point, to: Point, skipped: u32, dots: u32) {
    let visible = raster.visible();
    let (Some(x), Some(y)) = (
        Axis::new(
            from.x,
            to.x,
            (visible.left, visible.right),
            Point::new(1, 0),
        ),
        Axis::new(
            from.y,
            to.y,
            (visible.top, visible.bottom),
            Point::new(0, 1),
        ),
    ) else {
        return;
    };
    let (major, minor) = if x.length > y.length { (x, y) } else { (y, x) };
    let first = major.first.max(skipped);
    let Some(more) = major.last.checked_sub(first) else {
        return;
    };
    let start = major.advance(from, first);
    if minor.length == 0 {
        let area = Rectangle::with_corners(start, major.advance(start, more));
        return raster.put_area::<REPLACE>(&area, dots);
    }

    // After n steps the line has gone n * minor / major dots aside. Adding just under a half rounds
    // that as embedded-graphics does, with a tie towards the start.
    let (aside, remainder) = scale(first, minor.length, (major.length - 1) / 2, major.length);
    let mut walk = Walk {
        point: minor.advance(start, aside),
        count: more + 1,
        ahead: major.step,
        aside: minor.step,
        major: major.length,
        minor: minor.length,
        room: major.length - 1 - remainder,
    };
    if (minor.first, minor.last) != (0, minor.length) {
        while !visible.contains(walk.point) && walk.next().is_some() {}
        walk.count = walk
            .clone()
            .take_while(|&point| visible.contains(point))
            .count() as u32;
    }
    if walk.count != 0 {
        raster.put_walk::<REPLACE>(walk, dots);
    }
}

/// The quotient and remainder of `(count * part + extra) / whole`, where `part <= whole` and
/// `extra < whole`. It is long multiplication, since a 64-bit division would link a large routine.
fn scale(mut count: u32, part: u32, extra: u32, whole: u32) -> (u32, u32) {
    let add = |(quotient, remainder): (u32, u32), (more, rest): (u32, u32)| match rest
        .checked_sub(whole - remainder)
    {
        Some(over) => (quotient.wrapping_add(more).wrapping_add(1), over),
        None => (quotient.wrapping_add(more), remainder + rest),
    };
    let (mut sum, mut power) = ((0, extra), add((0, 0), (0, part)));
    while count != 0 {
        if count % 2 == 1 {
            sum = add(sum, power);
        }
        (power, count) = (add(power, power), count / 2);
    }
    sum
}
